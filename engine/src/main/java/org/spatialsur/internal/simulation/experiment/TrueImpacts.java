package org.spatialsur.internal.simulation.experiment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.spatialsur.InputException;
import org.spatialsur.internal.compute.ComputeEngine;
import org.spatialsur.internal.compute.SparseMatrix;
import org.spatialsur.internal.design.Design;
import org.spatialsur.internal.design.Regressor;
import org.spatialsur.internal.design.TimeShift;
import org.spatialsur.internal.impacts.dynamic.DynamicSystem;
import org.spatialsur.internal.impacts.dynamic.ImpactsOverTime;
import org.spatialsur.internal.impacts.dynamic.ImpactsOverTime.Given;
import org.spatialsur.internal.simulation.generator.ReducedForm;
import org.spatialsur.internal.simulation.generator.SimulatedDesign;
import org.spatialsur.internal.simulation.generator.TrueParameters;
import org.spatialsur.internal.simulation.generator.TrueParameters.TrueEquation;
import org.spatialsur.internal.simulation.generator.TrueWeights;
import org.spatialsur.internal.spatial.operator.OpenEngine;

/**
 * The true impacts, by {@code EQUATION:VARIABLE}.
 *
 * @param samePeriod from their definition: the mean diagonal and mean row sum of {@code (I −
 *     lag·W)⁻¹ (β·I + θ·W)}. They share nothing with the log-determinants that a fit uses
 * @param longRun empty without time lags
 */
record TrueImpacts(Map<String, MatrixMeans> samePeriod, Map<String, MatrixMeans> longRun) {
  static final TrueImpacts NONE = new TrueImpacts(Map.of(), Map.of());

  private static final int COLUMNS_AT_ONCE = 32;

  /** The mean diagonal element and the mean row sum of a matrix. */
  record MatrixMeans(double direct, double total) {
    static final MatrixMeans ZERO = new MatrixMeans(0, 0);

    MatrixMeans plus(double factor, MatrixMeans other) {
      return new MatrixMeans(direct + factor * other.direct, total + factor * other.total);
    }
  }

  /**
   * Returns those of the true model's design, whose W has a block for each period if it has gaps.
   */
  static TrueImpacts of(
      TrueParameters truth, Design design, TrueWeights weights, ComputeEngine engine) {
    List<Given> coefficients = coefficients(truth, design);
    ReducedForm reducedForm = new ReducedForm(engine, weights);
    Map<String, MatrixMeans> samePeriod = new HashMap<>();
    for (int g = 0; g < design.equations().size(); g++) {
      int equation = g;
      List<Given> terms =
          coefficients.stream()
              .filter(
                  term ->
                      term.equation() == equation
                          && term.regressor().variable().outcomeLag() == null)
              .toList();
      SparseMatrix lagWeights = design.lagWeights().get(g);
      SparseMatrix durbinWeights = design.durbinWeights().get(g);
      double lag = truth.equations().get(g).lag();
      UnaryOperator<double[]> spread = x -> reducedForm.multiplier(lagWeights, lag, x);
      MatrixMeans own = means(lagWeights.size(), spread);
      MatrixMeans lagged =
          terms.stream().anyMatch(term -> term.regressor().lagged())
              ? means(
                  lagWeights.size(), x -> spread.apply(reducedForm.spatialLag(durbinWeights, x)))
              : MatrixMeans.ZERO;
      for (Given term : terms) {
        TimeShift shift = DynamicSystem.shift(term.regressor().variable());
        String name = name(g, shift.source());
        MatrixMeans before = samePeriod.getOrDefault(name, MatrixMeans.ZERO);
        samePeriod.put(
            name,
            before.plus(
                term.coefficient() * shift.weights()[0], term.regressor().lagged() ? lagged : own));
      }
    }
    boolean overTime =
        design.isDynamic()
            || coefficients.stream()
                .anyMatch(
                    term -> DynamicSystem.shift(term.regressor().variable()).weights().length > 1);
    return new TrueImpacts(
        samePeriod, overTime ? longRun(truth, design, coefficients, weights, engine) : Map.of());
  }

  private static Map<String, MatrixMeans> longRun(
      TrueParameters truth,
      Design design,
      List<Given> coefficients,
      TrueWeights weights,
      ComputeEngine engine) {
    Map<String, MatrixMeans> impacts = new HashMap<>();
    ImpactsOverTime.longRunAt(
            weights.of(design.lagWeights(), design.durbinWeights()),
            design.observations(),
            truth.equations().stream().mapToDouble(TrueEquation::lag).toArray(),
            coefficients,
            new OpenEngine(engine, () -> {}))
        .orElseThrow(
            () ->
                new InputException(
                    "Among the units present the system is not stable, so it has no long-run impacts. Choose smaller time lags."))
        .forEach(
            (pair, means) ->
                impacts.put(
                    name(pair.equation(), pair.variable()),
                    new MatrixMeans(means.direct(), means.total())));
    return impacts;
  }

  /** A Durbin model's {@code W(x)} terms need not be in the design. */
  private static List<Given> coefficients(TrueParameters truth, Design design) {
    Map<String, Double> values = new HashMap<>(truth.parameters());
    List<Given> coefficients = new ArrayList<>();
    for (int g = 0; g < design.equations().size(); g++) {
      for (Regressor written : design.equations().get(g).regressors()) {
        for (Regressor regressor : List.of(written, new Regressor(written.variable(), true))) {
          Double value = values.remove(name(g, regressor.name()));
          if (value != null) {
            coefficients.add(new Given(g, regressor, value));
          }
        }
      }
    }
    return coefficients;
  }

  private static String name(int equation, String term) {
    return SimulatedDesign.outcome(equation) + ":" + term;
  }

  private static MatrixMeans means(int units, UnaryOperator<double[]> matrix) {
    double trace = 0;
    double sum = 0;
    for (int first = 0; first < units; first += COLUMNS_AT_ONCE) {
      int width = Math.min(COLUMNS_AT_ONCE, units - first);
      double[] identity = new double[units * width];
      for (int j = 0; j < width; j++) {
        identity[(first + j) * width + j] = 1;
      }
      double[] columns = matrix.apply(identity);
      for (int j = 0; j < width; j++) {
        trace += columns[(first + j) * width + j];
      }
      sum += Arrays.stream(columns).sum();
    }
    return new MatrixMeans(trace / units, sum / units);
  }
}
