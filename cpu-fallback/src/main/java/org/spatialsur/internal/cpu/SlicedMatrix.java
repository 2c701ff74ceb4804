package org.spatialsur.internal.cpu;

import org.spatialsur.internal.compute.SparseMatrix;

/**
 * A matrix laid out for products with one vector. In compressed rows most of that time goes to
 * mispredicted row ends and to one chain of additions. Here each chunk's rows are sorted by length,
 * and stored four at a time with their entries interleaved, so that four sums run side by side.
 */
final class SlicedMatrix {
  private static final int SLICE = 4;
  private static final int CHUNK = Workers.CHUNK;

  /** Rows longer than this are left unsorted among themselves. */
  private static final int LONGEST_SORTED = 63;

  private final Chunk[] chunks;

  /**
   * One chunk of rows.
   *
   * @param rows the row at each place
   * @param ends where each slice's interleaved entries end, which is at its shortest row's length
   * @param weights each place's weight if every row's are equal, and otherwise each entry's
   * @param rest the entries beyond their slice's shortest row, and those of rows in no slice
   */
  private record Chunk(
      int[] rows, int[] ends, int[] columns, boolean equal, double[] weights, Entries rest) {}

  private record Entries(int[] rows, int[] columns, double[] values) {}

  SlicedMatrix(SparseMatrix matrix, Workers workers) {
    Chunk[] packed = new Chunk[Workers.pieces(matrix.size(), CHUNK)];
    workers.forChunks(
        matrix.size(),
        2L * matrix.entries(),
        (from, to) -> packed[from / CHUNK] = pack(matrix, from, to));
    chunks = packed;
  }

  /** Steps one vector over a chunk of rows. */
  void step(BlockStep step, int from, int to) {
    Streams.advance(step, from, to);
    addProduct(chunks[from / CHUNK], step.coefficients().product(), step.x(), step.y());
  }

  private static void addProduct(Chunk chunk, double factor, double[] x, double[] y) {
    if (chunk.equal) {
      addSums(chunk, factor, x, y);
    } else {
      addWeightedSums(chunk, factor, x, y);
    }
    Entries rest = chunk.rest;
    for (int e = 0; e < rest.rows.length; e++) {
      y[rest.rows[e]] += factor * rest.values[e] * x[rest.columns[e]];
    }
  }

  private static void addSums(Chunk chunk, double factor, double[] x, double[] y) {
    int[] rows = chunk.rows;
    int[] columns = chunk.columns;
    double[] weights = chunk.weights;
    int e = 0;
    for (int slice = 0; slice < chunk.ends.length; slice++) {
      double s0 = 0;
      double s1 = 0;
      double s2 = 0;
      double s3 = 0;
      // A long bound stops the JIT compiler from unrolling a loop that is too short to repay it.
      for (long end = chunk.ends[slice]; e < end; e += SLICE) {
        s0 += x[columns[e]];
        s3 += x[columns[e + 3]];
        s1 += x[columns[e + 1]];
        s2 += x[columns[e + 2]];
      }
      int at = slice * SLICE;
      y[rows[at]] += factor * weights[at] * s0;
      y[rows[at + 1]] += factor * weights[at + 1] * s1;
      y[rows[at + 2]] += factor * weights[at + 2] * s2;
      y[rows[at + 3]] += factor * weights[at + 3] * s3;
    }
  }

  private static void addWeightedSums(Chunk chunk, double factor, double[] x, double[] y) {
    int[] rows = chunk.rows;
    int[] columns = chunk.columns;
    double[] weights = chunk.weights;
    int e = 0;
    for (int slice = 0; slice < chunk.ends.length; slice++) {
      double s0 = 0;
      double s1 = 0;
      double s2 = 0;
      double s3 = 0;
      for (long end = chunk.ends[slice]; e < end; e += SLICE) {
        s0 += weights[e] * x[columns[e]];
        s3 += weights[e + 3] * x[columns[e + 3]];
        s1 += weights[e + 1] * x[columns[e + 1]];
        s2 += weights[e + 2] * x[columns[e + 2]];
      }
      int at = slice * SLICE;
      y[rows[at]] += factor * s0;
      y[rows[at + 1]] += factor * s1;
      y[rows[at + 2]] += factor * s2;
      y[rows[at + 3]] += factor * s3;
    }
  }

  private static Chunk pack(SparseMatrix matrix, int from, int to) {
    int[] starts = matrix.rowStarts();
    int[] rows = byLength(starts, from, to);
    int[] ends = new int[rows.length / SLICE];
    int stored = 0;
    for (int slice = 0; slice < ends.length; slice++) {
      stored += SLICE * shortest(starts, rows, slice);
      ends[slice] = stored;
    }
    boolean equal = hasEqualWeights(matrix, from, to);
    int left = starts[to] - starts[from] - stored;
    Chunk chunk =
        new Chunk(
            rows,
            ends,
            new int[stored],
            equal,
            new double[equal ? rows.length : stored],
            new Entries(new int[left], new int[left], new double[left]));
    int written = 0;
    for (int place = 0; place < rows.length; place++) {
      written = copyRow(matrix, chunk, place, written);
    }
    return chunk;
  }

  /** Copies the row at a place, and returns how many entries the chunk's rest now holds. */
  private static int copyRow(SparseMatrix matrix, Chunk chunk, int place, int written) {
    int row = chunk.rows[place];
    int slice = place / SLICE;
    int e = matrix.rowStarts()[row];
    if (slice == chunk.ends.length) {
      return copyRest(matrix, row, e, chunk.rest, written);
    }
    int first = (slice == 0 ? 0 : chunk.ends[slice - 1]) + place % SLICE;
    for (int at = first; at < chunk.ends[slice]; at += SLICE, e++) {
      chunk.columns[at] = matrix.columns()[e];
      chunk.weights[chunk.equal ? place : at] = matrix.values()[e];
    }
    return copyRest(matrix, row, e, chunk.rest, written);
  }

  private static int copyRest(SparseMatrix matrix, int row, int first, Entries rest, int written) {
    int at = written;
    for (int e = first; e < matrix.rowStarts()[row + 1]; e++, at++) {
      rest.rows[at] = row;
      rest.columns[at] = matrix.columns()[e];
      rest.values[at] = matrix.values()[e];
    }
    return at;
  }

  private static int shortest(int[] starts, int[] rows, int slice) {
    int shortest = Integer.MAX_VALUE;
    for (int place = slice * SLICE; place < (slice + 1) * SLICE; place++) {
      shortest = Math.min(shortest, starts[rows[place] + 1] - starts[rows[place]]);
    }
    return shortest;
  }

  private static int[] byLength(int[] starts, int from, int to) {
    int[] next = new int[LONGEST_SORTED + 2];
    for (int row = from; row < to; row++) {
      next[Math.min(LONGEST_SORTED, starts[row + 1] - starts[row]) + 1]++;
    }
    for (int length = 1; length < next.length; length++) {
      next[length] += next[length - 1];
    }
    int[] rows = new int[to - from];
    for (int row = from; row < to; row++) {
      rows[next[Math.min(LONGEST_SORTED, starts[row + 1] - starts[row])]++] = row;
    }
    return rows;
  }

  private static boolean hasEqualWeights(SparseMatrix matrix, int from, int to) {
    int[] starts = matrix.rowStarts();
    double[] values = matrix.values();
    for (int row = from; row < to; row++) {
      for (int e = starts[row] + 1; e < starts[row + 1]; e++) {
        if (values[e] != values[e - 1]) {
          return false;
        }
      }
    }
    return true;
  }
}
