package org.spatialsur.internal.impacts.dynamic;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.spatialsur.internal.spatial.traces.Eigenmeasure;
import org.spatialsur.internal.stats.Symmetric;
import org.spatialsur.internal.stats.Vectors;

/** Ritz values, which approach the outer eigenvalues of a matrix known only by its products. */
final class Arnoldi {
  private Arnoldi() {}

  /**
   * Returns them after some steps from a fixed random start.
   *
   * @param symmetric whether the last two vectors are enough, as in Lanczos's method
   */
  static Eigenmeasure.Values ritzValues(
      UnaryOperator<double[]> matrix, int size, int steps, boolean symmetric) {
    int limit = Math.min(steps, size);
    DMatrixRMaj projected = new DMatrixRMaj(limit, limit);
    Deque<double[]> basis = new ArrayDeque<>();
    double[] next = new Random(0).doubles(size, -1, 1).toArray();
    double length = Vectors.norm(next);
    int taken = 0;
    while (taken < limit) {
      basis.addLast(Vectors.times(1 / length, next));
      if (symmetric && basis.size() > 2) {
        basis.removeFirst();
      }
      next = matrix.apply(basis.getLast());
      double before = Vectors.norm(next);
      int row = taken + 1 - basis.size();
      for (double[] vector : basis) {
        double overlap = Vectors.dot(vector, next);
        Vectors.add(next, -overlap, vector);
        projected.set(row++, taken, overlap);
      }
      length = Vectors.norm(next);
      if (++taken == limit || !(length > 1e-7 * before)) {
        break;
      }
      projected.set(taken, taken - 1, length);
    }
    return eigenvalues(CommonOps_DDRM.extract(projected, 0, taken, 0, taken), symmetric);
  }

  private static Eigenmeasure.Values eigenvalues(DMatrixRMaj matrix, boolean symmetric) {
    int size = matrix.numRows;
    EigenDecomposition_F64<DMatrixRMaj> eigen =
        DecompositionFactory_DDRM.eig(size, false, symmetric);
    if (!eigen.decompose(symmetric ? Symmetric.of(size, matrix::get) : matrix)) {
      // The matrix of one step fewer is nearly as good, and one of a single step cannot fail.
      return eigenvalues(CommonOps_DDRM.extract(matrix, 0, size - 1, 0, size - 1), symmetric);
    }
    return new Eigenmeasure.Values(
        IntStream.range(0, size).mapToDouble(i -> eigen.getEigenvalue(i).real).toArray(),
        IntStream.range(0, size).mapToDouble(i -> eigen.getEigenvalue(i).imaginary).toArray());
  }
}
