package org.spatialsur.io.internal.results;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import org.spatialsur.MoranIndex;
import org.spatialsur.TestReport;
import org.spatialsur.TestResult;
import org.spatialsur.io.internal.figures.MoranPlot;
import org.spatialsur.io.internal.report.Cell;
import org.spatialsur.io.internal.report.Csv;
import org.spatialsur.io.internal.report.Grid;
import org.spatialsur.io.internal.report.Json;
import org.spatialsur.io.internal.report.Page;
import org.spatialsur.io.internal.report.Svg;

/** What the residual family reports beyond its table of tests: Moran's I, and the remedies. */
record ResidualsSection(TestReport report) {
  /** The JSON field and the CSV column that say what to do if a test rejects. */
  static final String REMEDY = "if_rejected";

  void describe(Page page) {
    if (!report.moran().isEmpty()) {
      page.heading("Moran's I");
      page.table(indices());
      FitFigures.panels(
          page,
          "Moran scatter plots: each residual (across) against its neighbours' (up).",
          report.moran().stream().<Supplier<Svg>>map(index -> () -> plot(index)).toList());
    }
    if (!report.tests().isEmpty()) {
      page.heading("If a test rejects");
      kindsByRemedy()
          .forEach((remedy, kinds) -> page.paragraph(String.join(", ", kinds) + ": " + remedy));
    }
  }

  private Grid indices() {
    boolean exact = report.moran().stream().anyMatch(index -> !Double.isNaN(index.mean()));
    Grid grid = exact ? new Grid("Equation", "I", "Mean", "Variance") : new Grid("Equation", "I");
    for (MoranIndex index : report.moran()) {
      DoubleStream values = DoubleStream.of(index.value(), index.mean(), index.variance());
      grid.row(index.equation(), values.limit(exact ? 3 : 1).mapToObj(Cell::number).toList());
    }
    return grid;
  }

  private static Svg plot(MoranIndex index) {
    return MoranPlot.draw(index.equation(), index.residuals(), index.laggedResiduals());
  }

  /** Groups the tests' names, without their equations, so that each remedy is said once. */
  private Map<String, Set<String>> kindsByRemedy() {
    Map<String, Set<String>> kinds = new LinkedHashMap<>();
    for (TestResult test : report.tests()) {
      kinds
          .computeIfAbsent(remedy(test), key -> new LinkedHashSet<>())
          .add(test.name().split(":", 2)[0]);
    }
    return kinds;
  }

  void json(Json json) {
    json.objects(
        "moran",
        report.moran(),
        index ->
            json.text("equation", index.equation())
                .number("value", index.value())
                .number("mean", index.mean())
                .number("variance", index.variance()));
  }

  /** Writes the tidy table, with one more column for the remedies. */
  void csv(Csv csv) {
    TidyRows.header(csv, REMEDY);
    for (TestResult test : report.tests()) {
      new TidyRows(csv, "", List.of(remedy(test))).test("test", test);
    }
    TidyRows rows = new TidyRows(csv, "", List.of(""));
    for (MoranIndex index : report.moran()) {
      rows.statistic(index.equation(), "moran_i", index.value());
      rows.statistic(index.equation(), "moran_mean", index.mean());
      rows.statistic(index.equation(), "moran_variance", index.variance());
    }
  }

  private String remedy(TestResult test) {
    return report.remedy(test.name()).orElse("");
  }
}
