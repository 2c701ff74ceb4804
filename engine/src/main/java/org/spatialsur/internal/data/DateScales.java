package org.spatialsur.internal.data;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;

/** Places periods in time whose names are dates, with or without a time of day. */
final class DateScales {
  /** So many evenly spaced dates are no accident of reading days as months. */
  private static final int CONVINCING = 4;

  private static final int MONTHS = 12;
  private static final int MINUTES_A_DAY = 24 * 60;

  private DateScales() {}

  /** One way to read dates, and its pattern, such as {@code d M uuuu}. */
  record DateScale(String pattern, TimeScale scale) {
    /** Tells whether the spacing of the dates shows this reading to be right. */
    boolean convinces() {
      TimeScale sorted = scale.sorted();
      return scale.positions().length >= CONVINCING
          && sorted.isAscending()
          && sorted.longSteps().length == 0;
    }

    /** Names the part that comes first. */
    String leader() {
      return pattern.startsWith("d") ? "day" : pattern.startsWith("M") ? "month" : "year";
    }
  }

  /** Returns the readings, the likeliest first: one that convinces, or else the commonest. */
  static List<DateScale> of(List<String> names) {
    List<Stamp> stamps = names.stream().map(Stamp::of).toList();
    boolean compact = stamps.stream().allMatch(stamp -> stamp.date().matches("(19|20)\\d{6}"));
    List<DateForms.Dates> forms = forms(stamps, compact ? "(....)(..)" : "");
    if (forms.isEmpty() && names.stream().allMatch(name -> name.matches("\\d{3,4}(19|20)\\d\\d"))) {
      forms = forms(stamps, "^(..?)(..)(?=....$)");
    }
    boolean timed =
        stamps.stream().anyMatch(stamp -> stamp.minutes() != stamps.get(0).minutes())
            || stamps.stream().map(Stamp::date).distinct().count() < stamps.size();
    List<DateScale> scales = new ArrayList<>();
    for (DateForms.Dates form : forms) {
      DateScale next =
          new DateScale(
              form.pattern(), timed ? minutes(form, stamps) : days(form, compact ? "" : "-"));
      boolean leads = next.convinces() && scales.stream().noneMatch(DateScale::convinces);
      scales.add(leads ? 0 : scales.size(), next);
    }
    return scales;
  }

  /** Reads the dates, after parting digits that run together at the two groups of a pattern. */
  private static List<DateForms.Dates> forms(List<Stamp> stamps, String joints) {
    return DateForms.of(
        stamps.stream()
            .map(Stamp::date)
            .map(date -> joints.isEmpty() ? date : date.replaceFirst(joints, "$1-$2-"))
            // As a number, the month 3.2020 has lost its last digit.
            .map(date -> date.matches("\\d\\d?\\.(19|20)\\d") ? date + "0" : date)
            .toList());
  }

  private static TimeScale minutes(DateForms.Dates form, List<Stamp> stamps) {
    double[] positions =
        IntStream.range(0, stamps.size())
            .mapToDouble(
                i ->
                    (double) (MINUTES_A_DAY * form.dates().get(i).toEpochDay())
                        + stamps.get(i).minutes()
                        - stamps.get(i).offset())
            .toArray();
    return new TimeScale(positions, "minute", 1e-3, null);
  }

  /** Dates on one day of each month count months, and others days. */
  private static TimeScale days(DateForms.Dates form, String separator) {
    List<LocalDate> dates = form.dates();
    int day = dates.stream().mapToInt(LocalDate::getDayOfMonth).max().orElse(1);
    if (dates.stream()
        .anyMatch(date -> date.getDayOfMonth() != Math.min(day, date.lengthOfMonth()))) {
      return new TimeScale(
          dates.stream().mapToDouble(date -> (double) date.toEpochDay()).toArray(),
          "day",
          0,
          at -> LocalDate.ofEpochDay((long) at).toString().replace("-", separator));
    }
    DoubleFunction<String> names =
        at -> {
          YearMonth month = YearMonth.of(0, 1).plusMonths((long) at);
          return form.pattern().contains("d")
              ? month.atDay(Math.min(day, month.lengthOfMonth())).toString().replace("-", separator)
              : month.toString();
        };
    return new TimeScale(
        dates.stream()
            .mapToDouble(date -> (double) MONTHS * date.getYear() + date.getMonthValue() - 1)
            .toArray(),
        "month",
        0,
        form.pattern().contains("uu") ? names : null);
  }
}
