package org.spatialsur.internal.spatial.logdet;

import java.util.Arrays;

/**
 * The error of a stochastic log-determinant, as it reaches a fit.
 *
 * @param parameters for each parameter, as a share of its standard error
 */
public record MonteCarloError(double[] parameters, double logLikelihood) {
  /** Returns no error for this many parameters. */
  public static MonteCarloError none(int count) {
    return new MonteCarloError(new double[count], 0);
  }

  /** Returns the largest share. */
  public double worst() {
    return Arrays.stream(parameters).max().orElse(0);
  }

  /** Adds an independent error. */
  public MonteCarloError plus(MonteCarloError other) {
    double[] sum = new double[parameters.length];
    Arrays.setAll(sum, i -> Math.hypot(parameters[i], other.parameters[i]));
    return new MonteCarloError(sum, Math.hypot(logLikelihood, other.logLikelihood));
  }
}
