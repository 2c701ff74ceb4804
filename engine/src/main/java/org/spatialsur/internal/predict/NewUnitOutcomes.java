package org.spatialsur.internal.predict;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.spatialsur.Covariance;
import org.spatialsur.Estimate;
import org.spatialsur.NewUnitPredictions;
import org.spatialsur.RunInfo;
import org.spatialsur.internal.data.NewUnitData;
import org.spatialsur.internal.design.Observations;
import org.spatialsur.internal.design.Subsample;
import org.spatialsur.internal.design.WiderSample;
import org.spatialsur.internal.fitted.FittedEquations;
import org.spatialsur.internal.fitted.FittedModel;
import org.spatialsur.internal.fitted.ParameterEstimates;
import org.spatialsur.internal.message.Option;
import org.spatialsur.internal.message.Progress;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.internal.model.Problem;
import org.spatialsur.internal.stats.Field;
import org.spatialsur.internal.stats.Symmetric;
import org.spatialsur.internal.stats.Vectors;

/** The record behind {@link NewUnitPredictions}. */
public record NewUnitOutcomes(
    Observations observations, List<Series> series, ParameterEstimates estimates, RunInfo run)
    implements NewUnitPredictions {
  /** One equation's values, by observation. */
  record Series(double[] trend, double[] best, double[] variance, double[] observed) {}

  /** Predicts the units of a table, under weights that hold the fitted units too. */
  public static NewUnitOutcomes of(
      FittedModel fitted, Covariance sigma, Optional<Covariance> sigmaEffects, NewUnitData data) {
    Problem problem = fitted.problem();
    NewUnitChecks.requireFeasible(fitted);
    WiderSample sample = problem.design().otherUnits().joined(problem.design(), data);
    RegimeMoves.checkNewUnits(fitted, sample);
    FittedModel model = WiderModel.of(fitted, sample);
    NewUnitChecks.requireFeasible(model, sample, sigmaEffects.isPresent());
    DMatrixRMaj covariance = Symmetric.of(sigma.size(), sigma::estimate);
    return fitted.onEngine(
        problem.fitWork(),
        (work, remarks) -> {
          Progress.stage("New units");
          remarks.addAll(sample.notes(), sample.warnings());
          NewUnitChecks.describe(problem, sample, remarks);
          FittedEquations past = new FittedEquations(fitted, work.device());
          WiderSystem system = new WiderSystem(model, sample, work.device());
          NewUnitPredictor predictor =
              new NewUnitPredictor(
                  system,
                  sample,
                  past,
                  past.effects().isEmpty()
                      ? Optional.empty()
                      : Optional.of(
                          LastingEffects.shared(fitted, past, covariance, sample, system)),
                  NewUnitPredictor.strata(covariance, sigmaEffects, system.equations()));
          Subsample added = sample.added();
          List<Series> series = series(predictor, system, sample, added, remarks);
          return new NewUnitOutcomes(
              added.observations(),
              series,
              fitted.estimates(),
              fitted.runAfter(work, remarks, Map.of(Option.NEW_UNITS, data.table().source())));
        });
  }

  private static List<Series> series(
      NewUnitPredictor predictor,
      WiderSystem system,
      WiderSample sample,
      Subsample added,
      Remarks remarks) {
    Optional<Field> known = predictor.variances(remarks);
    if (known.isEmpty() && system.model().estimates().covariance() != null) {
      remarks.warn(
          "The best predictors have no standard errors: for so many new units, on this map, they would take too much time or memory. Predict fewer units at a time.");
    }
    Field variances =
        known.orElseGet(() -> predictor.trend().map((g, part) -> Vectors.times(Double.NaN, part)));
    FittedEquations wider = system.equations();
    return IntStream.range(0, sample.equations().size())
        .mapToObj(
            g ->
                new Series(
                    added.select(wider.values(predictor.trend().part(g))),
                    added.select(wider.values(predictor.best().part(g))),
                    added.select(wider.variances(variances.part(g))),
                    added.select(sample.equations().get(g).response().values())))
        .toList();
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
  public double trend(int equation, int unit, int period) {
    return at(series.get(equation).trend(), unit, period);
  }

  @Override
  public Estimate best(int equation, int unit, int period) {
    Series one = series.get(equation);
    return estimates.withInterval(at(one.best(), unit, period), at(one.variance(), unit, period));
  }

  @Override
  public double observed(int equation, int unit, int period) {
    return at(series.get(equation).observed(), unit, period);
  }

  private double at(double[] values, int unit, int period) {
    return ExpectedOutcomes.at(observations, values, unit, period);
  }
}
