package org.spatialsur.internal.simulation.experiment;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.spatialsur.internal.compute.SparseMatrix;
import org.spatialsur.internal.design.Variable;
import org.spatialsur.internal.simulation.generator.DataGeneratingProcess;
import org.spatialsur.internal.simulation.generator.ReducedForm;
import org.spatialsur.internal.simulation.generator.SimulatedDesign;
import org.spatialsur.internal.simulation.generator.TrueParameters.Coefficient;
import org.spatialsur.internal.simulation.generator.TrueParameters.TrueEquation;

/**
 * The true impacts, from their definition: the mean diagonal and mean row sum of {@code (I −
 * lag·W)⁻¹ (β·I + θ·W)}. They share nothing with the log-determinants that a fit uses.
 */
final class TrueImpacts {
  private static final int COLUMNS_AT_ONCE = 32;

  /** The mean diagonal element and the mean row sum of a matrix. */
  record MatrixMeans(double direct, double total) {
    static final MatrixMeans ZERO = new MatrixMeans(0, 0);

    MatrixMeans plus(double factor, MatrixMeans other) {
      return new MatrixMeans(direct + factor * other.direct, total + factor * other.total);
    }
  }

  private TrueImpacts() {}

  /** Returns the impacts by {@code EQUATION:VARIABLE}. */
  static Map<String, MatrixMeans> of(DataGeneratingProcess process, ReducedForm reducedForm) {
    SimulatedDesign design = process.design();
    Map<String, MatrixMeans> impacts = new HashMap<>();
    for (int g = 0; g < design.equations().size(); g++) {
      TrueEquation equation = process.truth().equations().get(g);
      SparseMatrix lagWeights = design.lagWeights().get(g);
      SparseMatrix durbinWeights = design.durbinWeights().get(g);
      UnaryOperator<double[]> spread = x -> reducedForm.multiplier(lagWeights, equation.lag(), x);
      MatrixMeans own = means(design.units(), spread);
      MatrixMeans lagged =
          equation.terms().stream().anyMatch(Coefficient::lagged)
              ? means(design.units(), x -> spread.apply(reducedForm.spatialLag(durbinWeights, x)))
              : MatrixMeans.ZERO;
      for (Coefficient term : equation.terms()) {
        Variable variable = design.equations().get(g).regressors().get(term.regressor()).variable();
        String name = equation.name() + ":" + variable.name();
        MatrixMeans before = impacts.getOrDefault(name, MatrixMeans.ZERO);
        impacts.put(name, before.plus(term.value(), term.lagged() ? lagged : own));
      }
    }
    return impacts;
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
