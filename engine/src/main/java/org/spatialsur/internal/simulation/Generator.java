package org.spatialsur.internal.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.spatialsur.Effects;
import org.spatialsur.ErrorProcess;
import org.spatialsur.InputException;
import org.spatialsur.Parameter;
import org.spatialsur.internal.compute.SparseMatrix;
import org.spatialsur.internal.design.Equation;
import org.spatialsur.internal.design.Regressor;
import org.spatialsur.internal.simulation.Draws.Purpose;
import org.spatialsur.internal.simulation.Truth.Term;
import org.spatialsur.internal.simulation.Truth.TrueEquation;

/** Draws {@code y = (I − lag·W)⁻¹ (Xβ + u)}. Safe for several threads, each with its filters. */
final class Generator {
  private final GivenOptions recipe;
  private final SimulatedDesign frame;
  private final Truth truth;

  /**
   * Checks everything but the ranges of the spatial parameters, which need the weights' spectra.
   */
  Generator(GivenOptions recipe) {
    Conflicts.check(recipe);
    this.recipe = recipe;
    frame = SimulatedDesign.of(recipe);
    truth = Truth.of(recipe, frame);
    if (truth.effects().isPresent() && periods() < 2) {
      throw new InputException(
          recipe.get(Key.EFFECTS)
              + " effects need a panel. Set periods to 2 or more, or name the table's time column.");
    }
  }

  GivenOptions recipe() {
    return recipe;
  }

  SimulatedDesign frame() {
    return frame;
  }

  Truth truth() {
    return truth;
  }

  /** Refuses spatial parameters outside the interval in which the model is defined. */
  void checkRanges(Operators operators) {
    boolean moving = recipe.get(Key.PROCESS) == ErrorProcess.SMA;
    for (int g = 0; g < truth.equations().size(); g++) {
      TrueEquation equation = truth.equations().get(g);
      String prefix = equation.name() + ":";
      operators.requireInRange(
          frame.lagWeights().get(g), prefix + Parameter.LAG, equation.lag(), false);
      operators.requireInRange(
          frame.errorWeights().get(g), prefix + Parameter.ERROR, equation.error(), moving);
    }
  }

  DrawnSample draw(Filters filters, long seed, int replication) {
    Function<Purpose, Draws> draws = purpose -> new Draws(seed, replication, purpose);
    ErrorLaw law = recipe.get(Key.ERROR_LAW);
    double[] variances = law.periodVariances(periods(), draws.apply(Purpose.PERIOD_VARIANCES));
    double[][] innovations =
        law.draw(truth.sigma(), frame.units(), variances, draws.apply(Purpose.ERRORS));
    List<Equation> explained =
        frame.fromTable()
            ? frame.equations()
            : regressors(innovations, draws.apply(Purpose.REGRESSORS));
    Draws effectDraws = draws.apply(Purpose.EFFECTS);
    Optional<double[][]> effects =
        truth.effects().map(root -> root.draw(frame.units(), g -> effectDraws::normal));
    List<Equation> equations = new ArrayList<>();
    for (int g = 0; g < innovations.length; g++) {
      Equation equation = explained.get(g);
      double[] mean = mean(filters, g, equation.regressors());
      if (effects.isPresent()) {
        addEffects(effects.get()[g], equation, mean, innovations[g]);
      }
      equations.add(
          new Equation(
              equation.name(),
              SimulatedDesign.variable(equation.name(), outcome(filters, g, mean, innovations[g])),
              equation.intercept(),
              equation.regressors(),
              equation.instruments()));
    }
    return new DrawnSample(equations, law.covariance(truth.sigma(), variances));
  }

  static void add(double[] sum, double factor, double[] values) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += factor * values[i];
    }
  }

  private List<Equation> regressors(double[][] innovations, Draws draws) {
    RegressorLaw law = recipe.get(Key.REGRESSOR_LAW);
    List<Regressor> instruments = new ArrayList<>();
    List<Equation> equations = new ArrayList<>();
    for (Equation named : frame.equations()) {
      int g = equations.size();
      List<Regressor> regressors = new ArrayList<>();
      for (int k = 0; k < named.regressors().size(); k++) {
        double[] values = law.draw(k, frame.units(), periods(), draws);
        if (k == 0 && law.isEndogenous()) {
          instruments.add(new Regressor(SimulatedDesign.variable("z" + (g + 1), values), false));
          values = law.endogenous(values, innovations[g]);
        }
        regressors.add(
            new Regressor(
                SimulatedDesign.variable(named.regressors().get(k).name(), values), false));
      }
      equations.add(
          new Equation(named.name(), named.response(), named.intercept(), regressors, instruments));
    }
    return equations;
  }

  private double[] mean(Filters filters, int g, List<Regressor> regressors) {
    TrueEquation equation = truth.equations().get(g);
    double[] mean = new double[frame.units() * periods()];
    double[] toLag = new double[mean.length];
    Arrays.fill(mean, equation.intercept().orElse(0));
    for (Term term : equation.terms()) {
      double[] values = regressors.get(term.regressor()).variable().values();
      add(term.lagged() ? toLag : mean, term.coefficient(), values);
    }
    if (equation.terms().stream().anyMatch(Term::lagged)) {
      add(mean, 1, filters.multiply(frame.durbinWeights().get(g), 1, toLag, 0));
    }
    return mean;
  }

  /**
   * Random effects pass through the error process. Fixed ones shift the mean, and follow the unit's
   * average of the first regressor, so that only the within estimator is consistent.
   */
  private void addEffects(
      double[] effects, Equation equation, double[] mean, double[] innovations) {
    boolean fixed = recipe.get(Key.EFFECTS) == Effects.FIXED;
    double[] target = fixed ? mean : innovations;
    int periods = periods();
    if (fixed && !equation.regressors().isEmpty()) {
      double[] regressor = equation.regressors().get(0).variable().values();
      for (int row = 0; row < regressor.length; row++) {
        effects[row / periods] += regressor[row] / periods;
      }
    }
    for (int row = 0; row < target.length; row++) {
      target[row] += effects[row / periods];
    }
  }

  private double[] outcome(Filters filters, int g, double[] mean, double[] innovations) {
    TrueEquation equation = truth.equations().get(g);
    SparseMatrix errorWeights = frame.errorWeights().get(g);
    double[] errors =
        recipe.get(Key.PROCESS) == ErrorProcess.SMA
            ? filters.multiply(errorWeights, equation.error(), innovations, 1)
            : filters.solve(errorWeights, equation.error(), innovations);
    add(mean, 1, errors);
    double[] outcome = filters.solve(frame.lagWeights().get(g), equation.lag(), mean);
    if (!Arrays.stream(outcome).allMatch(Double::isFinite)) {
      throw new InputException(
          "The values of "
              + equation.name()
              + " overflow. Choose smaller coefficients or variances.");
    }
    return outcome;
  }

  private int periods() {
    return frame.periods().size();
  }
}
