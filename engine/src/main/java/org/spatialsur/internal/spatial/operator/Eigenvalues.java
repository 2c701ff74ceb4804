package org.spatialsur.internal.spatial.operator;

import java.util.Arrays;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.spatialsur.internal.compute.SparseMatrix;
import org.spatialsur.internal.spatial.ordering.SparseMatrices;

/** All eigenvalues of a small or dense matrix, and the log-determinant that they give. */
public record Eigenvalues(double[] real, double[] imaginary) {
  /** Returns nothing if the QR iteration does not converge. */
  static Optional<Eigenvalues> of(SparseMatrix matrix, boolean symmetric) {
    return of(SparseMatrices.dense(matrix), symmetric);
  }

  /** The same for a dense matrix, which it overwrites. */
  public static Optional<Eigenvalues> of(DMatrixRMaj matrix, boolean symmetric) {
    int size = matrix.numRows;
    EigenDecomposition_F64<DMatrixRMaj> eigen =
        DecompositionFactory_DDRM.eig(size, false, symmetric);
    if (!eigen.decompose(matrix)) {
      return Optional.empty();
    }
    double[] real = new double[size];
    double[] imaginary = new double[size];
    for (int i = 0; i < size; i++) {
      real[i] = eigen.getEigenvalue(i).real;
      imaginary[i] = eigen.getEigenvalue(i).imaginary;
    }
    return Optional.of(new Eigenvalues(real, imaginary));
  }

  public double leftmost() {
    return Arrays.stream(real).min().orElseThrow();
  }

  double rightmost() {
    return Arrays.stream(real).max().orElseThrow();
  }

  /** Returns {@code ln|I − cW|} and its derivatives in c. */
  public Derivatives logDeterminant(double c) {
    double value = 0;
    double product = 1;
    double slope = 0;
    double curvature = 0;
    for (int i = 0; i < real.length; i++) {
      double x = 1 - c * real[i];
      double y = c * imaginary[i];
      double modulus = x * x + y * y;
      // k = λ / (1 − cλ)
      double kReal = (real[i] * x - imaginary[i] * y) / modulus;
      double kImaginary = imaginary[i] / modulus;
      slope -= kReal;
      curvature -= kReal * kReal - kImaginary * kImaginary;
      product *= modulus;
      if (product < 1e-100 || product > 1e100) {
        value += Math.log(product);
        product = 1;
      }
    }
    return new Derivatives(0.5 * (value + Math.log(product)), slope, curvature);
  }
}
