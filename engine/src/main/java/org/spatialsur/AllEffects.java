package org.spatialsur;

import java.util.List;

/**
 * The recovered fixed effects of units, periods and absorbed factors. The first factor carries the
 * outcome's level, and each other one averages zero over the observations.
 */
public interface AllEffects {
  /** The name of the factor whose levels are the units. */
  String UNIT = "(unit)";

  /** The name of the factor whose levels are the periods. */
  String PERIOD = "(period)";

  /**
   * Returns the factors' names: {@link #UNIT}, {@link #PERIOD} and the absorbed columns, as far as
   * the fit has them. One whose effects are part of a finer factor's is left out, with a note.
   */
  List<String> factors();

  /** Returns the names of the levels of a factor, indexed as {@link #factors()}. */
  List<String> levels(int factor);

  /** Returns the effect of a level in an equation, indexed as {@link Fit#equations()}. */
  Estimate get(int equation, int factor, int level);

  /** Returns the fit's notes and warnings, followed by those on these effects. */
  RunInfo run();
}
