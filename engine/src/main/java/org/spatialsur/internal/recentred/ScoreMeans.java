package org.spatialsur.internal.recentred;

import java.util.function.ToDoubleFunction;
import org.ejml.data.DMatrixRMaj;

/** One way to compute {@code tr M·K_a}, the means that are taken off the scores. */
interface ScoreMeans {
  /**
   * The Monte Carlo error aimed at, in standard errors. Being an estimate, it leaves room to 3%.
   */
  double GOAL = 0.015;

  /** Returns the means. Far from the last {@link #anchor} they may be rough. */
  double[] at(Trial trial);

  /**
   * Returns the traces of pairs.
   *
   * @param accurate false if they only steer the search for the root
   */
  KernelProducts products(Trial trial, boolean accurate);

  /**
   * Makes the means accurate near a point.
   *
   * @param share turns a covariance of errors in the means into standard errors of the estimates
   * @return the covariance of the errors that remain
   */
  DMatrixRMaj anchor(Trial trial, ToDoubleFunction<DMatrixRMaj> share);

  /** Returns how many standard errors from an anchor the means stay accurate. */
  double reach();

  /** Returns the error, in standard errors, that each one of distance from an anchor adds. */
  default double drift() {
    return 0;
  }

  /** Tells whether they are close enough without an anchor to lead the search to the root. */
  default boolean startsUnanchored() {
    return false;
  }

  /** Tells whether they are exact, so that the root is worth finding to many digits. */
  boolean isExact();

  /** Says what they rest on, if they are not exact. */
  String describe();
}
