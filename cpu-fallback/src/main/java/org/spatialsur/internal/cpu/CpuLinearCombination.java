package org.spatialsur.internal.cpu;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.spatialsur.internal.compute.Block;

/** Linear combinations of columns. A zero coefficient costs nothing. */
final class CpuLinearCombination {
  private static final int TERMS_AT_ONCE = 4;

  private final Columns columns;
  private final DMatrixRMaj coefficients;
  private final double[] out;

  /** For each column of the result, the columns that enter it. */
  private final int[][] terms;

  private CpuLinearCombination(Columns columns, DMatrixRMaj coefficients, double[] out) {
    this.columns = columns;
    this.coefficients = coefficients;
    this.out = out;
    terms = new int[coefficients.numCols][];
    int[] found = new int[columns.count()];
    for (int j = 0; j < terms.length; j++) {
      int count = 0;
      for (int i = 0; i < found.length; i++) {
        if (coefficients.get(i, j) != 0) {
          found[count++] = i;
        }
      }
      terms[j] = Arrays.copyOf(found, count);
    }
  }

  static Block of(Columns columns, DMatrixRMaj coefficients, Workers workers, Recycler recycler) {
    if (coefficients.numRows != columns.count()) {
      throw new IllegalArgumentException(
          coefficients.numRows + " rows of coefficients for " + columns.count() + " columns");
    }
    CpuBlock result = CpuBlock.unfilled(columns.shape(), coefficients.numCols, recycler);
    CpuLinearCombination combination =
        new CpuLinearCombination(columns, coefficients, CpuBlock.valuesOf(result));
    long work = (long) columns.length() * (columns.count() + coefficients.numCols);
    workers.forChunks(columns.length(), work, combination::fill);
    return result;
  }

  private void fill(int from, int to) {
    Arrays.fill(out, from * terms.length, to * terms.length, 0);
    for (int j = 0; j < terms.length; j++) {
      int k = 0;
      for (; k + TERMS_AT_ONCE <= terms[j].length; k += TERMS_AT_ONCE) {
        addFour(j, k, from, to);
      }
      for (; k < terms[j].length; k++) {
        addOne(j, k, from, to);
      }
    }
  }

  private void addOne(int j, int k, int from, int to) {
    Columns.Column column = columns.get(terms[j][k]);
    double factor = coefficients.get(terms[j][k], j);
    for (int i = from; i < to; i++) {
      out[i * terms.length + j] += factor * column.at(i);
    }
  }

  private void addFour(int j, int k, int from, int to) {
    Columns.Column first = columns.get(terms[j][k]);
    Columns.Column second = columns.get(terms[j][k + 1]);
    Columns.Column third = columns.get(terms[j][k + 2]);
    Columns.Column fourth = columns.get(terms[j][k + 3]);
    double a = coefficients.get(terms[j][k], j);
    double b = coefficients.get(terms[j][k + 1], j);
    double c = coefficients.get(terms[j][k + 2], j);
    double d = coefficients.get(terms[j][k + 3], j);
    for (int i = from; i < to; i++) {
      out[i * terms.length + j] +=
          a * first.at(i) + b * second.at(i) + c * third.at(i) + d * fourth.at(i);
    }
  }
}
