package org.spatialsur.internal.data;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.time.temporal.IsoFields;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the ways in which the names of periods can be read as times. */
final class TimeScales {
  /** A year and a part of it: 2020Q1, 2020-03, 2020m3, 2020-W05, 202003 or 2020.1. */
  private static final Pattern YEAR_AND_PART =
      Pattern.compile("(\\D*)((?:1[6-9]|2[01])\\d\\d)(\\D*)(\\d\\d?)");

  /** One count among other text, as in t10 and FY2020; or a span of years, as in 2019/20. */
  private static final Pattern COUNT = Pattern.compile("(\\D*)(\\d{1,9})(\\D*)");

  private static final Pattern SPAN = Pattern.compile("(\\D*)(\\d{4})([-–/_ ]+)(\\d{2}|\\d{4})");
  private static final int MONTHS = 12;

  private TimeScales() {}

  /** Returns all the readings, the likeliest first. */
  static List<TimeScale> of(List<String> names) {
    List<TimeScale> scales = new ArrayList<>();
    DateScales.of(names).forEach(dates -> scales.add(dates.scale()));
    scales.addAll(partsOfYears(names));
    if (names.stream().allMatch(name -> Double.isFinite(NumberParser.decimal(name)))) {
      scales.add(plainNumbers(names));
    } else if (scales.isEmpty()) {
      counts(names).ifPresent(scales::add);
    }
    matches(names, SPAN, 1, 3)
        .ifPresent(all -> scales.add(new TimeScale(numbers(all, 2), "year", 0, null)));
    return scales;
  }

  private static List<TimeScale> partsOfYears(List<String> names) {
    // As a number, 2020.10 has lost its last digit.
    boolean padded = names.stream().anyMatch(name -> name.matches("\\d{4}\\.0\\d"));
    List<String> words =
        names.stream()
            .map(
                name ->
                    padded && name.matches("\\d{4}\\.1") ? name + "0" : LevelOrder.yearFirst(name))
            .toList();
    List<Matcher> all = matches(words, YEAR_AND_PART, 1, 3).orElse(List.of());
    if (all.isEmpty()) {
      return List.of();
    }
    String mark = all.get(0).group(3).replaceAll("[-/._ ]", "").toLowerCase(Locale.ROOT);
    boolean oneDigit = all.stream().allMatch(parts -> parts.group(4).length() == 1);
    Stream<Optional<TimeScale>> scales =
        switch (mark) {
          case "q", "qtr", "quarter" -> Stream.of(parts(all, 4, "quarter"));
          case "h", "s" -> Stream.of(parts(all, 2, "half-year"));
          case "m", "month" -> Stream.of(parts(all, MONTHS, "month"));
          // Stata writes 2020w5, and gives every year 52 weeks.
          case "w", "week" ->
              all.get(0).group(3).equals("w")
                  ? Stream.of(parts(all, 52, "week"), weeks(all))
                  : Stream.of(weeks(all));
          case "" ->
              oneDigit
                  ? Stream.of(parts(all, 4, "quarter"), parts(all, MONTHS, "month"))
                  : Stream.of(parts(all, MONTHS, "month").or(() -> unpaddedWeeks(names, all)));
          default -> Stream.empty();
        };
    return scales.flatMap(Optional::stream).toList();
  }

  private static Optional<TimeScale> parts(List<Matcher> all, int perYear, String unit) {
    double[] years = numbers(all, 2);
    double[] parts = numbers(all, 4);
    if (Arrays.stream(parts).anyMatch(part -> part < 1 || part > perYear)) {
      return Optional.empty();
    }
    Arrays.setAll(years, i -> years[i] * perYear + parts[i] - 1);
    return Optional.of(
        new TimeScale(
            years, unit, 0, at -> yearAndPart(all, (long) at / perYear, (long) at % perYear + 1)));
  }

  private static Optional<TimeScale> unpaddedWeeks(List<String> names, List<Matcher> all) {
    return SpelledPeriods.areSpelled(names) ? weeks(all) : Optional.empty();
  }

  /** ISO weeks, of which a year has 52 or 53. */
  private static Optional<TimeScale> weeks(List<Matcher> all) {
    double[] years = numbers(all, 2);
    double[] weeks = numbers(all, 4);
    // 4 January is always in the first week, and day 0 of the epoch is a Thursday.
    Arrays.setAll(
        weeks,
        i -> Math.floorDiv(LocalDate.of((int) years[i], 1, 4).toEpochDay() + 3, 7) + weeks[i] - 1);
    DoubleFunction<String> names =
        at -> {
          LocalDate thursday = LocalDate.ofEpochDay(7 * (long) at);
          return yearAndPart(
              all, thursday.getYear(), thursday.get(IsoFields.WEEK_OF_WEEK_BASED_YEAR));
        };
    return Optional.of(new TimeScale(weeks, "week", 0, names));
  }

  private static String yearAndPart(List<Matcher> all, long year, long part) {
    String mark = all.get(0).group(3);
    // Stata writes 2020m1 after 2019m12.
    boolean bare =
        (mark.equals("m") || mark.equals("w"))
            && all.stream().noneMatch(parts -> parts.group(4).startsWith("0"));
    return all.get(0).group(1) + year + mark + (bare ? Long.toString(part) : padded(all, 4, part));
  }

  private static TimeScale plainNumbers(List<String> names) {
    double[] values = names.stream().mapToDouble(NumberParser::decimal).toArray();
    int decimals =
        Arrays.stream(values)
            .mapToInt(value -> Math.max(0, BigDecimal.valueOf(value).stripTrailingZeros().scale()))
            .max()
            .orElse(0);
    // Twelfths of a year are written rounded, as in 2020.083 and 2020.167.
    double shortest = new TimeScale(values, "", 0, null).shortestStep();
    return new TimeScale(
        values,
        "",
        decimals == 0 ? 0 : 0.02 * shortest,
        at ->
            Cells.print(
                BigDecimal.valueOf(at).setScale(decimals, RoundingMode.HALF_EVEN).doubleValue()));
  }

  private static Optional<TimeScale> counts(List<String> names) {
    return matches(names, COUNT, 1, 3)
        .map(
            all ->
                new TimeScale(
                    numbers(all, 2),
                    "",
                    0,
                    at -> all.get(0).group(1) + padded(all, 2, (long) at) + all.get(0).group(3)));
  }

  /** Returns each name's match, if all match and agree in the given groups. */
  private static Optional<List<Matcher>> matches(
      List<String> names, Pattern pattern, int... shared) {
    List<Matcher> all = names.stream().map(pattern::matcher).toList();
    boolean alike =
        all.stream().allMatch(Matcher::matches)
            && IntStream.of(shared)
                .allMatch(
                    group ->
                        all.stream()
                            .allMatch(
                                one -> one.group(group).equalsIgnoreCase(all.get(0).group(group))));
    return alike ? Optional.of(all) : Optional.empty();
  }

  private static double[] numbers(List<Matcher> all, int group) {
    return all.stream().mapToDouble(parts -> Integer.parseInt(parts.group(group))).toArray();
  }

  /** Spells a number with as many leading zeros as the names have. */
  private static String padded(List<Matcher> all, int group, long number) {
    int width = all.stream().mapToInt(parts -> parts.group(group).length()).min().orElse(1);
    String digits = Long.toString(number);
    return "0".repeat(Math.max(0, width - digits.length())) + digits;
  }
}
