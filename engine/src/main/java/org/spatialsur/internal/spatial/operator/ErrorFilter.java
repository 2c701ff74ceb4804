package org.spatialsur.internal.spatial.operator;

import org.spatialsur.ErrorProcess;
import org.spatialsur.internal.compute.Block;

/**
 * The error filter B that turns disturbances into innovations: {@code I − cW} for autoregressive
 * errors, and its inverse, with c the negated parameter, for moving-average ones.
 */
public record ErrorFilter(ResidentOperator w, double c, boolean inverted) {
  /** Returns the filter of an error process. */
  public static ErrorFilter of(ResidentOperator w, ErrorProcess process, double error) {
    return process == ErrorProcess.SAR
        ? new ErrorFilter(w, error, false)
        : new ErrorFilter(w, -error, true);
  }

  /** Returns B·x. */
  public Block apply(Block x, double tolerance) {
    return inverted ? w.solve(c, x, tolerance) : w.multiply(-c, x, 1);
  }

  /** Returns B⁻¹. */
  public ErrorFilter inverse() {
    return new ErrorFilter(w, c, !inverted);
  }

  public ErrorFilter transposed() {
    return new ErrorFilter(w.transposed(), c, inverted);
  }
}
