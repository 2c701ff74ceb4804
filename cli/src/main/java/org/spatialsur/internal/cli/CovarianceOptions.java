package org.spatialsur.internal.cli;

import org.jspecify.annotations.Nullable;
import org.spatialsur.CovarianceType;
import org.spatialsur.InputException;
import org.spatialsur.Method;
import org.spatialsur.SpatialSur;
import org.spatialsur.io.Metric;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options that choose the covariance of the estimates. */
final class CovarianceOptions {
  @Spec private @Nullable CommandSpec mixin;

  @Option(
      names = "--vcov",
      paramLabel = "KIND",
      description = "The estimates' covariance: classical (default), robust, cluster or hac.")
  private @Nullable CovarianceType type;

  @Option(
      names = "--cluster",
      paramLabel = "COLUMN",
      description = "With --vcov cluster: errors may be correlated where this column is equal.")
  private @Nullable String cluster;

  @Option(
      names = "--hac-coordinates",
      paramLabel = "X,Y",
      description = "With --vcov hac: the columns to measure distances from; --metric applies.")
  private @Nullable String coordinates;

  @Option(
      names = "--hac-distance",
      paramLabel = "DISTANCE",
      description = "With --vcov hac: errors may be correlated up to here; in km if great-circle.")
  private @Nullable Double distance;

  /** Tells whether a command's {@code --metric} may be meant for HAC, and not for building W. */
  static boolean measuresDistances(@Nullable CommandSpec mixin) {
    return OtherFlags.valueOf(mixin, "--vcov") == CovarianceType.HAC;
  }

  SpatialSur configure(SpatialSur sur) {
    checkPair(
        CovarianceType.CLUSTER, cluster, "--cluster", "COLUMN, whose values are the clusters");
    checkPair(CovarianceType.HAC, coordinates, "--hac-coordinates", "X,Y, the units' positions");
    checkPair(CovarianceType.HAC, distance, "--hac-distance", "D, at which correlation ends");
    if (type == CovarianceType.CLASSICAL
        && OtherFlags.valueOf(mixin, "--method") instanceof Method method
        && method.defaultCovariance() != type) {
      throw new InputException(
          "--method %s allows for unequal variances, and has no classical covariance. Leave out --vcov, or use --method 3sls."
              .formatted(method));
    }
    if (cluster != null) {
      return sur.withClusters(cluster);
    }
    if (coordinates != null && distance != null) {
      return withHac(sur, CoordinateColumns.parse("--hac-coordinates", coordinates), distance);
    }
    return type == null ? sur : sur.withCovariance(type);
  }

  private SpatialSur withHac(SpatialSur sur, CoordinateColumns columns, double reach) {
    Object metric = OtherFlags.valueOf(mixin, "--metric");
    // The other metrics are for W alone.
    boolean chosen = metric == Metric.PLANAR || metric == Metric.GREAT_CIRCLE;
    return (chosen ? metric : columns.metric()) == Metric.GREAT_CIRCLE
        ? sur.withHacOnGlobe(columns.x(), columns.y(), reach)
        : sur.withHac(columns.x(), columns.y(), reach);
  }

  /** Refuses a flag without its kind of covariance, and that kind without the flag. */
  private void checkPair(CovarianceType kind, @Nullable Object value, String flag, String meaning) {
    if (type == kind && value == null) {
      throw new InputException("--vcov %s needs %s %s. Add it.".formatted(kind, flag, meaning));
    }
    if (type != kind && value != null) {
      throw new InputException(
          type == null
              ? "%s needs --vcov %s. Add that, or leave out %s.".formatted(flag, kind, flag)
              : "%s is for --vcov %s, not %s. Change --vcov, or leave out %s."
                  .formatted(flag, kind, type, flag));
    }
  }
}
