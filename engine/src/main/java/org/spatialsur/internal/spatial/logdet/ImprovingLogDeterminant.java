package org.spatialsur.internal.spatial.logdet;

import org.spatialsur.internal.spatial.operator.ResidentOperator;

/** A log-determinant from probes, which improves until it is accurate enough for a fit. */
public interface ImprovingLogDeterminant {
  /** Returns the current function. */
  LogDeterminant function();

  /** Says what the current function rests on. */
  String describe();

  /** Returns the error of a fit that uses the current function. */
  MonteCarloError error(Sensitivity sensitivity);

  /**
   * Takes one step towards a goal, a share of a standard error.
   *
   * @return false if the goal is met or out of reach, and the function is unchanged
   */
  boolean refine(ResidentOperator resident, Sensitivity sensitivity, double goal);

  /** Whether it has missed a goal, and another method should take over. */
  default boolean hasGivenUp() {
    return false;
  }
}
