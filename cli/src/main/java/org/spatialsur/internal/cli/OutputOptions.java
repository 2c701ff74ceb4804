package org.spatialsur.internal.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.spatialsur.InputException;
import org.spatialsur.internal.message.Progress;
import org.spatialsur.io.FitReport;
import org.spatialsur.io.OutputFiles;
import org.spatialsur.io.Report;
import org.spatialsur.io.ReportFormat;
import org.spatialsur.io.ShapeMap;
import org.spatialsur.io.internal.report.Escapes;
import org.spatialsur.io.internal.report.ReportWriters;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/**
 * Where a command's report goes, and in which format. A command calls {@link #check} before its
 * work and {@link #print} after it.
 */
final class OutputOptions {
  @Spec(Spec.Target.MIXEE)
  private @Nullable CommandSpec command;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "text (default), json, csv, markdown, latex or html.")
  private @Nullable ReportFormat format;

  @Option(
      names = "--output",
      paramLabel = "FILE",
      description = "Write to this file; without --format its name gives the format.")
  private @Nullable Path output;

  @Option(names = "--overwrite", description = "Replace files that exist; never an input.")
  private boolean overwrite;

  @Option(
      names = "--log-progress",
      description = "Print progress as lines, for a log file. A terminal gets it anyway.")
  private boolean logProgress;

  /** Refuses an output that cannot be written, or that is one of the command's inputs. */
  void check(List<Path> inputs) {
    check(inputs, false);
  }

  /** The same, for a command that may have results by unit and a map, as GeoJSON needs. */
  void check(List<Path> inputs, boolean mappable) {
    if (format() == ReportFormat.GEOJSON && !mappable) {
      throw new InputException(
          "GeoJSON needs --map, and results by unit of one model: predict, impacts --by-unit or"
              + " fit --unit-effects.");
    }
    if (output != null) {
      OutputFiles.check(output, overwrite, inputs);
    }
    if (logProgress) {
      ProgressDisplay.current().log();
    }
    if (!inputs.isEmpty()) {
      Progress.stage("Reading the input");
    }
  }

  ReportFormat format() {
    if (format != null) {
      return format;
    }
    return output == null ? ReportFormat.TEXT : OutputFiles.formatOf(output);
  }

  Optional<Path> file() {
    return Optional.ofNullable(output);
  }

  /** Whether {@code --overwrite} was given, which holds for a command's other files too. */
  boolean overwrite() {
    return overwrite;
  }

  /** Adds the command's map if the format shows one; otherwise the map need not be read. */
  FitReport withMap(FitReport report, DataOptions data) {
    if (!data.hasMap() || !ReportWriters.showsMaps(format())) {
      return report;
    }
    ShapeMap map = data.map().orElseThrow();
    if (format() == ReportFormat.GEOJSON && !map.isGeographic()) {
      warn(
          map.source()
              + " does not declare longitude and latitude. Its coordinates are written as they are;"
              + " set their reference system where you open the file.");
    }
    return report.withMap(map);
  }

  /** Writes the report, and then its warnings to standard error. */
  void print(Report report) {
    ReportFormat chosen = format();
    try {
      if (output == null) {
        ProgressDisplay.current().erase();
        report.write(chosen, line().getOut());
      } else {
        Progress.stage("Writing the report");
        OutputFiles.write(output, overwrite, out -> report.write(chosen, out));
      }
    } finally {
      report.warnings().forEach(this::warn);
    }
  }

  /** Writes a warning to standard error. */
  void warn(String text) {
    tell("warning: " + text);
  }

  /** Writes a remark to standard error. */
  void tell(String text) {
    ProgressDisplay.current().erase();
    text.lines().map(Escapes::plain).forEach(line().getErr()::println);
  }

  private CommandLine line() {
    return Objects.requireNonNull(command).commandLine();
  }
}
