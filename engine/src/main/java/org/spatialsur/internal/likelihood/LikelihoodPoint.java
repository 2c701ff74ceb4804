package org.spatialsur.internal.likelihood;

import java.util.List;
import java.util.OptionalInt;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import org.spatialsur.internal.model.EquationBasis;
import org.spatialsur.internal.model.ParameterLayout;
import org.spatialsur.internal.spatial.operator.Derivatives;
import org.spatialsur.internal.stats.Symmetric;

/** The likelihood at one θ, with its exact derivatives. */
public final class LikelihoodPoint {
  private static final double POLE = 1e-4;

  private final ConcentratedLikelihood likelihood;
  private final double[] theta;
  private final List<InnovationProducts> innovations;
  private final ConcentratedSigma covariances;
  private final @Nullable Derivatives[] jacobians;
  private final double logLikelihood;

  LikelihoodPoint(
      ConcentratedLikelihood likelihood,
      double[] theta,
      List<InnovationProducts> innovations,
      ConcentratedSigma covariances) {
    this.likelihood = likelihood;
    this.theta = theta;
    this.innovations = innovations;
    this.covariances = covariances;
    jacobians = new Derivatives[theta.length];
    ParameterLayout layout = likelihood.layout();
    double value = covariances.logLikelihood();
    for (EquationBasis basis : layout.bases()) {
      value -=
          likelihood.observations() * (Math.log(basis.scale()) + (Math.log(2 * Math.PI) + 1) / 2);
    }
    for (int a = layout.coefficients(); a < theta.length; a++) {
      if (theta[a] != 0) {
        Derivatives jacobian = likelihood.jacobian(a, theta[a]);
        jacobians[a] = jacobian;
        value += likelihood.sections() * jacobian.value();
      }
    }
    logLikelihood = value;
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

  /** Returns the covariances, in working units. */
  public ConcentratedSigma covariances() {
    return covariances;
  }

  /** Returns a stratum's E'E, in working units. */
  public DMatrixRMaj products(int stratum) {
    return innovations.get(stratum).products();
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

  /** Returns the score of the given parameters. */
  public double[] score(int[] parameters) {
    double[] score = new double[parameters.length];
    for (int i = 0; i < score.length; i++) {
      int a = parameters[i];
      int g = likelihood.layout().equation(a);
      for (int s = 0; s < innovations.size(); s++) {
        double[] products = innovations.get(s).derivativeTimesE(a);
        for (int h = 0; h < products.length; h++) {
          score[i] += covariances.precisions().get(s).get(g, h) * products[h];
        }
      }
      // At zero the slope is −tr W, which is zero.
      Derivatives jacobian = jacobians[a];
      if (jacobian != null) {
        score[i] += likelihood.sections() * jacobian.slope();
      }
    }
    return score;
  }

  /** Returns the negated Hessian in the given parameters, which ascend, at fixed covariances. */
  public DMatrixRMaj curvatureAtFixedSigma(int[] parameters) {
    return Symmetric.of(parameters.length, (i, j) -> curvature(parameters[i], parameters[j]));
  }

  /**
   * Returns the negated Hessian of the profile likelihood in the given parameters, which ascend.
   */
  public DMatrixRMaj curvature(int[] parameters) {
    DMatrixRMaj curvature = curvatureAtFixedSigma(parameters);
    Hessian.subtract(curvature, likelihood, covariances, innovations, parameters);
    return curvature;
  }

  private double curvature(int a, int b) {
    ParameterLayout layout = likelihood.layout();
    int g = layout.equation(a);
    double sum = 0;
    for (int s = 0; s < innovations.size(); s++) {
      DMatrixRMaj precision = covariances.precisions().get(s);
      sum += precision.get(g, layout.equation(b)) * innovations.get(s).derivativeProduct(a, b);
      if (layout.isError(a) && layout.equation(b) == g) {
        for (int h = 0; h < precision.numRows; h++) {
          sum += precision.get(g, h) * innovations.get(s).secondDerivativeTimesE(a, b, h);
        }
      }
    }
    if (a == b && layout.isSpatial(a)) {
      Derivatives jacobian = jacobians[a];
      sum -=
          likelihood.sections()
              * (jacobian != null ? jacobian : likelihood.jacobian(a, 0)).curvature();
    }
    return sum;
  }
}
