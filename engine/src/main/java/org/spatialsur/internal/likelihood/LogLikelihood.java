package org.spatialsur.internal.likelihood;

import org.spatialsur.internal.model.EquationBasis;

/**
 * The Gaussian log-likelihood of a spatial SUR system, with Σ concentrated out:
 *
 * <pre>
 * ℓ(θ) = −Σₛ (nₛ/2)·ln|Σ̂ₛ(θ)|  −  (n·G/2)·(ln 2π + 1)  +  m·Σ_g (ln|A_g| + ln|B_g|)</pre>
 *
 * <p>There are G equations, and m cross-sections with n observations of each equation, nₛ of them
 * in stratum s. See Anselin (1988, chapter 10) and Mur and López (2010) for the pooled model, Lee
 * and Yu (2010) for fixed effects, and Baltagi and Bresson (2010) for random effects.
 */
final class LogLikelihood {
  private static final double NORMAL_CONSTANT = (Math.log(2 * Math.PI) + 1) / 2;

  private LogLikelihood() {}

  /** Returns ℓ in the data's units. */
  static double of(
      ConcentratedLikelihood likelihood, ConcentratedSigma sigma, LogJacobian jacobian) {
    double ofInnovations = lessConstants(sigma.logLikelihood(), likelihood);
    return jacobian.addedTo(ofInnovations);
  }

  /**
   * Σ̂ is in working units, so each equation's scale comes off beside the normal constant. The
   * roots of any observation weights are a scale too.
   */
  private static double lessConstants(double value, ConcentratedLikelihood likelihood) {
    double less = value;
    double constant = NORMAL_CONSTANT - likelihood.operators().meanLogRoot();
    for (EquationBasis basis : likelihood.layout().bases()) {
      less -= likelihood.observations() * (Math.log(basis.scale()) + constant);
    }
    return less;
  }
}
