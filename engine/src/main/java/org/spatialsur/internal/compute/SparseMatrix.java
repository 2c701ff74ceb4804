package org.spatialsur.internal.compute;

/**
 * A square matrix in compressed rows, with ascending columns in each row. The arrays are shared,
 * and never changed.
 *
 * @param rowStarts where each row begins in the other arrays, followed by their length
 */
public record SparseMatrix(int[] rowStarts, int[] columns, double[] values) {
  /** Returns a matrix of zeros. */
  public static SparseMatrix empty(int size) {
    return new SparseMatrix(new int[size + 1], new int[0], new double[0]);
  }

  /** Returns the number of rows. */
  public int size() {
    return rowStarts.length - 1;
  }

  /** Tells whether a row has no entry, as an island's has none. */
  public boolean isEmptyRow(int row) {
    return rowStarts[row] == rowStarts[row + 1];
  }

  /** Returns the number of stored entries. */
  public int entries() {
    return rowStarts[size()];
  }
}
