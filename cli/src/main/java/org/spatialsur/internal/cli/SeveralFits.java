package org.spatialsur.internal.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.spatialsur.Fit;
import org.spatialsur.Model;
import org.spatialsur.ProgressListener;
import org.spatialsur.SpatialData;
import org.spatialsur.SpatialSur;
import org.spatialsur.internal.message.Progress;
import org.spatialsur.io.ComparisonReport;
import org.spatialsur.io.FitReport;
import org.spatialsur.io.Report;

/** Runs the fits of one table, one after another, and prints it. */
final class SeveralFits {
  private final Map<Model, SpatialSur> analyses;
  private final Function<Fit, FitReport> reporter;
  private final ProgressListener progress = Progress.listener();
  private final FailedFits failed = new FailedFits();
  private ComparisonReport table = ComparisonReport.empty();

  SeveralFits(Map<Model, SpatialSur> analyses, Function<Fit, FitReport> reporter) {
    this.analyses = analyses;
    this.reporter = reporter;
  }

  /** Prints the models under one W, or nothing if any fails. */
  void underOne(SpatialData data, Consumer<Report> printer) {
    List<FitReport> reports = new ArrayList<>();
    analyses.forEach(
        (model, analysis) ->
            failed
                .attempt(
                    List.of(model.toString()),
                    () -> report(model.toString(), analysis, data),
                    reason -> {})
                .ifPresent(reports::add));
    failed.throwIfAny(analyses.size());
    printer.accept(Report.sideBySide(reports));
  }

  /** Prints the models under each W that allows it, and then fails if any did not. */
  void underEach(List<Map.Entry<String, Supplier<SpatialData>>> rivals, Consumer<Report> printer) {
    rivals.forEach(rival -> add(rival.getKey(), rival.getValue()));
    int fits = rivals.size() * analyses.size();
    if (failed.count() < fits) {
      printer.accept(table);
    }
    failed.throwIfAny(fits);
  }

  /** The W and its fits are garbage once this returns. */
  private void add(String weights, Supplier<SpatialData> loader) {
    List<String> labels = analyses.keySet().stream().map(model -> label(weights, model)).toList();
    failed
        .attempt(
            labels,
            loader,
            reason -> analyses.keySet().forEach(model -> fail(weights, model, reason)))
        .ifPresent(
            data ->
                analyses.forEach(
                    (model, sur) ->
                        add(weights, model, () -> report(label(weights, model), sur, data))));
  }

  private void add(String weights, Model model, Supplier<FitReport> fit) {
    failed
        .attempt(
            List.of(label(weights, model)),
            () -> table.with(weights, fit.get()),
            reason -> fail(weights, model, reason))
        .ifPresent(longer -> table = longer);
  }

  private FitReport report(String label, SpatialSur analysis, SpatialData data) {
    ProgressListener named =
        (stage, done, total) -> progress.progress(label + ": " + stage, done, total);
    return reporter.apply(analysis.withProgress(named).fit(data));
  }

  private void fail(String weights, Model model, String reason) {
    table = table.withFailure(weights, model, reason);
  }

  private String label(String weights, Model model) {
    return analyses.size() == 1 ? weights : model + " (" + weights + ")";
  }
}
