package org.spatialsur.internal.impacts;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.spatialsur.internal.compute.ImpactDistribution;
import org.spatialsur.internal.design.Regressor;
import org.spatialsur.internal.message.Refusals;
import org.spatialsur.internal.model.ParameterLayout;

/**
 * A regressor of one equation, with the indices in θ of its coefficient and of its lag's.
 *
 * @param own {@link ImpactDistribution#ABSENT} if it enters only lagged
 * @param lagged {@link ImpactDistribution#ABSENT} if its lag does not enter
 */
record ImpactTerm(int equation, String variable, int own, int lagged) {
  static List<ImpactTerm> all(ParameterLayout layout) {
    Map<String, ImpactTerm> terms = new LinkedHashMap<>();
    for (int a = 0; a < layout.coefficients(); a++) {
      Regressor regressor = layout.predictor(a).regressor();
      if (regressor != null) {
        int g = layout.equation(a);
        String variable = regressor.variable().name();
        ImpactTerm term =
            new ImpactTerm(
                g,
                variable,
                regressor.lagged() ? ImpactDistribution.ABSENT : a,
                regressor.lagged() ? a : ImpactDistribution.ABSENT);
        terms.merge(
            g + ":" + variable,
            term,
            (one, other) ->
                new ImpactTerm(
                    g, variable, Math.max(one.own, other.own), Math.max(one.lagged, other.lagged)));
      }
    }
    Refusals.refuseIf(
        terms.isEmpty(),
        "The model has no regressors, so it has no impacts.",
        "Add a regressor to the formula.");
    return List.copyOf(terms.values());
  }

  static boolean anyLagged(List<ImpactTerm> terms, int equation) {
    return terms.stream()
        .anyMatch(term -> term.equation == equation && term.lagged != ImpactDistribution.ABSENT);
  }

  /** Returns {@code β·ofOwn + θ·ofLagged}. */
  double combine(IntToDoubleFunction parameters, double ofOwn, double ofLagged) {
    return (own == ImpactDistribution.ABSENT ? 0 : parameters.applyAsDouble(own) * ofOwn)
        + (lagged == ImpactDistribution.ABSENT ? 0 : parameters.applyAsDouble(lagged) * ofLagged);
  }
}
