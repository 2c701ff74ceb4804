package org.spatialsur.internal.cli;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spatialsur.SpatialSur;
import org.spatialsur.internal.message.Refusals;
import picocli.CommandLine.Option;

/** The options that let parameters differ between groups of observations. */
final class RegimeOptions {
  @Option(
      names = "--regimes",
      paramLabel = "COLUMN",
      description = "Let the coefficients differ by this column's levels.")
  private @Nullable String column;

  @Option(
      names = "--common-terms",
      split = InstrumentOptions.BETWEEN_TERMS,
      splitSynopsisLabel = ",",
      paramLabel = "TERM",
      description = "With --regimes: terms whose coefficients all regimes share.")
  private List<String> common = new ArrayList<>();

  @Option(
      names = "--spatial-regimes",
      description =
          "With --regimes: the spatial parameters differ too; each regime is fitted on its own part of the map.")
  private boolean spatial;

  SpatialSur configure(SpatialSur sur) {
    if (column == null) {
      Refusals.refuseIf(
          spatial || !common.isEmpty(),
          (spatial ? "--spatial-regimes" : "--common-terms") + " needs regimes.",
          "Name their column with --regimes.");
      return sur;
    }
    Refusals.refuseIf(
        spatial && !common.isEmpty(),
        "--common-terms cannot go with --spatial-regimes, which fits each regime apart from the others.",
        "Remove one of the two options.");
    return spatial
        ? sur.withSpatialRegimes(column)
        : sur.withRegimes(column, InstrumentOptions.terms(common));
  }
}
