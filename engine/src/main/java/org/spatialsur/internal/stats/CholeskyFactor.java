package org.spatialsur.internal.stats;

import java.util.Optional;

/** The factor R of a positive definite matrix {@code R'R}, in the upper triangle of some rows. */
public record CholeskyFactor(double[][] upper) {
  /**
   * Factorises a matrix, given by its upper triangle, plus a ridge on its diagonal. Returns nothing
   * unless each pivot is above {@code tolerance} times its diagonal element.
   */
  public static Optional<CholeskyFactor> of(double[][] matrix, double ridge, double tolerance) {
    double[][] upper = new double[matrix.length][];
    for (int i = 0; i < upper.length; i++) {
      upper[i] = matrix[i].clone();
      upper[i][i] += ridge;
    }
    if (!Triangular.factorUpper(upper)) {
      return Optional.empty();
    }
    for (int i = 0; i < upper.length; i++) {
      if (!(upper[i][i] * upper[i][i] > tolerance * (matrix[i][i] + ridge))) {
        return Optional.empty();
      }
    }
    return Optional.of(new CholeskyFactor(upper));
  }

  /** Solves {@code R'R·x = b}. */
  public double[] solve(double[] b) {
    double[] x = b.clone();
    for (int i = 0; i < x.length; i++) {
      double[] row = upper[i];
      double value = x[i] / row[i];
      x[i] = value;
      for (int j = i + 1; j < x.length; j++) {
        x[j] -= value * row[j];
      }
    }
    for (int i = x.length - 1; i >= 0; i--) {
      double[] row = upper[i];
      double rest = x[i];
      for (int j = i + 1; j < x.length; j++) {
        rest -= row[j] * x[j];
      }
      x[i] = rest / row[i];
    }
    return x;
  }
}
