package org.spatialsur.internal.design;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.spatialsur.Parameter;

/**
 * Gives each regime a column of its own for the intercept and for each variable, which is zero in
 * the other regimes. A spatial lag is taken of that column, so a neighbour's x has the coefficient
 * of the neighbour's regime. Only so does the Durbin model contain the error model.
 */
final class RegimeSplit {
  private final Factor regimes;
  private final Set<String> common;
  private final List<Regressor> intercepts = new ArrayList<>();

  /** Equations that share a variable must share its parts. */
  private final IdentityHashMap<Variable, List<Variable>> parts = new IdentityHashMap<>();

  /** Takes the {@link Variable#source} of each variable that the regimes share. */
  RegimeSplit(Factor regimes, Set<String> common) {
    this.regimes = regimes;
    this.common = common;
    if (!common.contains(Parameter.INTERCEPT)) {
      partsOf(null).forEach(dummy -> intercepts.add(new Regressor(dummy, false)));
    }
  }

  Equation equation(Equation whole, boolean withIntercepts) {
    return new Equation(
        whole.name(),
        whole.response(),
        whole.intercept(),
        regressors(whole.regressors(), withIntercepts),
        regressors(whole.instruments(), false));
  }

  List<Regressor> regressors(List<Regressor> whole, boolean withIntercepts) {
    List<Regressor> split = new ArrayList<>(withIntercepts ? intercepts : List.of());
    for (Regressor regressor : whole) {
      if (differs(regressor.variable())) {
        parts
            .computeIfAbsent(regressor.variable(), this::partsOf)
            .forEach(part -> split.add(new Regressor(part, regressor.lagged())));
      } else {
        split.add(regressor);
      }
    }
    return List.copyOf(split);
  }

  /**
   * The outcomes' time lags are, like the spatial lags, part of the one system that all regimes
   * form.
   */
  boolean differs(Variable variable) {
    return variable.outcomeLag() == null && !common.contains(variable.source());
  }

  private List<Variable> partsOf(@Nullable Variable whole) {
    return IntStream.range(0, regimes.levels().size())
        .mapToObj(regime -> new RegimePart(regimes, regime, whole).variable())
        .toList();
  }
}
