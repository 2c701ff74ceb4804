package org.spatialsur.internal.weights;

import java.util.Arrays;
import org.spatialsur.internal.compute.SparseMatrix;

/**
 * How a matrix's links compare with their reverses.
 *
 * @param oneWay the links without a reverse
 * @param unequal the links whose reverse has another weight
 */
public record Mutuality(int oneWay, int unequal) {
  static Mutuality of(SparseMatrix matrix) {
    int oneWay = 0;
    int unequal = 0;
    for (int row = 0; row < matrix.size(); row++) {
      for (int k = matrix.rowStarts()[row]; k < matrix.rowStarts()[row + 1]; k++) {
        int reverse = find(matrix, matrix.columns()[k], row);
        if (reverse < 0) {
          oneWay++;
        } else if (matrix.values()[reverse] != matrix.values()[k]) {
          unequal++;
        }
      }
    }
    return new Mutuality(oneWay, unequal);
  }

  /** Returns the matrix in which each one-way link also has its reverse, with the same weight. */
  public static SparseMatrix complete(SparseMatrix matrix) {
    int size = matrix.entries() + of(matrix).oneWay();
    int[] from = new int[size];
    int[] to = Arrays.copyOf(matrix.columns(), size);
    double[] values = Arrays.copyOf(matrix.values(), size);
    int added = matrix.entries();
    for (int row = 0; row < matrix.size(); row++) {
      for (int k = matrix.rowStarts()[row]; k < matrix.rowStarts()[row + 1]; k++) {
        from[k] = row;
        if (added < size && find(matrix, to[k], row) < 0) {
          from[added] = to[k];
          to[added] = row;
          values[added++] = values[k];
        }
      }
    }
    return new Links(from, to, values, size).sorted(matrix.size());
  }

  private static int find(SparseMatrix matrix, int row, int column) {
    int[] starts = matrix.rowStarts();
    return Arrays.binarySearch(matrix.columns(), starts[row], starts[row + 1], column);
  }
}
