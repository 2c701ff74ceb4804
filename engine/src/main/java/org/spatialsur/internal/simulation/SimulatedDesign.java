package org.spatialsur.internal.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.spatialsur.InputException;
import org.spatialsur.Weights;
import org.spatialsur.internal.compute.SparseMatrix;
import org.spatialsur.internal.data.WeightsData;
import org.spatialsur.internal.design.Design;
import org.spatialsur.internal.design.Equation;
import org.spatialsur.internal.design.Regressor;
import org.spatialsur.internal.design.Variable;

/**
 * What all data sets of a simulation share: units, periods, weights and the regressors' names.
 *
 * @param equations each equation's terms; the values matter only if {@code fromTable}
 * @param fromTable whether the regressors are the user's
 */
record SimulatedDesign(
    WeightsData first,
    List<String> periods,
    List<Equation> equations,
    boolean fromTable,
    List<SparseMatrix> lagWeights,
    List<SparseMatrix> errorWeights,
    List<SparseMatrix> durbinWeights) {
  private static final long MOST_ROWS = Integer.MAX_VALUE - 8;

  static SimulatedDesign of(GivenOptions recipe) {
    WeightsData first = WeightsData.of(recipe.get(Key.WEIGHTS).get(0));
    Optional<Design> design = recipe.get(Key.DATA).map(table -> table.design(recipe));
    List<Equation> equations = design.map(Design::equations).orElseGet(() -> generated(recipe));
    List<String> periods =
        design.map(Design::periods).orElseGet(() -> numbered(recipe.get(Key.PERIODS), first));
    Alignment alignment = new Alignment(first, equations.size());
    List<SparseMatrix> lag = alignment.perEquation(recipe, Key.WEIGHTS, List.of());
    return new SimulatedDesign(
        first,
        periods,
        equations,
        design.isPresent(),
        lag,
        alignment.perEquation(recipe, Key.ERROR_WEIGHTS, lag),
        alignment.perEquation(recipe, Key.DURBIN_WEIGHTS, lag));
  }

  static String outcome(int equation) {
    return "y" + (equation + 1);
  }

  static Variable variable(String name, double[] values) {
    return new Variable(name, name, Set.of(name), values);
  }

  /** Returns this frame with other weights in every role, if the recipe has such for its fits. */
  SimulatedDesign asFitted(GivenOptions recipe) {
    if (!recipe.has(Key.FIT_WEIGHTS)) {
      return this;
    }
    List<SparseMatrix> other =
        new Alignment(first, equations.size()).perEquation(recipe, Key.FIT_WEIGHTS, lagWeights);
    return new SimulatedDesign(first, periods, equations, fromTable, other, other, other);
  }

  /** Returns the design that a fit would build from these equations. */
  Design design(List<Equation> drawn) {
    return new Design(
        first.ids(),
        periods,
        drawn,
        lagWeights,
        errorWeights,
        durbinWeights,
        "simulation",
        List.of(),
        List.of(),
        List.of(),
        table -> drawn);
  }

  int units() {
    return first.units();
  }

  private static List<String> numbered(int periods, Weights weights) {
    if ((long) periods * weights.units() > MOST_ROWS) {
      throw new InputException(
          weights.units() + " units in " + periods + " periods are more rows than a table holds.");
    }
    return periods == 1
        ? List.of("")
        : IntStream.rangeClosed(1, periods).mapToObj(Integer::toString).toList();
  }

  private static List<Equation> generated(GivenOptions recipe) {
    List<Equation> equations = new ArrayList<>();
    boolean intercept = !recipe.get(Key.INTERCEPT).isEmpty();
    double[] none = {};
    for (int g = 0; g < recipe.get(Key.EQUATIONS); g++) {
      List<Regressor> regressors = new ArrayList<>();
      for (int k = 1; k <= recipe.get(Key.REGRESSORS); k++) {
        regressors.add(new Regressor(variable("x" + (g + 1) + "_" + k, none), false));
      }
      equations.add(
          new Equation(outcome(g), variable(outcome(g), none), intercept, regressors, List.of()));
    }
    return equations;
  }
}
