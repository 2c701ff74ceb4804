package org.spatialsur.internal.spatial.ordering;

import java.util.Arrays;
import org.spatialsur.internal.compute.SparseMatrix;

/**
 * Renumbers a sparse matrix's units. It works on a batch of rows in passes whose loads do not
 * depend on each other, so that their cache misses overlap.
 */
final class Permutation {
  private static final int BATCH = 256;
  private static final int LONGEST_RANKED = 32;

  private final SparseMatrix source;
  private final int[] order;
  private final int[] position;
  private final SparseMatrix target;

  /** Whether all entries are equal, as contiguity weights are; their values then need no moving. */
  private final boolean uniform;

  private Permutation(SparseMatrix source, int[] order, int[] position) {
    this.source = source;
    this.order = order;
    this.position = position;
    int entries = source.entries();
    uniform =
        entries == 0 || Arrays.equals(source.values(), 0, entries - 1, source.values(), 1, entries);
    target =
        new SparseMatrix(
            starts(source.rowStarts(), order),
            new int[entries],
            uniform ? source.values() : new double[entries]);
  }

  static SparseMatrix of(SparseMatrix source, int[] order, int[] position, int threads) {
    Permutation permutation = new Permutation(source, order, position);
    SparseMatrices.forRows(
        threads, order.length, (from, to) -> permutation.new Rows().copy(from, to));
    return permutation.target;
  }

  private static int[] starts(int[] old, int[] order) {
    int[] starts = new int[old.length];
    for (int i = 0; i < order.length; i++) {
      starts[i + 1] = starts[i] + old[order[i] + 1] - old[order[i]];
    }
    return starts;
  }

  private static void gather(int[] table, int[] places, int[] found, int count) {
    for (int k = 0; k < count; k++) {
      found[k] = table[places[k]];
    }
  }

  /** One thread's batches. */
  private final class Rows {
    private final int[] starts = target.rowStarts();

    // Each of the batch's entries has a place in the source, and a new column.
    private int[] places = new int[0];
    private int[] columns = new int[0];
    private int offset;

    void copy(int from, int to) {
      for (int first = from; first < to; first += BATCH) {
        int end = Math.min(to, first + BATCH);
        offset = starts[first];
        int count = starts[end] - offset;
        if (count > places.length) {
          places = new int[count + count / 8];
          columns = new int[places.length];
        }
        locate(first, end);
        gather(source.columns(), places, columns, count);
        gather(position, columns, columns, count);
        sort(first, end);
      }
    }

    private void locate(int from, int to) {
      for (int i = from, k = 0; i < to; i++) {
        int place = source.rowStarts()[order[i]];
        // A long bound stops the JIT compiler from unrolling a loop that is too short to repay it.
        for (long end = starts[i + 1] - offset; k < end; k++) {
          places[k] = place++;
        }
      }
    }

    private void sort(int from, int to) {
      for (int i = from; i < to; i++) {
        if (starts[i + 1] - starts[i] > LONGEST_RANKED) {
          sortLongRow(starts[i] - offset, starts[i + 1] - offset);
        } else {
          rankShortRow(starts[i] - offset, starts[i + 1] - offset);
        }
      }
    }

    /** Counts the smaller columns of each entry, which needs no branch to mispredict. */
    private void rankShortRow(int start, long end) {
      for (int k = start; k < end; k++) {
        int at = start;
        for (int other = start; other < end; other++) {
          at += (columns[other] - columns[k]) >>> 31;
        }
        put(k, at);
      }
    }

    private void sortLongRow(int start, int end) {
      long[] keys = new long[end - start];
      Arrays.setAll(keys, k -> (long) columns[start + k] << 32 | (start + k));
      Arrays.sort(keys);
      for (int k = 0; k < keys.length; k++) {
        put((int) keys[k], start + k);
      }
    }

    private void put(int entry, int at) {
      target.columns()[offset + at] = columns[entry];
      if (!uniform) {
        target.values()[offset + at] = source.values()[places[entry]];
      }
    }
  }
}
