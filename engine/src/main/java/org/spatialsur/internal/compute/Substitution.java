package org.spatialsur.internal.compute;

/**
 * A solve by sparse triangular factors, as a list of changes to the right-hand side x. The k-th
 * makes {@code x[rows[k]] = scales[k]·x[rows[k]] + Σ values[e]·x[columns[e]]}, for e from {@code
 * starts[k]} to the next start. The first changes write each row once, and read only rows already
 * written.
 */
public record Substitution(
    int[] rows, double[] scales, int[] starts, int[] columns, double[] values) {
  /** Returns the solution for one right-hand side. */
  public double[] solve(double[] rightHandSide) {
    double[] x = rightHandSide.clone();
    for (int k = 0; k < rows.length; k++) {
      double sum = scales[k] * x[rows[k]];
      for (int e = starts[k]; e < starts[k + 1]; e++) {
        sum += values[e] * x[columns[e]];
      }
      x[rows[k]] = sum;
    }
    return x;
  }
}
