package org.spatialsur.simulation;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.spatialsur.Effects;
import org.spatialsur.ErrorProcess;
import org.spatialsur.InputException;
import org.spatialsur.Model;
import org.spatialsur.Normalization;
import org.spatialsur.Table;
import org.spatialsur.Weights;
import org.spatialsur.internal.simulation.ErrorLaw;
import org.spatialsur.internal.simulation.GivenOptions;
import org.spatialsur.internal.simulation.Key;
import org.spatialsur.internal.simulation.RegressorLaw;
import org.spatialsur.internal.simulation.Simulator;
import org.spatialsur.internal.simulation.UserTable;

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
  private final GivenOptions recipe;

  private Simulation(GivenOptions recipe) {
    this.recipe = recipe;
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
        GivenOptions.EMPTY.with(Key.MODEL, model).with(Key.WEIGHTS, List.copyOf(weights)));
  }

  /** Sets other weights for the error process. */
  public Simulation withErrorWeights(List<Weights> weights) {
    return new Simulation(recipe.with(Key.ERROR_WEIGHTS, List.copyOf(weights)));
  }

  /** Sets other weights for the {@code W(x)} terms. */
  public Simulation withDurbinWeights(List<Weights> weights) {
    return new Simulation(recipe.with(Key.DURBIN_WEIGHTS, List.copyOf(weights)));
  }

  /** Sets how the weights are scaled; the default is by rows. */
  public Simulation withNormalization(Normalization normalization) {
    return new Simulation(recipe.with(Key.NORMALIZE, normalization));
  }

  /** Sets the number of equations; the default is 2. */
  public Simulation withEquations(int equations) {
    return new Simulation(recipe.withCount(Key.EQUATIONS, equations, 1));
  }

  /** Sets the number of periods; the default is 1. */
  public Simulation withPeriods(int periods) {
    return new Simulation(recipe.withCount(Key.PERIODS, periods, 1));
  }

  /** Sets how many regressors of its own each equation has; the default is 2. */
  public Simulation withRegressors(int regressors) {
    return new Simulation(recipe.withCount(Key.REGRESSORS, regressors, 0));
  }

  /**
   * Sets the regressors' distribution: {@code normal:MEAN:SD} (the default, with 0 and 1), {@code
   * uniform:FROM:TO}, {@code nerlove}, {@code endogenous:SHARE} or {@code endogenous-exp:SHARE}.
   */
  public Simulation withRegressorLaw(String law) {
    return new Simulation(recipe.with(Key.REGRESSOR_LAW, RegressorLaw.parse(law)));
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
    return new Simulation(
        recipe.with(Key.DATA, Optional.of(new UserTable(table, terms, id, time))));
  }

  /** Sets the intercepts; the default is 1. */
  public Simulation withIntercept(double... intercepts) {
    return new Simulation(recipe.withNumbers(Key.INTERCEPT, intercepts));
  }

  /** Leaves the intercepts out of the data and of the formula. */
  public Simulation withoutIntercept() {
    return new Simulation(recipe.with(Key.INTERCEPT, List.of()));
  }

  /**
   * Sets the regressors' coefficients: one for all (the default is 1), a list that every equation
   * uses, or all the equations' lists one after another.
   */
  public Simulation withCoefficients(double... coefficients) {
    return new Simulation(recipe.withNumbers(Key.COEFFICIENTS, coefficients));
  }

  /** Sets the coefficients of the lags that a Durbin model adds, likewise; the default is 0.5. */
  public Simulation withDurbin(double... coefficients) {
    return new Simulation(recipe.withNumbers(Key.DURBIN, coefficients));
  }

  /** Sets the spatial lags; the default is 0.5 in a model that has them. */
  public Simulation withLag(double... lags) {
    return new Simulation(recipe.withNumbers(Key.LAG, lags));
  }

  /** Sets the spatial error parameters; the default is 0.3 in a model that has them. */
  public Simulation withError(double... errors) {
    return new Simulation(recipe.withNumbers(Key.ERROR, errors));
  }

  /** Sets the error process; the default is autoregressive. */
  public Simulation withErrorProcess(ErrorProcess process) {
    return new Simulation(recipe.with(Key.PROCESS, process));
  }

  /**
   * Sets the innovations' distribution: {@code normal} (the default), {@code lognormal}, {@code
   * t:DF}, {@code wishart}, {@code multinomial}, {@code hetero-random} or {@code
   * hetero-increasing:GROWTH}.
   */
  public Simulation withErrorLaw(String law) {
    return new Simulation(recipe.with(Key.ERROR_LAW, ErrorLaw.parse(law)));
  }

  /** Sets the innovations' variances; the default is 1. */
  public Simulation withVariance(double... variances) {
    return new Simulation(recipe.withNumbers(Key.VARIANCE, variances));
  }

  /** Sets their correlation: one for all pairs (0.5), or those above the diagonal, row by row. */
  public Simulation withCorrelation(double... correlations) {
    return new Simulation(recipe.withNumbers(Key.CORRELATION, correlations));
  }

  /** Sets a panel's unit effects; the default is none. */
  public Simulation withEffects(Effects effects) {
    return new Simulation(recipe.with(Key.EFFECTS, effects));
  }

  /** Sets the unit effects' variances; the default is 1. */
  public Simulation withEffectsVariance(double... variances) {
    return new Simulation(recipe.withNumbers(Key.EFFECTS_VARIANCE, variances));
  }

  /** Sets the unit effects' correlation, as for {@link #withCorrelation}; the default is 0.5. */
  public Simulation withEffectsCorrelation(double... correlations) {
    return new Simulation(recipe.withNumbers(Key.EFFECTS_CORRELATION, correlations));
  }

  /** Draws a data set, which depends on the options and the seed alone. */
  public SimulatedData generate(long seed) {
    return Simulator.simulate(recipe, seed, Runtime.getRuntime().availableProcessors());
  }

  GivenOptions recipe() {
    return recipe;
  }
}
