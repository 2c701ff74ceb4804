package org.spatialsur.internal.spatial.operator;

import org.spatialsur.internal.Parallel;
import org.spatialsur.internal.compute.SparseMatrix;
import org.spatialsur.internal.stats.Vectors;

/** Traces that one pass over the entries gives. */
public final class EntrySums {
  private static final int ROWS_PER_TASK = 256;

  private static final SpatialOperator.Derivation<Double> OF_SQUARE =
      new SpatialOperator.Derivation<>(w -> inner(w.matrix(), w.transposed(), w.threads()));

  private EntrySums() {}

  /** Returns {@code tr W²}. */
  public static double traceOfSquare(SpatialOperator w) {
    return w.remembered(OF_SQUARE);
  }

  /** Returns {@code tr A'B}, the sum of the products of entries at the same place. */
  public static double inner(SparseMatrix a, SparseMatrix b, int threads) {
    double[] sums = new double[a.size()];
    Parallel.forEach(
        threads,
        (sums.length - 1) / ROWS_PER_TASK + 1,
        task -> {
          for (int row = task * ROWS_PER_TASK;
              row < Math.min(sums.length, (task + 1) * ROWS_PER_TASK);
              row++) {
            sums[row] = ofRow(a, b, row);
          }
        });
    return Vectors.sum(sums);
  }

  /** Returns one row's part of it. */
  public static double ofRow(SparseMatrix a, SparseMatrix b, int row) {
    int i = a.rowStarts()[row];
    int j = b.rowStarts()[row];
    int endOfA = a.rowStarts()[row + 1];
    int endOfB = b.rowStarts()[row + 1];
    double sum = 0;
    while (i < endOfA && j < endOfB) {
      int gap = a.columns()[i] - b.columns()[j];
      if (gap == 0) {
        sum += a.values()[i++] * b.values()[j++];
      } else if (gap < 0) {
        i++;
      } else {
        j++;
      }
    }
    return sum;
  }
}
