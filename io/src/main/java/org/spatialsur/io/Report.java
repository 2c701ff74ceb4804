package org.spatialsur.io;

import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import org.spatialsur.EngineReport;
import org.spatialsur.Fit;
import org.spatialsur.InputException;
import org.spatialsur.Selection;
import org.spatialsur.TestReport;
import org.spatialsur.io.internal.results.ComparisonDocument;
import org.spatialsur.io.internal.results.ComparisonEntry;
import org.spatialsur.io.internal.results.EnginesDocument;
import org.spatialsur.io.internal.results.FitDocument;
import org.spatialsur.io.internal.results.TestsDocument;
import org.spatialsur.io.internal.simulation.StudyDocument;
import org.spatialsur.simulation.StudyResult;

/**
 * Results, ready to be written in any {@link ReportFormat}.
 *
 * <pre>{@code
 * Report.of(fit).withImpacts(fit.impacts(10_000)).save(Path.of("table.tex"));
 * }</pre>
 *
 * <p>A failure to write throws {@link UncheckedIOException}.
 */
public interface Report {
  /** Reports a fit. */
  static FitReport of(Fit fit) {
    return new FitReport(FitDocument.of(fit));
  }

  /** Reports each decision of a selection, and the chosen fit. */
  static FitReport of(Selection selection) {
    return new FitReport(FitDocument.of(selection));
  }

  /** Reports a family of tests. */
  static Report of(TestReport tests) {
    return new TestsDocument(tests);
  }

  /** Reports a Monte Carlo study. */
  static Report of(StudyResult study) {
    return new StudyDocument(study);
  }

  /** Sets several fits side by side. For rival weights, see {@link ComparisonReport}. */
  static Report sideBySide(List<FitReport> fits) {
    return ComparisonDocument.of(
        fits.stream().map(fit -> new ComparisonEntry.Fitted("", fit.document())).toList());
  }

  /** Reports which compute engines work, whether they agree, and their speed. */
  static Report ofEngines(List<EngineReport> engines) {
    return new EnginesDocument(List.copyOf(engines));
  }

  /** Writes the report and flushes the writer, which stays open. */
  void write(ReportFormat format, Writer out);

  /** Returns the warnings in the report, which the text and CSV forms leave to the caller. */
  default List<String> warnings() {
    return List.of();
  }

  /** Returns the whole report as a string. */
  default String render(ReportFormat format) {
    StringWriter out = new StringWriter();
    write(format, out);
    return out.toString();
  }

  /**
   * Writes a new file, whole or not at all, in the format that its extension stands for.
   *
   * @throws InputException if the file exists or the extension is unknown
   */
  default void save(Path file) {
    ReportFormat format = OutputFiles.formatOf(file);
    OutputFiles.write(file, false, out -> write(format, out));
  }
}
