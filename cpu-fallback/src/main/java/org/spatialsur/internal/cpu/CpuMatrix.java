package org.spatialsur.internal.cpu;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.spatialsur.internal.compute.DeviceMatrix;
import org.spatialsur.internal.compute.SparseMatrix;

/** A sparse matrix on the Java heap, with the forms that its products read. */
final class CpuMatrix implements DeviceMatrix {
  private final SparseMatrix rows;
  private int bandwidth = -1;
  private boolean examined;
  private @Nullable EqualRows equal;
  private @Nullable SlicedMatrix slices;

  CpuMatrix(SparseMatrix rows) {
    this.rows = rows;
  }

  @Override
  public int size() {
    return rows.size();
  }

  SparseMatrix rows() {
    return rows;
  }

  /** Prepares for so many steps on blocks of some width, and returns what runs each. */
  synchronized Function<BlockStep, Workers.Rows> stepper(int width, long steps, Workers workers) {
    if (!examined) {
      equal = EqualRows.of(rows, workers).orElse(null);
      examined = true;
    }
    if (width == 1 && equal == null) {
      SlicedMatrix sliced = slices == null ? new SlicedMatrix(rows, workers) : slices;
      slices = sliced;
      return step -> (from, to) -> sliced.step(step, from, to);
    }
    RowLoops loops = equal == null ? new WeightedLoops(rows) : new EqualLoops(equal);
    if (width >= RowLoops.WIDE) {
      loops.expect(width, work(width * steps));
    }
    return step -> (from, to) -> loops.step(step, from, to);
  }

  /** Returns the multiply-adds of this many products with one vector. */
  long work(long products) {
    return workBefore(size()) * products;
  }

  /** Returns the multiply-adds of a product with one vector, up to a row. */
  long workBefore(int row) {
    return rows.rowStarts()[row] + 3L * row;
  }

  /** Returns how many chunks of rows away a row's neighbour lies at most. */
  synchronized int bandwidth() {
    if (bandwidth < 0) {
      bandwidth = 0;
      Workers.runChunks(0, size(), (from, to) -> bandwidth = Math.max(bandwidth, reach(from, to)));
    }
    return bandwidth;
  }

  private int reach(int from, int to) {
    int[] columns = rows.columns();
    int least = from;
    int most = from;
    for (int e = rows.rowStarts()[from], end = rows.rowStarts()[to]; e < end; e++) {
      least = Math.min(least, columns[e]);
      most = Math.max(most, columns[e]);
    }
    return Math.max(
        from / Workers.CHUNK - least / Workers.CHUNK, most / Workers.CHUNK - from / Workers.CHUNK);
  }
}
