package org.spatialsur.internal.cli;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spatialsur.Fit;
import org.spatialsur.InputException;
import org.spatialsur.io.FitReport;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code spatialsur predict}. */
@Command(
    name = "predict",
    description =
        "Fit, then give each unit's fitted value, residual and expected outcome, or forecasts.",
    footer = {
      "%nWith --map, --format geojson writes the results on the map's shapes.",
      "%nExample, on the files of `spatialsur demo --save .`:",
      "  spatialsur predict --data sids.csv --weights sids.gal --model slm --format csv \\",
      "      --formula 'sids74 | sids79 ~ nonwhite74 | nonwhite79'"
    })
final class PredictCommand implements Runnable {
  @Mixin private Fitting fitting = new Fitting();

  @Option(
      names = "--new-data",
      paramLabel = "FILE",
      description = "Other values of the regressors; with --horizon, those of the later periods.")
  private @Nullable Path newData;

  @Option(
      names = "--horizon",
      paramLabel = "H",
      description = "Forecast the H periods after a panel's last, instead of predicting its own.")
  private @Nullable Integer horizon;

  @Override
  public void run() {
    if (horizon != null && horizon < 1) {
      throw new InputException("--horizon must be at least 1, but is " + horizon + ".");
    }
    fitting.check(true, Stream.ofNullable(newData).toList());
    fitting.run(this::extend);
  }

  private FitReport extend(FitReport report, Fit fit) {
    if (horizon == null) {
      return report.withPredictions(
          newData == null ? fit.predict() : fit.predict(fitting.read(newData)));
    }
    return report.withForecasts(
        newData == null ? fit.forecast(horizon) : fit.forecast(fitting.read(newData), horizon));
  }
}
