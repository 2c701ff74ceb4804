package org.spatialsur.internal.cli;

import org.jspecify.annotations.Nullable;
import org.spatialsur.SpatialSur;
import picocli.CommandLine.Option;

/** The options that let parameters differ between groups of observations. */
final class RegimeOptions {
  @Option(
      names = "--regimes",
      paramLabel = "COLUMN",
      description = "Let the coefficients differ by this column's levels.")
  private @Nullable String column;

  SpatialSur configure(SpatialSur sur) {
    return column == null ? sur : sur.withRegimes(column);
  }
}
