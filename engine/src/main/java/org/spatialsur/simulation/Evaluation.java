package org.spatialsur.simulation;

import java.util.Arrays;
import java.util.List;
import org.spatialsur.Effects;
import org.spatialsur.ErrorProcess;
import org.spatialsur.InputException;
import org.spatialsur.Method;
import org.spatialsur.Model;
import org.spatialsur.Strategy;
import org.spatialsur.Weights;
import org.spatialsur.internal.simulation.GivenOptions;
import org.spatialsur.internal.simulation.Key;
import org.spatialsur.internal.simulation.Measure;
import org.spatialsur.internal.simulation.TestPattern;

/**
 * What a study does with each data set. Immutable. Unless told otherwise it fits the model that
 * made the data, with the same effects, error process and weights, by maximum likelihood.
 */
public final class Evaluation {
  /** Measures nothing; the start of every evaluation. */
  public static final Evaluation NONE = new Evaluation(GivenOptions.EMPTY);

  private final GivenOptions recipe;

  private Evaluation(GivenOptions recipe) {
    this.recipe = recipe;
  }

  /**
   * Measures the estimates by {@code bias}, {@code rmse}, {@code coverage}, {@code median-bias} or
   * {@code quantile-rmse}, and their standard errors by {@code se-bias} or {@code se-rmse}.
   */
  public Evaluation withEstimates(String... measures) {
    return with(Key.ESTIMATES, Measure.parse(Key.ESTIMATES, measures));
  }

  /** Measures the impacts, in the first five of those ways. */
  public Evaluation withImpacts(String... measures) {
    return with(Key.IMPACTS, Measure.parse(Key.IMPACTS, measures));
  }

  /** Sets the number of draws behind each interval of an impact; the default is 1,000. */
  public Evaluation withDraws(int draws) {
    return new Evaluation(recipe.withCount(Key.DRAWS, draws, 2));
  }

  /**
   * Counts rejections by tests named like {@code spatial/lm-lag}, {@code nested/lr-sim-*} or, for
   * those that come with the fit, {@code fit/breusch-pagan}.
   */
  public Evaluation withTests(String... tests) {
    return with(Key.TESTS, Arrays.stream(tests).map(TestPattern::parse).toList());
  }

  /** Counts rejections by a joint Wald test, whose hypotheses are written as for a fit. */
  public Evaluation withWald(String... hypotheses) {
    return with(Key.WALD, List.of(hypotheses));
  }

  /** Counts which models these strategies choose. */
  public Evaluation withStrategies(Strategy... strategies) {
    return with(Key.STRATEGIES, Arrays.stream(strategies).distinct().toList());
  }

  /** Sets the tests' level, which is also one less the intervals' coverage; the default is 0.05. */
  public Evaluation withLevel(double level) {
    if (!(level > 0 && level < 1)) {
      throw new InputException("level must be between 0 and 1, but is " + level + ".");
    }
    return with(Key.LEVEL, level);
  }

  /** Fits another model. A parameter that the true model lacks is compared with zero. */
  public Evaluation withModel(Model model) {
    return with(Key.FIT_MODEL, model);
  }

  /** Assumes other unit effects. */
  public Evaluation withEffects(Effects effects) {
    return with(Key.FIT_EFFECTS, effects);
  }

  /** Assumes another error process. */
  public Evaluation withErrorProcess(ErrorProcess process) {
    return with(Key.FIT_PROCESS, process);
  }

  /** Assumes other weights for the same units, in every role: one W, or one for each equation. */
  public Evaluation withWeights(List<Weights> weights) {
    return with(Key.FIT_WEIGHTS, List.copyOf(weights));
  }

  /** Sets the estimator. 3SLS instruments endogenous regressors with their exogenous parts. */
  public Evaluation withMethod(Method method) {
    return with(Key.METHOD, method);
  }

  /** Chooses whether 3SLS gives every equation the instruments of all; by default it does not. */
  public Evaluation withSharedInstruments(boolean shared) {
    return with(Key.SHARED_INSTRUMENTS, shared);
  }

  /** Imposes linear restrictions on the fit. */
  public Evaluation withRestrictions(String... restrictions) {
    return with(Key.RESTRICT, List.of(restrictions));
  }

  GivenOptions recipe() {
    return recipe;
  }

  private <T> Evaluation with(Key<T> key, T value) {
    return new Evaluation(recipe.with(key, value));
  }
}
