package org.spatialsur;

import java.util.List;

/**
 * Values by equation, unit and period. Equations are indexed as {@link Fit#equations()}. Under
 * spatial regimes each equation belongs to one regime, and is NaN outside it.
 */
public interface Predictions {
  /** Returns the units' ids, in the order of the weights. */
  List<String> units();

  /** Returns the periods' names; one empty name for a cross-section or by period. */
  List<String> periods();

  /** Whether the sample has a unit in a period. If not, all its values there are NaN. */
  default boolean isObserved(int unit, int period) {
    return true;
  }

  /** Returns the observed outcome. */
  double observed(int equation, int unit, int period);

  /** Returns the residual: the estimated innovation, less any effects. */
  double residual(int equation, int unit, int period);

  /** Returns the fitted value, which uses the neighbours' observed outcomes. */
  default double fitted(int equation, int unit, int period) {
    return observed(equation, unit, period) - residual(equation, unit, period);
  }

  /** Returns the weighted sum of the neighbours' residuals, as in a Moran scatter plot. */
  double laggedResidual(int equation, int unit, int period);

  /**
   * Returns the expected outcome for the fit's own regressors, spillovers included. With time lags
   * of outcomes it is one step ahead: it takes the earlier outcomes as they were observed.
   */
  double baseline(int equation, int unit, int period);

  /** Returns the expected outcome for the new regressors; the baseline if none were given. */
  double expected(int equation, int unit, int period);

  /** Whether new regressors were given. */
  boolean hasNewData();

  /** Returns the expected outcome less the baseline, with its interval. */
  Estimate change(int equation, int unit, int period);

  /** Returns the fit's notes and warnings, followed by those on these predictions. */
  RunInfo run();
}
