package org.spatialsur.validation.peers;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.spatialsur.simulation.Study;
import org.spatialsur.simulation.Study.Cell;
import org.spatialsur.simulation.Study.Part;
import org.spatialsur.simulation.Study.Published;

/**
 * The published figures that our full run of a study misses, each with the figure that it gives.
 */
public final class KnownDifferences {
  /** By table, labels, subject and measure. */
  private final Map<Map<String, String>, Double> pending = new HashMap<>();

  private final int replications;

  private KnownDifferences(Study study) throws IOException {
    replications = study.replications();
    List<String> lines =
        Files.readAllLines(PeerInputs.path("known-differences/" + study.name() + ".csv"));
    List<String> header = List.of(lines.get(0).split(","));
    int value = header.indexOf("value");
    for (String line : lines.subList(1, lines.size())) {
      String[] fields = line.split(",");
      Map<String, String> key = new HashMap<>();
      for (int i = 0; i < value; i++) {
        if (!fields[i].isEmpty()) {
          key.put(header.get(i), fields[i]);
        }
      }
      pending.put(key, Double.valueOf(fields[value]));
    }
  }

  /** Returns the study with our figure in place of each that is known to differ. */
  public static Study substitutedIn(Study study) throws IOException {
    KnownDifferences known = new KnownDifferences(study);
    List<Part> tables = study.tables().stream().map(known::substituted).toList();
    assertThat(known.pending).as("known differences that name no published figure").isEmpty();
    return new Study(study.name(), study.title(), study.replications(), tables);
  }

  private Part substituted(Part table) {
    List<Cell> cells = table.cells().stream().map(cell -> substituted(table, cell)).toList();
    return new Part(table.name(), table.title(), cells);
  }

  private Cell substituted(Part table, Cell cell) {
    List<Published> figures =
        cell.published().stream().map(figure -> substituted(table, cell, figure)).toList();
    return new Cell(cell.labels(), cell.simulation(), cell.evaluation(), figures);
  }

  private Published substituted(Part table, Cell cell, Published figure) {
    Map<String, String> key = new HashMap<>(cell.labels());
    key.putAll(
        Map.of("table", table.name(), "subject", figure.subject(), "measure", figure.measure()));
    Double ours = pending.remove(key);
    return ours == null
        ? figure
        : new Published(figure.subject(), figure.measure(), ours, replications);
  }
}
