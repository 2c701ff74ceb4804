package org.spatialsur.internal.cli;

import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spatialsur.Fit;
import org.spatialsur.InputException;
import org.spatialsur.internal.message.Refusals;
import org.spatialsur.io.FitReport;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code spatialsur predict}. */
@Command(
    name = "predict",
    description =
        "Fit, then give each unit's fitted value, residual and expected outcome, forecasts, or new units.",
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
      names = "--new-units",
      paramLabel = "FILE",
      description =
          "Predict these units, which are not in the fit, under W over the old and the new.")
  private @Nullable Path newUnits;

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
    Refusals.refuseIf(
        newUnits != null && newData != null,
        "--new-units cannot go with --new-data: new units are predicted from the fitted units' outcomes, which belong to the fit's own regressors.",
        "Leave out one or the other.");
    Refusals.refuseIf(
        newUnits != null && horizon != null,
        "--new-units cannot go with --horizon: new units are predicted in the fit's periods, from the outcomes observed in them.",
        "Leave out one or the other.");
    fitting.check(true, Stream.of(newData, newUnits).filter(Objects::nonNull).toList());
    if (newUnits == null) {
      fitting.run(this::extend);
    } else {
      fitting.predictNewUnits(newUnits);
    }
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
