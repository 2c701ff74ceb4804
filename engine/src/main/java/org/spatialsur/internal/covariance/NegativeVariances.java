package org.spatialsur.internal.covariance;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.spatialsur.internal.stats.PivotedCholesky;
import org.spatialsur.internal.stats.Symmetric;

/**
 * Mends a covariance that is not positive semidefinite. Setting its negative eigenvalues to zero
 * would make every Wald test in those directions reject, and would depend on the parameters' units.
 * So they are taken relative to a valid covariance, whose variance those directions get.
 */
final class NegativeVariances {
  /** Smaller eigenvalues, at a unit diagonal, are rounding error. */
  private static final double ROUNDING = 1e-9;

  private NegativeVariances() {}

  static boolean exist(DMatrixRMaj covariance) {
    double[] scales = Arrays.stream(sizes(covariance)).map(size -> 1 / Math.sqrt(size)).toArray();
    DMatrixRMaj raised =
        Symmetric.of(
            scales.length,
            (a, b) -> covariance.get(a, b) * scales[a] * scales[b] + (a == b ? ROUNDING : 0));
    return Symmetric.cholesky(raised, 0).isEmpty();
  }

  /** A parameter that restrictions hold has only rounding error, which must not be scaled up. */
  private static double[] sizes(DMatrixRMaj covariance) {
    double least = Double.MIN_NORMAL + Math.ulp(CommonOps_DDRM.elementMaxAbs(covariance));
    return Arrays.stream(Symmetric.diagonal(covariance))
        .map(variance -> Math.max(least, Math.abs(variance)))
        .toArray();
  }

  /** Returns the mended covariance; the valid one must have variance wherever the other has any. */
  static DMatrixRMaj replaced(DMatrixRMaj covariance, DMatrixRMaj valid) {
    PivotedCholesky root = PivotedCholesky.of(valid, sizes(valid), ROUNDING);
    int[] pivots = root.pivots().stream().mapToInt(Integer::intValue).toArray();
    Symmetric.Eigen relative =
        Symmetric.eigen(
            Symmetric.sandwich(
                Symmetric.invertLower(root.lower()), Symmetric.select(covariance, pivots)));
    DMatrixRMaj directions =
        CommonOps_DDRM.multTransA(
            new DMatrixRMaj(root.rows().toArray(double[][]::new)), relative.vectors(), null);
    double[] variances =
        Arrays.stream(relative.values()).map(value -> value < 0 ? 1 : value).toArray();
    return Symmetric.sandwich(directions, CommonOps_DDRM.diag(variances));
  }
}
