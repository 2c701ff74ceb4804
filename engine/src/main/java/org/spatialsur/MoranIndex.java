package org.spatialsur;

/** Moran's I of one equation's residuals, and the points of its scatter plot. */
public interface MoranIndex {
  /** Returns the equation's name. */
  String equation();

  /** Returns I. */
  double value();

  /**
   * Returns its mean for independent normal errors of one variance; NaN after a lag or endogenous
   * regressors, which leave no exact moments.
   */
  double mean();

  /** Returns its variance, under the same terms. */
  double variance();

  /**
   * Returns a copy of the residuals, one for each observation, times the root of any observation
   * weight.
   */
  double[] residuals();

  /** Returns W times the residuals, in the same order. */
  double[] laggedResiduals();
}
