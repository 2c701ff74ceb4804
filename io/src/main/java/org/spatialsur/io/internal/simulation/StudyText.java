package org.spatialsur.io.internal.simulation;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.spatialsur.internal.exchange.CellText;

/**
 * The lines of a study file.
 *
 * @param common the entries before the first table
 * @param tables each {@code [name]} with its entries, in the file's order
 */
record StudyText(Map<String, StudyEntry> common, Map<String, Map<String, StudyEntry>> tables) {
  static final String CASES = "cases";
  static final String PUBLISHED = "published";

  static StudyText parse(String source, String text) {
    StudyText study = new StudyText(new LinkedHashMap<>(), new LinkedHashMap<>());
    Map<String, StudyEntry> section = study.common;
    StudyEntry block = null;
    int number = 0;
    for (String raw : text.lines().toList()) {
      String content = raw.replaceAll("\\h", " ").replaceFirst("^ *#.*| # .*", "").strip();
      StudyEntry line = new StudyEntry(source + ", line " + ++number, "", content, List.of());
      if (content.isEmpty()) {
        continue;
      }
      if (content.startsWith("[") && content.endsWith("]")) {
        section = study.startTable(line);
        block = null;
      } else if (content.contains("=")) {
        StudyEntry entry = add(section, line);
        block = isBlock(entry.name()) ? entry : null;
      } else if (block != null) {
        block.rows().add(line);
      } else {
        throw line.error(
            "expected 'name = value' or '[table]', but found " + CellText.quote(content) + ".");
      }
    }
    return study;
  }

  private Map<String, StudyEntry> startTable(StudyEntry line) {
    String name = line.value().substring(1, line.value().length() - 1).strip();
    Map<String, StudyEntry> section = new LinkedHashMap<>();
    if (name.isEmpty() || tables.putIfAbsent(name, section) != null) {
      throw line.error("each table needs a name of its own, which " + line.value() + " is not.");
    }
    return section;
  }

  private static StudyEntry add(Map<String, StudyEntry> section, StudyEntry line) {
    String[] sides = line.value().split("=", 2);
    String name = sides[0].strip().toLowerCase(Locale.ROOT).replaceAll(" +", " ");
    StudyEntry entry = new StudyEntry(line.place(), name, sides[1].strip(), new ArrayList<>());
    if (entry.value().isEmpty() != isBlock(name)) {
      throw line.error(
          isBlock(name)
              ? "the rows of " + name + " start on the next line."
              : name + " has no value.");
    }
    StudyEntry earlier = section.putIfAbsent(name, entry);
    if (earlier != null) {
      throw line.error(name + " was set before, at " + earlier.place() + ". Remove one.");
    }
    return entry;
  }

  private static boolean isBlock(String name) {
    return name.equals(CASES) || name.equals(PUBLISHED);
  }
}
