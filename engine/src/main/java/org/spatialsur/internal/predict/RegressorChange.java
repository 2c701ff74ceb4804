package org.spatialsur.internal.predict;

import java.util.Arrays;
import java.util.List;
import org.spatialsur.internal.design.Equation;
import org.spatialsur.internal.design.Regressor;
import org.spatialsur.internal.design.Variable;
import org.spatialsur.internal.fitted.FittedEquations;
import org.spatialsur.internal.fitted.FittedModel;
import org.spatialsur.internal.model.ParameterLayout;
import org.spatialsur.internal.recentred.Feedback;
import org.spatialsur.internal.stats.Field;
import org.spatialsur.internal.stats.Vectors;

/**
 * What other values of the regressors do to the outcomes, {@code S⁻¹·ΔX·β}, and its variance by the
 * delta method. The effects, the innovations and the outcomes' initial values stay as they were.
 *
 * @param values a field for each equation
 */
record RegressorChange(List<double[]> values, List<double[]> variances) {
  static RegressorChange of(FittedModel fitted, FittedEquations system, List<Equation> changed) {
    RegimeMoves.checkChange(fitted, changed);
    ParameterLayout layout = fitted.layout();
    int equations = layout.equations();
    int cells = fitted.problem().design().observations().size();
    DeltaMethod delta = new DeltaMethod(fitted.estimates());
    Field change = Field.of(equations, 1, g -> new double[cells]);
    for (int a = 0; a < layout.coefficients(); a++) {
      int g = layout.equation(a);
      Regressor regressor = layout.predictor(a).regressor();
      if (regressor != null && regressor.variable().outcomeLag() == null) {
        Variable old = regressor.variable();
        double[] difference =
            Vectors.plus(counterpart(changed.get(g), old).values(), -1, old.values());
        if (Arrays.stream(difference).anyMatch(value -> value != 0)) {
          Field response =
              system
                  .stacked()
                  .spread(
                      Field.only(
                          equations, g, 1, system.column(g, regressor.lagged(), difference)));
          change = change.plus(fitted.estimates().value(a), response);
          delta.add(a, response);
        }
      }
    }
    for (Feedback term : system.feedback()) {
      delta.add(term.parameter(), system.stacked().spread(system.read(term, change)));
    }
    return new RegressorChange(change.parts(), delta.variances(cells));
  }

  /** Returns a variable as it is in another version of its equation. */
  static Variable counterpart(Equation equation, Variable variable) {
    return equation.regressors().stream()
        .map(Regressor::variable)
        .filter(other -> other.name().equals(variable.name()))
        .findFirst()
        .orElseThrow();
  }
}
