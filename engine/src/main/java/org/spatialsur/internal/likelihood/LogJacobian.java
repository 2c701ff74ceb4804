package org.spatialsur.internal.likelihood;

import org.jspecify.annotations.Nullable;
import org.spatialsur.internal.spatial.operator.Derivatives;

/**
 * The likelihood's term {@code m·Σ_g (ln|A_g| + ln|B_g|)}, which changes the variables from the
 * innovations to the outcomes in each of m cross-sections (Anselin, 1988, chapter 6).
 */
final class LogJacobian {
  private final ConcentratedLikelihood likelihood;

  /** Null for a parameter at zero, so that a model without it needs no log-determinant. */
  private final @Nullable Derivatives[] terms;

  private LogJacobian(ConcentratedLikelihood likelihood, @Nullable Derivatives[] terms) {
    this.likelihood = likelihood;
    this.terms = terms;
  }

  static LogJacobian at(ConcentratedLikelihood likelihood, double[] theta) {
    @Nullable Derivatives[] terms = new Derivatives[theta.length];
    for (int a = likelihood.layout().coefficients(); a < theta.length; a++) {
      if (theta[a] != 0) {
        terms[a] = term(likelihood, a, theta[a]);
      }
    }
    return new LogJacobian(likelihood, terms);
  }

  /** Returns the innovations' log-density plus this term. */
  double addedTo(double logDensity) {
    double sum = logDensity;
    for (Derivatives term : terms) {
      if (term != null) {
        sum += likelihood.sections() * term.value();
      }
    }
    return sum;
  }

  /** Returns the first derivative in a parameter. At zero it is −m·tr W, which is zero. */
  double slope(int a) {
    Derivatives term = terms[a];
    return term == null ? 0 : likelihood.sections() * term.slope();
  }

  /** Returns the second derivative in a spatial parameter. */
  double curvature(int a) {
    Derivatives term = terms[a];
    return likelihood.sections() * (term != null ? term : term(likelihood, a, 0)).curvature();
  }

  /** Returns {@code ln|I − value·W|}, or {@code −ln|I + value·W|} for a moving average. */
  private static Derivatives term(ConcentratedLikelihood likelihood, int a, double value) {
    int sign = likelihood.sign(a);
    Derivatives f = likelihood.logDeterminants().apply(likelihood.weights(a)).at(sign * value);
    return new Derivatives(sign * f.value(), f.slope(), sign * f.curvature());
  }
}
