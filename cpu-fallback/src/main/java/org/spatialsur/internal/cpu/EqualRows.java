package org.spatialsur.internal.cpu;

import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import org.spatialsur.internal.compute.SparseMatrix;

/**
 * A matrix of short rows that have one weight each, as a map's contiguities or nearest neighbours
 * give. A loop over a row costs more than the row's arithmetic, so every row has a head of eight
 * entries, which are taken without a branch. The few entries beyond are added afterwards.
 */
final class EqualRows {
  static final int HEAD = 8;

  private static final int CHUNK = Workers.CHUNK;

  /** With fewer entries in an average row, the heads would be mostly repeats. */
  private static final int LEAST_MEAN_LENGTH = 3;

  private static final int MOST_MEAN_LENGTH = 10;

  /** Eight columns for each row. A shorter row repeats its last, and an empty one has itself. */
  final int[] heads;

  /**
   * Two numbers for each row: what its eighth value counts for, which takes the repeats out again,
   * and its weight.
   */
  final double[] factors;

  /** For each chunk, the row and the column of each entry beyond the heads. */
  private final int[][] tails;

  private EqualRows(int size) {
    heads = new int[size * HEAD];
    factors = new double[2 * size];
    tails = new int[Workers.pieces(size, CHUNK)][];
  }

  /** Returns this form of a matrix, if it has one and gains by it. */
  static Optional<EqualRows> of(SparseMatrix matrix, Workers workers) {
    int size = matrix.size();
    if (!hasShortRows(matrix) || !areEqual(matrix, 0, Math.min(size, CHUNK))) {
      return Optional.empty();
    }
    EqualRows rows = new EqualRows(size);
    AtomicBoolean equal = new AtomicBoolean(true);
    workers.forChunks(
        size,
        4L * matrix.entries(),
        (from, to) -> {
          if (equal.get() && areEqual(matrix, from, to)) {
            rows.fillTails(matrix, from, to, rows.fillHeads(matrix, from, to));
          } else {
            equal.set(false);
          }
        });
    return equal.get() ? Optional.of(rows) : Optional.empty();
  }

  /** Adds what the entries beyond the heads give to a step, in the chunk that starts at a row. */
  void addTails(BlockStep step, int from) {
    int[] entries = tails[from / CHUNK];
    int width = step.width();
    double a = step.coefficients().product();
    double[] x = step.x();
    double[] y = step.y();
    for (int e = 0; e < entries.length; e += 2) {
      double factor = a * factors[2 * entries[e] + 1];
      int at = entries[e] * width;
      int other = entries[e + 1] * width;
      // A long bound stops the JIT compiler from unrolling a loop that is too short to repay it.
      for (long end = (long) at + width; at < end; at++, other++) {
        y[at] += factor * x[other];
      }
    }
  }

  /** A few hubs are welcome, but most rows must fit their heads. A sample of the rows tells. */
  private static boolean hasShortRows(SparseMatrix matrix) {
    int size = matrix.size();
    if (matrix.entries() < (long) LEAST_MEAN_LENGTH * size
        || matrix.entries() > (long) MOST_MEAN_LENGTH * size
        || size > Integer.MAX_VALUE / (2 * MOST_MEAN_LENGTH)) {
      return false;
    }
    int[] starts = matrix.rowStarts();
    int sampled = 0;
    int beyond = 0;
    for (int row = 0; row < size; row += size / 1000 + 1, sampled++) {
      beyond += Math.min(HEAD, Math.max(0, starts[row + 1] - starts[row] - HEAD));
    }
    return 2 * beyond <= sampled;
  }

  /** The weights are equal if they change only where a row starts. Counting needs no row's end. */
  private static boolean areEqual(SparseMatrix matrix, int from, int to) {
    int[] starts = matrix.rowStarts();
    double[] values = matrix.values();
    long changes = 0;
    for (int e = starts[from] + 1; e < starts[to]; e++) {
      changes += differ(values[e - 1], values[e]);
    }
    for (int row = from + 1; row < to; row++) {
      int e = starts[row];
      if (e > starts[from] && e < starts[row + 1]) {
        changes -= differ(values[e - 1], values[e]);
      }
    }
    return changes == 0;
  }

  private static long differ(double a, double b) {
    long bits = Double.doubleToRawLongBits(a) ^ Double.doubleToRawLongBits(b);
    return (bits | -bits) >>> 63;
  }

  /** Returns the number of entries beyond the heads. */
  private int fillHeads(SparseMatrix matrix, int from, int to) {
    int[] starts = matrix.rowStarts();
    int[] columns = matrix.columns();
    int beyond = 0;
    for (int row = from; row < to; row++) {
      int first = starts[row];
      int length = starts[row + 1] - first;
      for (int k = 0; k < HEAD; k++) {
        heads[row * HEAD + k] = length == 0 ? row : columns[first + Math.min(k, length - 1)];
      }
      factors[2 * row] = Math.min(1, length - (HEAD - 1));
      factors[2 * row + 1] = length == 0 ? 0 : matrix.values()[first];
      beyond += Math.max(0, length - HEAD);
    }
    return beyond;
  }

  private void fillTails(SparseMatrix matrix, int from, int to, int count) {
    int[] starts = matrix.rowStarts();
    int[] entries = new int[2 * count];
    int at = 0;
    for (int row = from; row < to && at < entries.length; row++) {
      for (int e = starts[row] + HEAD; e < starts[row + 1]; e++) {
        entries[at++] = row;
        entries[at++] = matrix.columns()[e];
      }
    }
    tails[from / CHUNK] = entries;
  }
}
