package org.spatialsur.simulation;

import static org.spatialsur.internal.simulation.generator.SimulationOptions.ABSENT;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.ABSORB;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.BURN_IN;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.COEFFICIENTS;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.COORDINATES;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.CORRELATION;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.CROSS_TIME_LAG;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.DATA;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.DURBIN;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.DURBIN_WEIGHTS;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.EFFECTS;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.EFFECTS_CORRELATION;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.EFFECTS_VARIANCE;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.EQUATIONS;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.ERROR;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.ERROR_DISTRIBUTION;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.ERROR_PROCESS;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.ERROR_WEIGHTS;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.INITIAL;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.INTERCEPT;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.LAG;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.MODEL;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.NORMALIZE;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.PERIODS;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.REGRESSORS;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.REGRESSOR_DISTRIBUTION;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.REGRESSOR_TIME_LAG;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.SECOND_TIME_LAG;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.SERIAL_CORRELATION;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.SPACE_TIME_LAG;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.TIME_LAG;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.VARIANCE;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.VARIANCE_BY;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.WEIGHTS;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.ZONES;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.ZONE_CORRELATION;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spatialsur.Effects;
import org.spatialsur.ErrorProcess;
import org.spatialsur.InputException;
import org.spatialsur.Model;
import org.spatialsur.Normalization;
import org.spatialsur.Table;
import org.spatialsur.Weights;
import org.spatialsur.internal.message.Refusals;
import org.spatialsur.internal.simulation.generator.RegressorTable;
import org.spatialsur.internal.simulation.options.GivenOptions;
import org.spatialsur.internal.simulation.options.OptionDeclaration;

/**
 * A model with known parameters, from which data can be drawn. Immutable: each {@code with} method
 * returns a changed copy. A list of numbers has one value for all equations, or one for each.
 *
 * <pre>{@code
 * SimulatedData sample = Simulation.of(Model.SLM, weights).withLag(0.4, 0.6).generate(7);
 * Fit fit = sample.estimator().fit(sample.data());
 * sample.parameters().get("y1:(lag)");
 * }</pre>
 *
 * <p>Impossible values, and options that the model would ignore, throw {@link InputException}.
 */
public final class Simulation {
  private final GivenOptions options;

  Simulation(GivenOptions options) {
    this.options = options;
  }

  /** Starts from a model and one W for all equations. */
  public static Simulation of(Model model, Weights weights) {
    return of(model, List.of(weights));
  }

  /** Starts from a model and a W for each equation. */
  public static Simulation of(Model model, List<Weights> weights) {
    if (weights.isEmpty()) {
      throw new InputException("A simulation needs weights: a file, or a layout like rook:20x20.");
    }
    return new Simulation(
        GivenOptions.EMPTY.with(MODEL, model).with(WEIGHTS, List.copyOf(weights)));
  }

  /** Sets other weights for the error process. */
  public Simulation withErrorWeights(List<Weights> weights) {
    return with(ERROR_WEIGHTS, List.copyOf(weights));
  }

  /** Sets other weights for the {@code W(x)} terms. */
  public Simulation withDurbinWeights(List<Weights> weights) {
    return with(DURBIN_WEIGHTS, List.copyOf(weights));
  }

  /** Sets how the weights are scaled; the default is by rows. */
  public Simulation withNormalization(Normalization normalization) {
    return with(NORMALIZE, normalization);
  }

  /** Sets the number of equations; the default is 2. */
  public Simulation withEquations(int equations) {
    return with(EQUATIONS, equations);
  }

  /** Sets the number of periods; the default is 1. */
  public Simulation withPeriods(int periods) {
    return with(PERIODS, periods);
  }

  /** Sets how many regressors of its own each equation has; the default is 2. */
  public Simulation withRegressors(int regressors) {
    return with(REGRESSORS, regressors);
  }

  /**
   * Sets the regressors' distribution: {@code normal:MEAN:SD} (the default, with 0 and 1), {@code
   * uniform:FROM:TO}, {@code nerlove}, {@code endogenous:SHARE} or {@code endogenous-exp:SHARE}.
   */
  public Simulation withRegressorLaw(String law) {
    return with(REGRESSOR_DISTRIBUTION, law);
  }

  /**
   * Takes the regressors and the periods from a table.
   *
   * @param terms the right side of a formula, such as {@code a + log(b) | c}
   * @param id the column of unit ids, or null to match rows as a fit does without one
   * @param time the column of periods, or null for a cross-section
   */
  public Simulation withTable(
      Table table, String terms, @Nullable String id, @Nullable String time) {
    return with(DATA, Optional.of(new RegressorTable(table, terms, id, time)));
  }

  /** Sets the intercepts; the default is 1. */
  public Simulation withIntercept(double... intercepts) {
    return with(INTERCEPT, Optional.of(intercepts));
  }

  /** Leaves the intercepts out of the data and of the formula. */
  public Simulation withoutIntercept() {
    return with(INTERCEPT, Optional.empty());
  }

  /**
   * Sets the regressors' coefficients: one for all (the default is 1), a list that every equation
   * uses, or all the equations' lists one after another.
   */
  public Simulation withCoefficients(double... coefficients) {
    return with(COEFFICIENTS, coefficients);
  }

  /** Sets the coefficients of the lags that a Durbin model adds, likewise; the default is 0.5. */
  public Simulation withDurbin(double... coefficients) {
    return with(DURBIN, coefficients);
  }

  /** Sets the spatial lags; the default is 0.5 in a model that has them. */
  public Simulation withLag(double... lags) {
    return with(LAG, lags);
  }

  /** Sets the spatial error parameters; the default is 0.3 in a model that has them. */
  public Simulation withError(double... errors) {
    return with(ERROR, errors);
  }

  /** Sets the error process; the default is autoregressive. */
  public Simulation withErrorProcess(ErrorProcess process) {
    return with(ERROR_PROCESS, process);
  }

  /**
   * Sets the innovations' distribution: {@code normal} (the default), {@code lognormal}, {@code
   * t:DF}, {@code chi-squared:DF}, {@code wishart}, {@code multinomial}, {@code hetero-random} or
   * {@code hetero-increasing:GROWTH}.
   */
  public Simulation withErrorLaw(String law) {
    return with(ERROR_DISTRIBUTION, law);
  }

  /** Sets the innovations' variances; the default is 1. */
  public Simulation withVariance(double... variances) {
    return with(VARIANCE, variances);
  }

  /** Sets their correlation: one for all pairs (0.5), or those above the diagonal, row by row. */
  public Simulation withCorrelation(double... correlations) {
    return with(CORRELATION, correlations);
  }

  /**
   * Makes the variances unequal, with the same mean: {@code regressor:STRENGTH} or {@code
   * neighbours:POWER}. The table gains the column {@code precision}, for observation weights.
   */
  public Simulation withVarianceBy(String pattern) {
    return with(VARIANCE_BY, pattern);
  }

  /** Sets the correlation of a unit's innovations in successive periods; the default is 0. */
  public Simulation withSerialCorrelation(double correlation) {
    return with(SERIAL_CORRELATION, correlation);
  }

  /** Adds a column named "zone", which splits the units into runs, for clusters or regimes. */
  public Simulation withZones(int zones) {
    return with(ZONES, zones);
  }

  /** Sets the correlation of the innovations within a zone and period; the default is 0. */
  public Simulation withZoneCorrelation(double correlation) {
    return with(ZONE_CORRELATION, correlation);
  }

  /** Adds the columns {@code east} and {@code north}, from a value for each unit of the weights. */
  public Simulation withCoordinates(double[] east, double[] north) {
    int units = options.get(WEIGHTS).get(0).units();
    List<List<Double>> axes =
        Stream.of(east, north).map(axis -> Arrays.stream(axis).boxed().toList()).toList();
    Refusals.refuseIf(
        axes.stream()
            .anyMatch(axis -> axis.size() != units || !axis.stream().allMatch(Double::isFinite)),
        COORDINATES + " needs two finite numbers for each of the " + units + " units.",
        "Give them in the order of the weights.");
    return with(COORDINATES, axes);
  }

  /** Sets a panel's effects of units and periods; the default is none. */
  public Simulation withEffects(Effects effects) {
    return with(EFFECTS, effects);
  }

  /** Sets the variances of all effects; the default is 1. */
  public Simulation withEffectsVariance(double... variances) {
    return with(EFFECTS_VARIANCE, variances);
  }

  /** Sets their correlation, as for {@link #withCorrelation}; the default is 0.5. */
  public Simulation withEffectsCorrelation(double... correlations) {
    return with(EFFECTS_CORRELATION, correlations);
  }

  /**
   * Adds factors with fixed effects, as the columns g1, g2 and so on. Each is a number of levels:
   * {@code 50} varies by row, and {@code 20:unit} is constant within a unit.
   */
  public Simulation withAbsorbed(String... factors) {
    return with(ABSORB, List.of(factors));
  }

  /** Leaves this share of a panel's cells out, at random; each unit keeps at least one. */
  public Simulation withAbsent(double share) {
    return with(ABSENT, share);
  }

  /** Adds each equation's own {@code L(y)}. The first period then only supplies the lags. */
  public Simulation withTimeLag(double... coefficients) {
    return with(TIME_LAG, coefficients);
  }

  /** Adds {@code L(y)} of the other outcomes: one value for all, or each equation's in turn. */
  public Simulation withCrossTimeLag(double... coefficients) {
    return with(CROSS_TIME_LAG, coefficients);
  }

  /** Adds each equation's own {@code W(L(y))}, under the weights of the {@code W(x)} terms. */
  public Simulation withSpaceTimeLag(double... coefficients) {
    return with(SPACE_TIME_LAG, coefficients);
  }

  /** Adds each equation's own {@code L(y, 2)}. */
  public Simulation withSecondTimeLag(double... coefficients) {
    return with(SECOND_TIME_LAG, coefficients);
  }

  /** Adds {@code L(x)} of each regressor, with values as for {@link #withCoefficients}. */
  public Simulation withRegressorTimeLag(double... coefficients) {
    return with(REGRESSOR_TIME_LAG, coefficients);
  }

  /** Sets how many periods a dynamic model runs before the first; the default is 20. */
  public Simulation withBurnIn(int periods) {
    return with(BURN_IN, periods);
  }

  /** Gives the outcomes of all rows that only supply time lags, in place of a burn-in. */
  public Simulation withInitial(double... outcomes) {
    return with(INITIAL, outcomes);
  }

  /** Draws a data set, which depends on the options and the seed alone. */
  public SimulatedData generate(long seed) {
    return options.worded(() -> GeneratedData.draw(options, seed));
  }

  GivenOptions options() {
    return options;
  }

  private <I> Simulation with(OptionDeclaration<I, ?> option, I value) {
    return new Simulation(options.with(option, value));
  }
}
