package org.spatialsur.internal.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.spatialsur.internal.data.Cells;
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
  private final Map<String, int[][]> members = new HashMap<>();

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

  private StoredValues product(ColumnRecipe recipe) {
    List<double[]> factors =
        recipe.parts().stream().filter(part -> part.levels() == null).map(this::numbers).toList();
    if (recipe.parts().size() == 1 && factors.size() == 1) {
      return StoredValues.dense(factors.get(0));
    }
    int[] places = atLevels(recipe);
    double[] product = new double[places.length];
    Arrays.fill(product, 1);
    for (double[] values : factors) {
      for (int i = 0; i < product.length; i++) {
        product[i] *= values[places[i]];
      }
    }
    StoredValues values = StoredValues.of(frame.size(), places, product);
    if (Cells.firstNotFinite(product) < product.length) {
      frame.requireFinite(recipe.name(), recipe.term().readings(), values.all());
    }
    return values;
  }

  private double[] numbers(ColumnRecipe.Part part) {
    return numbers.computeIfAbsent(part.name(), name -> frame.numbers(part.expression()));
  }

  /** Returns the observations that have every level of a recipe's dummies. */
  private int[] atLevels(ColumnRecipe recipe) {
    int[] places = null;
    for (ColumnRecipe.Part part : recipe.parts()) {
      Levels levels = part.levels();
      if (levels != null) {
        int[] rowLevels = codes(part.expression(), levels);
        places =
            places == null
                ? members
                    .computeIfAbsent(part.expression().text(), text -> members(rowLevels, levels))[
                    part.level()]
                : Arrays.stream(places).filter(k -> rowLevels[k] == part.level()).toArray();
      }
    }
    return places == null ? IntStream.range(0, frame.size()).toArray() : places;
  }

  private static int[][] members(int[] rowLevels, Levels levels) {
    int[] counts = new int[levels.names().size()];
    for (int level : rowLevels) {
      counts[level]++;
    }
    int[][] members = Arrays.stream(counts).mapToObj(int[]::new).toArray(int[][]::new);
    for (int k = rowLevels.length - 1; k >= 0; k--) {
      members[rowLevels[k]][--counts[rowLevels[k]]] = k;
    }
    return members;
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
