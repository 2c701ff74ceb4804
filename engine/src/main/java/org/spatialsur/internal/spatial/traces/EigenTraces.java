package org.spatialsur.internal.spatial.traces;

import java.util.Objects;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.spatialsur.internal.spatial.operator.SpatialOperator;
import org.spatialsur.internal.spatial.operator.SymmetricTwin;
import org.spatialsur.internal.spatial.ordering.SparseMatrices;

/**
 * Exact {@code tr K(a)'K(b)} for a small W with a symmetric twin {@code QΛQ'}. It is the quadratic
 * form of the eigenvalues of K(a) and K(b) in the elementwise product of {@code Q'DQ} and {@code
 * Q'D⁻¹Q}.
 */
public record EigenTraces(double[] eigenvalues, DMatrixRMaj form) {
  private static final SpatialOperator.Derivation<Optional<EigenTraces>> DERIVATION =
      new SpatialOperator.Derivation<>(w -> w.smallTwin().flatMap(EigenTraces::decompose));

  static Optional<EigenTraces> of(SpatialOperator w) {
    return w.remembered(DERIVATION);
  }

  private static Optional<EigenTraces> decompose(SymmetricTwin twin) {
    int size = twin.matrix().size();
    EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(size, true, true);
    if (!eigen.decompose(SparseMatrices.dense(twin.matrix()))) {
      return Optional.empty();
    }
    double[] eigenvalues = new double[size];
    DMatrixRMaj up = new DMatrixRMaj(size, size);
    DMatrixRMaj down = new DMatrixRMaj(size, size);
    for (int j = 0; j < size; j++) {
      eigenvalues[j] = eigen.getEigenvalue(j).real;
      DMatrixRMaj vector = Objects.requireNonNull(eigen.getEigenVector(j));
      for (int i = 0; i < size; i++) {
        double root = Math.sqrt(twin.balance()[i]);
        up.set(j, i, vector.get(i) * root);
        down.set(j, i, vector.get(i) / root);
      }
    }
    DMatrixRMaj form = CommonOps_DDRM.multTransB(up, up, null);
    CommonOps_DDRM.elementMult(form, CommonOps_DDRM.multTransB(down, down, null));
    return Optional.of(new EigenTraces(eigenvalues, form));
  }

  /** Returns the matrix of {@code tr K(a)'K(b)} for all pairs of the values. */
  DMatrixRMaj transposedProducts(double[] values) {
    DMatrixRMaj kernels = new DMatrixRMaj(values.length, eigenvalues.length);
    for (int a = 0; a < values.length; a++) {
      for (int i = 0; i < eigenvalues.length; i++) {
        kernels.set(a, i, eigenvalues[i] / (1 - values[a] * eigenvalues[i]));
      }
    }
    return CommonOps_DDRM.multTransB(CommonOps_DDRM.mult(kernels, form, null), kernels, null);
  }
}
