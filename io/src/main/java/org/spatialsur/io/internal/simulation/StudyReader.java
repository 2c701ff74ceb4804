package org.spatialsur.io.internal.simulation;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spatialsur.InputException;
import org.spatialsur.simulation.Study;

/** Turns the text of a study file into tables of cells. */
public final class StudyReader {
  private static final String VERSION = "format-version";
  private static final String VARY = "vary ";
  private static final String NONE = "-";
  private static final int DEFAULT_REPLICATIONS = 1000;
  private static final int MOST_CELLS = 100_000;

  private final String source;
  private final StudyInputs inputs;

  /**
   * Prepares to read one file.
   *
   * @param source what messages call it
   */
  public StudyReader(String source, StudyInputs inputs) {
    this.source = source;
    this.inputs = inputs;
  }

  /** Reads a study, which is given a name. */
  public Study read(String name, String content) {
    StudyText text = StudyText.parse(source, content);
    Map<String, StudyEntry> common = new LinkedHashMap<>(text.common());
    StudyEntry version =
        take(common, VERSION)
            .orElseThrow(
                () ->
                    new InputException(
                        source
                            + " is not a study file: it must start with '"
                            + VERSION
                            + " = 1'."));
    if (!version.value().equals("1")) {
      throw version.error("this version of spatialsur reads " + VERSION + " 1 only.");
    }
    String title = take(common, "title").map(StudyEntry::value).orElse(name);
    int replications =
        take(common, "replications").map(StudyReader::positive).orElse(DEFAULT_REPLICATIONS);
    List<Study.Part> tables = new ArrayList<>();
    Map<String, Map<String, StudyEntry>> sections =
        text.tables().isEmpty() ? Map.of("1", Map.of()) : text.tables();
    sections.forEach((table, own) -> tables.add(table(table, inherit(common, own), replications)));
    return new Study(name, title, replications, tables);
  }

  /** A table's own line replaces a common one, whether either sets the option or varies it. */
  private static Map<String, StudyEntry> inherit(
      Map<String, StudyEntry> common, Map<String, StudyEntry> own) {
    Map<String, StudyEntry> entries = new LinkedHashMap<>(common);
    for (String name : own.keySet()) {
      entries.remove(name.startsWith(VARY) ? name.substring(VARY.length()) : VARY + name);
    }
    entries.putAll(own);
    return entries;
  }

  private Study.Part table(String name, Map<String, StudyEntry> entries, int replications) {
    String title = take(entries, "title").map(StudyEntry::value).orElse("");
    Optional<StudyEntry> published = take(entries, StudyText.PUBLISHED);
    int theirs =
        take(entries, "published-replications").map(StudyReader::positive).orElse(replications);
    List<List<StudyEntry>> designs = designs(entries);
    List<Map<String, String>> labels = designs.stream().map(StudyReader::labels).toList();
    Map<Map<String, String>, List<Study.Published>> figures =
        published.map(block -> PublishedRows.read(block, labels, theirs)).orElse(Map.of());
    List<Study.Cell> cells = new ArrayList<>();
    for (List<StudyEntry> design : designs) {
      Map<String, StudyEntry> options = new LinkedHashMap<>(entries);
      design.stream().filter(e -> !e.value().equals(NONE)).forEach(e -> options.put(e.name(), e));
      CellOptions cell = new CellOptions(source, options, inputs);
      Map<String, String> label = labels.get(cells.size());
      cells.add(
          new Study.Cell(
              label, cell.simulation(), cell.evaluation(), figures.getOrDefault(label, List.of())));
    }
    return new Study.Part(name, title, cells);
  }

  /**
   * Removes what varies from the entries, and returns all combinations; the last varies fastest.
   */
  private static List<List<StudyEntry>> designs(Map<String, StudyEntry> entries) {
    List<List<StudyEntry>> designs = List.of(List.of());
    for (StudyEntry entry : List.copyOf(entries.values())) {
      if (entry.name().startsWith(VARY)) {
        entries.remove(entry.name());
        String option = entry.name().substring(VARY.length());
        if (entries.containsKey(option)) {
          throw entry.error(option + " is both set and varied. Remove one.");
        }
        Stream<String> values = entry.list('|').stream();
        designs = cross(designs, values.map(v -> List.of(entry.as(option, v))).toList());
      }
    }
    Optional<StudyEntry> cases = take(entries, StudyText.CASES);
    return cases.isPresent() ? cross(designs, cases(cases.get())) : designs;
  }

  private static List<List<StudyEntry>> cases(StudyEntry block) {
    List<String> header = block.header();
    List<List<StudyEntry>> cases = new ArrayList<>();
    for (StudyEntry row : block.rows().subList(1, block.rows().size())) {
      String[] values = row.columns(header);
      cases.add(
          IntStream.range(0, values.length)
              .mapToObj(c -> row.as(header.get(c), values[c]))
              .toList());
    }
    return cases;
  }

  private static List<List<StudyEntry>> cross(
      List<List<StudyEntry>> slow, List<List<StudyEntry>> fast) {
    for (StudyEntry entry : fast.get(0)) {
      if (labels(slow.get(0)).containsKey(entry.name())) {
        throw entry.error(entry.name() + " is varied twice. Remove one.");
      }
      if ((long) slow.size() * fast.size() > MOST_CELLS) {
        throw entry.error("this makes more than " + MOST_CELLS + " cells. Vary fewer options.");
      }
    }
    return slow.stream()
        .flatMap(a -> fast.stream().map(b -> Stream.concat(a.stream(), b.stream()).toList()))
        .toList();
  }

  private static Map<String, String> labels(List<StudyEntry> design) {
    Map<String, String> labels = new LinkedHashMap<>();
    design.forEach(entry -> labels.put(entry.name(), entry.value()));
    return labels;
  }

  private static int positive(StudyEntry entry) {
    if (entry.count() < 1) {
      throw entry.error(entry.name() + " must be at least 1.");
    }
    return entry.count();
  }

  private static Optional<StudyEntry> take(Map<String, StudyEntry> entries, String name) {
    return Optional.ofNullable(entries.remove(name));
  }
}
