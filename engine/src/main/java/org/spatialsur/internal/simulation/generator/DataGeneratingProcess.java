package org.spatialsur.internal.simulation.generator;

import static org.spatialsur.internal.simulation.generator.SimulationOptions.ERROR_PROCESS;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.REGRESSOR_DISTRIBUTION;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.VARIANCE_BY;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.spatialsur.ErrorProcess;
import org.spatialsur.InputException;
import org.spatialsur.Parameter;
import org.spatialsur.internal.compute.SparseMatrix;
import org.spatialsur.internal.design.Equation;
import org.spatialsur.internal.design.Regressor;
import org.spatialsur.internal.simulation.Draws;
import org.spatialsur.internal.simulation.Draws.Purpose;
import org.spatialsur.internal.simulation.generator.TrueParameters.Coefficient;
import org.spatialsur.internal.simulation.generator.TrueParameters.OutcomeTerm;
import org.spatialsur.internal.simulation.generator.TrueParameters.TrueEquation;
import org.spatialsur.internal.simulation.options.GivenOptions;
import org.spatialsur.internal.stats.Vectors;

/** Draws {@code y = (I − lag·W)⁻¹ (Xβ + u)}. Threads may share it. */
public final class DataGeneratingProcess {
  private final GivenOptions options;
  private final SimulatedDesign design;
  private final TrueParameters truth;
  private final Zones zones;

  /**
   * Checks everything but the ranges of the spatial parameters, which need the weights' spectra.
   */
  public DataGeneratingProcess(GivenOptions options) {
    IgnoredOptions.check(options);
    this.options = options;
    design = SimulatedDesign.of(options);
    truth = TrueParameters.of(options, design);
    PanelRules.check(options, design, truth);
    options.get(VARIANCE_BY).check(design);
    SimulatedTable.requireNewColumns(options);
    zones = Zones.of(options, design);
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

  Zones zones() {
    return zones;
  }

  /** Draws the gaps and the groups that all replications of a seed share. */
  public DrawnPanel panel(long seed) {
    return new DrawnPanel(options, design, truth.reaches(), seed);
  }

  /**
   * Refuses spatial parameters outside the interval in which the model is defined, and unstable
   * time lags.
   */
  public void checkRanges(TrueWeights operators, DrawnPanel panel) {
    checkRanges(operators, UnaryOperator.identity());
    for (int t = panel.firstPeriod(); panel.hasGaps() && t < periods(); t++) {
      int period = t;
      checkRanges(operators, weights -> panel.weightsIn(period, weights));
    }
    if (truth.isDynamic()) {
      Stability.require(this, operators);
    }
  }

  private void checkRanges(TrueWeights operators, UnaryOperator<SparseMatrix> restriction) {
    ErrorProcess process = options.get(ERROR_PROCESS);
    for (int g = 0; g < truth.equations().size(); g++) {
      TrueEquation equation = truth.equations().get(g);
      String prefix = equation.name() + ":";
      operators.requireInRange(
          restriction.apply(design.lagWeights().get(g)),
          prefix + Parameter.LAG,
          equation.lag(),
          ErrorProcess.SAR);
      operators.requireInRange(
          restriction.apply(design.errorWeights().get(g)),
          prefix + Parameter.ERROR,
          equation.error(),
          process);
    }
  }

  /** Draws the data set that a seed gives in one replication. */
  public DrawnSample draw(ReducedForm reducedForm, DrawnPanel panel, long seed, int replication) {
    Function<Purpose, Draws> draws = purpose -> new Draws(seed, replication, purpose);
    List<List<double[]>> exogenous = exogenous(draws);
    DrawnInnovations innovations = new DrawnInnovations(this, exogenous, draws);
    DrawnEffects effects = new DrawnEffects(this, panel, draws);
    List<Equation> explained =
        design.fromTable() ? design.equations() : regressors(exogenous, innovations, effects);
    boolean byPeriod = panel.isBuiltByPeriod();
    List<EquationInputs> inputs = new ArrayList<>();
    for (int g = 0; g < explained.size(); g++) {
      EquationInputs own = inputs(g, explained.get(g).regressors(), innovations.of(g));
      if (!byPeriod) {
        addSpatialLags(reducedForm, g, UnaryOperator.identity(), own);
      }
      effects.addTo(g, explained.get(g).regressors(), own.mean(), own.innovations());
      inputs.add(own);
    }
    double[][] outcomes =
        byPeriod
            ? new PeriodRecursion(this, reducedForm, panel, inputs)
                .outcomes(innovations.periodVariances(), draws.apply(Purpose.INITIAL_VALUES))
            : IntStream.range(0, inputs.size())
                .mapToObj(g -> outcome(reducedForm, g, UnaryOperator.identity(), inputs.get(g)))
                .toArray(double[][]::new);
    return new DrawnSample(
        withOutcomes(explained, outcomes),
        innovations.covariance(panel),
        panel,
        innovations.precisions());
  }

  private static List<Equation> withOutcomes(List<Equation> explained, double[][] outcomes) {
    List<Equation> equations = new ArrayList<>();
    for (Equation equation : explained) {
      equations.add(
          new Equation(
              equation.name(),
              SimulatedDesign.variable(equation.name(), outcomes[equations.size()]),
              equation.intercept(),
              equation.regressors(),
              equation.instruments()));
    }
    return equations;
  }

  /** Returns each equation's regressors, but for any part that depends on the innovations. */
  private List<List<double[]>> exogenous(Function<Purpose, Draws> draws) {
    Draws ofCells = draws.apply(Purpose.REGRESSORS);
    Draws ofZones = draws.apply(Purpose.ZONE_REGRESSORS);
    List<List<double[]>> all = new ArrayList<>();
    for (Equation equation : design.equations()) {
      List<double[]> own = new ArrayList<>();
      for (Regressor regressor : equation.regressors()) {
        own.add(
            design.fromTable()
                ? regressor.variable().values()
                : options
                    .get(REGRESSOR_DISTRIBUTION)
                    .draw(own.size(), design.units(), periods(), ofCells));
      }
      // Errors that a zone shares matter to a slope only if its regressor is shared too.
      if (zones.correlation() > 0 && !design.fromTable() && !own.isEmpty()) {
        zones.shift(own.get(0), ofZones);
      }
      all.add(own);
    }
    return all;
  }

  private List<Equation> regressors(
      List<List<double[]>> exogenous, DrawnInnovations innovations, DrawnEffects effects) {
    RegressorDistribution distribution = options.get(REGRESSOR_DISTRIBUTION);
    List<Regressor> instruments = new ArrayList<>();
    List<Equation> equations = new ArrayList<>();
    for (Equation named : design.equations()) {
      int g = equations.size();
      List<Regressor> regressors = new ArrayList<>();
      for (int k = 0; k < named.regressors().size(); k++) {
        double[] values = exogenous.get(g).get(k);
        if (k == 0 && distribution.isEndogenous()) {
          instruments.add(new Regressor(SimulatedDesign.variable("z" + (g + 1), values), false));
          values = distribution.endogenous(values, innovations.of(g));
        }
        if (k == 0) {
          effects.shift(g, values);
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

  private EquationInputs inputs(int g, List<Regressor> regressors, double[] innovations) {
    TrueEquation equation = truth.equations().get(g);
    double[] mean = new double[innovations.length];
    double[] toLag = new double[mean.length];
    Arrays.fill(mean, equation.intercept().orElse(0));
    for (Coefficient term : equation.terms()) {
      double[] values = regressors.get(term.regressor()).variable().values();
      Vectors.add(term.lagged() ? toLag : mean, term.value(), values);
    }
    int periods = periods();
    for (Coefficient term : equation.regressorLags()) {
      double[] values = regressors.get(term.regressor()).variable().values();
      for (int cell = 0; cell < mean.length; cell++) {
        // Before the first period, the regressors stood where they then stand.
        mean[cell] += term.value() * values[cell % periods == 0 ? cell : cell - 1];
      }
    }
    return new EquationInputs(mean, toLag, innovations);
  }

  /** Adds the {@code W(·)} terms to the mean, under what a restriction leaves of the weights. */
  void addSpatialLags(
      ReducedForm reducedForm,
      int g,
      UnaryOperator<SparseMatrix> restriction,
      EquationInputs inputs) {
    TrueEquation equation = truth.equations().get(g);
    if (equation.terms().stream().anyMatch(Coefficient::lagged)
        || equation.outcomeLags().stream().anyMatch(OutcomeTerm::lagged)) {
      SparseMatrix weights = restriction.apply(design.durbinWeights().get(g));
      Vectors.add(inputs.mean(), 1, reducedForm.spatialLag(weights, inputs.toLag()));
    }
  }

  /** Returns the outcome of a complete mean, likewise. */
  double[] outcome(
      ReducedForm reducedForm,
      int g,
      UnaryOperator<SparseMatrix> restriction,
      EquationInputs inputs) {
    TrueEquation equation = truth.equations().get(g);
    double[] errors =
        reducedForm.disturbances(
            restriction.apply(design.errorWeights().get(g)),
            options.get(ERROR_PROCESS),
            equation.error(),
            inputs.innovations());
    double[] outcome =
        reducedForm.multiplier(
            restriction.apply(design.lagWeights().get(g)),
            equation.lag(),
            Vectors.plus(inputs.mean(), 1, errors));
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
