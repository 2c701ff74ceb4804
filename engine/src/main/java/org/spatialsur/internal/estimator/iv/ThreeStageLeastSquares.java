package org.spatialsur.internal.estimator.iv;

import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.spatialsur.Bootstrap;
import org.spatialsur.Effects;
import org.spatialsur.Method;
import org.spatialsur.Model;
import org.spatialsur.internal.estimator.Estimator;
import org.spatialsur.internal.fitted.FittedModel;
import org.spatialsur.internal.fitted.ParameterEstimates;
import org.spatialsur.internal.message.Option;
import org.spatialsur.internal.message.Refusals;
import org.spatialsur.internal.model.ParameterLayout;
import org.spatialsur.internal.model.Problem;
import org.spatialsur.internal.model.Specification;
import org.spatialsur.internal.settings.Settings;
import org.spatialsur.internal.spatial.operator.SpatialOperator;
import org.spatialsur.internal.workspace.Workspace;

/**
 * Three-stage least squares (Zellner and Theil, 1962), with spatial lags of the exogenous variables
 * as instruments for the lagged outcomes (Kelejian and Prucha, 2004).
 */
public final class ThreeStageLeastSquares implements Estimator {
  /** With no log-determinant and no traces, it is this many times lighter than the likelihood. */
  private static final double LIGHTER = 20;

  @Override
  public Method method() {
    return Method.THREE_SLS;
  }

  @Override
  public String name() {
    return "3SLS";
  }

  @Override
  public boolean hasLikelihood() {
    return false;
  }

  @Override
  public boolean usesInstruments() {
    return true;
  }

  @Override
  public void check(Settings settings) {
    String chosen = Option.METHOD.with(method());
    String instead = Option.METHOD.with(Method.ML);
    Refusals.refuseIf(
        settings.model().hasError(),
        chosen + " cannot estimate the spatial errors of " + settings.model() + ".",
        "Use sim, slx, slm or sdm, or " + instead + ".");
    Refusals.refuseIf(
        settings.effects() == Effects.RANDOM,
        chosen + " has no random-effects form.",
        "Use " + Option.EFFECTS.with(Effects.FIXED) + ", or " + instead + ".");
  }

  @Override
  public Map<Option, ?> options(Settings settings) {
    return new EnumMap<>(
        Map.of(
            Option.INSTRUMENT_LAGS, spatialLags(settings),
            Option.SHARED_INSTRUMENTS, settings.sharedInstruments(),
            Option.ENDOGENOUS, settings.endogenous(),
            Option.INSTRUMENTS, settings.instruments()));
  }

  @Override
  public int spatialLags(Settings settings) {
    return Instruments.lags(settings, settings.model());
  }

  @Override
  public double work(Problem problem) {
    return problem.fitWork() / LIGHTER;
  }

  @Override
  public ThreeStageSolution estimate(Workspace work, Model model, Specification spec) {
    Refusals.refuseIf(
        work.problem().design().isDynamic()
            && !work.likelihoods().fixedEffects(spec.effects()).arePeriodsAtMost(),
        Option.METHOD.with(method())
            + " cannot fit an outcome's time lag under "
            + work.likelihoods().fixedEffects(spec.effects()).describe()
            + ": removing them makes that lag correlated with the errors (Nickell's bias).",
        "Use " + Option.METHOD.with(Method.ML) + ", which corrects for it.");
    return ThreeStageSolution.of(work, ProjectedSystem.of(work, model, spec));
  }

  @Override
  public Refit refit(FittedModel fitted) {
    Instruments instruments = new Instruments(fitted.problem(), fitted.model(), fitted.spec());
    Refusals.refuseIf(
        fitted.layout().bases().stream()
            .flatMap(basis -> basis.predictors().stream())
            .anyMatch(instruments::isEndogenous),
        "The residual bootstrap cannot rebuild endogenous regressors, since the model has no"
            + " equations for them.",
        "Use " + Option.BOOTSTRAP.with(Bootstrap.PARAMETRIC) + ".");
    return sample -> {
      ParameterEstimates estimates =
          estimate(sample, fitted.model(), fitted.spec())
              .estimates(null, sample.settings().confidence());
      return Optional.of(
              IntStream.range(0, fitted.layout().size()).mapToDouble(estimates::value).toArray())
          .filter(values -> lagsAreInRange(sample, fitted.layout(), values));
    };
  }

  private static boolean lagsAreInRange(Workspace sample, ParameterLayout layout, double[] values) {
    for (int g = 0; g < layout.equations(); g++) {
      double lag = values[layout.lag(g)];
      SpatialOperator w = sample.problem().operators().lag().get(g);
      if (lag != 0 && !sample.logDeterminants().apply(w).range().contains(lag)) {
        return false;
      }
    }
    return true;
  }
}
