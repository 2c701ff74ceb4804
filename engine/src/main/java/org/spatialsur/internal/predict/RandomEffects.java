package org.spatialsur.internal.predict;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.spatialsur.Covariance;
import org.spatialsur.internal.fitted.FittedEquations;
import org.spatialsur.internal.stats.Symmetric;
import org.spatialsur.internal.stats.Vectors;

/**
 * The best linear predictor of a unit's random effects, {@code Ω_μ(Ω_μ + Ω_ν/T)⁻¹·ē}.
 *
 * @param weights what multiplies the unit's mean innovations
 * @param errors the covariance of what the predictor misses
 */
record RandomEffects(DMatrixRMaj weights, DMatrixRMaj errors) {
  static RandomEffects of(Covariance sigma, Covariance effects, int periods) {
    DMatrixRMaj ofEffects = Symmetric.of(sigma.size(), effects::estimate);
    DMatrixRMaj ofMeans =
        Symmetric.of(
            sigma.size(), (g, h) -> effects.estimate(g, h) + sigma.estimate(g, h) / periods);
    DMatrixRMaj weights =
        CommonOps_DDRM.mult(ofEffects, Symmetric.inverse(ofMeans, 0).orElseThrow(), null);
    DMatrixRMaj explained = CommonOps_DDRM.mult(weights, ofEffects, null);
    return new RandomEffects(weights, CommonOps_DDRM.subtract(ofEffects, explained, null));
  }

  /** Subtracts the predicted effects from the innovations, in place. */
  void removeFrom(List<double[]> residuals, FittedEquations system) {
    List<double[]> means = residuals.stream().map(system::unitMeans).toList();
    for (int g = 0; g < residuals.size(); g++) {
      for (int h = 0; h < residuals.size(); h++) {
        system.subtractFromEachPeriod(
            residuals.get(g), Vectors.times(weights.get(g, h), means.get(h)));
      }
    }
  }
}
