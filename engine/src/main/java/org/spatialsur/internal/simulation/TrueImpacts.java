package org.spatialsur.internal.simulation;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.spatialsur.internal.compute.SparseMatrix;
import org.spatialsur.internal.design.Variable;
import org.spatialsur.internal.simulation.Truth.Term;
import org.spatialsur.internal.simulation.Truth.TrueEquation;

/**
 * The true impacts, from their definition: the mean diagonal and mean row sum of {@code (I −
 * lag·W)⁻¹ (β·I + θ·W)}. They share nothing with the log-determinants that a fit uses.
 */
final class TrueImpacts {
  private static final int COLUMNS_AT_ONCE = 32;

  /** The mean diagonal element and the mean row sum of a matrix. */
  record Means(double direct, double total) {
    static final Means ZERO = new Means(0, 0);

    Means plus(double factor, Means other) {
      return new Means(direct + factor * other.direct, total + factor * other.total);
    }
  }

  private TrueImpacts() {}

  /** Returns the impacts by {@code EQUATION:VARIABLE}. */
  static Map<String, Means> of(Generator generator, Filters filters) {
    SimulatedDesign frame = generator.frame();
    Map<String, Means> impacts = new HashMap<>();
    for (int g = 0; g < frame.equations().size(); g++) {
      TrueEquation equation = generator.truth().equations().get(g);
      SparseMatrix lagWeights = frame.lagWeights().get(g);
      SparseMatrix durbinWeights = frame.durbinWeights().get(g);
      UnaryOperator<double[]> spread = x -> filters.solve(lagWeights, equation.lag(), x);
      Means own = means(frame.units(), spread);
      Means lagged =
          equation.terms().stream().anyMatch(Term::lagged)
              ? means(frame.units(), x -> spread.apply(filters.multiply(durbinWeights, 1, x, 0)))
              : Means.ZERO;
      for (Term term : equation.terms()) {
        Variable variable = frame.equations().get(g).regressors().get(term.regressor()).variable();
        String name = equation.name() + ":" + variable.name();
        Means before = impacts.getOrDefault(name, Means.ZERO);
        impacts.put(name, before.plus(term.coefficient(), term.lagged() ? lagged : own));
      }
    }
    return impacts;
  }

  private static Means means(int units, UnaryOperator<double[]> matrix) {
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
    return new Means(trace / units, sum / units);
  }
}
