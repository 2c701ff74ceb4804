package org.spatialsur;

/**
 * The outcome of one hypothesis test.
 *
 * @param name the stable name, such as {@code lm-error-given-lag}
 * @param nullHypothesis what is tested, in words
 * @param statistic the statistic
 * @param df its degrees of freedom; 0 for a z statistic
 * @param logPValue the p-value's natural logarithm, which does not underflow
 */
public record TestResult(
    String name, String nullHypothesis, double statistic, int df, double logPValue) {
  /** Returns the p-value. */
  public double pValue() {
    return Math.exp(logPValue);
  }
}
