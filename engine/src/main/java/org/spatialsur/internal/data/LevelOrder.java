package org.spatialsur.internal.data;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Sorts words. The order names a factor's base, arranges periods, and tells what a time lag is. */
final class LevelOrder {
  private static final Pattern DIGITS = Pattern.compile("\\d+");
  private static final int PADDED_DIGITS = 20;
  private static final Pattern YEAR_LAST =
      Pattern.compile("(?i)([QHS]\\d|\\d[QHS]|[MW]\\d\\d?)[-/. _]*(\\d{4})");

  private LevelOrder() {}

  /** Ignores case at first, and then puts lower case first, as R does in an English locale. */
  static List<String> alphabetical(List<String> words) {
    return words.stream()
        .sorted(String.CASE_INSENSITIVE_ORDER.thenComparing(Comparator.reverseOrder()))
        .toList();
  }

  /** Sorts by date if all words are dates of one form; otherwise t2 comes before t10. */
  static List<String> chronological(List<String> words) {
    List<DateScales.DateScale> readings = DateScales.of(words);
    if (!readings.isEmpty()) {
      Map<String, Double> times = new HashMap<>();
      for (int i = 0; i < words.size(); i++) {
        times.put(words.get(i), readings.get(0).scale().positions()[i]);
      }
      return sorted(words, Comparator.comparingDouble(word -> times.getOrDefault(word, 0.0)));
    }
    Map<String, String> keys = new HashMap<>();
    for (String word : words) {
      String parted = yearFirst(word).replaceFirst("^((?:1[6-9]|2[01])\\d\\d)(\\d\\d?)$", "$1.$2");
      keys.put(word, DIGITS.matcher(parted).replaceAll(digits -> pad(digits.group())));
    }
    return sorted(
        words,
        Comparator.comparing(word -> keys.getOrDefault(word, ""), String.CASE_INSENSITIVE_ORDER));
  }

  /** Turns Q1 2020 and 1Q2020 into 2020Q1, and leaves other words as they are. */
  static String yearFirst(String word) {
    Matcher parts = YEAR_LAST.matcher(word);
    return parts.matches()
        ? parts.group(2) + parts.group(1).replaceFirst("(\\d)(\\D)", "$2$1")
        : word;
  }

  private static String pad(String digits) {
    return "0".repeat(Math.max(0, PADDED_DIGITS - digits.length())) + digits;
  }

  private static List<String> sorted(List<String> words, Comparator<String> order) {
    return alphabetical(words).stream().sorted(order).toList();
  }
}
