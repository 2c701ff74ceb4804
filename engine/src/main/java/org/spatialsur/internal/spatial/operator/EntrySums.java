package org.spatialsur.internal.spatial.operator;

import org.spatialsur.internal.Parallel;
import org.spatialsur.internal.compute.SparseMatrix;
import org.spatialsur.internal.stats.Vectors;

/** Traces that one pass over the entries gives. */
public final class EntrySums {
  private static final int ROWS_PER_TASK = 512;

  private EntrySums() {}

  /** Returns {@code tr A'B}, the sum of the products of entries at the same place. */
  public static double inner(SparseMatrix a, SparseMatrix b, int threads) {
    double[] sums = new double[a.size() / ROWS_PER_TASK + 1];
    Parallel.forEach(
        threads,
        sums.length,
        task ->
            sums[task] =
                ofRows(a, b, task * ROWS_PER_TASK, Math.min(a.size(), (task + 1) * ROWS_PER_TASK)));
    return Vectors.sum(sums);
  }

  /** Returns the part of it in rows {@code from} to {@code to − 1}. */
  public static double ofRows(SparseMatrix a, SparseMatrix b, int from, int to) {
    double sum = 0;
    if (a.columns() == b.columns()) {
      for (int k = a.rowStarts()[from], end = a.rowStarts()[to]; k < end; k++) {
        sum += a.values()[k] * b.values()[k];
      }
      return sum;
    }
    for (int i = from; i < to; i++) {
      int other = b.rowStarts()[i];
      int end = b.rowStarts()[i + 1];
      for (int k = a.rowStarts()[i]; k < a.rowStarts()[i + 1]; k++) {
        while (other < end && b.columns()[other] < a.columns()[k]) {
          other++;
        }
        if (other < end && b.columns()[other] == a.columns()[k]) {
          sum += a.values()[k] * b.values()[other];
        }
      }
    }
    return sum;
  }
}
