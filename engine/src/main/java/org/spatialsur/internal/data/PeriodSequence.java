package org.spatialsur.internal.data;

import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.spatialsur.internal.message.Listing;
import org.spatialsur.internal.message.Remarks;

/**
 * A panel's periods in time: whether their order is known, how they are spaced, and what follows.
 */
final class PeriodSequence {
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
                == names.size()
            && !SpelledPeriods.areSpelled(names);
    return numeric
        ? names.stream().sorted(Comparator.comparingDouble(NumberParser::decimal)).toList()
        : LevelOrder.chronological(names);
  }

  boolean hasKnownOrder() {
    return scale != null;
  }

  /** Tells whether the order is known, and all steps are alike. */
  boolean isEven() {
    return scale != null && scale.longSteps().length == 0;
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
