package org.spatialsur.io.internal.results;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.spatialsur.EngineReport;
import org.spatialsur.SpatialSur;
import org.spatialsur.io.internal.report.Cell;
import org.spatialsur.io.internal.report.Csv;
import org.spatialsur.io.internal.report.Document;
import org.spatialsur.io.internal.report.Grid;
import org.spatialsur.io.internal.report.Json;
import org.spatialsur.io.internal.report.Numerals;
import org.spatialsur.io.internal.report.Page;

/** The report of {@code doctor}: which engines work, whether they agree, and their speed. */
public record EnginesDocument(List<EngineReport> engines) implements Document {
  @Override
  public String title() {
    return "Compute engines of spatialsur " + SpatialSur.version();
  }

  @Override
  public void describe(Page page) {
    for (EngineReport engine : engines) {
      page.heading(engine.name() + ": " + (engine.problem().isEmpty() ? "works" : "not usable"));
      engine.problem().ifPresent(page::paragraph);
      if (engine.emulated()) {
        page.paragraph("This device is emulated on the CPU. It is not a GPU, and is not timed.");
      }
      if (!engine.details().isEmpty()) {
        page.facts(engine.details());
      }
    }
    page.heading("Operations");
    page.table(operationsTable());
  }

  private Grid operationsTable() {
    List<EngineReport> timed = engines.stream().filter(e -> !e.seconds().isEmpty()).toList();
    List<EngineReport> compared = engines.stream().filter(e -> !e.differences().isEmpty()).toList();
    List<String> header = new ArrayList<>(List.of("operation"));
    timed.forEach(engine -> header.add(engine.name() + " ms"));
    compared.forEach(engine -> header.add(engine.name() + " difference"));
    Grid grid = new Grid(header);
    for (String operation : operations()) {
      List<Cell> cells = new ArrayList<>();
      timed.forEach(engine -> cells.add(Cell.fixed(1000 * seconds(engine, operation), 2)));
      compared.forEach(
          engine -> cells.add(Cell.numeral(Numerals.brief(difference(engine, operation), 2))));
      grid.row(operation, cells);
    }
    return grid.note(
        "Times are the best of four runs on 250,000 units, or 65,536 draws. "
            + (compared.isEmpty()
                ? "No second engine could be compared with cpu."
                : "A difference is the largest from cpu, relative; 1e-10 or less agrees."));
  }

  @Override
  public void json(Json json) {
    json.text("version", SpatialSur.version());
    json.objects(
        "engines",
        engines,
        engine -> {
          json.text("name", engine.name());
          json.flag("works", engine.problem().isEmpty());
          json.text("problem", engine.problem().orElse(null));
          json.flag("emulated", engine.emulated());
          json.object("details", () -> engine.details().forEach(json::text));
          json.object("differences", () -> engine.differences().forEach(json::number));
          json.object("seconds", () -> engine.seconds().forEach(json::number));
        });
  }

  @Override
  public void csv(Csv csv) {
    csv.header("engine", "device", "problem", "operation", "difference", "seconds");
    for (EngineReport engine : engines) {
      for (String operation : operations()) {
        csv.text(engine.name())
            .text(engine.details().getOrDefault("device", ""))
            .text(engine.problem().orElse(""))
            .text(operation)
            .number(difference(engine, operation))
            .number(seconds(engine, operation))
            .endRow();
      }
    }
  }

  private Set<String> operations() {
    Set<String> names = new LinkedHashSet<>();
    for (EngineReport engine : engines) {
      names.addAll(engine.seconds().keySet());
      names.addAll(engine.differences().keySet());
    }
    return names;
  }

  private static double seconds(EngineReport engine, String operation) {
    return engine.seconds().getOrDefault(operation, Double.NaN);
  }

  private static double difference(EngineReport engine, String operation) {
    return engine.differences().getOrDefault(operation, Double.NaN);
  }
}
