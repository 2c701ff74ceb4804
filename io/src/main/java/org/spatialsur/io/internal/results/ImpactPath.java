package org.spatialsur.io.internal.results;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.spatialsur.Impact;
import org.spatialsur.Impacts;
import org.spatialsur.io.internal.figures.PathPlot;
import org.spatialsur.io.internal.report.Cell;
import org.spatialsur.io.internal.report.Grid;
import org.spatialsur.io.internal.report.Json;
import org.spatialsur.io.internal.report.Page;
import org.spatialsur.io.internal.report.Svg;

/** The impacts of a lasting change period by period. Without a horizon it writes nothing. */
record ImpactPath(Impacts impacts) {
  void describe(Page page, String suffix) {
    List<Impacts> path = impacts.path();
    if (path.isEmpty()) {
      return;
    }
    page.heading("Impacts period by period" + suffix);
    page.paragraph(
        "The effect of a lasting rise of one, so many periods after it, with its "
            + ResultFormatting.coverage(impacts.run())
            + " interval.");
    List<List<Impact>> byPeriod =
        path.stream().map(step -> new ImpactLayout(step).shown()).toList();
    Map<String, Supplier<Svg>> panels = new LinkedHashMap<>();
    List<Grid> tables = new ArrayList<>();
    for (int j = 0; j < byPeriod.get(0).size(); j++) {
      int line = j;
      List<Impact> steps = byPeriod.stream().map(step -> step.get(line)).toList();
      tables.add(table(steps));
      for (int k = 0; j < path.get(0).all().size() && k < ImpactLayout.KINDS.size(); k++) {
        int kind = k;
        String title = ImpactLayout.KINDS.get(k) + ": " + ImpactLayout.name(steps.get(0));
        panels.put(
            title,
            () ->
                PathPlot.draw(
                    title,
                    steps.stream().map(step -> ImpactLayout.parts(step).get(kind)).toList(),
                    impacts
                        .longRun()
                        .map(end -> ImpactLayout.parts(end.all().get(line)).get(kind).estimate())
                        .orElse(Double.NaN)));
      }
    }
    FitFigures.panels(
        page,
        "The response to a lasting rise of one (up) by the periods since it (across), with "
            + ResultFormatting.coverage(impacts.run())
            + " intervals."
            + (impacts.longRun().isPresent() ? " The dashed line is the long run." : ""),
        List.copyOf(panels.values()));
    tables.forEach(page::table);
  }

  private static Grid table(List<Impact> steps) {
    Grid grid =
        new Grid(
            ImpactLayout.name(steps.get(0)),
            "Direct",
            "Lower",
            "Upper",
            "Indirect",
            "Lower",
            "Upper",
            "Total",
            "Lower",
            "Upper");
    for (int t = 0; t < steps.size(); t++) {
      grid.row(
          Integer.toString(t),
          ImpactLayout.parts(steps.get(t)).stream()
              .flatMap(part -> Stream.of(part.estimate(), part.lower(), part.upper()))
              .map(Cell::number)
              .toList());
    }
    return grid;
  }

  void json(Json json) {
    if (!impacts.path().isEmpty()) {
      json(json, "path_impacts", Impacts::all);
      json(json, "path_impact_sums", Impacts::sums);
      json(json, "path_impact_averages", Impacts::averages);
    }
  }

  private void json(Json json, String field, Function<Impacts, List<Impact>> lines) {
    json.array(
        field,
        () -> {
          for (int t = 0; t < impacts.path().size(); t++) {
            int horizon = t;
            for (Impact impact : lines.apply(impacts.path().get(t))) {
              json.element(() -> ImpactLayout.json(json.count("horizon", horizon), impact));
            }
          }
        });
  }

  void rows(TidyRows rows) {
    for (int t = 0; t < impacts.path().size(); t++) {
      new ImpactLayout(impacts.path().get(t)).rows(rows, "path_" + t + "_");
    }
  }
}
