package org.spatialsur.internal.cpu;

import java.util.Arrays;
import java.util.function.IntConsumer;
import org.ejml.data.DMatrixRMaj;
import org.spatialsur.internal.compute.Block;

/**
 * Linear combinations of columns. A zero coefficient costs nothing. The columns that are used are
 * copied to arrays of their own a tile at a time, where the JIT compiler vectorises the sums.
 */
final class CpuLinearCombination {
  private static final int TILE = 256;
  private static final int TILES_IN_TASK = 16;
  private static final int AT_ONCE = 4;

  private final Columns used;
  private final double[] out;

  /** For each column of the result, the places of its terms among the used columns. */
  private final int[][] terms;

  private final double[][] factors;

  private CpuLinearCombination(Columns columns, DMatrixRMaj coefficients, double[] out) {
    this.out = out;
    int[] numbers = usedRows(coefficients);
    used = columns.select(numbers);
    terms = new int[coefficients.numCols][];
    factors = new double[coefficients.numCols][];
    int[] places = new int[numbers.length];
    double[] values = new double[numbers.length];
    for (int j = 0; j < terms.length; j++) {
      int count = 0;
      for (int i = 0; i < numbers.length; i++) {
        values[count] = coefficients.unsafe_get(numbers[i], j);
        if (values[count] != 0) {
          places[count++] = i;
        }
      }
      terms[j] = Arrays.copyOf(places, count);
      factors[j] = Arrays.copyOf(values, count);
    }
  }

  static Block of(Columns columns, DMatrixRMaj coefficients, Workers workers, Recycler recycler) {
    if (coefficients.numRows != columns.count()) {
      throw new IllegalArgumentException(
          coefficients.numRows + " rows of coefficients for " + columns.count() + " columns");
    }
    CpuBlock result = CpuBlock.unfilled(columns.shape(), coefficients.numCols, recycler);
    new CpuLinearCombination(columns, coefficients, CpuBlock.valuesOf(result)).run(workers);
    return result;
  }

  private static int[] usedRows(DMatrixRMaj coefficients) {
    int[] rows = new int[coefficients.numRows];
    int count = 0;
    for (int i = 0; i < rows.length; i++) {
      int j = 0;
      while (j < coefficients.numCols && coefficients.unsafe_get(i, j) == 0) {
        j++;
      }
      if (j < coefficients.numCols) {
        rows[count++] = i;
      }
    }
    return Arrays.copyOf(rows, count);
  }

  private void run(Workers workers) {
    int rows = used.length();
    int tiles = Math.min(TILES_IN_TASK, Workers.pieces(rows, TILE * TILES_IN_TASK));
    workers.run(
        Workers.pieces(rows, tiles * TILE),
        (long) rows * (used.count() + terms.length),
        () -> worker(tiles * TILE));
  }

  private IntConsumer worker(int taskRows) {
    int length = Math.min(TILE, used.length());
    double[][] tile = new double[used.count()][length];
    double[][] sums = new double[Math.min(AT_ONCE, terms.length)][length];
    return task -> {
      int end = Math.min(used.length(), (task + 1) * taskRows);
      for (int from = task * taskRows; from < end; from += TILE) {
        fill(from, Math.min(TILE, end - from), tile, sums);
      }
    };
  }

  private void fill(int from, int length, double[][] tile, double[][] sums) {
    used.gather(from, length, tile);
    for (int first = 0; first < terms.length; first += AT_ONCE) {
      int count = Math.min(AT_ONCE, terms.length - first);
      for (int j = 0; j < count; j++) {
        Streams.combine(factors[first + j], terms[first + j], tile, sums[j], length);
      }
      scatter(sums, count, length, from * terms.length + first);
    }
  }

  /** Writes up to four adjacent columns. Spare writes repeat the last one's. */
  private void scatter(double[][] sums, int count, int length, int start) {
    int stride = terms.length;
    if (stride == 1) {
      System.arraycopy(sums[0], 0, out, start, length);
      return;
    }
    int second = Math.min(1, count - 1);
    int third = Math.min(2, count - 1);
    int fourth = count - 1;
    double[] s0 = sums[0];
    double[] s1 = sums[second];
    double[] s2 = sums[third];
    double[] s3 = sums[fourth];
    for (int i = 0, at = start; i < length; i++, at += stride) {
      out[at] = s0[i];
      out[at + second] = s1[i];
      out[at + third] = s2[i];
      out[at + fourth] = s3[i];
    }
  }
}
