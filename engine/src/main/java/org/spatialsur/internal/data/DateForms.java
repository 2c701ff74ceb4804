package org.spatialsur.internal.data;

import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoField;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Reads words as dates that all have one form. */
final class DateForms {
  /** Of two forms that fit, the earlier is the likelier. */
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
          "dMMMuu",
          "MMM d uuuu",
          "MMMM d uuuu",
          "MMM uuuu",
          "MMMM uuuu",
          "MMMuuuu",
          "MMM uu",
          "uuuu MMM",
          "MMM",
          "MMMM",
          "uuuu M d",
          "uuuu MMMM");

  private static final String SHORT_YEAR_FIRST = "uu MM dd";

  private DateForms() {}

  /** The words' dates under one pattern. */
  record Dates(String pattern, List<LocalDate> dates) {
    private long span() {
      return Collections.max(dates).toEpochDay() - Collections.min(dates).toEpochDay();
    }
  }

  /** Returns each way to read all the words as dates, the likeliest first. */
  static List<Dates> of(List<String> words) {
    if (words.isEmpty()) {
      return List.of();
    }
    List<String> parts = words.stream().map(DateForms::separated).toList();
    List<Dates> forms = new ArrayList<>();
    PATTERNS.forEach(pattern -> read(parts, pattern).ifPresent(forms::add));
    if (words.stream().allMatch(word -> word.contains("."))
        && forms.stream().anyMatch(form -> form.pattern().startsWith("d M "))) {
      // Those who write dates with dots put the day first.
      forms.removeIf(form -> form.pattern().startsWith("M d "));
      return forms;
    }
    // Most dates such as 20-01-31 fit this too, but scatter over decades unless it is their form.
    read(parts, SHORT_YEAR_FIRST)
        .filter(rival -> forms.stream().allMatch(form -> rival.span() < form.span()))
        .ifPresent(forms::add);
    return forms;
  }

  private static String separated(String word) {
    return word.replaceAll("[-/., 年月日]+", " ").replaceFirst("(?i)\\bSept\\b", "Sep").strip();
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
        LocalDate date = LocalDate.parse(word, format);
        boolean lastCentury = !pattern.contains("uuuu") && date.getYear() >= 2050;
        dates.add(date.minusYears(lastCentury ? 100 : 0));
      }
      return Optional.of(new Dates(pattern, dates));
    } catch (DateTimeParseException otherForm) {
      return Optional.empty();
    }
  }
}
