package org.spatialsur.internal.message;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/** Helps messages about names that are not known. */
public final class Names {
  private static final int LISTED = 10;

  private Names() {}

  /** Returns the known name that takes the fewest edits to reach, ignoring case. */
  public static Optional<String> nearest(String name, Collection<String> known) {
    String wanted = name.toLowerCase(Locale.ROOT);
    return known.stream()
        .min(Comparator.comparingInt(other -> edits(wanted, other.toLowerCase(Locale.ROOT))));
  }

  /** Returns a sentence that suggests the nearest known name, after a space; or nothing. */
  public static String suggestion(String name, Collection<String> known) {
    return nearest(name, known).map(near -> " Did you mean " + near + "?").orElse("");
  }

  /** Joins names with commas, and counts those beyond the first few. */
  public static String list(List<String> names) {
    if (names.size() <= LISTED) {
      return String.join(", ", names);
    }
    return String.join(", ", names.subList(0, LISTED))
        + " and "
        + (names.size() - LISTED)
        + " more";
  }

  /** Joins two or more choices as in {@code pooled, fixed or random}. */
  public static String alternatives(List<String> choices) {
    int last = choices.size() - 1;
    return String.join(", ", choices.subList(0, last)) + " or " + choices.get(last);
  }

  private static int edits(String from, String to) {
    int[] costs = IntStream.rangeClosed(0, to.length()).toArray();
    for (int i = 1; i <= from.length(); i++) {
      int diagonal = costs[0];
      costs[0] = i;
      for (int j = 1; j <= to.length(); j++) {
        int substitute = diagonal + (from.charAt(i - 1) == to.charAt(j - 1) ? 0 : 1);
        diagonal = costs[j];
        costs[j] = Math.min(substitute, Math.min(costs[j], costs[j - 1]) + 1);
      }
    }
    return costs[to.length()];
  }
}
