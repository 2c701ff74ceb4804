package org.spatialsur.internal.design;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Says that a variable is {@code L^periods·(1 − L)^differences} of another.
 *
 * @param source the other's name, whether or not the formula has it
 * @param sourceReadsPast whether the source itself hides a time lag, as {@code I(L(x)^2)} does
 */
public record TimeShift(String source, int periods, int differences, boolean sourceReadsPast) {
  /** Returns nothing for a column that reads only its own period. */
  static @Nullable TimeShift of(ColumnRecipe recipe) {
    if (recipe.term().readings().stream().allMatch(reading -> reading.lag() == 0)) {
      return null;
    }
    List<TimeShift> parts = new ArrayList<>();
    recipe.parts().forEach(part -> parts.add(of(part)));
    TimeShift first = parts.get(0);
    if (parts.size() == 1) {
      return first;
    }
    // A product of equal lags is the lag of the product. The same is not true of differences.
    if (parts.stream().anyMatch(p -> p.periods != first.periods || p.differences > 0)) {
      return new TimeShift(recipe.name(), 0, 0, true);
    }
    return new TimeShift(
        String.join(":", parts.stream().map(TimeShift::source).toList()),
        first.periods,
        0,
        parts.stream().anyMatch(TimeShift::sourceReadsPast));
  }

  private static TimeShift of(ColumnRecipe.Part part) {
    int periods = 0;
    int differences = 0;
    Expression node = part.expression();
    for (; node.readsEarlier(); node = node.first()) {
      periods += node.lag();
      differences += node.calls("D") ? 1 : 0;
    }
    return new TimeShift(
        node.text() + part.levelName(),
        periods,
        differences,
        node.readings().stream().anyMatch(reading -> reading.lag() > 0));
  }

  /** Returns the weight of the source's value 0, 1, 2 and more periods back. */
  public double[] weights() {
    double[] weights = new double[periods + differences + 1];
    weights[periods] = 1;
    for (int k = 1; k <= differences; k++) {
      weights[periods + k] = -weights[periods + k - 1] * (differences + 1 - k) / k;
    }
    return weights;
  }
}
