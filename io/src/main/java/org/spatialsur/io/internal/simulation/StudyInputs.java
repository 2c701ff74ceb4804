package org.spatialsur.io.internal.simulation;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.spatialsur.Table;
import org.spatialsur.Weights;
import org.spatialsur.internal.exchange.TableView;
import org.spatialsur.io.Layouts;
import org.spatialsur.io.Tables;
import org.spatialsur.io.WeightsFiles;

/** The weights and tables that a study file names, each loaded once. */
public final class StudyInputs {
  /** Random points are part of the design, so they do not change with the experiment's seed. */
  private static final long LAYOUT_SEED = 1;

  private final Path study;
  private final Map<String, Weights> layouts = new HashMap<>();
  private final Map<Path, Weights> weights = new LinkedHashMap<>();
  private final Map<Path, Table> tables = new LinkedHashMap<>();

  /** Takes the study file, beside which the others are looked for. */
  public StudyInputs(Path study) {
    this.study = study;
  }

  /** Returns the files that were read. */
  public List<Path> files() {
    return Stream.concat(weights.keySet().stream(), tables.keySet().stream()).toList();
  }

  /** Returns what was doubtful in them. */
  public List<String> warnings() {
    return Stream.concat(
            weights.values().stream().flatMap(each -> each.warnings().stream()),
            tables.values().stream().flatMap(each -> TableView.of(each).warnings().stream()))
        .toList();
  }

  Weights layout(StudyEntry entry) {
    return layouts.computeIfAbsent(entry.value(), layout -> Layouts.parse(layout, LAYOUT_SEED));
  }

  static List<double[]> coordinates(StudyEntry layout) {
    return LayoutName.parse(layout.value()).coordinates(LAYOUT_SEED);
  }

  List<Weights> weights(StudyEntry entry) {
    return entry.list(';').stream()
        .map(
            name -> weights.computeIfAbsent(path(entry.as(entry.name(), name)), WeightsFiles::read))
        .toList();
  }

  Table table(StudyEntry entry) {
    return tables.computeIfAbsent(path(entry), Tables::read);
  }

  private Path path(StudyEntry entry) {
    try {
      return study.resolveSibling(entry.value().replaceFirst("^\"(.*)\"$", "$1"));
    } catch (InvalidPathException e) {
      throw entry.error(entry.name() + " is not a file name: " + e.getReason() + ".");
    }
  }
}
