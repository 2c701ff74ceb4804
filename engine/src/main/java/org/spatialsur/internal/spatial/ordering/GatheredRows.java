package org.spatialsur.internal.spatial.ordering;

import org.spatialsur.internal.compute.SparseMatrix;

/** A matrix's pattern with its rows in another order, and its columns still numbered as before. */
final class GatheredRows {
  /** The cache misses of so many rows overlap, as no load of a pass depends on another. */
  static final int BATCH = 256;

  private final SparseMatrix source;
  private final int[] starts;
  private final int[] columns;

  /** Starts without rows. */
  GatheredRows(SparseMatrix source) {
    this.source = source;
    starts = new int[source.size() + 1];
    columns = new int[source.entries()];
  }

  static GatheredRows of(SparseMatrix source, int[] order) {
    GatheredRows rows = new GatheredRows(source);
    for (int first = 0; first < order.length; first += BATCH) {
      rows.append(order, first, Math.min(order.length, first + BATCH));
    }
    return rows;
  }

  SparseMatrix source() {
    return source;
  }

  int[] starts() {
    return starts;
  }

  int[] columns() {
    return columns;
  }

  /**
   * Adds the rows of units {@code order[from]} to {@code order[to − 1]}, after all earlier ones.
   */
  void append(int[] order, int from, int to) {
    measure(order, from, to);
    locate(order, from, to);
    fetch(starts[from], starts[to]);
  }

  private void measure(int[] order, int from, int to) {
    int[] old = source.rowStarts();
    for (int i = from; i < to; i++) {
      starts[i + 1] = starts[i] + (old[order[i] + 1] - old[order[i]]);
    }
  }

  /** Writes where each entry lies in the source. */
  private void locate(int[] order, int from, int to) {
    int[] old = source.rowStarts();
    for (int i = from, k = starts[from]; i < to; i++) {
      int place = old[order[i]];
      // A long bound stops the JIT compiler from unrolling a loop that is too short to repay it.
      for (long end = starts[i + 1]; k < end; k++) {
        columns[k] = place++;
      }
    }
  }

  private void fetch(int from, int to) {
    int[] old = source.columns();
    for (int k = from; k < to; k++) {
      columns[k] = old[columns[k]];
    }
  }
}
