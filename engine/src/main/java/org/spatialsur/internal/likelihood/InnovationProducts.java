package org.spatialsur.internal.likelihood;

import org.ejml.data.DMatrixRMaj;
import org.spatialsur.internal.Lazy;
import org.spatialsur.internal.model.ParameterLayout;
import org.spatialsur.internal.stats.Symmetric;

/**
 * The inner products of the innovations e and their derivatives {@code D_a = −∂e/∂a} in one
 * stratum.
 */
final class InnovationProducts {
  private final ParameterLayout layout;
  private final ColumnMoments moments;
  private final double[] weights;

  /** E'T. */
  private final double[][] withColumns;

  private final Lazy<ColumnMoments.Slopes> slopes;

  InnovationProducts(
      ParameterLayout layout,
      ColumnMoments moments,
      double[] weights,
      double[][] withColumns,
      Lazy<ColumnMoments.Slopes> slopes) {
    this.layout = layout;
    this.moments = moments;
    this.weights = weights;
    this.withColumns = withColumns;
    this.slopes = slopes;
  }

  /** Returns E'E. */
  DMatrixRMaj products() {
    return Symmetric.of(layout.equations(), (g, h) -> weighted(withColumns[h], g));
  }

  /** Returns {@code D_a'E}. */
  double[] derivativeTimesE(int a) {
    double[] row = new double[layout.equations()];
    if (layout.isError(a)) {
      double[] products = slopes.get().withColumns()[layout.equation(a)];
      for (int h = 0; h < row.length; h++) {
        row[h] = -weighted(products, h);
      }
    } else {
      int column = layout.column(a);
      for (int h = 0; h < row.length; h++) {
        row[h] = withColumns[h][column];
      }
    }
    return row;
  }

  /** Sets an array to {@code D_a'T}, for a coefficient or a lag. */
  void readDerivativeTimesColumns(int a, double[] row) {
    moments.readRow(layout.column(a), row);
  }

  /** Returns {@code D_a'D_b}, for an error parameter a. */
  double errorProduct(int a, int b) {
    int g = layout.equation(a);
    return layout.isError(b)
        ? weighted(slopes.get().twice()[g], layout.equation(b))
        : -slopes.get().withColumns()[g][layout.column(b)];
  }

  /** Returns {@code (∂²e/∂a∂b)'e_h}, for an error parameter a and any b of its equation. */
  double secondDerivativeTimesE(int a, int b, int h) {
    if (a != b) {
      return -columnSlopeTimesE(layout.column(b), h);
    }
    double[][] second = slopes.get().second();
    return second == null ? 0 : weighted(second[layout.equation(a)], h);
  }

  /** Returns a filtered column's inner product with an equation's innovations. */
  double columnTimesE(int column, int h) {
    return withColumns[h][column];
  }

  /** The same for that column's derivative in its error parameter. */
  double columnSlopeTimesE(int column, int h) {
    return slopes.get().withSlopes()[h][column];
  }

  /** Sums an equation's elements of a row, with their weights. */
  private double weighted(double[] row, int equation) {
    double sum = 0;
    for (int i = layout.firstColumn(equation), to = layout.firstColumn(equation + 1); i < to; i++) {
      sum += weights[i] * row[i];
    }
    return sum;
  }
}
