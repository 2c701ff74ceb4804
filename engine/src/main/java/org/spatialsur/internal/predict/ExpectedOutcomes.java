package org.spatialsur.internal.predict;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;
import org.spatialsur.Covariance;
import org.spatialsur.Estimate;
import org.spatialsur.Predictions;
import org.spatialsur.RunInfo;
import org.spatialsur.Table;
import org.spatialsur.internal.design.Equation;
import org.spatialsur.internal.design.Regressor;
import org.spatialsur.internal.fitted.FittedEquations;
import org.spatialsur.internal.fitted.FittedModel;
import org.spatialsur.internal.fitted.ParameterEstimates;
import org.spatialsur.internal.message.Option;
import org.spatialsur.internal.model.ParameterLayout;
import org.spatialsur.internal.model.Problem;
import org.spatialsur.internal.stats.Symmetric;
import org.spatialsur.internal.stats.Vectors;

/** The record behind {@link Predictions}. */
public record ExpectedOutcomes(
    List<String> units,
    List<String> periods,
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
    List<Equation> changed =
        newData == null ? List.of() : problem.design().reevaluate().apply(newData);
    return fitted.onEngine(
        problem.fitWork() / 4,
        (work, remarks) -> {
          FittedEquations system = new FittedEquations(fitted, work.device());
          List<double[]> disturbances =
              IntStream.range(0, problem.equations()).mapToObj(system::disturbances).toList();
          List<double[]> residuals =
              IntStream.range(0, problem.equations())
                  .mapToObj(g -> system.whiten(g, disturbances.get(g)))
                  .toList();
          sigmaEffects.ifPresent(
              effects -> removeRandomEffects(system, residuals, sigma, effects, problem.periods()));
          List<Series> series = new ArrayList<>();
          for (int g = 0; g < problem.equations(); g++) {
            problem.progress("Predictions", g, problem.equations());
            double[] observed = problem.design().equations().get(g).response().values();
            // A⁻¹Xβ is y − A⁻¹u; solving for u keeps a large mean from amplifying the solver's
            // error.
            double[] baseline =
                Vectors.plus(observed, -1, system.values(system.spread(g, disturbances.get(g))));
            double[][] change =
                changed.isEmpty() ? new double[2][0] : change(fitted, system, g, changed.get(g));
            series.add(
                new Series(
                    observed,
                    system.values(residuals.get(g)),
                    system.values(system.lag(problem.operators().error().get(g), residuals.get(g))),
                    baseline,
                    change[0],
                    change[1]));
          }
          if (newData != null && series.stream().allMatch(one -> Vectors.norm(one.change()) == 0)) {
            remarks.warn(
                newData.source()
                    + " has the same regressors as the data of the fit, so nothing changes.");
          }
          return new ExpectedOutcomes(
              problem.design().units(),
              problem.design().periods(),
              series,
              newData != null,
              fitted.estimates(),
              fitted.runAfter(
                  work,
                  remarks,
                  newData == null ? Map.of() : Map.of(Option.NEW_DATA, newData.source())));
        });
  }

  /** Subtracts the best linear predictor of each unit's effects, {@code Ω_μ(Ω_μ + Ω_ν/T)⁻¹·ē}. */
  private static void removeRandomEffects(
      FittedEquations system,
      List<double[]> residuals,
      Covariance sigma,
      Covariance effects,
      int periods) {
    DMatrixRMaj ofMeans =
        Symmetric.of(
            sigma.size(), (g, h) -> effects.estimate(g, h) + sigma.estimate(g, h) / periods);
    DMatrixRMaj weights =
        CommonOps_DDRM.mult(
            Symmetric.of(sigma.size(), effects::estimate),
            Symmetric.inverse(ofMeans, 0).orElseThrow(),
            null);
    List<double[]> means = residuals.stream().map(system::unitMeans).toList();
    for (int g = 0; g < sigma.size(); g++) {
      for (int h = 0; h < sigma.size(); h++) {
        system.subtractFromEachPeriod(
            residuals.get(g), Vectors.times(weights.get(g, h), means.get(h)));
      }
    }
  }

  /** Returns {@code A⁻¹·ΔX·β} and its variance by the delta method. */
  private static double[][] change(
      FittedModel fitted, FittedEquations system, int g, Equation changed) {
    ParameterLayout layout = fitted.layout();
    Map<String, double[]> newValues = new HashMap<>();
    changed
        .regressors()
        .forEach(
            regressor -> newValues.put(regressor.variable().name(), regressor.variable().values()));
    double[] change = new double[changed.response().values().length];
    List<double[]> gradients = new ArrayList<>();
    IntStream.Builder parameters = IntStream.builder();
    for (int a : system.meanParameters(g)) {
      Regressor regressor = layout.isSpatial(a) ? null : layout.predictor(a).regressor();
      if (regressor != null) {
        double[] difference =
            Vectors.plus(
                Objects.requireNonNull(newValues.get(regressor.variable().name())),
                -1,
                regressor.variable().values());
        if (Arrays.stream(difference).anyMatch(value -> value != 0)) {
          double[] response = system.spread(g, system.column(g, regressor.lagged(), difference));
          Vectors.add(change, fitted.estimates().value(a), response);
          gradients.add(response);
          parameters.add(a);
        }
      }
    }
    if (fitted.spec().lag()) {
      gradients.add(
          system.spread(g, system.lag(fitted.problem().operators().lag().get(g), change)));
      parameters.add(layout.lag(g));
    }
    return new double[][] {
      system.values(change),
      system.values(
          FittedEquations.variances(
              fitted.estimates().covariance(parameters.build().toArray()),
              gradients,
              change.length))
    };
  }

  @Override
  public double observed(int equation, int unit, int period) {
    return series.get(equation).observed()[at(unit, period)];
  }

  @Override
  public double residual(int equation, int unit, int period) {
    return series.get(equation).residual()[at(unit, period)];
  }

  @Override
  public double laggedResidual(int equation, int unit, int period) {
    return series.get(equation).laggedResidual()[at(unit, period)];
  }

  @Override
  public double baseline(int equation, int unit, int period) {
    return series.get(equation).baseline()[at(unit, period)];
  }

  @Override
  public double expected(int equation, int unit, int period) {
    return baseline(equation, unit, period) + change(equation, unit, period).estimate();
  }

  @Override
  public Estimate change(int equation, int unit, int period) {
    Series one = series.get(equation);
    return hasNewData
        ? estimates.withInterval(one.change()[at(unit, period)], one.variance()[at(unit, period)])
        : new Estimate(0, 0, 0, 0);
  }

  private int at(int unit, int period) {
    return unit * periods.size() + Objects.checkIndex(period, periods.size());
  }
}
