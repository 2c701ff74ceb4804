package org.spatialsur.internal.likelihood;

import java.util.List;
import java.util.OptionalInt;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.spatialsur.internal.stats.Symmetric;
import org.spatialsur.internal.stats.Vectors;

/** The likelihood at one θ, with all that its {@link Score} and {@link Hessian} are made from. */
public final class LikelihoodPoint {
  private static final double POLE = 1e-4;

  private final ConcentratedLikelihood likelihood;
  private final double[] theta;
  private final List<InnovationProducts> innovations;
  private final ConcentratedSigma covariances;
  private final LogJacobian jacobian;
  private final double logLikelihood;

  LikelihoodPoint(
      ConcentratedLikelihood likelihood,
      double[] theta,
      List<InnovationProducts> innovations,
      ConcentratedSigma covariances,
      LogJacobian jacobian,
      double logLikelihood) {
    this.likelihood = likelihood;
    this.theta = theta;
    this.innovations = innovations;
    this.covariances = covariances;
    this.jacobian = jacobian;
    this.logLikelihood = logLikelihood;
  }

  /** Returns the likelihood that this is a point of. */
  public ConcentratedLikelihood likelihood() {
    return likelihood;
  }

  /** Returns θ, which must not be changed. */
  public double[] theta() {
    return theta;
  }

  /** Returns the log-likelihood in the data's units. */
  public double logLikelihood() {
    return logLikelihood;
  }

  /**
   * Returns the log-likelihood of all the cells at θ, with the effects' dummies and Σ at their
   * best, and without the terms that depend only on the number of cells.
   */
  public double withDummies(double cells) {
    double sum = cells / likelihood.operators().units() * jacobian.ofOneSection();
    DMatrixRMaj factor = Symmetric.cholesky(covariances.sigma(), 0).orElseThrow();
    for (int g = 0; g < factor.numRows; g++) {
      sum -=
          cells
              * Math.log(
                  factor.get(g, g)
                      * likelihood.layout().bases().get(g).scale()
                      * Math.sqrt(likelihood.observations() / cells));
    }
    return sum;
  }

  /** Returns the covariances, in working units. */
  public ConcentratedSigma covariances() {
    return covariances;
  }

  /** Returns a stratum's E'E, in working units. */
  public DMatrixRMaj products(int stratum) {
    return innovations.get(stratum).products();
  }

  /** Returns the sum of some strata's E'E. */
  DMatrixRMaj products(int[] strata) {
    DMatrixRMaj sum = covariances.sigma().createLike();
    for (int s : strata) {
      CommonOps_DDRM.addEquals(sum, products(s));
    }
    return sum;
  }

  /**
   * Returns a moving-average parameter that is at the end of its range. There {@code −ln|I +
   * error·W|} grows without limit, and the coefficients can cancel the one direction of the
   * innovations that would grow with it: a pole of the likelihood, and no estimate.
   */
  public OptionalInt atPole() {
    for (int a = likelihood.layout().error(0); a < theta.length; a++) {
      if (theta[a] != 0 && likelihood.sign(a) < 0 && likelihood.range(a).slack(theta[a]) < POLE) {
        return OptionalInt.of(a);
      }
    }
    return OptionalInt.empty();
  }

  /** Returns {@code D_a'E} over all strata, where {@code D_a = −∂e/∂a}. */
  public double[] derivativeTimesE(int a) {
    double[] sum = new double[likelihood.layout().equations()];
    for (InnovationProducts stratum : innovations) {
      Vectors.add(sum, 1, stratum.derivativeTimesE(a));
    }
    return sum;
  }

  List<InnovationProducts> innovations() {
    return innovations;
  }

  LogJacobian jacobian() {
    return jacobian;
  }
}
