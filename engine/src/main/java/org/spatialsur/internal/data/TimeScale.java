package org.spatialsur.internal.data;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One way to place a panel's periods in time.
 *
 * @param unit what the positions count, such as "month"; empty for plain numbers
 * @param slack by how much rounding may have changed a step
 * @param names gives the name of a later position; null if the form cannot be continued
 */
record TimeScale(
    double[] positions, String unit, double slack, @Nullable DoubleFunction<String> names) {
  /** Returns the distance from a period to the next. */
  double step(int period) {
    return positions[period + 1] - positions[period];
  }

  /** Returns the scale with its periods in order. */
  TimeScale sorted() {
    return new TimeScale(Arrays.stream(positions).sorted().toArray(), unit, slack, names);
  }

  boolean isAscending() {
    return IntStream.range(0, positions.length - 1).allMatch(period -> step(period) > 0);
  }

  double shortestStep() {
    return IntStream.range(0, positions.length - 1).mapToDouble(this::step).min().orElse(1);
  }

  /** Returns the step of evenly spaced periods; exactly 1/12, say, if the names round that. */
  double evenStep() {
    double mean = (positions[positions.length - 1] - positions[0]) / (positions.length - 1);
    double fraction = 1 / Math.rint(1 / mean);
    boolean rounded = Math.abs(mean - shortestStep()) > 1e-6 * mean;
    return rounded && Math.abs(fraction - mean) <= slack ? fraction : mean;
  }

  /** Returns the periods whose step to the next is longer than the shortest. */
  int[] longSteps() {
    double limit = shortestStep() + slack;
    return IntStream.range(0, positions.length - 1)
        .filter(period -> step(period) > limit)
        .toArray();
  }

  /** Returns a step in words. */
  String describe(double step) {
    String number = Cells.print(Math.rint(step * 1e6) / 1e6);
    return unit.isEmpty() ? number : number + " " + unit + (step == 1 ? "" : "s");
  }
}
