package org.spatialsur.internal.simulation.generator;

import static org.spatialsur.internal.simulation.generator.SimulationOptions.EFFECTS;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.ERROR_DISTRIBUTION;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.ERROR_PROCESS;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.PERIODS;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.REGRESSOR_DISTRIBUTION;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.spatialsur.Effects;
import org.spatialsur.ErrorProcess;
import org.spatialsur.InputException;
import org.spatialsur.Parameter;
import org.spatialsur.internal.design.Equation;
import org.spatialsur.internal.design.Regressor;
import org.spatialsur.internal.simulation.Draws;
import org.spatialsur.internal.simulation.Draws.Purpose;
import org.spatialsur.internal.simulation.generator.TrueParameters.Coefficient;
import org.spatialsur.internal.simulation.generator.TrueParameters.TrueEquation;
import org.spatialsur.internal.simulation.options.GivenOptions;
import org.spatialsur.internal.stats.Vectors;

/** Draws {@code y = (I − lag·W)⁻¹ (Xβ + u)}. Threads may share it. */
public final class DataGeneratingProcess {
  private final GivenOptions options;
  private final SimulatedDesign design;
  private final TrueParameters truth;

  /**
   * Checks everything but the ranges of the spatial parameters, which need the weights' spectra.
   */
  public DataGeneratingProcess(GivenOptions options) {
    IgnoredOptions.check(options);
    this.options = options;
    design = SimulatedDesign.of(options);
    truth = TrueParameters.of(options, design);
    if (truth.effects().isPresent() && periods() < 2) {
      throw new InputException(
          options.get(EFFECTS)
              + " effects need a panel. Set "
              + PERIODS
              + " to 2 or more, or name the table's time column.");
    }
  }

  /** Returns the options that it was built from. */
  public GivenOptions options() {
    return options;
  }

  /** Returns what all its data sets share. */
  public SimulatedDesign design() {
    return design;
  }

  /** Returns its parameters. */
  public TrueParameters truth() {
    return truth;
  }

  /** Refuses spatial parameters outside the interval in which the model is defined. */
  public void checkRanges(TrueWeights operators) {
    ErrorProcess process = options.get(ERROR_PROCESS);
    for (int g = 0; g < truth.equations().size(); g++) {
      TrueEquation equation = truth.equations().get(g);
      String prefix = equation.name() + ":";
      operators.requireInRange(
          design.lagWeights().get(g), prefix + Parameter.LAG, equation.lag(), ErrorProcess.SAR);
      operators.requireInRange(
          design.errorWeights().get(g), prefix + Parameter.ERROR, equation.error(), process);
    }
  }

  /** Draws the data set that a seed gives in one replication. */
  public DrawnSample draw(ReducedForm reducedForm, long seed, int replication) {
    Function<Purpose, Draws> draws = purpose -> new Draws(seed, replication, purpose);
    ErrorDistribution distribution = options.get(ERROR_DISTRIBUTION);
    double[] variances =
        distribution.periodVariances(periods(), draws.apply(Purpose.PERIOD_VARIANCES));
    double[][] innovations =
        distribution.draw(truth.sigma(), design.units(), variances, draws.apply(Purpose.ERRORS));
    List<Equation> explained =
        design.fromTable()
            ? design.equations()
            : regressors(innovations, draws.apply(Purpose.REGRESSORS));
    Draws effectDraws = draws.apply(Purpose.EFFECTS);
    Optional<double[][]> effects =
        truth.effects().map(root -> root.draw(design.units(), g -> effectDraws::normal));
    List<Equation> equations = new ArrayList<>();
    for (int g = 0; g < innovations.length; g++) {
      Equation equation = explained.get(g);
      double[] mean = mean(reducedForm, g, equation.regressors());
      if (effects.isPresent()) {
        addEffects(effects.get()[g], equation, mean, innovations[g]);
      }
      equations.add(
          new Equation(
              equation.name(),
              SimulatedDesign.variable(
                  equation.name(), outcome(reducedForm, g, mean, innovations[g])),
              equation.intercept(),
              equation.regressors(),
              equation.instruments()));
    }
    return new DrawnSample(equations, distribution.covariance(truth.sigma(), variances));
  }

  private List<Equation> regressors(double[][] innovations, Draws draws) {
    RegressorDistribution distribution = options.get(REGRESSOR_DISTRIBUTION);
    List<Regressor> instruments = new ArrayList<>();
    List<Equation> equations = new ArrayList<>();
    for (Equation named : design.equations()) {
      int g = equations.size();
      List<Regressor> regressors = new ArrayList<>();
      for (int k = 0; k < named.regressors().size(); k++) {
        double[] values = distribution.draw(k, design.units(), periods(), draws);
        if (k == 0 && distribution.isEndogenous()) {
          instruments.add(new Regressor(SimulatedDesign.variable("z" + (g + 1), values), false));
          values = distribution.endogenous(values, innovations[g]);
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

  private double[] mean(ReducedForm reducedForm, int g, List<Regressor> regressors) {
    TrueEquation equation = truth.equations().get(g);
    double[] mean = new double[design.units() * periods()];
    double[] toLag = new double[mean.length];
    Arrays.fill(mean, equation.intercept().orElse(0));
    for (Coefficient term : equation.terms()) {
      double[] values = regressors.get(term.regressor()).variable().values();
      Vectors.add(term.lagged() ? toLag : mean, term.value(), values);
    }
    if (equation.terms().stream().anyMatch(Coefficient::lagged)) {
      Vectors.add(mean, 1, reducedForm.spatialLag(design.durbinWeights().get(g), toLag));
    }
    return mean;
  }

  /**
   * Random effects pass through the error process. Fixed ones shift the mean, and follow the unit's
   * average of the first regressor, so that only the within estimator is consistent.
   */
  private void addEffects(
      double[] effects, Equation equation, double[] mean, double[] innovations) {
    boolean fixed = options.get(EFFECTS) == Effects.FIXED;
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

  private double[] outcome(ReducedForm reducedForm, int g, double[] mean, double[] innovations) {
    TrueEquation equation = truth.equations().get(g);
    double[] errors =
        reducedForm.disturbances(
            design.errorWeights().get(g),
            options.get(ERROR_PROCESS),
            equation.error(),
            innovations);
    Vectors.add(mean, 1, errors);
    double[] outcome = reducedForm.multiplier(design.lagWeights().get(g), equation.lag(), mean);
    if (!Arrays.stream(outcome).allMatch(Double::isFinite)) {
      throw new InputException(
          "The values of "
              + equation.name()
              + " overflow. Choose smaller coefficients or variances.");
    }
    return outcome;
  }

  private int periods() {
    return design.periods().size();
  }
}
