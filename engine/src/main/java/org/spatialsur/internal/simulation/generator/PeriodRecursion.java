package org.spatialsur.internal.simulation.generator;

import static org.spatialsur.internal.simulation.generator.SimulationOptions.BURN_IN;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.ERROR_DISTRIBUTION;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.INITIAL;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.spatialsur.internal.compute.SparseMatrix;
import org.spatialsur.internal.simulation.Draws;
import org.spatialsur.internal.simulation.generator.TrueParameters.OutcomeTerm;
import org.spatialsur.internal.simulation.options.GivenOptions;
import org.spatialsur.internal.stats.Vectors;

/**
 * Builds the outcomes period by period, for a panel with gaps or time lags.
 *
 * <p>A row without its time lags is an initial value, which the model takes as given. It comes from
 * a second run of the process, on the whole map and with innovations of its own. So it follows the
 * unit's effects and regressors, but no innovation of the sample.
 */
final class PeriodRecursion {
  private final DataGeneratingProcess process;
  private final ReducedForm reducedForm;
  private final DrawnPanel panel;
  private final List<EquationInputs> inputs;
  private final int units;
  private final int periods;

  PeriodRecursion(
      DataGeneratingProcess process,
      ReducedForm reducedForm,
      DrawnPanel panel,
      List<EquationInputs> inputs) {
    this.process = process;
    this.reducedForm = reducedForm;
    this.panel = panel;
    this.inputs = inputs;
    units = process.design().units();
    periods = process.design().periods().size();
  }

  /**
   * Returns each equation's outcome in all cells.
   *
   * @param variances the factor on Σ in each period
   * @param draws those of the initial values
   */
  double[][] outcomes(double[] variances, Draws draws) {
    double[][] outcomes = initialValues(variances, draws);
    for (int t = panel.firstPeriod(); t < periods; t++) {
      int period = t;
      double[][] values =
          step(
              period,
              weights -> panel.weightsIn(period, weights),
              term ->
                  EquationInputs.column(
                      outcomes[term.equation()], period - term.periods(), periods),
              g -> EquationInputs.column(inputs.get(g).innovations(), period, periods));
      store(values, period, outcomes, unit -> panel.isModelled(unit, period));
    }
    return outcomes;
  }

  private double[][] initialValues(double[] variances, Draws draws) {
    GivenOptions options = process.options();
    double[][] outcomes = new double[inputs.size()][units * periods];
    if (options.has(INITIAL)) {
      double[] given =
          TrueParameters.spread(INITIAL, options.get(INITIAL), outcomes.length, "equation");
      IntStream.range(0, given.length).forEach(g -> Arrays.fill(outcomes[g], given[g]));
    } else if (panel.firstPeriod() > 0) {
      runWholeMap(
          process.truth().isDynamic() ? options.get(BURN_IN) : 0, variances, draws, outcomes);
    }
    return outcomes;
  }

  /** Starts from zero. The periods of the burn-in have the first one's regressors and effects. */
  private void runWholeMap(int burnIn, double[] variances, Draws draws, double[][] outcomes) {
    ErrorDistribution distribution = process.options().get(ERROR_DISTRIBUTION);
    double[][][] earlier = new double[panel.firstPeriod()][inputs.size()][units];
    for (int t = -burnIn; t < (panel.hasGaps() ? periods : panel.firstPeriod()); t++) {
      int period = Math.max(t, 0);
      double[][] innovations =
          distribution.draw(
              process.truth().sigma(), units, new double[] {variances[period]}, draws);
      double[][] values =
          step(
              period,
              UnaryOperator.identity(),
              term -> earlier[term.periods() - 1][term.equation()],
              g -> innovations[g]);
      System.arraycopy(earlier, 0, earlier, 1, earlier.length - 1);
      earlier[0] = values;
      if (t >= 0) {
        store(values, t, outcomes, unit -> true);
      }
    }
  }

  private double[][] step(
      int period,
      UnaryOperator<SparseMatrix> restriction,
      Function<OutcomeTerm, double[]> earlier,
      IntFunction<double[]> innovations) {
    double[][] values = new double[inputs.size()][];
    for (int g = 0; g < values.length; g++) {
      EquationInputs own = inputs.get(g).inPeriod(period, periods, innovations.apply(g));
      for (OutcomeTerm term : process.truth().equations().get(g).outcomeLags()) {
        Vectors.add(term.lagged() ? own.toLag() : own.mean(), term.value(), earlier.apply(term));
      }
      process.addSpatialLags(reducedForm, g, restriction, own);
      values[g] = process.outcome(reducedForm, g, restriction, own);
    }
    return values;
  }

  private void store(double[][] values, int period, double[][] outcomes, IntPredicate wanted) {
    for (int unit = 0; unit < units; unit++) {
      for (int g = 0; g < values.length && wanted.test(unit); g++) {
        outcomes[g][unit * periods + period] = values[g][unit];
      }
    }
  }
}
