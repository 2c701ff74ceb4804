package org.spatialsur.internal.fitted;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.spatialsur.Effects;
import org.spatialsur.internal.compute.Block;
import org.spatialsur.internal.design.Regressor;
import org.spatialsur.internal.model.ParameterLayout;
import org.spatialsur.internal.spatial.operator.ErrorFilter;
import org.spatialsur.internal.spatial.operator.OpenEngine;
import org.spatialsur.internal.spatial.operator.SpatialOperator;
import org.spatialsur.internal.spatial.operator.SystemWeights;
import org.spatialsur.internal.stats.Vectors;

/**
 * A fitted system's equations, applied to values on the map. Such <em>fields</em> hold unit i's
 * values side by side from {@code width·position[i]}, in the working order of the units.
 */
public final class FittedEquations {
  private static final double TOLERANCE = 1e-11;

  private final FittedModel fitted;
  private final OpenEngine device;
  private final SystemWeights operators;
  private final int periods;

  public FittedEquations(FittedModel fitted, OpenEngine device) {
    this.fitted = fitted;
    this.device = device;
    operators = fitted.problem().operators();
    periods = fitted.problem().periods();
  }

  /** Returns a variable's values as a field. */
  double[] field(double[] values) {
    return operators.toWorkingOrder(values);
  }

  /** Returns a field in the design's order of the units. */
  public double[] values(double[] field) {
    return operators.toGivenOrder(field);
  }

  /** Runs an engine operation on a field. */
  double[] apply(double[] field, UnaryOperator<Block> operation) {
    try (Block block =
        device.engine().upload(operators.units(), field.length / operators.units(), 1, field)) {
      return device.take(operation.apply(block));
    }
  }

  public double[] lag(SpatialOperator w, double[] field) {
    return apply(field, block -> device.resident(w).multiply(1, block, 0));
  }

  /** Returns {@code (I − lag·W)⁻¹} times a field. */
  public double[] spread(int g, double[] field) {
    return apply(
        field,
        block -> device.resident(operators.lag().get(g)).solve(fitted.lag(g), block, TOLERANCE));
  }

  public ErrorFilter filter(int g) {
    return ErrorFilter.of(
        device.resident(operators.error().get(g)), fitted.spec().process(), fitted.error(g));
  }

  /** Returns B times a field. */
  public double[] whiten(int g, double[] field) {
    return apply(field, block -> filter(g).apply(block, TOLERANCE));
  }

  /** Returns B⁻¹ times a field. */
  public double[] colour(int g, double[] field) {
    return apply(field, block -> filter(g).inverse().apply(block, TOLERANCE));
  }

  public double[] outcome(int g) {
    return field(fitted.problem().design().equations().get(g).response().values());
  }

  /** Returns the column that a coefficient or a lag multiplies. */
  public double[] column(int a) {
    ParameterLayout layout = fitted.layout();
    int g = layout.equation(a);
    if (layout.isSpatial(a)) {
      return lag(operators.lag().get(g), outcome(g));
    }
    Regressor regressor = layout.predictor(a).regressor();
    if (regressor == null) {
      double[] ones = new double[operators.units() * periods];
      Arrays.fill(ones, 1);
      return ones;
    }
    return column(g, regressor.lagged(), regressor.variable().values());
  }

  /** Returns a variable's values as a field, lagged by the equation's Durbin weights if asked. */
  public double[] column(int g, boolean lagged, double[] values) {
    return lagged ? lag(operators.durbin().get(g), field(values)) : field(values);
  }

  /** Returns an equation's coefficients, and its lag if it has one. */
  public int[] meanParameters(int g) {
    ParameterLayout layout = fitted.layout();
    return Arrays.stream(fitted.estimates().present())
        .filter(a -> layout.equation(a) == g && !layout.isError(a))
        .toArray();
  }

  /** Returns {@code y − lag·Wy − Xβ}, which still holds any unit effects. */
  public double[] remainder(int g) {
    double[] remainder = outcome(g);
    for (int a : meanParameters(g)) {
      Vectors.add(remainder, -fitted.estimates().value(a), column(a));
    }
    return remainder;
  }

  /** Returns the remainder less any fixed effects. */
  public double[] disturbances(int g) {
    double[] remainder = remainder(g);
    if (fitted.spec().effects() == Effects.FIXED) {
      subtractFromEachPeriod(remainder, unitMeans(remainder));
    }
    return remainder;
  }

  public double[] unitMeans(double[] field) {
    double[] means = new double[operators.units()];
    for (int i = 0; i < field.length; i++) {
      means[i / periods] += field[i] / periods;
    }
    return means;
  }

  public void subtractFromEachPeriod(double[] field, double[] byUnit) {
    for (int i = 0; i < field.length; i++) {
      field[i] -= byUnit[i / periods];
    }
  }

  /** Returns the delta method's variance at each place of some fields, which are gradients. */
  public static double[] variances(DMatrixRMaj covariance, List<double[]> gradients, int length) {
    double[] variances = new double[length];
    for (int a = 0; a < gradients.size(); a++) {
      for (int b = 0; b <= a; b++) {
        double weight = (a == b ? 1 : 2) * covariance.get(a, b);
        double[] first = gradients.get(a);
        double[] second = gradients.get(b);
        for (int i = 0; i < length; i++) {
          variances[i] += weight * first[i] * second[i];
        }
      }
    }
    return variances;
  }
}
