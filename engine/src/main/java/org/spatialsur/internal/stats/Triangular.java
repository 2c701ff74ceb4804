package org.spatialsur.internal.stats;

import org.spatialsur.internal.stats.RowProducts.Operands;

/**
 * Cholesky's factorisation and triangular solves, in place on arrays of rows, a panel at a time.
 */
public final class Triangular {
  private static final int PANEL = RowProducts.TERMS;

  private Triangular() {}

  /**
   * Turns the upper triangle of a symmetric matrix into R, with {@code R'R} = the matrix. Only that
   * triangle is read and written.
   *
   * @return whether all pivots were positive; if not, the rows are spoilt
   */
  public static boolean factorUpper(double[][] rows) {
    int size = rows.length;
    Operands update = new Operands(rows, -1, rows, rows);
    IndexRange all = IndexRange.first(size);
    for (int first = 0; first < size; first += PANEL) {
      int end = Math.min(size, first + PANEL);
      for (int i = first; i < end; i += 2) {
        IndexRange pair = new IndexRange(i, Math.min(end, i + 2));
        RowProducts.TRANSPOSED.addUpper(update, pair, new IndexRange(first, i), all);
        for (int k = i; k < pair.to(); k++) {
          RowProducts.TRANSPOSED.addUpper(
              update, new IndexRange(k, k + 1), new IndexRange(i, k), all);
          if (!(rows[k][k] > 0)) {
            return false;
          }
          divide(rows[k], Math.sqrt(rows[k][k]), k, size);
        }
      }
      RowProducts.TRANSPOSED.addUpper(
          update, new IndexRange(end, size), new IndexRange(first, end), all);
    }
    return true;
  }

  /** Replaces B by {@code L⁻¹·B}. */
  public static void solveLower(double[][] lower, double[][] b) {
    substitute(lower, b, false);
  }

  /** Returns {@code L⁻¹}. */
  public static double[][] inverseOfLower(double[][] lower) {
    double[][] inverse = new double[lower.length][lower.length];
    for (int i = 0; i < lower.length; i++) {
      inverse[i][i] = 1;
    }
    substitute(lower, inverse, true);
    return inverse;
  }

  private static void substitute(double[][] lower, double[][] b, boolean triangular) {
    int size = lower.length;
    Operands update = new Operands(b, -1, lower, b);
    for (int first = 0; first < size; first += PANEL) {
      int end = Math.min(size, first + PANEL);
      IndexRange columns = IndexRange.first(triangular ? end : b[0].length);
      for (int i = first; i < end; i += 2) {
        IndexRange pair = new IndexRange(i, Math.min(end, i + 2));
        RowProducts.PLAIN.add(update, pair, new IndexRange(first, i), columns);
        for (int k = i; k < pair.to(); k++) {
          RowProducts.PLAIN.add(update, new IndexRange(k, k + 1), new IndexRange(i, k), columns);
          divide(b[k], lower[k][k], 0, triangular ? k + 1 : columns.to());
        }
      }
      RowProducts.PLAIN.add(update, new IndexRange(end, size), new IndexRange(first, end), columns);
    }
  }

  private static void divide(double[] row, double divisor, int from, int to) {
    for (int j = from; j < to; j++) {
      row[j] /= divisor;
    }
  }
}
