package org.spatialsur.internal.hypothesis.residual;

import java.util.Optional;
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
    Optional<GroupMeans> means = residuals.within().means();
    double cubes = means.map(factor -> factor.correlationPowers(cells, 3)).orElse(1.0);
    double fourths = means.map(factor -> factor.correlationPowers(cells, 4)).orElse(1.0);
    double ofKurtosis = e.length * excess * excess / (24 * fourths);
    return cubes > 1e-9
        ? new ChiSquare(e.length * skewness * skewness / (6 * cubes) + ofKurtosis, 2)
        : new ChiSquare(ofKurtosis, 1);
  }
}
