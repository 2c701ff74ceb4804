package org.spatialsur.internal.predict;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.spatialsur.Covariance;
import org.spatialsur.Estimate;
import org.spatialsur.Predictions;
import org.spatialsur.RunInfo;
import org.spatialsur.Table;
import org.spatialsur.internal.design.Design;
import org.spatialsur.internal.design.Equation;
import org.spatialsur.internal.design.Observations;
import org.spatialsur.internal.fitted.FittedEquations;
import org.spatialsur.internal.fitted.FittedModel;
import org.spatialsur.internal.fitted.ParameterEstimates;
import org.spatialsur.internal.message.Option;
import org.spatialsur.internal.message.Progress;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.internal.model.Problem;
import org.spatialsur.internal.stats.Symmetric;
import org.spatialsur.internal.stats.Vectors;

/** The record behind {@link Predictions}. */
public record ExpectedOutcomes(
    Observations observations,
    List<Series> series,
    boolean hasNewData,
    ParameterEstimates estimates,
    RunInfo run)
    implements Predictions {
  /** One equation's values, in the design's order. The last two are empty without new data. */
  record Series(
      double[] observed,
      double[] residual,
      double[] laggedResidual,
      double[] baseline,
      double[] change,
      double[] variance) {}

  public static ExpectedOutcomes of(
      FittedModel fitted,
      Covariance sigma,
      Optional<Covariance> sigmaEffects,
      @Nullable Table newData) {
    fitted.requireStable("predictions");
    Problem problem = fitted.problem();
    Remarks matching = new Remarks();
    if (newData != null) {
      problem.design().otherUnits().ruleOut(newData, matching);
    }
    List<Equation> changed =
        newData == null ? List.of() : problem.design().reevaluate().apply(newData);
    return fitted.onEngine(
        problem.fitWork() / 4,
        (work, remarks) -> {
          remarks.addAll(matching.notes(), matching.warnings());
          FittedEquations system = new FittedEquations(fitted, work.device());
          List<double[]> disturbances =
              system.disturbances(Symmetric.of(sigma.size(), sigma::estimate)).parts();
          List<double[]> residuals =
              IntStream.range(0, problem.equations())
                  .mapToObj(g -> system.whiten(g, disturbances.get(g)))
                  .toList();
          sigmaEffects.ifPresent(
              effects ->
                  RandomEffects.of(sigma, effects, problem.periods())
                      .removeFrom(residuals, system));
          RegressorChange change =
              changed.isEmpty() ? null : RegressorChange.of(fitted, system, changed);
          List<Series> series = new ArrayList<>();
          Progress.forEach(
              "Predictions",
              problem.equations(),
              g -> {
                double[] observed = problem.design().equations().get(g).response().values();
                // A⁻¹Xβ is y − A⁻¹u; solving for u keeps a large mean from amplifying the solver's
                // error.
                double[] baseline =
                    Vectors.plus(
                        observed, -1, system.values(system.spread(g, disturbances.get(g))));
                series.add(
                    new Series(
                        observed,
                        system.values(residuals.get(g)),
                        system.values(
                            system.lag(problem.operators().error().get(g), residuals.get(g))),
                        baseline,
                        change == null ? new double[0] : system.values(change.values().get(g)),
                        change == null
                            ? new double[0]
                            : system.variances(change.variances().get(g))));
              });
          if (newData != null && series.stream().allMatch(one -> Vectors.norm(one.change()) == 0)) {
            remarks.warn(
                newData.source()
                    + " has the same regressors as the data of the fit, so nothing changes.");
          }
          describe(problem.design(), newData != null, remarks);
          return new ExpectedOutcomes(
              problem.design().observations(),
              series,
              newData != null,
              fitted.estimates(),
              fitted.runAfter(
                  work,
                  remarks,
                  newData == null ? Map.of() : Map.of(Option.NEW_DATA, newData.source())));
        });
  }

  private static void describe(Design design, boolean hasNewData, Remarks remarks) {
    if (design.isDynamic()) {
      remarks.note(
          hasNewData
              ? "The baseline is one step ahead: it takes the earlier outcomes as observed. The change reaches later periods through the outcomes' time lags; their initial values stay as observed, and outcomes in the new data are not used."
              : "Predictions are one step ahead: they take the earlier outcomes as observed.");
    }
    if (hasNewData && !design.absorbed().isEmpty()) {
      remarks.note(
          "Each observation keeps the absorbed effects that it has in the fit, whatever its levels in the new data.");
    }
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
  public boolean isObserved(int unit, int period) {
    return find(observations, unit, period) != Observations.ABSENT;
  }

  @Override
  public double observed(int equation, int unit, int period) {
    return at(series.get(equation).observed(), unit, period);
  }

  @Override
  public double residual(int equation, int unit, int period) {
    return at(series.get(equation).residual(), unit, period);
  }

  @Override
  public double laggedResidual(int equation, int unit, int period) {
    return at(series.get(equation).laggedResidual(), unit, period);
  }

  @Override
  public double baseline(int equation, int unit, int period) {
    return at(series.get(equation).baseline(), unit, period);
  }

  @Override
  public double expected(int equation, int unit, int period) {
    return baseline(equation, unit, period) + change(equation, unit, period).estimate();
  }

  @Override
  public Estimate change(int equation, int unit, int period) {
    Series one = series.get(equation);
    if (!isObserved(unit, period)) {
      return estimates.withInterval(Double.NaN, Double.NaN);
    }
    return hasNewData
        ? estimates.withInterval(at(one.change(), unit, period), at(one.variance(), unit, period))
        : new Estimate(0, 0, 0, 0);
  }

  private double at(double[] values, int unit, int period) {
    return at(observations, values, unit, period);
  }

  /** Returns an observation's value, or NaN if it is absent. */
  static double at(Observations observations, double[] values, int unit, int period) {
    int observation = find(observations, unit, period);
    return observation == Observations.ABSENT ? Double.NaN : values[observation];
  }

  /** Returns an observation, or that it is absent; a place outside the panel is a mistake. */
  static int find(Observations observations, int unit, int period) {
    return observations.find(
        Objects.checkIndex(unit, observations.units().size()),
        Objects.checkIndex(period, observations.periods().size()));
  }
}
