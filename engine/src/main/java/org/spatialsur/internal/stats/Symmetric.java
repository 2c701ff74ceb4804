package org.spatialsur.internal.stats;

import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.spatialsur.EstimationException;

/** Dense symmetric matrices. Nothing here changes its arguments. */
public final class Symmetric {
  private Symmetric() {}

  /** An element by its indices. */
  @FunctionalInterface
  public interface Element {
    /** Returns the element in row a and column b, where b ≤ a. */
    double at(int a, int b);
  }

  /**
   * A spectral decomposition.
   *
   * @param vectors the eigenvectors, as columns
   */
  public record Eigen(double[] values, DMatrixRMaj vectors) {}

  /** A generalised inverse, and the rank of the matrix. */
  public record PseudoInverse(DMatrixRMaj inverse, int rank) {}

  /** Builds a matrix from its lower triangle. */
  public static DMatrixRMaj of(int size, Element element) {
    DMatrixRMaj matrix = new DMatrixRMaj(size, size);
    for (int a = 0; a < size; a++) {
      for (int b = 0; b <= a; b++) {
        double value = element.at(a, b);
        matrix.data[a * size + b] = value;
        matrix.data[b * size + a] = value;
      }
    }
    return matrix;
  }

  /** Builds a matrix from the upper triangle of its rows. */
  public static DMatrixRMaj ofUpper(double[][] rows) {
    return of(rows.length, (a, b) -> rows[b][a]);
  }

  /** Returns the given rows and columns. */
  public static DMatrixRMaj select(DMatrixRMaj matrix, int[] index) {
    return of(index.length, (a, b) -> matrix.get(index[a], index[b]));
  }

  /** Returns {@code outer·matrix·outer'}. */
  public static DMatrixRMaj sandwich(DMatrixRMaj outer, DMatrixRMaj matrix) {
    if (matrix.numRows == 0 || outer.numRows == 0) {
      return new DMatrixRMaj(outer.numRows, outer.numRows);
    }
    DMatrixRMaj half = Matrices.product(outer, matrix);
    if (!Matrices.isWide(half)) {
      return CommonOps_DDRM.multTransB(half, outer, null);
    }
    // The outer matrix, which is often sparse, is the left factor both times.
    return CommonOps_DDRM.transpose(
        Matrices.product(outer, CommonOps_DDRM.transpose(half, null)), null);
  }

  /** Returns {@code matrix·x}; the matrix may have any shape. */
  public static double[] times(DMatrixRMaj matrix, double[] x) {
    DMatrixRMaj product = new DMatrixRMaj(matrix.numRows, 1);
    CommonOps_DDRM.mult(matrix, DMatrixRMaj.wrap(x.length, 1, x), product);
    return product.data;
  }

  /** Returns {@code x'·matrix·x} for each of many x, at little cost for their zeros. */
  public static double[] quadratics(DMatrixRMaj matrix, double[][] xs) {
    double[][] images = RowProducts.PLAIN.of(xs, Matrices.rows(matrix), xs.length, matrix.numCols);
    double[] forms = new double[xs.length];
    Arrays.setAll(forms, k -> Vectors.dot(xs[k], images[k]));
    return forms;
  }

  /** Returns {@code x'·matrix·x}. */
  public static double quadratic(DMatrixRMaj matrix, double[] x) {
    return Vectors.dot(x, times(matrix, x));
  }

  /**
   * Returns the lower Cholesky factor, or nothing unless each pivot is above {@code tolerance}
   * times its diagonal element. That test does not depend on the variables' scales.
   */
  public static Optional<DMatrixRMaj> cholesky(DMatrixRMaj matrix, double tolerance) {
    DMatrixRMaj lower = matrix.copy();
    if (matrix.numRows > 0 && !factorInPlace(lower)) {
      return Optional.empty();
    }
    for (int i = 0; i < matrix.numRows; i++) {
      if (!(lower.get(i, i) * lower.get(i, i) > tolerance * matrix.get(i, i))) {
        return Optional.empty();
      }
    }
    return Optional.of(lower);
  }

  private static boolean factorInPlace(DMatrixRMaj matrix) {
    if (!Matrices.isWide(matrix)) {
      return new CholeskyDecompositionInner_DDRM(true).decompose(matrix);
    }
    double[][] upper = Matrices.rows(matrix);
    if (!Triangular.factorUpper(upper)) {
      return false;
    }
    int size = upper.length;
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        matrix.data[i * size + j] = j <= i ? upper[j][i] : 0;
      }
    }
    return true;
  }

  /** Solves {@code L·L'·x = b}. */
  public static double[] solve(DMatrixRMaj lower, double[] b) {
    double[] x = b.clone();
    TriangularSolver_DDRM.solveL(lower.data, x, x.length);
    TriangularSolver_DDRM.solveTranL(lower.data, x, x.length);
    return x;
  }

  /** Returns the inverse of a lower triangular matrix. */
  public static DMatrixRMaj invertLower(DMatrixRMaj lower) {
    if (Matrices.isWide(lower)) {
      return Matrices.ofRows(Triangular.inverseOfLower(Matrices.rows(lower)), lower.numCols);
    }
    DMatrixRMaj inverse = lower.copy();
    TriangularSolver_DDRM.invertLower(inverse.data, inverse.numRows);
    return inverse;
  }

  /**
   * Returns the inverse, or nothing unless the matrix is positive definite as for {@link
   * #cholesky}.
   */
  public static Optional<DMatrixRMaj> inverse(DMatrixRMaj matrix, double tolerance) {
    if (matrix.numRows == 0) {
      return Optional.of(matrix);
    }
    return cholesky(matrix, tolerance)
        .map(Symmetric::invertLower)
        .map(root -> Matrices.symmetricProduct(root, root));
  }

  /** Returns the eigenvalues and eigenvectors. */
  public static Eigen eigen(DMatrixRMaj matrix) {
    int size = matrix.numRows;
    EigenDecomposition_F64<DMatrixRMaj> eigen = decomposed(matrix, true);
    double[] values = new double[size];
    DMatrixRMaj vectors = new DMatrixRMaj(size, size);
    for (int j = 0; j < size; j++) {
      values[j] = eigen.getEigenvalue(j).real;
      CommonOps_DDRM.insert(Objects.requireNonNull(eigen.getEigenVector(j)), vectors, 0, j);
    }
    return new Eigen(values, vectors);
  }

  /** Returns the largest eigenvalue, without the cost of the vectors. */
  public static double largestEigenvalue(DMatrixRMaj matrix) {
    EigenDecomposition_F64<DMatrixRMaj> eigen = decomposed(matrix, false);
    return IntStream.range(0, matrix.numRows)
        .mapToDouble(j -> eigen.getEigenvalue(j).real)
        .max()
        .orElse(0);
  }

  private static EigenDecomposition_F64<DMatrixRMaj> decomposed(
      DMatrixRMaj matrix, boolean vectors) {
    EigenDecomposition_F64<DMatrixRMaj> eigen =
        DecompositionFactory_DDRM.eig(matrix.numRows, vectors, true);
    if (!eigen.decompose(matrix.copy())) {
      throw new EstimationException(
          "An eigenvalue computation did not converge. Try a simpler model.");
    }
    return eigen;
  }

  /** Inverts on the directions whose eigenvalue exceeds the tolerance, at a unit diagonal. */
  public static PseudoInverse pseudoInverse(DMatrixRMaj matrix, double tolerance) {
    int size = matrix.numRows;
    double[] scales = new double[size];
    Arrays.setAll(scales, i -> matrix.get(i, i) > 0 ? 1 / Math.sqrt(matrix.get(i, i)) : 0);
    DMatrixRMaj unit = scaled(scales, matrix);
    // If all the eigenvalues exceed it, a factorisation shows that for far less.
    if (Matrices.isWide(unit)
        && CholeskyFactor.of(Matrices.rows(unit), -tolerance, 0).isPresent()) {
      return new PseudoInverse(scaled(scales, inverse(unit, 0).orElseThrow()), size);
    }
    Eigen eigen = eigen(unit);
    double[] inverted =
        Arrays.stream(eigen.values()).map(value -> value > tolerance ? 1 / value : 0).toArray();
    return new PseudoInverse(
        scaled(scales, sandwich(eigen.vectors(), CommonOps_DDRM.diag(inverted))),
        (int) Arrays.stream(inverted).filter(value -> value > 0).count());
  }

  /** Returns the diagonal. */
  public static double[] diagonal(DMatrixRMaj matrix) {
    return IntStream.range(0, matrix.numRows).mapToDouble(j -> matrix.get(j, j)).toArray();
  }

  /** Returns {@code factor·matrix}. */
  public static DMatrixRMaj scaled(double factor, DMatrixRMaj matrix) {
    return of(matrix.numRows, (a, b) -> factor * matrix.get(a, b));
  }

  private static DMatrixRMaj scaled(double[] scales, DMatrixRMaj matrix) {
    return of(matrix.numRows, (a, b) -> matrix.get(a, b) * scales[a] * scales[b]);
  }

  /**
   * Returns a lower factor of a positive semidefinite matrix, with zero columns for zero pivots.
   */
  public static DMatrixRMaj semidefiniteCholesky(DMatrixRMaj matrix) {
    int size = matrix.numRows;
    DMatrixRMaj lower = new DMatrixRMaj(size, size);
    for (int j = 0; j < size; j++) {
      for (int i = j; i < size; i++) {
        double rest = matrix.get(i, j);
        for (int k = 0; k < j; k++) {
          rest -= lower.get(i, k) * lower.get(j, k);
        }
        if (i == j && !(rest > 1e-13 * matrix.get(j, j))) {
          break;
        }
        lower.set(i, j, i == j ? Math.sqrt(rest) : rest / lower.get(j, j));
      }
    }
    return lower;
  }
}
