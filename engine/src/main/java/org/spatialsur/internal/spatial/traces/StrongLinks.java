package org.spatialsur.internal.spatial.traces;

import java.util.Arrays;
import org.spatialsur.internal.Parallel;
import org.spatialsur.internal.compute.SparseMatrix;
import org.spatialsur.internal.spatial.operator.SpatialOperator;

/** The largest weights of each row of W, which tell near from far where all units are linked. */
public final class StrongLinks {
  private static final int MOST = 8;

  private StrongLinks() {}

  /** Returns a few links for each unit of a dense W, with weights of one; all of a sparse W. */
  public static SparseMatrix of(SpatialOperator w) {
    SparseMatrix matrix = w.matrix();
    if (!matrix.isDense()) {
      return matrix;
    }
    int[] starts = new int[matrix.size() + 1];
    for (int row = 0; row < matrix.size(); row++) {
      starts[row + 1] =
          starts[row] + Math.min(MOST, matrix.rowStarts()[row + 1] - matrix.rowStarts()[row]);
    }
    int[] columns = new int[starts[matrix.size()]];
    Parallel.forEach(
        w.threads(),
        matrix.size(),
        row -> {
          int[] own = largest(matrix, row, starts[row + 1] - starts[row]);
          System.arraycopy(own, 0, columns, starts[row], own.length);
        });
    double[] ones = new double[columns.length];
    Arrays.fill(ones, 1);
    return new SparseMatrix(starts, columns, ones);
  }

  /** Returns the ascending columns of a row's largest weights. */
  private static int[] largest(SparseMatrix matrix, int row, int count) {
    int[] columns = new int[count];
    double[] weights = new double[count];
    for (int k = matrix.rowStarts()[row], end = matrix.rowStarts()[row + 1]; k < end; k++) {
      double weight = matrix.values()[k];
      if (weight > weights[0]) {
        int at = 0;
        for (; at + 1 < count && weights[at + 1] < weight; at++) {
          weights[at] = weights[at + 1];
          columns[at] = columns[at + 1];
        }
        weights[at] = weight;
        columns[at] = matrix.columns()[k];
      }
    }
    Arrays.sort(columns);
    return columns;
  }
}
