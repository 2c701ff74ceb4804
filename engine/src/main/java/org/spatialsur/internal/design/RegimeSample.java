package org.spatialsur.internal.design;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.spatialsur.internal.data.Cells;
import org.spatialsur.internal.message.Listing;
import org.spatialsur.internal.message.Names;
import org.spatialsur.internal.message.Refusals;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.internal.stats.Vectors;

/**
 * The observations of one regime, and whether they can tell an equation's coefficients apart.
 *
 * @param members the places of its observations among all
 * @param remedy what makes a term's coefficient no longer the regime's own
 */
record RegimeSample(String column, String level, int[] members, String remedy) {
  static RegimeSample of(Factor regimes, int regime, String remedy) {
    return new RegimeSample(
        regimes.name(), regimes.levels().get(regime), members(regimes, regime), remedy);
  }

  static int[] members(Factor regimes, int regime) {
    int[] codes = regimes.codes();
    return IntStream.range(0, codes.length).filter(k -> codes[k] == regime).toArray();
  }

  /** Tells whether a variable is the dummy of a factor's level that the regime lacks. */
  boolean lacks(Variable variable) {
    return isCoded(variable) && isAlways(0, variable.values());
  }

  /**
   * Refuses a regime that cannot have a coefficient for each of these regressors, and notes the
   * levels that it lacks.
   */
  void check(String equation, List<Regressor> own, boolean constant, Remarks remarks) {
    List<Regressor> kept = own.stream().filter(one -> !lacks(one.variable())).toList();
    int coefficients = kept.size() + (constant ? 1 : 0);
    Refusals.refuseIf(
        members.length <= coefficients,
        "%s has %s, too few for its %s in equation %s."
            .formatted(
                this,
                Listing.counted(members.length, "observation", "observations"),
                Listing.counted(coefficients, "coefficient", "coefficients"),
                equation),
        "Merge it with another regime, or use fewer terms.");
    own.stream()
        .filter(one -> !one.lagged())
        .map(Regressor::variable)
        .collect(Collectors.groupingBy(Variable::term, LinkedHashMap::new, Collectors.toList()))
        .values()
        .forEach(columns -> checkTerm(columns, constant));
    List<String> lacking =
        own.stream()
            .map(Regressor::variable)
            .filter(this::lacks)
            .map(Variable::name)
            .distinct()
            .toList();
    if (!lacking.isEmpty()) {
      remarks.note(
          "%s has no observation of %s, and so no coefficient for it."
              .formatted(this, Names.list(lacking)));
    }
  }

  private void checkTerm(List<Variable> columns, boolean constant) {
    Variable first = columns.get(0);
    if (!isCoded(first)) {
      double value = first.values()[members[0]];
      Refusals.refuseIf(
          (constant || value == 0) && isAlways(value, first.values()),
          "%s has %s = %s in every observation, so it cannot have a coefficient of its own for it."
              .formatted(this, first.name(), Cells.print(value)),
          "Remove the term, or " + remedy + ".");
    } else if (constant) {
      double[] sums = new double[first.values().length];
      columns.forEach(dummy -> Vectors.add(sums, 1, dummy.values()));
      Refusals.refuseIf(
          isAlways(1, sums),
          "%s has no observation of the first level of %s, from which the other levels are measured."
              .formatted(this, first.term()),
          "Make the base a level that every regime has, as in relevel(factor(g), ref = \"b\"), or "
              + remedy
              + ".");
    }
  }

  /** The name of a factor's column adds the level to its term. */
  private static boolean isCoded(Variable variable) {
    return !variable.name().equals(variable.term());
  }

  private boolean isAlways(double value, double[] values) {
    return Arrays.stream(members).allMatch(k -> values[k] == value);
  }

  @Override
  public String toString() {
    return "Regime " + level + " of " + column;
  }
}
