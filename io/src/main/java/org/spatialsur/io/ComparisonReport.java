package org.spatialsur.io;

import java.io.Writer;
import java.util.List;
import java.util.stream.Stream;
import org.spatialsur.Model;
import org.spatialsur.io.internal.results.ComparisonDocument;
import org.spatialsur.io.internal.results.ComparisonEntry;

/**
 * Fits under rival weights, side by side. Immutable: each {@code with} method returns a longer
 * copy.
 *
 * <pre>{@code
 * ComparisonReport rivals = ComparisonReport.empty();
 * for (int k : List.of(4, 6, 8)) {
 *   Fit fit = lagModel.fit(SpatialData.of(table, points.nearest(k)));
 *   rivals = rivals.with("knn " + k, Report.of(fit).withImpacts(fit.impacts(10_000)));
 * }
 * rivals.save(Path.of("table.tex"));
 * }</pre>
 *
 * <p>It keeps each fit's numbers, but not its data or its W, so only one fit need be in memory.
 */
public final class ComparisonReport implements Report {
  private final List<ComparisonEntry> entries;

  private ComparisonReport(List<ComparisonEntry> entries) {
    this.entries = entries;
  }

  /** Starts a table, which needs a fit before it can be written. */
  public static ComparisonReport empty() {
    return new ComparisonReport(List.of());
  }

  /** Adds a fit under a name for its weights, which the fits of other models may share. */
  public ComparisonReport with(String weights, FitReport fit) {
    return with(new ComparisonEntry.Fitted(weights, fit.document().detached()));
  }

  /** Records that a model could not be fitted under some weights, so that the report says so. */
  public ComparisonReport withFailure(String weights, Model model, String reason) {
    return with(new ComparisonEntry.Failed(weights, model, reason));
  }

  @Override
  public void write(ReportFormat format, Writer out) {
    ComparisonDocument.of(entries).write(format, out);
  }

  @Override
  public List<String> warnings() {
    return ComparisonDocument.of(entries).warnings();
  }

  private ComparisonReport with(ComparisonEntry entry) {
    return new ComparisonReport(Stream.concat(entries.stream(), Stream.of(entry)).toList());
  }
}
