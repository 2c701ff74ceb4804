package org.spatialsur.internal.hypothesis.residual;

import java.util.Arrays;
import java.util.Optional;
import org.spatialsur.internal.effects.Grouping;
import org.spatialsur.internal.stats.Vectors;

/**
 * Jarque and Bera's (1987) test of normality, {@code n·(skewness²/6 + (kurtosis − 3)²/24)}.
 *
 * <p>Taking off the mean of m cells gives them the correlation r = −1/(m − 1), which multiplies the
 * two variances by {@code Σ r³} and {@code Σ r⁴} over a cell's group (Lomnicki, 1961). Groups of
 * two are symmetric, so they leave only the kurtosis.
 */
final class JarqueBera {
  private JarqueBera() {}

  static ChiSquare of(EquationResiduals residuals) {
    int[] cells = residuals.informativeCells();
    double[] e = residuals.standardised(cells);
    double mean = Vectors.mean(e);
    double second = 0;
    double third = 0;
    double fourth = 0;
    for (double value : e) {
      double square = (value - mean) * (value - mean);
      second += square / e.length;
      third += square * (value - mean) / e.length;
      fourth += square * square / e.length;
    }
    double skewness = third / Math.pow(second, 1.5);
    double excess = fourth / (second * second) - 3;
    Optional<Grouping> groups = residuals.within().leading();
    double cubes = groups.map(g -> powers(g, cells, 3)).orElse(1.0);
    double ofKurtosis =
        e.length * excess * excess / (24 * groups.map(g -> powers(g, cells, 4)).orElse(1.0));
    return cubes > 0
        ? new ChiSquare(e.length * skewness * skewness / (6 * cubes) + ofKurtosis, 2)
        : new ChiSquare(ofKurtosis, 1);
  }

  /** Returns the mean over the cells of the sum of a power of their correlations. */
  private static double powers(Grouping groups, int[] cells, int power) {
    return Arrays.stream(cells)
        .mapToDouble(cell -> groups.sizes()[groups.codes()[cell]] - 1)
        .map(others -> 1 + others * Math.pow(-1 / others, power))
        .average()
        .orElse(Double.NaN);
  }
}
