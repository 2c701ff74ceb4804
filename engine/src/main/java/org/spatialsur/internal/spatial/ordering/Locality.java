package org.spatialsur.internal.spatial.ordering;

import java.util.Arrays;
import org.spatialsur.internal.compute.SparseMatrix;

/** Renumbers units so that neighbours lie close together in memory. */
public final class Locality {
  private static final int BATCH = 256;

  private final int[] starts;
  private final int[] columns;
  private final int[] order;
  private final long[] seen;
  private final int[] firstNeighbours = new int[BATCH];
  private int tail;

  private Locality(SparseMatrix matrix) {
    starts = matrix.rowStarts();
    columns = matrix.columns();
    order = new int[matrix.size() + 1];
    seen = new long[matrix.size() / Long.SIZE + 1];
  }

  /** Returns the units in breadth-first order. */
  public static int[] order(SparseMatrix matrix) {
    Locality search = new Locality(matrix);
    for (int root = 0, head = 0; head < matrix.size(); root++) {
      search.visit(root);
      while (head < search.tail) {
        head = search.expand(head);
      }
    }
    return Arrays.copyOf(search.order, matrix.size());
  }

  /** Visits the neighbours of a batch of queued units, and returns the next one's place. */
  private int expand(int head) {
    int count = Math.min(BATCH, tail - head);
    // Reading each row's first entry ahead lets the cache misses overlap.
    for (int i = 0; i < count; i++) {
      int unit = order[head + i];
      firstNeighbours[i] = starts[unit] < starts[unit + 1] ? columns[starts[unit]] : unit;
    }
    for (int i = 0; i < count; i++) {
      visit(firstNeighbours[i]);
      for (int k = starts[order[head + i]] + 1, end = starts[order[head + i] + 1]; k < end; k++) {
        visit(columns[k]);
      }
    }
    return head + count;
  }

  /** Queues a unit unless it has been seen, without a branch to mispredict. */
  private void visit(int unit) {
    long word = seen[unit >>> 6];
    order[tail] = unit;
    tail += (int) (~word >>> unit & 1);
    seen[unit >>> 6] = word | 1L << unit;
  }
}
