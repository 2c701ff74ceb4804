package org.spatialsur.internal.cli;

import java.util.List;
import org.spatialsur.Fit;
import org.spatialsur.InputException;
import org.spatialsur.io.FitReport;
import org.spatialsur.io.ReportFormat;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code spatialsur fit}. */
@Command(
    name = "fit",
    description = "Estimate a model, or set several models or weights side by side.",
    footer = {
      "%nExample, on the files of `spatialsur demo --save .`:",
      "  spatialsur fit --data sids.csv --weights sids.gal --id id --model slm \\",
      "      --formula 'sids74 | sids79 ~ nonwhite74 | nonwhite79'"
    })
final class FitCommand implements Runnable {
  @Mixin private Fitting fitting = new Fitting();

  @Option(
      names = "--unit-effects",
      description = "With --effects fixed or two-way: each unit's effect.")
  private boolean unitEffects;

  @Option(
      names = "--all-effects",
      description = "The fixed effects of units, periods and each absorbed column.")
  private boolean allEffects;

  @Override
  public void run() {
    if (allEffects && unitEffects) {
      throw new InputException("--all-effects includes --unit-effects. Give one of them.");
    }
    if (allEffects && fitting.format() == ReportFormat.GEOJSON) {
      throw new InputException(
          "GeoJSON holds results by unit only. Use --unit-effects, or another format for --all-effects.");
    }
    fitting.check(unitEffects || allEffects, List.of());
    fitting.run(this::extend);
  }

  private FitReport extend(FitReport report, Fit fit) {
    if (allEffects) {
      return report.withAllEffects(fit.allEffects());
    }
    return unitEffects ? report.withUnitEffects(fit.unitEffects()) : report;
  }
}
