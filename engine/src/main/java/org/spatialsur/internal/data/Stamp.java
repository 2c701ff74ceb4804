package org.spatialsur.internal.data;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A period's name, split into its date and the time of day that may follow.
 *
 * @param minutes since midnight on the clock
 * @param offset by how many minutes the clock is ahead of UTC
 */
record Stamp(String date, double minutes, double offset) {
  private static final Pattern TIME =
      Pattern.compile(
          "(?i)(.{5,30}?)[ T:_,]+(\\d\\d?):(\\d\\d)(?::(\\d\\d(?:\\.\\d+)?))? ?([AP]M)?"
              + " ?(?:Z|UTC|GMT)?(?:([+-])(\\d\\d):?(\\d\\d)?)?");

  static Stamp of(String name) {
    Matcher parts = TIME.matcher(name);
    if (!parts.matches()) {
      return new Stamp(name, 0, 0);
    }
    double hours = number(parts.group(2));
    if (parts.group(5) != null) {
      hours = hours % 12 + (parts.group(5).toUpperCase(Locale.ROOT).equals("PM") ? 12 : 0);
    }
    double offset = 60 * number(parts.group(7)) + number(parts.group(8));
    return new Stamp(
        parts.group(1),
        60 * hours + number(parts.group(3)) + number(parts.group(4)) / 60,
        "-".equals(parts.group(6)) ? -offset : offset);
  }

  private static double number(@Nullable String digits) {
    return digits == null ? 0 : Double.parseDouble(digits);
  }
}
