package org.spatialsur.internal.data;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Tells periods that only look like numbers, and whose order is in how they are written. */
final class SpelledPeriods {
  private static final String YEAR = "(?:1[6-9]|2[01])\\d\\d";
  private static final int MONTHS = 12;
  private static final int WEEKS = 53;

  private SpelledPeriods() {}

  /** Looks at some rows of a column, all of which hold numbers. */
  static boolean areIn(Column column, int[] rows) {
    if (rows.length == 0 || isYearOrCount(column.numbers()[rows[0]])) {
      return false;
    }
    byte[] decimals = column.decimals();
    Map<Double, Integer> firstRows = new HashMap<>();
    for (int row : rows) {
      double value = column.numbers()[row];
      Integer first = firstRows.putIfAbsent(value, row);
      // 1990.1 and 1990.10 are one number, but two months.
      if (first != null
          && decimals != null
          && decimals[row] != decimals[first]
          && !Cells.isWhole(value)) {
        return true;
      }
    }
    return areSpelled(firstRows.values().stream().map(column::text).toList());
  }

  /** Looks at the names of periods, all of which are numbers. */
  static boolean areSpelled(List<String> names) {
    return !names.isEmpty()
        && !isYearOrCount(NumberParser.decimal(names.get(0)))
        && (haveUnpaddedParts(names) || endInYears(names));
  }

  /** One such period settles the usual panel, without a pass over its rows. */
  private static boolean isYearOrCount(double value) {
    return Cells.isWhole(value) && value < 10_000;
  }

  /** Returns a name such as 2019.1 that may be October without its zero, or an empty string. */
  static String doubtfulJanuary(Collection<String> names) {
    Set<String> all = new HashSet<>(names);
    for (String name : names) {
      if (name.matches(YEAR + "\\.1") && !all.contains(name + "0")) {
        String year = name.substring(0, 5);
        if (all.contains(year + "9") && (!all.contains(year + "2") || all.contains(year + "11"))) {
          return name;
        }
      }
    }
    return "";
  }

  /** As numbers, 2019.9 follows 2019.11, and 201910 follows 20201. */
  private static boolean haveUnpaddedParts(List<String> names) {
    List<Integer> parts = new ArrayList<>();
    for (String name : names) {
      if (!name.matches(YEAR + "\\.?[1-9]\\d?")) {
        return false;
      }
      parts.add(Integer.parseInt(name.substring(4).replace(".", "")));
    }
    // Without a tenth week, 2020.25 and 2020.5 are fractions of a year.
    boolean weeks = !names.get(0).contains(".") || parts.stream().anyMatch(n -> n % 10 == 0);
    // The padded months 2019.10 and 2019.11 may have become 2019.1 and 2019.11.
    return parts.stream().anyMatch(part -> part > 1 && part < 10)
        ? parts.stream().anyMatch(part -> part >= 10) && fit(parts, weeks ? WEEKS : MONTHS)
        : parts.contains(1) && parts.contains(10) && fit(parts, WEEKS);
  }

  private static boolean fit(List<Integer> parts, int perYear) {
    return parts.stream().allMatch(part -> part <= perYear);
  }

  /** As in 03.2020 and 31032020. */
  private static boolean endInYears(List<String> names) {
    boolean months =
        names.stream().allMatch(name -> name.matches("\\d\\d?\\.(19|20)\\d\\d?"))
            && names.stream().anyMatch(name -> name.matches(".*\\.\\d{4}"));
    boolean days = names.stream().allMatch(name -> name.matches("\\d{3,4}(19|20)\\d\\d"));
    return (months || days) && !DateScales.of(names).isEmpty();
  }
}
