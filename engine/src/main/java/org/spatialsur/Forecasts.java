package org.spatialsur;

import java.util.List;

/**
 * Outcomes in the periods after a panel's last. Equations are indexed as {@link Fit#equations()}.
 * Under spatial regimes each equation belongs to one regime, and is NaN outside it.
 */
public interface Forecasts {
  /** Returns the ids of the units that are forecast, in the order of the weights. */
  List<String> units();

  /** Returns the names of the periods ahead. */
  List<String> periods();

  /** Whether a unit has a forecast for a period, as it may not in an unbalanced panel; else NaN. */
  boolean isForecast(int unit, int period);

  /** Returns the expected outcome, with the uncertainty of the parameters and the effects. */
  Estimate expected(int equation, int unit, int period);

  /** Returns the same value with its prediction interval, which adds the innovations to come. */
  Estimate outcome(int equation, int unit, int period);

  /** Returns the fit's notes and warnings, followed by those on these forecasts. */
  RunInfo run();
}
