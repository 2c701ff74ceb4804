package org.spatialsur.internal.likelihood;

import java.util.function.UnaryOperator;
import org.spatialsur.internal.Lazy;
import org.spatialsur.internal.model.ParameterLayout;

/**
 * Moments that were taken from the filtered columns themselves.
 *
 * @param plain T'T
 * @param withSlopes T'(∂T)
 * @param withColumns (∂T)'T
 * @param twice (∂T)'(∂T)
 * @param second (∂²T)'T
 */
record StoredMoments(
    ParameterLayout layout,
    double[][] plain,
    double[][] withSlopes,
    double[][] withColumns,
    double[][] twice,
    double[][] second)
    implements ColumnMoments {
  @Override
  public void readRow(int i, double[] row) {
    System.arraycopy(plain[i], 0, row, 0, plain.length);
  }

  @Override
  public InnovationProducts innovations(double[] weights) {
    UnaryOperator<double[][]> summed = matrix -> ColumnMoments.byEquation(layout, weights, matrix);
    Lazy<Slopes> slopes =
        new Lazy<>(
            () ->
                new Slopes(
                    summed.apply(withSlopes),
                    summed.apply(withColumns),
                    summed.apply(twice),
                    summed.apply(second)));
    return new InnovationProducts(layout, this, weights, summed.apply(plain), slopes);
  }
}
