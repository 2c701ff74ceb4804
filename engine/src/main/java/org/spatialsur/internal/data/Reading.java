package org.spatialsur.internal.data;

import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.Set;

/**
 * A column whose value each observation needs.
 *
 * @param lag how many periods before the observation's own
 */
public record Reading(String column, int lag) {
  /** Returns how many first periods can only supply time lags. */
  public static int longestLag(Collection<Reading> readings) {
    return readings.stream().mapToInt(Reading::lag).max().orElse(0);
  }

  /** Returns the columns, each once. */
  public static Set<String> columns(Collection<Reading> readings) {
    Set<String> columns = new LinkedHashSet<>();
    readings.forEach(reading -> columns.add(reading.column));
    return columns;
  }
}
