package org.spatialsur.internal.likelihood;

import org.jspecify.annotations.Nullable;
import org.spatialsur.internal.Parallel;
import org.spatialsur.internal.SpareThreads;
import org.spatialsur.internal.model.ParameterLayout;
import org.spatialsur.internal.stats.Vectors;

/**
 * The inner products of the filtered columns T, and of their derivatives ∂T in the error
 * parameters, at one value of those.
 */
interface ColumnMoments {
  /**
   * The inner products that involve a derivative, with a row for each equation.
   *
   * @param withSlopes E'(∂T)
   * @param withColumns (∂E)'T
   * @param twice (∂E)'(∂T)
   * @param second (∂²E)'T, or null where it is zero
   */
  record Slopes(
      double[][] withSlopes,
      double[][] withColumns,
      double[][] twice,
      double @Nullable [][] second) {}

  /** Sets an array to a row of T'T. */
  void readRow(int i, double[] row);

  /** Returns the products of the innovations that the columns make with these weights. */
  InnovationProducts innovations(double[] weights);

  /** Sums each equation's rows of a matrix with their weights. */
  static double[][] byEquation(ParameterLayout layout, double[] weights, double[][] matrix) {
    double[][] sums = new double[layout.equations()][weights.length];
    Parallel.forEach(
        SpareThreads.forWork((double) weights.length * weights.length),
        sums.length,
        g -> {
          for (int i = layout.firstColumn(g); i < layout.firstColumn(g + 1); i++) {
            Vectors.add(sums[g], weights[i], matrix[i]);
          }
        });
    return sums;
  }
}
