package org.spatialsur.io.internal.tables;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.YearMonth;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;

/** Names Stata's counts of time, which start in 1960. */
final class StataDates {
  private static final int FIRST_YEAR = 1960;
  private static final int LAST_YEAR = 9999;
  private static final int MOST_DAYS = 3_000_000;
  private static final long SECOND = 1000;
  private static final double DAY = 86_400.0 * SECOND;
  private static final LocalDateTime EPOCH = LocalDateTime.of(FIRST_YEAR, 1, 1, 0, 0);

  /** The months that ended with a leap second. */
  private static final int[] LEAP_MONTHS = {
    197206, 197212, 197312, 197412, 197512, 197612, 197712, 197812, 197912, 198106, 198206, 198306,
    198506, 198712, 198912, 199012, 199206, 199306, 199406, 199512, 199706, 199812, 200512, 200812,
    201206, 201506, 201612
  };

  private StataDates() {}

  /** Returns the letter of a display format's unit of time, as in %-tmCCYY; or a space. */
  static char unit(String format) {
    String rest = format.replaceFirst("^%-?", "");
    if (rest.startsWith("d")) {
      return 'd';
    }
    return rest.startsWith("t") && rest.length() > 1 ? rest.charAt(1) : ' ';
  }

  /** Returns what names a count of some unit; null for days, and for counts that need no name. */
  static @Nullable DoubleFunction<@Nullable String> names(char unit) {
    return switch (unit) {
      case 'w' -> count -> partOfYear(count, 52, unit);
      case 'm' -> count -> partOfYear(count, 12, unit);
      case 'q' -> count -> partOfYear(count, 4, unit);
      case 'h' -> count -> partOfYear(count, 2, unit);
      case 'c' -> StataDates::time;
      case 'C' -> count -> time(withoutLeapSeconds(count));
      default -> null;
    };
  }

  /** Names a count of days; null if it is missing or out of range. */
  static @Nullable String day(double days) {
    return Math.abs(days) < MOST_DAYS
        ? EPOCH.toLocalDate().plusDays((long) Math.floor(days)).toString()
        : null;
  }

  /** Names a count of milliseconds likewise, and midnight by its date alone. */
  private static @Nullable String time(double milliseconds) {
    if (!(Math.abs(milliseconds) < MOST_DAYS * DAY)) {
      return null;
    }
    LocalDateTime time = EPOCH.plus(Math.round(milliseconds), ChronoUnit.MILLIS);
    return time.toLocalTime().equals(LocalTime.MIDNIGHT)
        ? time.toLocalDate().toString()
        : time.format(DateTimeFormatter.ISO_LOCAL_DATE_TIME);
  }

  private static @Nullable String partOfYear(double count, int perYear, char letter) {
    double year = FIRST_YEAR + Math.floor(count / perYear);
    if (count != Math.rint(count) || year < 1 || year > LAST_YEAR) {
      return null;
    }
    return Integer.toString((int) year) + letter + (Math.floorMod((long) count, perYear) + 1);
  }

  private static double withoutLeapSeconds(double milliseconds) {
    double plain = milliseconds;
    for (int month : LEAP_MONTHS) {
      LocalDate next = YearMonth.of(month / 100, month % 100).plusMonths(1).atDay(1);
      if (plain >= (double) (ChronoUnit.MILLIS.between(EPOCH, next.atStartOfDay()) + SECOND)) {
        plain -= (double) SECOND;
      }
    }
    return plain;
  }
}
