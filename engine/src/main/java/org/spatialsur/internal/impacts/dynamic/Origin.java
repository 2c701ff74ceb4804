package org.spatialsur.internal.impacts.dynamic;

import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.spatialsur.internal.design.Factor;
import org.spatialsur.internal.design.RegimePart;
import org.spatialsur.internal.design.Variable;
import org.spatialsur.internal.spatial.operator.SystemWeights;
import org.spatialsur.internal.stats.Vectors;

/**
 * The observations in which a variable rises, and over which its impacts are averaged: all of them,
 * or those of one regime.
 *
 * @param regimes null for all
 */
public record Origin(@Nullable Factor regimes, int regime) {
  /** For a variable whose coefficient holds everywhere. */
  public static final Origin EVERYWHERE = new Origin(null, 0);

  public static Origin of(Variable variable) {
    RegimePart part = variable.part();
    return part == null ? EVERYWHERE : new Origin(part.regimes(), part.regime());
  }

  /**
   * Returns the share of each row's periods that it covers, in the working order of the rows of W.
   */
  public double[] shares(SystemWeights operators) {
    double[] shares = new double[operators.units()];
    if (regimes == null) {
      Arrays.fill(shares, 1);
      return shares;
    }
    int periods = regimes.codes().length / shares.length;
    for (int k = 0; k < regimes.codes().length; k++) {
      shares[operators.position()[k / periods]] += regimes.codes()[k] == regime ? 1.0 / periods : 0;
    }
    return shares;
  }

  /**
   * Scales shares to a mean of one; nothing if they are all alike, as those of a break in time are.
   */
  public static Optional<double[]> uneven(double[] shares) {
    return Arrays.stream(shares).allMatch(share -> share == shares[0])
        ? Optional.empty()
        : Optional.of(Vectors.times(1 / Vectors.mean(shares), shares));
  }

  /**
   * Scales probes, whose values lie side by side for each unit, so that they give a weighted trace.
   */
  public static double[] weighted(double[] probes, double[] weights) {
    int width = probes.length / weights.length;
    double[] scaled = new double[probes.length];
    Arrays.setAll(scaled, k -> probes[k] == 0 ? 0 : probes[k] * Math.sqrt(weights[k / width]));
    return scaled;
  }
}
