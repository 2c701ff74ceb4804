package org.spatialsur.internal.weights;

import java.util.Arrays;
import org.spatialsur.InputException;
import org.spatialsur.internal.compute.SparseMatrix;

/**
 * Weighted links between numbered units, unchecked and in any order. The arrays are shared, never
 * changed, and may be longer than {@code size}.
 */
public record Links(int[] from, int[] to, double[] values, int size) {
  /** Lists the entries of a caller's square matrix that are not zero. */
  public static Links ofDense(String source, double[][] matrix) {
    int size = 0;
    for (int row = 0; row < matrix.length; row++) {
      if (matrix[row].length != matrix.length) {
        throw new InputException(
            "%s has %s rows, but row %s has %s entries. Give a square matrix."
                .formatted(source, matrix.length, row + 1, matrix[row].length));
      }
      for (double value : matrix[row]) {
        size += value != 0 ? 1 : 0;
      }
    }
    Links links = new Links(new int[size], new int[size], new double[size], size);
    for (int row = 0, k = 0; row < matrix.length; row++) {
      for (int column = 0; column < matrix.length; column++) {
        if (matrix[row][column] != 0) {
          links.from[k] = row;
          links.to[k] = column;
          links.values[k++] = matrix[row][column];
        }
      }
    }
    return links;
  }

  /** Takes a caller's arrays, after checking that they join units from 0 to {@code units − 1}. */
  public static Links ofArrays(String source, int units, int[] from, int[] to, double[] weights) {
    if (from.length != to.length || from.length != weights.length) {
      throw new InputException(
          "%s: from, to and weights have %s, %s and %s entries. Give arrays of one length."
              .formatted(source, from.length, to.length, weights.length));
    }
    for (int k = 0; k < from.length; k++) {
      if (Math.min(from[k], to[k]) < 0 || Math.max(from[k], to[k]) >= units) {
        throw new InputException(
            "%s: link %s goes from %s to %s. Number the units from 0 to %s."
                .formatted(source, k, from[k], to[k], units - 1));
      }
    }
    return new Links(from, to, weights, from.length);
  }

  /** Returns all links in rows with ascending columns; a repeated pair stays repeated. */
  SparseMatrix sorted(int units) {
    int[] starts = new int[units + 1];
    for (int k = 0; k < size; k++) {
      starts[from[k] + 1]++;
    }
    for (int row = 0; row < units; row++) {
      starts[row + 1] += starts[row];
    }
    if (isSorted()) {
      return new SparseMatrix(starts, Arrays.copyOf(to, size), Arrays.copyOf(values, size));
    }
    int[] next = Arrays.copyOf(starts, units);
    long[] columnAndLink = new long[size];
    for (int k = 0; k < size; k++) {
      columnAndLink[next[from[k]]++] = (long) to[k] << Integer.SIZE | k;
    }
    for (int row = 0; row < units; row++) {
      Arrays.sort(columnAndLink, starts[row], starts[row + 1]);
    }
    int[] columns = new int[size];
    double[] weights = new double[size];
    for (int k = 0; k < size; k++) {
      columns[k] = (int) (columnAndLink[k] >> Integer.SIZE);
      weights[k] = values[(int) columnAndLink[k]];
    }
    return new SparseMatrix(starts, columns, weights);
  }

  /** A matrix that is read row by row gives its links in order. */
  private boolean isSorted() {
    for (int k = 1; k < size; k++) {
      if (from[k] < from[k - 1] || (from[k] == from[k - 1] && to[k] < to[k - 1])) {
        return false;
      }
    }
    return true;
  }
}
