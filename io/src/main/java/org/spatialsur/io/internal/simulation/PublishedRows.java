package org.spatialsur.io.internal.simulation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.spatialsur.simulation.Study;

/** Reads {@code published =}: a cell's labels, then a subject, then a column for each measure. */
final class PublishedRows {
  private static final String SUBJECT = "subject";

  private PublishedRows() {}

  static Map<Map<String, String>, List<Study.Published>> read(
      StudyEntry block, List<Map<String, String>> cells, int replications) {
    List<String> header = block.header();
    int subject = header.indexOf(SUBJECT);
    Set<String> varied = cells.get(0).keySet();
    if (subject < 0 || !varied.equals(Set.copyOf(header.subList(0, subject)))) {
      throw block.error(
          "the columns must be the options that vary, "
              + varied
              + ", then subject, then the measures.");
    }
    Map<Map<String, String>, List<Study.Published>> figures = new HashMap<>();
    cells.forEach(cell -> figures.put(cell, new ArrayList<>()));
    for (StudyEntry row : block.rows().subList(1, block.rows().size())) {
      String[] values = row.columns(header);
      Map<String, String> labels = new LinkedHashMap<>();
      IntStream.range(0, subject).forEach(c -> labels.put(header.get(c), values[c]));
      List<Study.Published> own = figures.get(labels);
      if (own == null) {
        throw row.error(
            "the table has no cell " + labels + ". Spell the values as its design does.");
      }
      if (own.stream().anyMatch(figure -> figure.subject().equals(values[subject]))) {
        throw row.error("this cell has a row for " + values[subject] + " already. Remove one.");
      }
      for (int c = subject + 1; c < values.length; c++) {
        if (!values[c].equals("-")) {
          double value = row.as(header.get(c), values[c]).number();
          own.add(new Study.Published(values[subject], header.get(c), value, replications));
        }
      }
    }
    return figures;
  }
}
