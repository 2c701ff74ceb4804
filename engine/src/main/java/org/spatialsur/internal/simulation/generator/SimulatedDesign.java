package org.spatialsur.internal.simulation.generator;

import static org.spatialsur.internal.simulation.generator.SimulationOptions.DATA;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.DURBIN_WEIGHTS;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.EQUATIONS;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.ERROR_WEIGHTS;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.INTERCEPT;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.PERIODS;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.REGRESSORS;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.WEIGHTS;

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
import org.spatialsur.internal.design.Observations;
import org.spatialsur.internal.design.Regressor;
import org.spatialsur.internal.design.Variable;
import org.spatialsur.internal.simulation.options.GivenOptions;
import org.spatialsur.internal.simulation.options.OptionDeclaration;

/**
 * What all data sets of a simulation share: units, periods, weights and the regressors' names.
 *
 * @param equations each equation's terms; the values matter only if {@code fromTable}
 * @param fromTable whether the regressors are the user's
 */
public record SimulatedDesign(
    WeightsData first,
    List<String> periods,
    List<Equation> equations,
    boolean fromTable,
    List<SparseMatrix> lagWeights,
    List<SparseMatrix> errorWeights,
    List<SparseMatrix> durbinWeights) {
  private static final long MOST_ROWS = Integer.MAX_VALUE - 8;

  static SimulatedDesign of(GivenOptions options) {
    WeightsData first = WeightsData.of(options.get(WEIGHTS).get(0));
    Optional<Design> design = options.get(DATA).map(table -> table.design(options));
    List<Equation> equations = design.map(Design::equations).orElseGet(() -> generated(options));
    List<String> periods =
        design.map(Design::periods).orElseGet(() -> numbered(options.get(PERIODS), first));
    WeightsAlignment alignment = new WeightsAlignment(first, equations.size());
    List<SparseMatrix> lag = alignment.perEquation(options, WEIGHTS, List.of());
    return new SimulatedDesign(
        first,
        periods,
        equations,
        design.isPresent(),
        lag,
        alignment.perEquation(options, ERROR_WEIGHTS, lag),
        alignment.perEquation(options, DURBIN_WEIGHTS, lag));
  }

  /** Returns the name of an equation's outcome. */
  public static String outcome(int equation) {
    return "y" + (equation + 1);
  }

  static Variable variable(String name, double[] values) {
    return new Variable(name, name, Set.of(name), values);
  }

  /** Returns this design with an option's weights in every role, if the option was given. */
  public SimulatedDesign withWeightsOf(
      GivenOptions options, OptionDeclaration<?, List<Weights>> option) {
    if (!options.has(option)) {
      return this;
    }
    List<SparseMatrix> other =
        new WeightsAlignment(first, equations.size()).perEquation(options, option, lagWeights);
    return new SimulatedDesign(first, periods, equations, fromTable, other, other, other);
  }

  /** Returns the design that a fit would build from these equations. */
  public Design withEquations(List<Equation> drawn) {
    return new Design(
        first.ids(),
        periods,
        Observations.balanced(first.ids(), periods),
        List.of(),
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

  /** Whether the user's terms have a {@code W(x)}. */
  boolean hasOwnLags() {
    return equations.stream()
        .flatMap(each -> each.regressors().stream())
        .anyMatch(Regressor::lagged);
  }

  /** Returns the number of units. */
  public int units() {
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

  private static List<Equation> generated(GivenOptions options) {
    List<Equation> equations = new ArrayList<>();
    boolean intercept = !options.get(INTERCEPT).isEmpty();
    double[] none = {};
    for (int g = 0; g < options.get(EQUATIONS); g++) {
      List<Regressor> regressors = new ArrayList<>();
      for (int k = 1; k <= options.get(REGRESSORS); k++) {
        regressors.add(new Regressor(variable("x" + (g + 1) + "_" + k, none), false));
      }
      equations.add(
          new Equation(outcome(g), variable(outcome(g), none), intercept, regressors, List.of()));
    }
    return equations;
  }
}
