package org.spatialsur.internal.predict;

import org.ejml.data.DMatrixRMaj;
import org.spatialsur.internal.effects.Dummies;
import org.spatialsur.internal.fitted.FittedEquations;
import org.spatialsur.internal.fitted.FittedModel;

/**
 * Chooses how to find the errors of recovered effects. At known parameters they come from the part
 * of the innovations that the effects explain. The estimates use only the other part, so what they
 * bring is uncorrelated with this, and adds to it.
 */
final class EffectErrors {
  /** Up to this many effects, counting all equations, their covariance is formed. */
  private static final int EXACT_EFFECTS = 1_500;

  private EffectErrors() {}

  static CovarianceRoot of(FittedModel fitted, FittedEquations system, DMatrixRMaj sigma) {
    Dummies dummies = system.effects().dummies();
    return (long) sigma.numRows * dummies.levels() <= EXACT_EFFECTS
        ? new DenseEffectErrors(dummies, system.stacked(), sigma)
        : new ProbedEffectErrors(fitted, system, sigma);
  }
}
