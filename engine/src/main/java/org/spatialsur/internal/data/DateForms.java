package org.spatialsur.internal.data;

import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoField;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Reads words as dates that all have one form. */
final class DateForms {
  /** Of two forms that fit, the earlier decides the order. */
  private static final List<String> PATTERNS =
      List.of(
          "M d uuuu",
          "d M uuuu",
          "M d uu",
          "d M uu",
          "M uuuu",
          "d MMM uuuu",
          "d MMMM uuuu",
          "d MMM uu",
          "dMMMuuuu",
          "MMM d uuuu",
          "MMMM d uuuu",
          "MMM uuuu",
          "MMMM uuuu",
          "MMM uu",
          "uuuu MMM",
          "MMM",
          "MMMM",
          "uuuu M d",
          "uuuu MMMM");

  private DateForms() {}

  /** The words' dates under one pattern. */
  record Dates(String pattern, List<LocalDate> dates) {}

  /** Returns each way to read all the words as dates, the likeliest first. */
  static List<Dates> of(List<String> words) {
    return PATTERNS.stream().flatMap(pattern -> read(words, pattern).stream()).toList();
  }

  private static Optional<Dates> read(List<String> words, String pattern) {
    DateTimeFormatter format =
        new DateTimeFormatterBuilder()
            .parseCaseInsensitive()
            .appendPattern(pattern)
            .parseDefaulting(ChronoField.DAY_OF_MONTH, 1)
            .parseDefaulting(ChronoField.YEAR, 2000)
            .toFormatter(Locale.US);
    List<LocalDate> dates = new ArrayList<>();
    try {
      for (String word : words) {
        String day = word.replaceFirst("[ T]0?0:00(:00(\\.0+)?)?(Z|\\+00:00)?$", "");
        LocalDate date = LocalDate.parse(day.replaceAll("[-/., ]+", " "), format);
        boolean lastCentury = !pattern.contains("uuuu") && date.getYear() >= 2050;
        dates.add(date.minusYears(lastCentury ? 100 : 0));
      }
      return Optional.of(new Dates(pattern, dates));
    } catch (DateTimeParseException otherForm) {
      return Optional.empty();
    }
  }
}
