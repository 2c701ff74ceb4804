package org.spatialsur;

import java.util.List;

/**
 * The outcomes of units that were not in a fit. Equations are indexed as {@link Fit#equations()}. A
 * value is NaN where a unit has no row for a period and, under spatial regimes, outside its regime.
 */
public interface NewUnitPredictions {
  /** Returns the new units' ids, in the order of their table. */
  List<String> units();

  /**
   * Returns the periods that they have rows for; one empty name for a cross-section or by period.
   */
  List<String> periods();

  /** Returns the expected outcome given the regressors of all units, spillovers included. */
  double trend(int equation, int unit, int period);

  /**
   * Returns the best linear predictor given the fitted units' outcomes in all equations too. Its
   * standard error and interval are those of the outcome: they allow for the innovations, and for
   * the estimated coefficients, lags and effects. They are NaN without standard errors.
   */
  Estimate best(int equation, int unit, int period);

  /** Returns the outcome in the new table, or NaN if it has none. No prediction uses it. */
  double observed(int equation, int unit, int period);

  /** Returns the fit's notes and warnings, followed by those on these predictions. */
  RunInfo run();
}
