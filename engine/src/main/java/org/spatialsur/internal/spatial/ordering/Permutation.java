package org.spatialsur.internal.spatial.ordering;

import java.util.Arrays;
import org.spatialsur.internal.compute.SparseMatrix;

/** Renumbers a sparse matrix's units. */
final class Permutation {
  private static final int BATCH = 256;
  private static final int LONGEST_INSERTION_SORT = 32;

  private final SparseMatrix source;
  private final int[] order;
  private final int[] position;
  private final SparseMatrix target;

  /** Whether all entries are equal, as contiguity weights are; their values then need no moving. */
  private final boolean uniform;

  private Permutation(SparseMatrix source, int[] order) {
    this.source = source;
    this.order = order;
    position = SparseMatrices.inverse(order);
    int entries = source.entries();
    uniform =
        entries == 0 || Arrays.equals(source.values(), 0, entries - 1, source.values(), 1, entries);
    int[] starts = new int[order.length + 1];
    for (int i = 0; i < order.length; i++) {
      starts[position[i] + 1] = source.rowStarts()[i + 1] - source.rowStarts()[i];
    }
    for (int i = 0; i < order.length; i++) {
      starts[i + 1] += starts[i];
    }
    target =
        new SparseMatrix(starts, new int[entries], uniform ? source.values() : new double[entries]);
  }

  static SparseMatrix of(SparseMatrix source, int[] order, int threads) {
    Permutation permutation = new Permutation(source, order);
    SparseMatrices.forRows(
        threads,
        order.length,
        (from, to) -> {
          for (int first = from; first < to; first += BATCH) {
            permutation.copyRows(first, Math.min(to, first + BATCH));
          }
        });
    return permutation.target;
  }

  /**
   * Works in passes whose loads do not depend on each other, so that their cache misses overlap.
   */
  private void copyRows(int from, int to) {
    int[] starts = target.rowStarts();
    int[] columns = target.columns();
    for (int i = from; i < to; i++) {
      for (int k = starts[i], entry = source.rowStarts()[order[i]]; k < starts[i + 1]; k++) {
        columns[k] = entry++;
      }
    }
    for (int k = starts[from]; k < starts[to] && !uniform; k++) {
      target.values()[k] = source.values()[columns[k]];
    }
    for (int k = starts[from]; k < starts[to]; k++) {
      columns[k] = source.columns()[columns[k]];
    }
    for (int k = starts[from]; k < starts[to]; k++) {
      columns[k] = position[columns[k]];
    }
    for (int i = from; i < to; i++) {
      if (starts[i + 1] - starts[i] > LONGEST_INSERTION_SORT) {
        sortLongRow(starts[i], starts[i + 1]);
      } else {
        sortShortRow(starts[i], starts[i + 1]);
      }
    }
  }

  private void sortShortRow(int start, int end) {
    int[] columns = target.columns();
    double[] values = target.values();
    for (int k = start + 1; k < end; k++) {
      int column = columns[k];
      int at = k;
      for (; at > start && columns[at - 1] > column; at--) {
        columns[at] = columns[at - 1];
      }
      columns[at] = column;
      if (!uniform) {
        double value = values[k];
        System.arraycopy(values, at, values, at + 1, k - at);
        values[at] = value;
      }
    }
  }

  private void sortLongRow(int start, int end) {
    double[] values = Arrays.copyOfRange(target.values(), start, end);
    long[] keys = new long[end - start];
    Arrays.setAll(keys, k -> (long) target.columns()[start + k] << 32 | k);
    Arrays.sort(keys);
    for (int k = 0; k < keys.length; k++) {
      target.columns()[start + k] = (int) (keys[k] >>> 32);
      if (!uniform) {
        target.values()[start + k] = values[(int) keys[k]];
      }
    }
  }
}
