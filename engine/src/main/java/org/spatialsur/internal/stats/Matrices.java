package org.spatialsur.internal.stats;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.spatialsur.internal.stats.RowProducts.Operands;

/** Products of dense matrices. A left factor that is mostly zeros is cheap. */
public final class Matrices {
  /** Below this many columns, copying to rows costs more than vector instructions save. */
  private static final int LEAST_WIDTH = 24;

  private Matrices() {}

  /** Returns {@code A·B}. */
  public static DMatrixRMaj product(DMatrixRMaj a, DMatrixRMaj b) {
    return isWide(b)
        ? product(RowProducts.PLAIN, a.numRows, a, b)
        : CommonOps_DDRM.mult(a, b, null);
  }

  /** Returns {@code A'·B}. */
  public static DMatrixRMaj transposedProduct(DMatrixRMaj a, DMatrixRMaj b) {
    return isWide(b)
        ? product(RowProducts.TRANSPOSED, a.numCols, a, b)
        : CommonOps_DDRM.multTransA(a, b, null);
  }

  /** Returns {@code A·B'}. */
  public static DMatrixRMaj productWithTransposed(DMatrixRMaj a, DMatrixRMaj b) {
    return b.numRows < LEAST_WIDTH
        ? CommonOps_DDRM.multTransB(a, b, null)
        : product(a, CommonOps_DDRM.transpose(b, null));
  }

  /** Returns {@code A·A'}, the inner products of the rows. */
  public static DMatrixRMaj ofRowPairs(DMatrixRMaj a) {
    if (a.numRows < LEAST_WIDTH) {
      return CommonOps_DDRM.multTransB(a, a, null);
    }
    double[][] columns = columns(a);
    return symmetricProduct(columns, columns, a.numRows);
  }

  /** Returns {@code A'·B} where that is known to be symmetric, for half the work. */
  public static DMatrixRMaj symmetricProduct(DMatrixRMaj a, DMatrixRMaj b) {
    if (!isWide(b)) {
      return CommonOps_DDRM.multTransA(a, b, null);
    }
    double[][] left = rows(a);
    return symmetricProduct(left, a.data == b.data ? left : rows(b), b.numCols);
  }

  /** As above, for matrices of {@code size} columns that are held as rows. */
  public static DMatrixRMaj symmetricProduct(double[][] a, double[][] b, int size) {
    double[][] c = new double[size][size];
    IndexRange all = IndexRange.first(size);
    RowProducts.TRANSPOSED.addLower(new Operands(c, 1, a, b), all, IndexRange.first(b.length), all);
    return Symmetric.of(size, (i, j) -> c[i][j]);
  }

  /** Returns the inverse of any square matrix; nothing if it is singular. */
  public static Optional<DMatrixRMaj> inverse(DMatrixRMaj matrix) {
    DMatrixRMaj inverse = isWide(matrix) ? byElimination(rows(matrix)) : matrix.copy();
    boolean regular = isWide(matrix) || matrix.numRows == 0 || CommonOps_DDRM.invert(inverse);
    return regular && !MatrixFeatures_DDRM.hasUncountable(inverse)
        ? Optional.of(inverse)
        : Optional.empty();
  }

  /** Gauss–Jordan elimination in place, on the largest pivot of each column. */
  private static DMatrixRMaj byElimination(double[][] rows) {
    int size = rows.length;
    int[] origin = IntStream.range(0, size).toArray();
    for (int k = 0; k < size; k++) {
      int best = k;
      for (int i = k + 1; i < size; i++) {
        best = Math.abs(rows[i][k]) > Math.abs(rows[best][k]) ? i : best;
      }
      double[] pivot = rows[best];
      int from = origin[best];
      rows[best] = rows[k];
      origin[best] = origin[k];
      origin[k] = from;
      double reciprocal = 1 / pivot[k];
      pivot[k] = 1;
      rows[k] = Vectors.times(reciprocal, pivot);
      for (int i = 0; i < size; i++) {
        double factor = rows[i][k];
        if (i != k && factor != 0) {
          rows[i][k] = 0;
          Vectors.add(rows[i], -factor, rows[k]);
        }
      }
    }
    // Exchanging the matrix's rows has exchanged the inverse's columns.
    DMatrixRMaj inverse = new DMatrixRMaj(size, size);
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        inverse.data[i * size + origin[j]] = rows[i][j];
      }
    }
    return inverse;
  }

  /** Returns copies of the rows. */
  public static double[][] rows(DMatrixRMaj matrix) {
    int width = matrix.numCols;
    double[][] rows = new double[matrix.numRows][];
    for (int i = 0; i < rows.length; i++) {
      rows[i] = Arrays.copyOfRange(matrix.data, i * width, (i + 1) * width);
    }
    return rows;
  }

  /** Returns copies of the columns. */
  public static double[][] columns(DMatrixRMaj matrix) {
    return rows(CommonOps_DDRM.transpose(matrix, null));
  }

  /** Returns the matrix of the given rows. */
  public static DMatrixRMaj ofRows(double[][] rows, int width) {
    DMatrixRMaj matrix = new DMatrixRMaj(rows.length, width);
    for (int i = 0; i < rows.length; i++) {
      System.arraycopy(rows[i], 0, matrix.data, i * width, width);
    }
    return matrix;
  }

  static boolean isWide(DMatrixRMaj matrix) {
    return matrix.numCols >= LEAST_WIDTH;
  }

  private static DMatrixRMaj product(RowProducts kind, int height, DMatrixRMaj a, DMatrixRMaj b) {
    return ofRows(kind.of(rows(a), rows(b), height, b.numCols), b.numCols);
  }
}
