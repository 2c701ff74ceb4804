package org.spatialsur;

import java.util.Locale;

/** Where the draws behind the uncertainty of impacts come from. */
public enum Bootstrap {
  /** The estimates' asymptotic normal distribution. */
  PARAMETRIC,
  /** Refits to outcomes rebuilt from resampled innovations. */
  RESIDUAL,
  /**
   * Refits to outcomes rebuilt from each unit's own innovations with a random sign; for unequal
   * variances.
   */
  WILD;

  /** Returns the lower-case name that the command and the reports use. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
