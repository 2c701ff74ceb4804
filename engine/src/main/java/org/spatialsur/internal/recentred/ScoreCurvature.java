package org.spatialsur.internal.recentred;

import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.spatialsur.EstimationException;
import org.spatialsur.internal.model.ParameterSpace;
import org.spatialsur.internal.stats.Matrices;
import org.spatialsur.internal.stats.Span;
import org.spatialsur.internal.stats.Symmetric;
import org.spatialsur.internal.stats.Vectors;

/**
 * The recentred score's derivative and variance at one point, over all the unknowns.
 *
 * @param slope J, which is not symmetric
 * @param variance V
 * @param metric V's first term. It is never indefinite, and measures steps in about standard
 *     errors.
 */
record ScoreCurvature(DMatrixRMaj slope, DMatrixRMaj variance, DMatrixRMaj metric) {
  private static final double SINGULAR = 1e-12;

  /** Returns a matrix over the unknowns in the directions of a space. */
  static DMatrixRMaj within(DMatrixRMaj matrix, ParameterSpace space) {
    int[] free = space.free();
    return space.reduce(CommonOps_DDRM.extract(matrix, free, free.length, free, free.length, null));
  }

  /** Returns the inverse of a slope; all NaN if it is singular, so that no step by it is taken. */
  static DMatrixRMaj inverse(DMatrixRMaj slope) {
    return Matrices.inverse(slope)
        .orElseGet(() -> Symmetric.of(slope.numRows, (a, b) -> Double.NaN));
  }

  /** Returns the matrix that makes the metric the identity within a space. */
  DMatrixRMaj whitener(ParameterSpace space) {
    DMatrixRMaj ridged = within(metric, space);
    double ridge = 1e-11 * CommonOps_DDRM.trace(ridged) / ridged.numRows;
    IntStream.range(0, ridged.numRows).forEach(i -> ridged.add(i, i, ridge));
    return Symmetric.invertLower(
        Symmetric.cholesky(ridged, 0)
            .orElseThrow(
                () ->
                    new EstimationException(
                        "The recentred score cannot be evaluated at these parameters.\nTry a smaller model.")));
  }

  /** Returns the most standard errors by which errors in ψ move any combination of estimates. */
  double share(DMatrixRMaj noise, ParameterSpace space) {
    if (CommonOps_DDRM.elementMaxAbs(noise) == 0) {
      return 0;
    }
    DMatrixRMaj whitener =
        Symmetric.cholesky(within(variance, space), SINGULAR)
            .map(Symmetric::invertLower)
            .orElseGet(() -> whitener(space));
    DMatrixRMaj whitened = Symmetric.sandwich(whitener, within(noise, space));
    return Math.sqrt(Math.max(0, Symmetric.largestEigenvalue(whitened)));
  }

  /** Returns Godambe's information {@code J'·V⁻¹·J}; zero unless V is positive definite. */
  DMatrixRMaj information(ParameterSpace space) {
    DMatrixRMaj transposed = CommonOps_DDRM.transpose(within(slope, space), null);
    return Symmetric.inverse(within(variance, space), SINGULAR)
        .map(inverse -> Symmetric.sandwich(transposed, inverse))
        .orElseGet(transposed::createLike);
  }

  /** Returns the covariance of the estimates' shifts under errors in ψ, over all the unknowns. */
  DMatrixRMaj shifts(DMatrixRMaj noise, ParameterSpace space) {
    DMatrixRMaj inverse = inverse(within(slope, space));
    return space.expand(Symmetric.sandwich(inverse, within(noise, space)), noise.numRows);
  }

  /**
   * Returns the score statistic for a larger space, at a root in a smaller one: the least value of
   * {@code ψ'V⁻¹ψ} over linear steps in the smaller (Newey and West, 1987). NaN if V is singular.
   */
  double scoreStatistic(double[] score, ParameterSpace smaller, ParameterSpace larger) {
    Optional<DMatrixRMaj> whitener =
        Symmetric.cholesky(within(variance, larger), 1e-10).map(Symmetric::invertLower);
    if (whitener.isEmpty()) {
      return Double.NaN;
    }
    // Each row is the whitened change of ψ along one direction of the smaller space.
    int[] free = smaller.free();
    int[] wider = larger.free();
    DMatrixRMaj part = CommonOps_DDRM.extract(slope, wider, wider.length, free, free.length, null);
    DMatrixRMaj changes =
        smaller.reduceRows(
            CommonOps_DDRM.transpose(
                Matrices.product(whitener.get(), larger.reduceRows(part)), null));
    Span fitted = new Span();
    for (double[] change : Matrices.rows(changes)) {
      fitted.add(change, SINGULAR * Vectors.norm(change));
    }
    return Math.pow(
        fitted
            .split(Symmetric.times(whitener.get(), larger.reduce(Vectors.select(score, wider))))
            .distance(),
        2);
  }
}
