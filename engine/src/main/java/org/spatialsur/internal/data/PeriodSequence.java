package org.spatialsur.internal.data;

import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.spatialsur.InputException;
import org.spatialsur.internal.message.Listing;
import org.spatialsur.internal.message.Names;
import org.spatialsur.internal.message.Remarks;

/**
 * A panel's periods in time: whether their order is known, how they are spaced, and what follows.
 */
final class PeriodSequence {
  /** So many evenly spaced dates are no accident of reading days as months. */
  private static final int CONVINCING = 4;

  private final List<String> names;
  private final @Nullable TimeScale scale;

  /** Takes the periods as they were sorted. */
  PeriodSequence(List<String> names) {
    this.names = names;
    scale =
        TimeScales.of(names).stream()
            .filter(TimeScale::isAscending)
            .min(Comparator.comparingInt(one -> one.longSteps().length))
            .orElse(null);
  }

  /** Sorts the names of periods. */
  static List<String> sorted(List<String> names) {
    boolean numeric =
        names.stream().map(NumberParser::decimal).filter(Double::isFinite).distinct().count()
            == names.size();
    return numeric
        ? names.stream().sorted(Comparator.comparingDouble(NumberParser::decimal)).toList()
        : LevelOrder.chronological(names);
  }

  boolean hasKnownOrder() {
    return scale != null;
  }

  /**
   * Refuses an order that is a guess, and warns where one period back is not always equally far.
   *
   * @param place the column of periods and its table
   */
  void checkForTimeLags(String place, Remarks remarks) {
    String remedy = "Write the periods as numbers, or as in 2020-03-31, 2020-03 or 2020Q1.";
    if (scale == null || mayCountMonthsAfterPoint(scale)) {
      throw new InputException(
          "Time lags need the order of the periods, which %s does not tell: %s.\n%s"
              .formatted(place, Names.list(names), remedy));
    }
    if (!TimeScales.dates(names).stream().allMatch(TimeScale::isAscending)) {
      if (names.size() < CONVINCING || scale.longSteps().length > 0) {
        throw new InputException(
            "Time lags need the order of the periods, and in %s it depends on whether the day or the month comes first: %s.\n%s"
                .formatted(place, Names.list(names), remedy));
      }
      remarks.note(
          "The dates in %s were read with the month first, which spaces them evenly: %s."
              .formatted(place, Names.list(names)));
    }
    if (names.stream().noneMatch(name -> name.matches(".*\\d.*"))) {
      remarks.warn(
          "The months in %s have no year, and were taken to lie in one, in the order %s. If they do not, write them as in 2020-03."
              .formatted(place, Names.list(names)));
    }
    warnOfUnevenSteps(place, remarks);
  }

  /** As numbers, the months 2020.9, 2020.10 and 2020.11 are out of order. */
  private boolean mayCountMonthsAfterPoint(TimeScale chosen) {
    return chosen.longSteps().length > 0
        && names.stream().allMatch(name -> name.matches("\\d{4}\\.\\d\\d?"))
        && !TimeScales.of(names).stream().allMatch(TimeScale::isAscending);
  }

  void warnOfUnevenSteps(String place, Remarks remarks) {
    TimeScale known = scale;
    if (known == null || known.longSteps().length == 0) {
      return;
    }
    Listing steps = new Listing();
    for (int period : known.longSteps()) {
      steps.add(
          () ->
              "%s from %s to %s"
                  .formatted(
                      known.describe(known.step(period)),
                      names.get(period),
                      names.get(period + 1)));
    }
    remarks.warn(
        "The periods in %s are unevenly spaced: the shortest step is %s, but it is %s. A time lag is the value of the period before, however far back that is."
            .formatted(place, known.describe(known.shortestStep()), steps));
  }

  /** Names the next periods: as the last ones go on if they are evenly spaced, and else +1, +2. */
  List<String> continued(int count) {
    DoubleFunction<String> name = scale == null ? null : scale.names();
    if (scale == null || name == null || names.size() < 2 || scale.longSteps().length > 0) {
      return IntStream.rangeClosed(1, count).mapToObj(ahead -> "+" + ahead).toList();
    }
    double last = scale.positions()[names.size() - 1];
    double step = scale.evenStep();
    return IntStream.rangeClosed(1, count)
        .mapToObj(ahead -> name.apply(last + ahead * step))
        .toList();
  }

  /** Tells whether {@link #continued} gives real names. */
  boolean canContinue() {
    return !continued(1).equals(List.of("+1"));
  }
}
