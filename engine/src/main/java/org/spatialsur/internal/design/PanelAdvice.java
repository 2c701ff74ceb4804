package org.spatialsur.internal.design;

import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.spatialsur.Effects;
import org.spatialsur.internal.message.Listing;
import org.spatialsur.internal.message.Names;
import org.spatialsur.internal.message.Option;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.internal.settings.Settings;

/** Warns where a formula builds by hand what an option or a term would estimate without bias. */
final class PanelAdvice {
  /**
   * A column may differ from the lag by this share of the outcome's squared changes, for rounding.
   */
  private static final double ROUNDING = 0.02;

  private static final int FEWEST_PAIRS = 5;
  private static final int LONGEST_COPY = 2;

  private PanelAdvice() {}

  /** Adds the remarks; {@code spatial} tells whether a spatial likelihood will be used. */
  static void add(
      Settings settings,
      boolean spatial,
      Observations observations,
      List<Equation> equations,
      Remarks remarks) {
    if (observations.periods().size() < 2) {
      return;
    }
    Map<String, Variable> variables = new LinkedHashMap<>();
    equations.forEach(
        equation ->
            equation
                .regressors()
                .forEach(one -> variables.putIfAbsent(one.variable().name(), one.variable())));
    for (Equation equation : equations) {
      if (spatial) {
        warnOfPeriodDummies(settings.effects(), observations, equation, remarks);
      }
      for (int lag = 1; lag <= LONGEST_COPY; lag++) {
        warnOfCopiedLags(equation.response(), lag, observations, variables.values(), remarks);
      }
    }
    if (settings.effects() == Effects.FIXED || settings.effects() == Effects.TWO_WAY) {
      noteSingleRows(observations, remarks);
    }
  }

  /** Any T − 1 columns that depend on the period alone do what its dummies do. */
  private static void warnOfPeriodDummies(
      Effects effects, Observations observations, Equation equation, Remarks remarks) {
    int needed = observations.periods().size() - 1;
    if (effects == Effects.TWO_WAY
        || effects == Effects.PERIOD
        || equation.regressors().size() < needed) {
      return;
    }
    List<Variable> dummies =
        equation.regressors().stream()
            .filter(regressor -> !regressor.lagged())
            .map(Regressor::variable)
            .filter(variable -> dependsOnPeriod(variable.values(), observations))
            .toList();
    if (dummies.size() >= needed) {
      List<String> terms = dummies.stream().map(Variable::term).distinct().toList();
      remarks.warn(
          "The period dummies of %s bias the lag and error parameters, the more so the fewer the units. Replace the %s with %s%s, which removes the bias."
              .formatted(
                  Names.list(terms),
                  terms.size() == 1 ? "term" : "terms",
                  Option.EFFECTS.with(Effects.TWO_WAY),
                  effects == Effects.POOLED
                      ? " (or, for no unit effects, " + Option.EFFECTS.with(Effects.PERIOD) + ")"
                      : ""));
    }
  }

  private static boolean dependsOnPeriod(double[] values, Observations observations) {
    return observations.dependsOnPeriod(k -> values[k]);
  }

  private static void warnOfCopiedLags(
      Variable outcome,
      int lag,
      Observations observations,
      Collection<Variable> variables,
      Remarks remarks) {
    double[] y = outcome.values();
    int[] before = new int[y.length];
    Arrays.setAll(
        before, k -> observations.find(observations.unit(k), observations.period(k) - lag));
    double changes = distance(y, y, before, Double.POSITIVE_INFINITY);
    if (changes == 0
        || Arrays.stream(before).filter(k -> k != Observations.ABSENT).limit(FEWEST_PAIRS).count()
            < FEWEST_PAIRS) {
      return;
    }
    for (Variable variable : variables) {
      if (variable.outcomeLag() == null
          && distance(variable.values(), y, before, ROUNDING * changes) <= ROUNDING * changes) {
        remarks.warn(
            "A time lag of an outcome is fitted as if it were exogenous: ",
            (lag == 1
                    ? "%1$s equals last period's %2$s (write L(%2$s) in its place)"
                    : "%1$s equals %2$s of %3$s periods before (write L(%2$s, %3$s) in its place)")
                .formatted(variable.name(), outcome.name(), lag),
            ". That biases the estimates under unit effects, and leaves the impacts without their long run.");
      }
    }
  }

  /** Sums the squares of x less an earlier y, and stops once that is above a limit. */
  private static double distance(double[] x, double[] y, int[] before, double limit) {
    double sum = 0;
    for (int k = 0; k < x.length && sum <= limit; k++) {
      double difference = before[k] == Observations.ABSENT ? 0 : x[k] - y[before[k]];
      sum += difference * difference;
    }
    return sum;
  }

  private static void noteSingleRows(Observations observations, Remarks remarks) {
    int[] rows = new int[observations.units().size()];
    for (int k = 0; k < observations.size(); k++) {
      rows[observations.unit(k)]++;
    }
    Listing single = new Listing();
    IntStream.range(0, rows.length)
        .filter(unit -> rows[unit] == 1)
        .forEach(unit -> single.add(() -> observations.units().get(unit)));
    if (!single.isEmpty()) {
      remarks.note(
          "%s a single observation, which its effect fits exactly; it still counts as a neighbour: %s."
              .formatted(single.counted("unit has", "units have"), single));
    }
  }
}
