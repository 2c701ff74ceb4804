package org.spatialsur.internal.design;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.spatialsur.internal.data.Levels;

/** Computes the variables of one frame, each once. */
final class Variables {
  private final ModelFrame frame;
  private final OutcomeLags outcomeLags;
  private final Observations observations;
  private final Map<String, Boolean> ofPeriods = new HashMap<>();
  private final Map<String, Variable> made = new HashMap<>();
  private final Map<String, double[]> numbers = new HashMap<>();
  private final Map<String, int[]> codes = new HashMap<>();

  /** Takes the observations of the fit, or those of one period if each period is an equation. */
  Variables(ModelFrame frame, OutcomeLags outcomeLags, Observations observations) {
    this.frame = frame;
    this.outcomeLags = outcomeLags;
    this.observations = observations;
  }

  boolean canCompute(List<ColumnRecipe> recipes) {
    return recipes.stream().allMatch(recipe -> frame.isComplete(recipe.term().readings()));
  }

  Variable variable(ColumnRecipe recipe) {
    return made.computeIfAbsent(
        recipe.key(),
        key ->
            new Variable(
                recipe.name(),
                recipe.term().text(),
                Collections.unmodifiableSet(recipe.term().columns()),
                product(recipe),
                outcomeLags.of(recipe.term()),
                recipe.parts().stream().allMatch(this::isPeriodDummy),
                TimeShift.of(recipe),
                null));
  }

  List<Regressor> regressors(List<ColumnRecipe> recipes) {
    List<Regressor> regressors = new ArrayList<>();
    for (ColumnRecipe recipe : recipes) {
      regressors.add(new Regressor(variable(recipe), recipe.term().lagged()));
    }
    return List.copyOf(regressors);
  }

  private double[] product(ColumnRecipe recipe) {
    double[] first = values(recipe.parts().get(0));
    if (recipe.parts().size() == 1) {
      return first;
    }
    double[] product = first.clone();
    for (ColumnRecipe.Part part : recipe.parts().subList(1, recipe.parts().size())) {
      double[] values = values(part);
      for (int i = 0; i < product.length; i++) {
        product[i] *= values[i];
      }
    }
    frame.requireFinite(recipe.name(), recipe.term().readings(), product);
    return product;
  }

  private double[] values(ColumnRecipe.Part part) {
    Expression expression = part.expression();
    Levels levels = part.levels();
    if (levels == null) {
      return numbers.computeIfAbsent(part.name(), name -> frame.numbers(expression));
    }
    int[] rowLevels = codes(expression, levels);
    double[] dummy = new double[rowLevels.length];
    for (int i = 0; i < dummy.length; i++) {
      dummy[i] = rowLevels[i] == part.level() ? 1 : 0;
    }
    return dummy;
  }

  private int[] codes(Expression factor, Levels levels) {
    return codes.computeIfAbsent(factor.text(), text -> frame.codes(factor, levels));
  }

  private boolean isPeriodDummy(ColumnRecipe.Part part) {
    Levels levels = part.levels();
    return levels != null
        && observations.periods().size() > 1
        && ofPeriods.computeIfAbsent(
            part.expression().text(), text -> dependsOnPeriod(codes(part.expression(), levels)));
  }

  private boolean dependsOnPeriod(int[] rowLevels) {
    return observations.dependsOnPeriod(k -> rowLevels[k]);
  }
}
