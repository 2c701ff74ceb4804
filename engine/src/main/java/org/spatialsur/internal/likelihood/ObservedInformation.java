package org.spatialsur.internal.likelihood;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.spatialsur.internal.stats.Symmetric;

/**
 * The negated {@link Hessian} at a maximum, over θ and then the covariance elements. Between an
 * element D and a parameter a of equation g, each stratum adds {@code (Σ⁻¹·∂Σ/∂D·Σ⁻¹·E'D_a)_g}.
 *
 * <p>The elements' own block is the expected one. That is also the observed one, unless random
 * effects are on their boundary, where the observed one need not be positive definite.
 */
public final class ObservedInformation {
  private ObservedInformation() {}

  /**
   * Returns it; only the rows of the given parameters and of the elements are meaningful.
   *
   * @param expected needs no spatial part
   * @param parameters ascending
   */
  public static DMatrixRMaj of(ExpectedInformation expected, int[] parameters) {
    LikelihoodPoint point = expected.point();
    DMatrixRMaj matrix = expected.total().copy();
    DMatrixRMaj ofTheta = Hessian.atFixedSigma(point, parameters);
    CommonOps_DDRM.insert(
        ofTheta, matrix, parameters, parameters.length, parameters, parameters.length);
    int first = point.theta().length;
    for (int a : parameters) {
      double[] across = withElements(point, a, expected.elements());
      for (int k = 0; k < across.length; k++) {
        matrix.set(a, first + k, across[k]);
        matrix.set(first + k, a, across[k]);
      }
    }
    return matrix;
  }

  private static double[] withElements(LikelihoodPoint point, int a, List<SigmaElement> elements) {
    ConcentratedLikelihood likelihood = point.likelihood();
    int g = likelihood.layout().equation(a);
    double[] row = new double[elements.size()];
    for (int s = 0; s < likelihood.strata().size(); s++) {
      DMatrixRMaj precision = point.covariances().precisions().get(s);
      double[] weighted =
          Symmetric.times(precision, point.innovations().get(s).derivativeTimesE(a));
      for (int k = 0; k < row.length; k++) {
        SigmaElement d = elements.get(k);
        row[k] +=
            d.weight(likelihood.strata().get(s), likelihood.sections())
                * (precision.get(g, d.row()) * weighted[d.column()]
                    + precision.get(g, d.column()) * weighted[d.row()]);
      }
    }
    return row;
  }
}
