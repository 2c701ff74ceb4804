package org.spatialsur.internal.hypothesis;

import org.spatialsur.TestResult;

/**
 * The LM test for one spatial term that keeps its size when a little of the other is present (Bera
 * and Yoon, 1993; Anselin, Bera, Florax and Yoon, 1996). It is the joint statistic less the other
 * term's own.
 */
public final class RobustLagrangeMultiplier {
  static final String LAG = "robust-lm-lag";
  static final String ERROR = "robust-lm-error";
  static final String NO_LAG = "no spatial lag, whether or not there are weak spatial errors";
  static final String NO_ERRORS = "no spatial errors, whether or not there is a weak spatial lag";

  private RobustLagrangeMultiplier() {}

  /** Tests for a lag, from the tests for both terms and for spatial errors alone. */
  public static TestResult ofLag(TestResult joint, TestResult error) {
    return difference(LAG, NO_LAG, joint, error);
  }

  /** Tests for spatial errors, from the tests for both terms and for a lag alone. */
  public static TestResult ofError(TestResult joint, TestResult lag) {
    return difference(ERROR, NO_ERRORS, joint, lag);
  }

  private static TestResult difference(
      String name, String hypothesis, TestResult joint, TestResult other) {
    return TestResults.chiSquared(
        name,
        hypothesis,
        Math.max(0, joint.statistic() - other.statistic()),
        joint.df() - other.df());
  }
}
