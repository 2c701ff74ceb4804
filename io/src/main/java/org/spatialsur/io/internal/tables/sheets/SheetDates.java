package org.spatialsur.io.internal.tables.sheets;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.regex.Pattern;
import org.spatialsur.internal.exchange.CellText;

/** Tells dates from numbers, and spells them as ISO text, whose order is that of time. */
final class SheetDates {
  /** Quoted and escaped text, padding, and colours, conditions or locales in brackets. */
  private static final Pattern LITERALS =
      Pattern.compile("(?s)\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+\\])[^\\]]*\\]");

  /** Digits, text, the general format in three languages, and elapsed time. */
  private static final Pattern NO_DATE = Pattern.compile("[0#?@\\[]|general|standard|g/");

  private static final Pattern CLOCK_PARTS = Pattern.compile("am/pm|a/p|(?<=s)[.,]0+");
  private static final double LAST_DAY = 2_958_465;
  private static final double FIRST_DAY = -693_593;
  private static final int FALSE_LEAP_DAY = 60;
  private static final double MILLIS_A_DAY = 86_400_000;

  private SheetDates() {}

  /** Tells whether a format shows a day, month or year. A time of day alone stays a number. */
  static boolean isDateFormat(String code) {
    String bare = LITERALS.matcher(code.toLowerCase(Locale.ROOT)).replaceAll("");
    String first = CLOCK_PARTS.matcher(bare.split(";", 2)[0]).replaceAll("");
    if (NO_DATE.matcher(first).find()) {
      return false;
    }
    // Beside hours or seconds, m is minutes.
    boolean clock = first.contains("h") || first.contains("s");
    return first.contains("d") || first.contains("y") || (first.contains("m") && !clock);
  }

  /** Tells whether a built-in format of ECMA-376 is a date; from 27 on, East Asian and Thai. */
  static boolean isDateFormat(int id) {
    return switch (id) {
      case 14, 15, 16, 17, 22, 27, 28, 29, 30, 31, 34, 35, 36, 71, 72, 73, 74, 77, 81 -> true;
      default -> id >= 50 && id <= 58;
    };
  }

  /** Returns the cell of a stored number that has the format of a date. */
  static SheetCell ofSerial(String stored, boolean from1904) {
    double days = CellText.decimal(stored);
    if (!(days >= FIRST_DAY && days < LAST_DAY + 1) || (days >= 0 && days < 1 && !from1904)) {
      return SheetCell.ofNumber(stored);
    }
    // Excel counts a 29 February in 1900.
    int day = days > 0 && days < FALSE_LEAP_DAY ? 31 : 30;
    LocalDate zero = from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, day);
    return of(zero.atStartOfDay().plus(Math.round(days * MILLIS_A_DAY), ChronoUnit.MILLIS));
  }

  /** Returns the cell of a stored date, time or duration. The last two count days. */
  static SheetCell ofIso(String stored) {
    try {
      if (stored.startsWith("P") || stored.startsWith("-P")) {
        return ofDays(Duration.parse(stored));
      }
      if (stored.indexOf('T') > 0) {
        LocalDateTime moment = LocalDateTime.parse(stored, DateTimeFormatter.ISO_DATE_TIME);
        // Programs that count days in a double write midnight as 23:59:59.9999997.
        return of(moment.plusNanos(500_000).truncatedTo(ChronoUnit.MILLIS));
      }
      if (stored.indexOf(':') == 2) {
        return ofDays(Duration.between(LocalTime.MIDNIGHT, LocalTime.parse(stored)));
      }
      return SheetCell.ofText(stored);
    } catch (DateTimeException unknownSpelling) {
      return SheetCell.ofText(stored);
    }
  }

  private static SheetCell ofDays(Duration length) {
    return SheetCell.ofNumber(CellText.print(length.toMillis() / MILLIS_A_DAY));
  }

  private static SheetCell of(LocalDateTime moment) {
    boolean midnight = moment.toLocalTime().equals(LocalTime.MIDNIGHT);
    return SheetCell.ofText(midnight ? moment.toLocalDate().toString() : moment.toString());
  }
}
