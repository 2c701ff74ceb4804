package org.spatialsur.internal.likelihood;

import org.jspecify.annotations.Nullable;
import org.spatialsur.internal.spatial.operator.Derivatives;

/**
 * The likelihood's term {@code m·Σ_g (ln|A_g| + ln|B_g|)}, which changes the variables from the
 * innovations to the outcomes in each of m cross-sections (Anselin, 1988, chapter 6).
 *
 * <p>Removing a period's mean removes the eigenvalue s of W, its row sum, and so takes {@code ln(1
 * − c·s)} off each log-determinant (Lee and Yu, 2010).
 */
final class LogJacobian {
  private static final Derivatives NOTHING = new Derivatives(0, 0, 0);

  private final ConcentratedLikelihood likelihood;

  /** Null for a parameter at zero, so that a model without it needs no log-determinant. */
  private final @Nullable Derivatives[] terms;

  private final double[] theta;

  private LogJacobian(
      ConcentratedLikelihood likelihood, double[] theta, @Nullable Derivatives[] terms) {
    this.theta = theta;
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
    return new LogJacobian(likelihood, theta, terms);
  }

  /** Returns the innovations' log-density plus this term. */
  double addedTo(double logDensity) {
    double sum = logDensity;
    for (int a = 0; a < terms.length; a++) {
      Derivatives term = terms[a];
      if (term != null) {
        sum += likelihood.determinants() * term.value() + ofMeans(a).value();
      }
    }
    return sum;
  }

  /**
   * Returns the first derivative in a parameter. At zero a log-determinant's is −tr W, which is
   * zero.
   */
  double slope(int a) {
    Derivatives term = terms[a];
    return (term == null ? 0 : likelihood.determinants() * term.slope()) + ofMeans(a).slope();
  }

  /** Returns the sum of the whole log-determinants, each taken once. */
  double ofOneSection() {
    double sum = 0;
    for (Derivatives term : terms) {
      sum += term == null ? 0 : term.value();
    }
    return sum;
  }

  /** Returns the second derivative in a spatial parameter. */
  double curvature(int a) {
    Derivatives term = terms[a];
    return likelihood.determinants() * (term != null ? term : term(likelihood, a, 0)).curvature()
        + ofMeans(a).curvature();
  }

  private Derivatives ofMeans(int a) {
    if (!likelihood.layout().isSpatial(a) || likelihood.means() == 0) {
      return NOTHING;
    }
    int sign = likelihood.sign(a);
    double sum = likelihood.weights(a).rowSums()[0];
    double rest = 1 - sign * theta[a] * sum;
    double slope = likelihood.means() * sum / rest;
    return new Derivatives(
        -sign * likelihood.means() * Math.log(rest), slope, sign * slope * sum / rest);
  }

  /** Returns {@code ln|I − value·W|}, or {@code −ln|I + value·W|} for a moving average. */
  private static Derivatives term(ConcentratedLikelihood likelihood, int a, double value) {
    int sign = likelihood.sign(a);
    Derivatives f = likelihood.logDeterminants().apply(likelihood.weights(a)).at(sign * value);
    return new Derivatives(sign * f.value(), f.slope(), sign * f.curvature());
  }
}
