package org.spatialsur.internal.likelihood;

import org.ejml.data.DMatrixRMaj;
import org.spatialsur.internal.model.ParameterLayout;
import org.spatialsur.internal.stats.Symmetric;

/**
 * The inner products of the innovations e and their derivatives {@code D_a = −∂e/∂a} in one
 * stratum.
 */
final class InnovationProducts {
  private final ParameterLayout layout;
  private final FilteredColumns.Moments moments;
  private final double[] weights;

  /** Each working column, then its derivative, times each equation's innovations. */
  private final DMatrixRMaj columnsTimesE;

  private final DMatrixRMaj slopesTimesE;

  InnovationProducts(ParameterLayout layout, FilteredColumns.Moments moments, double[] weights) {
    this.layout = layout;
    this.moments = moments;
    this.weights = weights;
    columnsTimesE = timesInnovations(moments.plain());
    slopesTimesE = timesInnovations(moments.first());
  }

  /** Returns E'E. */
  DMatrixRMaj products() {
    return Symmetric.of(layout.equations(), (g, h) -> weighted(columnsTimesE, g, h));
  }

  /** Returns {@code D_a'E}. */
  double[] derivativeTimesE(int a) {
    double[] row = new double[layout.equations()];
    for (int h = 0; h < row.length; h++) {
      row[h] =
          layout.isError(a)
              ? -weighted(slopesTimesE, layout.equation(a), h)
              : columnsTimesE.get(layout.column(a), h);
    }
    return row;
  }

  /** Returns {@code D_a'D_b}, for a ≥ b. */
  double derivativeProduct(int a, int b) {
    if (!layout.isError(a)) {
      return moments.plain().get(layout.column(a), layout.column(b));
    }
    if (!layout.isError(b)) {
      return -weighted(moments.first(), layout.equation(a), layout.column(b));
    }
    return twiceWeighted(moments.firstTwice(), layout.equation(a), layout.equation(b));
  }

  /** Returns {@code (∂²e/∂a∂b)'e_h}, for an error parameter a and any b of its equation. */
  double secondDerivativeTimesE(int a, int b, int h) {
    if (a != b) {
      return -slopesTimesE.get(layout.column(b), h);
    }
    DMatrixRMaj second = moments.second();
    return second == null ? 0 : twiceWeighted(second, layout.equation(a), h);
  }

  private DMatrixRMaj timesInnovations(DMatrixRMaj matrix) {
    int size = matrix.numRows;
    int equations = layout.equations();
    DMatrixRMaj product = new DMatrixRMaj(size, equations);
    for (int h = 0; h < equations; h++) {
      int from = layout.firstColumn(h);
      int to = layout.firstColumn(h + 1);
      for (int i = 0; i < size; i++) {
        double sum = 0;
        for (int j = from; j < to; j++) {
          sum += matrix.data[i * size + j] * weights[j];
        }
        product.data[i * equations + h] = sum;
      }
    }
    return product;
  }

  /** Sums a column of the matrix over an equation's rows, with their weights. */
  private double weighted(DMatrixRMaj matrix, int equation, int column) {
    double sum = 0;
    for (int i = layout.firstColumn(equation), to = layout.firstColumn(equation + 1); i < to; i++) {
      sum += weights[i] * matrix.data[i * matrix.numCols + column];
    }
    return sum;
  }

  private double twiceWeighted(DMatrixRMaj matrix, int g, int h) {
    double sum = 0;
    for (int j = layout.firstColumn(h); j < layout.firstColumn(h + 1); j++) {
      sum += weighted(matrix, g, j) * weights[j];
    }
    return sum;
  }
}
