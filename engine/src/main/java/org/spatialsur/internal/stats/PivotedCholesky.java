package org.spatialsur.internal.stats;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.spatialsur.internal.stats.RowProducts.Operands;

/**
 * A factor R with {@code R'R} = a positive semidefinite matrix, as far as the pivots are safely
 * above rounding error.
 *
 * @param rows R, one row for each pivot
 * @param pivots the columns taken, in order; R is upper triangular on them
 */
public record PivotedCholesky(List<double[]> rows, List<Integer> pivots) {
  private static final int PANEL = RowProducts.TERMS;

  /** A column may come before a better one if it keeps this share of what that one keeps. */
  private static final double NEARLY_BEST = 0.1;

  /** Takes the column that is least explained, until none keeps {@code tolerance} of its size. */
  public static PivotedCholesky of(DMatrixRMaj matrix, double[] sizes, double tolerance) {
    return of(matrix, sizes, tolerance, 1);
  }

  /**
   * As {@link #of}, but takes the first column that is nearly as good as the best. R is then close
   * to triangular as it stands, which saves most of the work on it.
   */
  public static PivotedCholesky nearlyInOrder(
      DMatrixRMaj matrix, double[] sizes, double tolerance) {
    return of(matrix, sizes, tolerance, NEARLY_BEST);
  }

  private static PivotedCholesky of(
      DMatrixRMaj matrix, double[] sizes, double tolerance, double share) {
    int count = matrix.numRows;
    double[] left = Symmetric.diagonal(matrix);
    // The upper triangle loses the rows of R a panel at a time.
    double[][] rest = Matrices.rows(matrix);
    double[][] rows = new double[count][];
    List<Integer> pivots = new ArrayList<>();
    boolean[] taken = new boolean[count];
    int open = 0;
    for (int pivot = pivot(left, sizes, tolerance, share);
        pivot >= 0;
        pivot = pivot(left, sizes, tolerance, share)) {
      int rank = pivots.size();
      double[] row = new double[count];
      for (int j = open; j < count; j++) {
        row[j] = j < pivot ? rest[j][pivot] : rest[pivot][j];
      }
      for (int i = rank - rank % PANEL; i < rank; i++) {
        Stretches.add(row, -rows[i][pivot], rows[i], open, count);
      }
      double factor = 1 / Math.sqrt(left[pivot]);
      for (int j = 0; j < count; j++) {
        row[j] = taken[j] ? 0 : factor * row[j];
        left[j] -= row[j] * row[j];
      }
      left[pivot] = 0;
      taken[pivot] = true;
      rows[rank] = row;
      pivots.add(pivot);
      while (open < count && taken[open]) {
        open++;
      }
      if ((rank + 1) % PANEL == 0) {
        IndexRange later = new IndexRange(open, count);
        RowProducts.TRANSPOSED.addUpper(
            new Operands(rest, -1, rows, rows),
            later,
            new IndexRange(rank + 1 - PANEL, rank + 1),
            later);
      }
    }
    return new PivotedCholesky(Arrays.asList(rows).subList(0, pivots.size()), pivots);
  }

  /** Returns the first column that keeps a share of what the best keeps; −1 if none is left. */
  private static int pivot(double[] left, double[] sizes, double tolerance, double share) {
    int pivot = -1;
    double best = tolerance;
    for (int j = 0; j < left.length; j++) {
      if (left[j] > best * sizes[j]) {
        best = left[j] / sizes[j];
        pivot = j;
      }
    }
    for (int j = 0; share < 1 && j < pivot; j++) {
      if (left[j] > Math.max(tolerance, share * best) * sizes[j]) {
        return j;
      }
    }
    return pivot;
  }

  /** Returns column j of R. */
  public double[] column(int j) {
    double[] column = new double[rows.size()];
    for (int i = 0; i < column.length; i++) {
      column[i] = rows.get(i)[j];
    }
    return column;
  }

  /** Returns the transpose of R's pivot columns, which is lower triangular. */
  public DMatrixRMaj lower() {
    DMatrixRMaj lower = new DMatrixRMaj(rows.size(), rows.size());
    for (int i = 0; i < rows.size(); i++) {
      System.arraycopy(column(pivots.get(i)), 0, lower.data, i * rows.size(), i + 1);
    }
    return lower;
  }
}
