package org.spatialsur.internal.moments;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.spatialsur.InputException;
import org.spatialsur.internal.Memory;
import org.spatialsur.internal.Parallel;
import org.spatialsur.internal.message.Progress;
import org.spatialsur.internal.spatial.ordering.SparseMatrices;
import org.spatialsur.internal.stats.Vectors;

/**
 * A tall sparse matrix Z in compressed rows, whose entries come in any order within a row. No sum
 * depends on the number of threads.
 *
 * @param width the number of columns
 * @param starts where each row begins in the other arrays, followed by their length
 */
record SparseRows(int width, int[] starts, int[] columns, double[] values) {
  private static final int BYTES_PER_ENTRY = Integer.BYTES + Double.BYTES;
  private static final int ROWS_PER_SEGMENT = 16_384;
  private static final int MOST_SEGMENTS = 16;

  /** Makes room for rows whose lengths are given from index 1 on, in an array that it takes. */
  static SparseRows withLengths(int width, int[] lengths) {
    long entries = 0;
    for (int row = 1; row < lengths.length; row++) {
      entries += lengths[row];
      lengths[row] = (int) entries;
    }
    if (entries > Integer.MAX_VALUE - 8) {
      throw new InputException(
          "The dummies and their spatial lags have more than 2 billion values.\n"
              + "Use fewer levels or neighbours.");
    }
    Memory.require((double) BYTES_PER_ENTRY * entries, "Lagging the dummies", "use fewer levels");
    return new SparseRows(width, lengths, new int[(int) entries], new double[(int) entries]);
  }

  /** Returns matrices of the same rows side by side. */
  static SparseRows beside(List<SparseRows> parts) {
    int rows = parts.get(0).rows();
    int[] lengths = new int[rows + 1];
    for (SparseRows part : parts) {
      for (int row = 0; row < rows; row++) {
        lengths[row + 1] += part.starts[row + 1] - part.starts[row];
      }
    }
    SparseRows whole = withLengths(parts.stream().mapToInt(SparseRows::width).sum(), lengths);
    int[] next = whole.starts.clone();
    int first = 0;
    for (SparseRows part : parts) {
      part.appendTo(whole, first, next);
      first += part.width;
    }
    return whole;
  }

  private void appendTo(SparseRows whole, int firstColumn, int[] next) {
    for (int row = 0; row < rows(); row++) {
      for (int k = starts[row]; k < starts[row + 1]; k++) {
        whole.columns[next[row]] = firstColumn + columns[k];
        whole.values[next[row]++] = values[k];
      }
    }
  }

  int rows() {
    return starts.length - 1;
  }

  /** Adds a multiple of a row to a sum, from index {@code first} on. */
  void addRow(int row, double factor, double[] sum, int first) {
    for (int k = starts[row]; k < starts[row + 1]; k++) {
      sum[first + columns[k]] += factor * values[k];
    }
  }

  /** Returns each column's sum of squares. */
  double[] squares() {
    double[] squares = new double[width];
    for (int k = 0; k < values.length; k++) {
      squares[columns[k]] += values[k] * values[k];
    }
    return squares;
  }

  /**
   * Returns {@code Z·B} row by row. B has {@code count} columns, and its zero rows may be empty.
   */
  double[] times(double[][] b, int count, int threads) {
    double[] product = new double[Math.multiplyExact(rows(), count)];
    SparseMatrices.forRows(
        threads,
        rows(),
        (from, to) -> {
          for (int row = from; row < to; row++) {
            for (int k = starts[row]; k < starts[row + 1]; k++) {
              double[] factors = b[columns[k]];
              for (int j = 0; j < factors.length; j++) {
                product[row * count + j] += values[k] * factors[j];
              }
            }
          }
        });
    return product;
  }

  /** Returns {@code Z'·X}, for an X that is given row by row. */
  DMatrixRMaj transposedTimes(double[] x, int threads) {
    int segments = Math.min(MOST_SEGMENTS, 1 + rows() / ROWS_PER_SEGMENT);
    long rows = rows();
    double[][] partials = new double[segments][];
    Parallel.forEach(
        threads,
        segments,
        s ->
            partials[s] =
                transposedTimes(x, (int) (s * rows / segments), (int) ((s + 1) * rows / segments)));
    for (int s = 1; s < segments; s++) {
      Vectors.add(partials[0], 1, partials[s]);
    }
    return DMatrixRMaj.wrap(width, x.length / rows(), partials[0]);
  }

  /** Four values of X's row stay in registers while they meet all the entries of Z's. */
  private double[] transposedTimes(double[] x, int from, int to) {
    int count = x.length / rows();
    double[] sums = new double[width * count];
    for (int row = from; row < to; row++) {
      int j = 0;
      for (; j + 4 <= count; j += 4) {
        addFour(row, x, j, count, sums);
      }
      for (; j < count; j++) {
        double own = x[row * count + j];
        for (int k = starts[row]; k < starts[row + 1]; k++) {
          sums[columns[k] * count + j] += values[k] * own;
        }
      }
    }
    return sums;
  }

  private void addFour(int row, double[] x, int j, int count, double[] sums) {
    double first = x[row * count + j];
    double second = x[row * count + j + 1];
    double third = x[row * count + j + 2];
    double fourth = x[row * count + j + 3];
    for (int k = starts[row], end = starts[row + 1]; k < end; k++) {
      int at = columns[k] * count + j;
      double value = values[k];
      sums[at] += value * first;
      sums[at + 1] += value * second;
      sums[at + 2] += value * third;
      sums[at + 3] += value * fourth;
    }
  }

  /**
   * Adds {@code sign·H}, where {@code Z'Z = H + H'}. Each thread takes a band of H's rows, so any
   * number of them adds an element's terms in the same order.
   */
  void addHalfGram(double sign, double[][] half, int threads) {
    int bands = rows() < ROWS_PER_SEGMENT ? 1 : threads;
    try (Progress.Steps steps =
        Progress.count("Cross-products of dummies", (long) bands * rows())) {
      Parallel.forEach(
          threads,
          bands,
          band -> {
            for (int from = 0; from < rows(); from += ROWS_PER_SEGMENT) {
              int to = Math.min(rows(), from + ROWS_PER_SEGMENT);
              for (int row = from; row < to; row++) {
                addPairs(row, sign, half, band * width / bands, (band + 1) * width / bands);
              }
              steps.advance(to - from);
            }
          });
    }
  }

  /**
   * Each entry is paired with the next half of its row, round the end, which evens out the bands.
   */
  private void addPairs(int row, double sign, double[][] half, int first, int last) {
    int start = starts[row];
    int end = starts[row + 1];
    int length = end - start;
    for (int k = start; k < end; k++) {
      int a = columns[k];
      if (a >= first && a < last) {
        double[] sums = half[a];
        double value = sign * values[k];
        sums[a] += 0.5 * value * values[k];
        int stop = k + 1 + (2 * (k - start) < length ? length : length - 1) / 2;
        for (int other = k + 1; other < Math.min(end, stop); other++) {
          sums[columns[other]] += value * values[other];
        }
        for (int other = start; other < stop - length; other++) {
          sums[columns[other]] += value * values[other];
        }
      }
    }
  }
}
