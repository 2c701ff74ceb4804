package org.spatialsur.internal.predict;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import org.spatialsur.Covariance;
import org.spatialsur.Estimate;
import org.spatialsur.Forecasts;
import org.spatialsur.RunInfo;
import org.spatialsur.Table;
import org.spatialsur.internal.design.Future;
import org.spatialsur.internal.design.Observations;
import org.spatialsur.internal.fitted.FittedEquations;
import org.spatialsur.internal.fitted.FittedModel;
import org.spatialsur.internal.fitted.ParameterEstimates;
import org.spatialsur.internal.impacts.ImpactsByUnit;
import org.spatialsur.internal.message.Option;
import org.spatialsur.internal.message.Progress;
import org.spatialsur.internal.model.Problem;
import org.spatialsur.internal.spatial.traces.Diagonal;
import org.spatialsur.internal.stats.Field;
import org.spatialsur.internal.stats.Symmetric;
import org.spatialsur.internal.stats.Vectors;

/**
 * The record behind {@link Forecasts}. Each list has an equation's values by observation.
 *
 * @param variances those of the expected outcomes
 * @param innovations what the innovations to come add to them
 */
public record ForecastOutcomes(
    Observations observations,
    List<double[]> values,
    List<double[]> variances,
    List<double[]> innovations,
    ParameterEstimates estimates,
    RunInfo run)
    implements Forecasts {
  /**
   * Forecasts some periods.
   *
   * @param largestRoot that of a system with outcomes' time lags
   */
  public static ForecastOutcomes of(
      FittedModel fitted,
      Covariance sigma,
      Optional<Covariance> sigmaEffects,
      @Nullable Table later,
      int horizon,
      OptionalDouble largestRoot) {
    Problem problem = fitted.problem();
    ForecastChecks.requireFeasible(fitted, horizon);
    Future future = problem.design().future(later, horizon);
    FittedModel model = FutureModel.of(fitted, future);
    ForecastChecks.requireInRange(model);
    Map<Option, ?> choices =
        later == null
            ? Map.of(Option.HORIZON, horizon)
            : Map.of(Option.HORIZON, horizon, Option.NEW_DATA, later.source());
    DMatrixRMaj covariance = Symmetric.of(sigma.size(), sigma::estimate);
    return fitted.onEngine(
        problem.fitWork(),
        (work, remarks) -> {
          Progress.stage("Forecasts");
          remarks.addAll(future.notes(), future.warnings());
          if (later != null) {
            problem.design().otherUnits().ruleOut(later, remarks);
          }
          ForecastChecks.warn(problem, largestRoot, remarks);
          FittedEquations past = new FittedEquations(fitted, work.device());
          FittedEquations ahead = new FittedEquations(model, work.device());
          Optional<LastingEffects> effects = Optional.empty();
          if (sigmaEffects.isPresent()) {
            RandomEffects random = RandomEffects.of(sigma, sigmaEffects.get(), problem.periods());
            effects = Optional.of(LastingEffects.random(fitted, past, random, future, ahead));
            remarks.note(
                "The forecasts include the best linear predictor of each unit's random effect.");
          } else if (!past.effects().isEmpty()) {
            List<int[]> levels =
                FutureLevels.of(fitted, past.effects(), future, ahead.effects().cells(), remarks);
            effects = Optional.of(LastingEffects.fixed(fitted, past, covariance, levels));
          }
          EqualVariances.noteForForecasts(problem.settings(), effects.isPresent(), remarks);
          Forecaster forecaster =
              new Forecaster(
                  model,
                  past,
                  ahead,
                  effects,
                  FutureModel.deviations(problem.design(), future, remarks));
          Field variances = forecaster.expected().map((g, part) -> Vectors.times(Double.NaN, part));
          Field innovations = variances;
          if (fitted.estimates().covariance() != null) {
            Diagonal ofEffects = forecaster.effectVariances();
            Diagonal toCome = forecaster.innovationVariances(covariance);
            ImpactsByUnit.noteProbing("The forecasts' standard errors", ofEffects, remarks);
            ImpactsByUnit.noteProbing(
                "The innovations' part of the prediction intervals", toCome, remarks);
            variances =
                CovarianceRoot.byEquation(ofEffects, sigma.size())
                    .plus(1, forecaster.parameterVariances());
            innovations = CovarianceRoot.byEquation(toCome, sigma.size());
          }
          Function<Field, List<double[]>> ordered =
              field -> field.parts().stream().map(ahead::values).toList();
          return new ForecastOutcomes(
              future.observations(),
              ordered.apply(forecaster.expected()),
              ordered.apply(variances),
              ordered.apply(innovations),
              fitted.estimates(),
              fitted.runAfter(work, remarks, choices));
        });
  }

  @Override
  public List<String> units() {
    return observations.units();
  }

  @Override
  public List<String> periods() {
    return observations.periods();
  }

  @Override
  public boolean isForecast(int unit, int period) {
    return find(unit, period) != Observations.ABSENT;
  }

  @Override
  public Estimate expected(int equation, int unit, int period) {
    return estimate(equation, find(unit, period), false);
  }

  @Override
  public Estimate outcome(int equation, int unit, int period) {
    return estimate(equation, find(unit, period), true);
  }

  private Estimate estimate(int g, int k, boolean withInnovations) {
    return k == Observations.ABSENT
        ? estimates.withInterval(Double.NaN, Double.NaN)
        : estimates.withInterval(
            values.get(g)[k], variances.get(g)[k] + (withInnovations ? innovations.get(g)[k] : 0));
  }

  private int find(int unit, int period) {
    return ExpectedOutcomes.find(observations, unit, period);
  }
}
