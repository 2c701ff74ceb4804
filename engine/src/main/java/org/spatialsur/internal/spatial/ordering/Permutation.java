package org.spatialsur.internal.spatial.ordering;

import java.util.Arrays;
import org.spatialsur.internal.compute.SparseMatrix;

/** Renumbers the columns of rows that are already in their new order. */
final class Permutation {
  private static final int LONGEST_RANKED = 32;

  private final SparseMatrix source;
  private final int[] order;
  private final int[] position;
  private final int[] starts;
  private final int[] columns;
  private final double[] values;

  /** Whether all entries are equal, as contiguity weights are; their values then need no moving. */
  private final boolean uniform;

  private Permutation(GatheredRows rows, int[] order, int[] position) {
    this.order = order;
    this.position = position;
    source = rows.source();
    starts = rows.starts();
    columns = rows.columns();
    int entries = source.entries();
    uniform =
        entries == 0 || Arrays.equals(source.values(), 0, entries - 1, source.values(), 1, entries);
    values = uniform ? source.values() : new double[entries];
  }

  /** Returns the renumbered matrix, which takes over the arrays of the rows. */
  static SparseMatrix of(GatheredRows rows, int[] order, int[] position, int threads) {
    Permutation done = new Permutation(rows, order, position);
    SparseMatrices.forRows(threads, order.length, done::renumber);
    return new SparseMatrix(done.starts, done.columns, done.values);
  }

  private void renumber(int from, int to) {
    int[] row = new int[LONGEST_RANKED];
    for (int first = from; first < to; first += GatheredRows.BATCH) {
      int end = Math.min(to, first + GatheredRows.BATCH);
      lookUp(starts[first], starts[end]);
      sort(first, end, row);
    }
  }

  private void lookUp(int from, int to) {
    for (int k = from; k < to; k++) {
      columns[k] = position[columns[k]];
    }
  }

  private void sort(int from, int to, int[] scratch) {
    for (int i = from; i < to; i++) {
      if (starts[i + 1] - starts[i] > LONGEST_RANKED) {
        sortLongRow(i);
      } else {
        rankShortRow(i, scratch);
      }
    }
  }

  /** Counts the smaller columns of each entry, which needs no branch to mispredict. */
  private void rankShortRow(int i, int[] row) {
    int start = starts[i];
    System.arraycopy(columns, start, row, 0, starts[i + 1] - start);
    // A long bound stops the JIT compiler from unrolling a loop that is too short to repay it.
    long length = (long) starts[i + 1] - start;
    for (int k = 0; k < length; k++) {
      int at = start;
      for (int other = 0; other < length; other++) {
        at += (row[other] - row[k]) >>> 31;
      }
      put(i, k, row[k], at);
    }
  }

  private void sortLongRow(int i) {
    long[] keys = new long[starts[i + 1] - starts[i]];
    Arrays.setAll(keys, k -> (long) columns[starts[i] + k] << 32 | k);
    Arrays.sort(keys);
    for (int k = 0; k < keys.length; k++) {
      put(i, (int) keys[k], (int) (keys[k] >>> 32), starts[i] + k);
    }
  }

  /** Stores what was the k-th entry of row i. */
  private void put(int i, int k, int column, int at) {
    columns[at] = column;
    if (!uniform) {
      values[at] = source.values()[source.rowStarts()[order[i]] + k];
    }
  }
}
