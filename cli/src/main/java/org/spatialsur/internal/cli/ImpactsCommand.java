package org.spatialsur.internal.cli;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.spatialsur.Bootstrap;
import org.spatialsur.Fit;
import org.spatialsur.InputException;
import org.spatialsur.io.FitReport;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code spatialsur impacts}. */
@Command(
    name = "impacts",
    description = "Fit, then give direct, indirect and total impacts with their uncertainty.",
    footer = {
      "%nExample, on the files of `spatialsur demo --save .`:",
      "  spatialsur impacts --data sids.csv --weights sids.gal --model slm --draws 100000 \\",
      "      --formula 'sids74 | sids79 ~ nonwhite74 | nonwhite79'"
    })
final class ImpactsCommand implements Runnable {
  private static final int PARAMETRIC_DRAWS = 10_000;
  private static final int REFITS = 999;

  @Mixin private Fitting fitting = new Fitting();

  @Option(
      names = "--bootstrap",
      paramLabel = "KIND",
      description =
          "parametric (default) draws from the estimates' normal distribution; residual resamples innovations and refits; wild flips their signs and refits, for unequal variances.")
  private Bootstrap bootstrap = Bootstrap.PARAMETRIC;

  @Option(
      names = "--draws",
      paramLabel = "N",
      description = "Default: " + PARAMETRIC_DRAWS + ", or " + REFITS + " refits.")
  private @Nullable Integer draws;

  @Option(names = "--by-unit", description = "Add each unit's own impacts.")
  private boolean byUnit;

  @Option(
      names = "--horizon",
      paramLabel = "H",
      description =
          "With time lags: add the response to a lasting change, up to H periods after it.")
  private int horizon;

  @Option(names = "--period-dummies", description = "List the impacts of period dummies too.")
  private boolean periodDummies;

  @Override
  public void run() {
    int count =
        Objects.requireNonNullElse(
            draws, bootstrap == Bootstrap.PARAMETRIC ? PARAMETRIC_DRAWS : REFITS);
    fitting.check(byUnit, List.of());
    if (byUnit && horizon > 0 && fitting.holdsOneTable()) {
      throw new InputException(
          "CSV and GeoJSON hold one table, so --by-unit would leave no room for the path of --horizon. Ask for one, or for JSON.");
    }
    fitting.run(
        (report, plain) -> {
          Fit fit = periodDummies ? plain.listingPeriodDummies() : plain;
          FitReport averages = report.withImpacts(fit.impacts(bootstrap, count, horizon));
          return byUnit ? averages.withUnitImpacts(fit.unitImpacts()) : averages;
        });
  }
}
