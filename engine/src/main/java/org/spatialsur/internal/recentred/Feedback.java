package org.spatialsur.internal.recentred;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.spatialsur.internal.design.Variable;
import org.spatialsur.internal.model.ParameterLayout;
import org.spatialsur.internal.moments.DataColumn;
import org.spatialsur.internal.spatial.operator.SpatialOperator;
import org.spatialsur.internal.spatial.operator.SystemWeights;

/**
 * A term {@code F·y} of an equation: an outcome, shifted in time and then lagged in space.
 *
 * @param parameter the index in θ of its coefficient
 * @param source the outcome's equation
 * @param periods 0 for the spatial lag of the same period
 */
public record Feedback(
    int parameter, int equation, int source, int periods, List<SpatialOperator> lags) {
  /** Returns the terms of those of the parameters that have one. */
  public static List<Feedback> of(
      ParameterLayout layout, SystemWeights operators, int[] parameters) {
    List<Feedback> terms = new ArrayList<>();
    for (int a : parameters) {
      int g = layout.equation(a);
      if (!layout.isSpatial(a)) {
        DataColumn term = layout.predictor(a).term();
        Optional.ofNullable(term.variable())
            .map(Variable::outcomeLag)
            .ifPresent(
                lag -> terms.add(new Feedback(a, g, lag.equation(), lag.periods(), term.lags())));
      } else if (!layout.isError(a)) {
        terms.add(new Feedback(a, g, g, 0, List.of(operators.lag().get(g))));
      }
    }
    return terms;
  }
}
