package org.spatialsur.internal.spatial.ordering;

import java.util.Arrays;
import org.spatialsur.internal.compute.SparseMatrix;

/** Renumbers units so that neighbours lie close together in memory. */
public final class Locality {
  private final int[] queue;
  private final long[] seen;
  private int tail;

  private Locality(int units) {
    queue = new int[units + 1];
    seen = new long[units / Long.SIZE + 1];
  }

  /** Returns the units in breadth-first order. */
  public static int[] order(SparseMatrix matrix) {
    return order(new GatheredRows(matrix));
  }

  /** Returns that order, and gathers the rows in it, since the search reads them so anyway. */
  static int[] order(GatheredRows rows) {
    int units = rows.source().size();
    Locality search = new Locality(units);
    int[] root = {0};
    for (int head = 0; head < units; ) {
      if (head == search.tail) {
        search.visit(root, 0, 1);
        root[0]++;
      } else {
        int end = Math.min(search.tail, head + GatheredRows.BATCH);
        rows.append(search.queue, head, end);
        search.visit(rows.columns(), rows.starts()[head], rows.starts()[end]);
        head = end;
      }
    }
    return Arrays.copyOf(search.queue, units);
  }

  /** Queues the units that have not been seen, without a branch to mispredict. */
  private void visit(int[] units, int from, int to) {
    int next = tail;
    for (int k = from; k < to; k++) {
      int unit = units[k];
      long word = seen[unit >>> 6];
      queue[next] = unit;
      next += (int) (~word >>> unit & 1);
      seen[unit >>> 6] = word | 1L << unit;
    }
    tail = next;
  }
}
