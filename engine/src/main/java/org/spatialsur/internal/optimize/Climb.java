package org.spatialsur.internal.optimize;

import java.util.List;
import org.spatialsur.Convergence;
import org.spatialsur.internal.likelihood.LikelihoodPoint;

/**
 * Where the optimiser went from one start.
 *
 * @param point where it stopped
 */
public record Climb(LikelihoodPoint point, Stop stop, List<Convergence.Iteration> path) {
  /** Why the optimiser stopped. */
  public enum Stop {
    /** The Newton step is below the tolerance. */
    CONVERGED,
    /** The Newton step is tiny, but rounding keeps it above the tolerance. */
    ROUNDING,
    /** The iteration limit was reached. */
    ITERATION_LIMIT,
    /** No step improves the likelihood, although the point is not a maximum. */
    STUCK,
    /** A moving-average parameter ran to the end of its range, where the likelihood has a pole. */
    POLE
  }

  /** Whether the point is a local maximum. */
  public boolean converged() {
    return stop == Stop.CONVERGED || stop == Stop.ROUNDING;
  }

  /** Returns the log-likelihood at the end. */
  public double logLikelihood() {
    return point.logLikelihood();
  }

  /** Returns θ at the end. */
  public double[] theta() {
    return point.theta();
  }
}
