package org.spatialsur;

import java.util.Locale;

/** A family of specification tests. */
public enum TestFamily {
  /** LM tests for a lag and for spatial errors, plain, robust and joint. */
  SPATIAL,
  /** The same tests after one GLS step, as the R package spsur evaluates them. */
  SPATIAL_TWO_STEP,
  /** Likelihood ratios between the eight models, and tests of a diagonal Σ. */
  NESTED,
  /** Whether the spatial parameters are the same in all equations. */
  CONSTANCY,
  /** The 19 LM tests for a lag, spatial errors and random effects. */
  PANEL,
  /**
   * Tests of the chosen model's residuals: spatial correlation, unequal variances, normality and,
   * in panels, serial correlation and common shocks.
   */
  RESIDUALS;

  /** Returns the lower-case name that the command and the reports use. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
