package org.spatialsur.simulation;

import static org.spatialsur.internal.simulation.experiment.EvaluationOptions.BIAS_CORRECTION;
import static org.spatialsur.internal.simulation.experiment.EvaluationOptions.CLUSTER;
import static org.spatialsur.internal.simulation.experiment.EvaluationOptions.COMMON_TERMS;
import static org.spatialsur.internal.simulation.experiment.EvaluationOptions.DRAWS;
import static org.spatialsur.internal.simulation.experiment.EvaluationOptions.ESTIMATES;
import static org.spatialsur.internal.simulation.experiment.EvaluationOptions.FIT_ABSORB;
import static org.spatialsur.internal.simulation.experiment.EvaluationOptions.FIT_EFFECTS;
import static org.spatialsur.internal.simulation.experiment.EvaluationOptions.FIT_ERROR_PROCESS;
import static org.spatialsur.internal.simulation.experiment.EvaluationOptions.FIT_MODEL;
import static org.spatialsur.internal.simulation.experiment.EvaluationOptions.FIT_WEIGHTS;
import static org.spatialsur.internal.simulation.experiment.EvaluationOptions.HAC_COORDINATES;
import static org.spatialsur.internal.simulation.experiment.EvaluationOptions.HAC_DISTANCE;
import static org.spatialsur.internal.simulation.experiment.EvaluationOptions.IMPACTS;
import static org.spatialsur.internal.simulation.experiment.EvaluationOptions.LEVEL;
import static org.spatialsur.internal.simulation.experiment.EvaluationOptions.METHOD;
import static org.spatialsur.internal.simulation.experiment.EvaluationOptions.OBSERVATION_WEIGHTS;
import static org.spatialsur.internal.simulation.experiment.EvaluationOptions.REGIMES;
import static org.spatialsur.internal.simulation.experiment.EvaluationOptions.RESTRICT;
import static org.spatialsur.internal.simulation.experiment.EvaluationOptions.SHARED_INSTRUMENTS;
import static org.spatialsur.internal.simulation.experiment.EvaluationOptions.STRATEGIES;
import static org.spatialsur.internal.simulation.experiment.EvaluationOptions.TESTS;
import static org.spatialsur.internal.simulation.experiment.EvaluationOptions.VCOV;
import static org.spatialsur.internal.simulation.experiment.EvaluationOptions.WALD;

import java.util.List;
import org.spatialsur.CovarianceType;
import org.spatialsur.Effects;
import org.spatialsur.ErrorProcess;
import org.spatialsur.Method;
import org.spatialsur.Model;
import org.spatialsur.Strategy;
import org.spatialsur.Weights;
import org.spatialsur.internal.simulation.options.GivenOptions;
import org.spatialsur.internal.simulation.options.OptionDeclaration;

/**
 * What a study does with each data set. Immutable. Unless told otherwise it fits the model that
 * made the data, with the same effects, error process and weights, by maximum likelihood.
 */
public final class Evaluation {
  /** Measures nothing; the start of every evaluation. */
  public static final Evaluation NONE = new Evaluation(GivenOptions.EMPTY);

  private final GivenOptions options;

  Evaluation(GivenOptions options) {
    this.options = options;
  }

  /**
   * Measures the estimates by {@code bias}, {@code rmse}, {@code coverage}, {@code median-bias} or
   * {@code quantile-rmse}, and their standard errors by {@code se-bias} or {@code se-rmse}.
   */
  public Evaluation withEstimates(String... measures) {
    return with(ESTIMATES, List.of(measures));
  }

  /**
   * Measures the impacts, in the first five of those ways; with time lags, the long-run ones too.
   */
  public Evaluation withImpacts(String... measures) {
    return with(IMPACTS, List.of(measures));
  }

  /** Sets the number of draws behind each interval of an impact; the default is 1,000. */
  public Evaluation withDraws(int draws) {
    return with(DRAWS, draws);
  }

  /**
   * Counts rejections by tests named like {@code spatial/lm-lag}, {@code nested/lr-sim-*} or, for
   * those that come with the fit, {@code fit/breusch-pagan}.
   */
  public Evaluation withTests(String... tests) {
    return with(TESTS, List.of(tests));
  }

  /** Counts rejections by a joint Wald test, whose hypotheses are written as for a fit. */
  public Evaluation withWald(String... hypotheses) {
    return with(WALD, List.of(hypotheses));
  }

  /** Counts which models these strategies choose. */
  public Evaluation withStrategies(Strategy... strategies) {
    return with(STRATEGIES, List.of(strategies));
  }

  /** Sets the tests' level, which is also one less the intervals' coverage; the default is 0.05. */
  public Evaluation withLevel(double level) {
    return with(LEVEL, level);
  }

  /** Fits another model. A parameter that the true model lacks is compared with zero. */
  public Evaluation withModel(Model model) {
    return with(FIT_MODEL, model);
  }

  /** Assumes other effects of units and periods. */
  public Evaluation withEffects(Effects effects) {
    return with(FIT_EFFECTS, effects);
  }

  /** Absorbs only these of the simulated factors g1, g2 and so on, or none. */
  public Evaluation withAbsorbed(String... factors) {
    return with(FIT_ABSORB, List.of(factors));
  }

  /** Assumes another error process. */
  public Evaluation withErrorProcess(ErrorProcess process) {
    return with(FIT_ERROR_PROCESS, process);
  }

  /** Assumes other weights for the same units, in every role: one W, or one for each equation. */
  public Evaluation withWeights(List<Weights> weights) {
    return with(FIT_WEIGHTS, List.copyOf(weights));
  }

  /**
   * Sets the estimator. 3SLS and GMM instrument endogenous regressors with their exogenous parts.
   */
  public Evaluation withMethod(Method method) {
    return with(METHOD, method);
  }

  /** Chooses whether 3SLS gives every equation the instruments of all; by default it does not. */
  public Evaluation withSharedInstruments(boolean shared) {
    return with(SHARED_INSTRUMENTS, shared);
  }

  /**
   * Chooses whether the fit corrects the bias that fixed effects cause, as every other fit does.
   * Without that it takes their dummies as known regressors, and an outcome's time lag as
   * exogenous.
   */
  public Evaluation withBiasCorrection(boolean corrected) {
    return with(BIAS_CORRECTION, corrected);
  }

  /** Sets the covariance behind intervals and Wald tests; the default is the classical one. */
  public Evaluation withCovariance(CovarianceType type) {
    return with(VCOV, type);
  }

  /** Clusters the covariance by a column of the simulated table, such as {@code zone}. */
  public Evaluation withClusters(String column) {
    return withCovariance(CovarianceType.CLUSTER).with(CLUSTER, column);
  }

  /** Allows correlated errors up to a straight-line distance between two columns' points. */
  public Evaluation withHac(String x, String y, double distance) {
    return withCovariance(CovarianceType.HAC)
        .with(HAC_COORDINATES, List.of(x, y))
        .with(HAC_DISTANCE, distance);
  }

  /** Weights the observations by a column of the simulated table, such as {@code precision}. */
  public Evaluation withObservationWeights(String column) {
    return with(OBSERVATION_WEIGHTS, column);
  }

  /** Lets the fit's coefficients differ by a column's levels, but for the common terms. */
  public Evaluation withRegimes(String column, String... common) {
    return with(REGIMES, column).with(COMMON_TERMS, List.of(common));
  }

  /** Imposes linear restrictions on the fit, the tests and the strategies. */
  public Evaluation withRestrictions(String... restrictions) {
    return with(RESTRICT, List.of(restrictions));
  }

  GivenOptions options() {
    return options;
  }

  private <I> Evaluation with(OptionDeclaration<I, ?> option, I value) {
    return new Evaluation(options.with(option, value));
  }
}
