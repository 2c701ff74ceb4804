package org.spatialsur.internal.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.spatialsur.internal.message.Remarks;

/** Computes the fitted regressors in the periods after the sample, each once. */
final class LaterVariables {
  private final ModelFrame frame;
  private final Variables variables;
  private final Observations fitted;
  private final Observations later;
  private final Remarks remarks;
  private final Map<String, Variable> made = new HashMap<>();

  LaterVariables(
      ModelFrame frame,
      Variables variables,
      Observations fitted,
      Observations later,
      Remarks remarks) {
    this.frame = frame;
    this.variables = variables;
    this.fitted = fitted;
    this.later = later;
    this.remarks = remarks;
  }

  List<Regressor> regressors(List<ColumnRecipe> recipes, List<Regressor> fittedRegressors) {
    List<Regressor> regressors = new ArrayList<>();
    for (int j = 0; j < recipes.size(); j++) {
      ColumnRecipe recipe = recipes.get(j);
      Variable old = fittedRegressors.get(j).variable();
      Variable variable =
          made.computeIfAbsent(recipe.key(), key -> old.withValues(values(recipe, old)));
      regressors.add(new Regressor(variable, recipe.term().lagged()));
    }
    return List.copyOf(regressors);
  }

  private double[] values(ColumnRecipe recipe, Variable old) {
    OutcomeLag lag = old.outcomeLag();
    if (lag != null) {
      return frame.numbers(
          recipe.parts().get(0).expression(), k -> later.period(k) < lag.periods());
    }
    if (old.periodDummy() && !recipe.parts().stream().allMatch(frame::knowsLevels)) {
      remarks.note(
          "%s has no fitted level for the periods ahead, so they keep that of %s."
              .formatted(old.term(), fitted.periods().get(fitted.periods().size() - 1)));
      double[] held = new double[later.size()];
      // In either layout, the last observation is of the last period.
      Arrays.fill(held, old.values()[fitted.size() - 1]);
      return held;
    }
    return variables.variable(recipe).values();
  }
}
