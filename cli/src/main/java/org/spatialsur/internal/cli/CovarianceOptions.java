package org.spatialsur.internal.cli;

import org.jspecify.annotations.Nullable;
import org.spatialsur.CovarianceType;
import org.spatialsur.SpatialSur;
import picocli.CommandLine.Option;

/** The options that choose the covariance of the estimates. */
final class CovarianceOptions {
  @Option(
      names = "--vcov",
      paramLabel = "KIND",
      description = "The estimates' covariance: classical (default), robust, cluster or hac.")
  private @Nullable CovarianceType type;

  SpatialSur configure(SpatialSur sur) {
    return type == null ? sur : sur.withCovariance(type);
  }
}
