package org.spatialsur;

import java.util.List;

/**
 * The units' recovered fixed effects. In a balanced panel with no other effects, each is the unit's
 * time mean of {@code y − lag·Wy − Xβ}; otherwise it is as in {@link AllEffects}. Under spatial
 * regimes an equation is NaN for the units outside its regime.
 */
public interface UnitEffects {
  /** Returns the units' ids, in the order of the weights. */
  List<String> units();

  /** Returns the effect of a unit in an equation, indexed as {@link Fit#equations()}. */
  Estimate get(int equation, int unit);

  /** Returns the fit's notes and warnings, followed by those on these effects. */
  RunInfo run();
}
