package org.spatialsur;

import java.util.Locale;

/** The effects of units and periods in a panel. */
public enum Effects {
  /** None. */
  POOLED,
  /** A constant for each unit and equation, removed by the within transformation. */
  FIXED,
  /** A normal effect for each unit, correlated across equations. */
  RANDOM,
  /** Fixed effects of the units and of the periods. */
  TWO_WAY,
  /** Fixed effects of the periods alone. */
  PERIOD;

  /** Returns the lower-case name that the command and the reports use. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
