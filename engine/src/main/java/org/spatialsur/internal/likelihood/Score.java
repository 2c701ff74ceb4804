package org.spatialsur.internal.likelihood;

import org.ejml.data.DMatrixRMaj;

/**
 * The gradient of the {@linkplain LogLikelihood log-likelihood}. For a parameter a of equation g,
 * with {@code D_a = −∂e_g/∂a} and σ^gh an element of Σₛ⁻¹,
 *
 * <pre>
 * ∂ℓ/∂a = Σₛ Σ_h σ^gh·D_a'e_h + ∂(log-Jacobian)/∂a</pre>
 *
 * <p>Σ̂ maximises ℓ, so its own change adds nothing.
 */
public final class Score {
  private Score() {}

  /** Returns the score of the given parameters. */
  public static double[] at(LikelihoodPoint point, int[] parameters) {
    double[] score = new double[parameters.length];
    for (int i = 0; i < score.length; i++) {
      score[i] = ofInnovations(point, parameters[i]) + point.jacobian().slope(parameters[i]);
    }
    return score;
  }

  private static double ofInnovations(LikelihoodPoint point, int a) {
    int g = point.likelihood().layout().equation(a);
    double sum = 0;
    for (int s = 0; s < point.innovations().size(); s++) {
      double[] products = point.innovations().get(s).derivativeTimesE(a);
      DMatrixRMaj precision = point.covariances().precisions().get(s);
      for (int h = 0; h < products.length; h++) {
        sum += precision.get(g, h) * products[h];
      }
    }
    return sum;
  }
}
