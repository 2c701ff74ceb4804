package org.spatialsur.internal.estimator.gmm;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.spatialsur.EstimationException;
import org.spatialsur.Method;
import org.spatialsur.internal.message.Numbers;
import org.spatialsur.internal.message.Option;
import org.spatialsur.internal.model.ParameterLayout;
import org.spatialsur.internal.model.ParameterSpace;
import org.spatialsur.internal.spatial.operator.Range;
import org.spatialsur.internal.spatial.operator.SpatialOperator;
import org.spatialsur.internal.stats.Symmetric;
import org.spatialsur.internal.stats.Vectors;

/**
 * Minimises the weighted moments in the error parameters. Each equation's criterion is a quartic,
 * so its lowest point within the range is found exactly. Newton's method then imposes any
 * restrictions.
 */
public final class ErrorSearch {
  /** A start that would leave its range stops at this share of the end. */
  private static final double NEAR_END = 0.99;

  private static final int MOST_STEPS = 200;
  private static final double SETTLED = 1e-12;

  private final ErrorMoments moments;
  private final ParameterLayout layout;
  private final List<SpatialOperator> weights;
  private final ParameterSpace space;

  /** Takes each equation's W, and the error parameters that the restrictions leave free. */
  public ErrorSearch(
      ErrorMoments moments,
      ParameterLayout layout,
      List<SpatialOperator> weights,
      ParameterSpace space) {
    this.moments = moments;
    this.layout = layout;
    this.weights = weights;
    this.space = space;
  }

  /** Returns error parameters from the unweighted moments, kept inside their ranges. */
  public double[] start(double[] theta) {
    return inside(minimum(moments.criteria(theta, moments.equalWeight())));
  }

  /** Returns the estimates under a weight, or throws if one lies outside its range. */
  public double[] estimate(double[] theta, DMatrixRMaj weight) {
    double[] errors = minimum(moments.criteria(theta, weight));
    for (int g = 0; g < errors.length; g++) {
      if (!weights.get(g).admits(errors[g])) {
        throw outside(g, errors[g]);
      }
    }
    return errors;
  }

  private double[] minimum(List<Quartic> criteria) {
    double[] free = new double[criteria.size()];
    Arrays.setAll(free, g -> minimum(criteria.get(g), g));
    return space.dimension() == free.length ? free : restricted(criteria, inside(free));
  }

  /** Returns the lowest minimum in the range; or one outside it, if an end is lower still. */
  private double minimum(Quartic criterion, int g) {
    List<Double> minima = criterion.minima();
    if (minima.isEmpty()) {
      throw notIdentified();
    }
    SpatialOperator w = weights.get(g);
    double lowest = minima.get(0);
    double other = minima.get(minima.size() - 1);
    if (w.admits(lowest) || !w.admits(other)) {
      return lowest;
    }
    return criterion.value(other) <= criterion.value(end(g, lowest)) ? other : lowest;
  }

  private double[] inside(double[] errors) {
    double[] kept = new double[errors.length];
    Arrays.setAll(
        kept, g -> weights.get(g).admits(errors[g]) ? errors[g] : NEAR_END * end(g, errors[g]));
    return kept;
  }

  private double end(int g, double beyond) {
    Range range = weights.get(g).range();
    return beyond < 0 ? range.lower() : range.upper();
  }

  private double[] restricted(List<Quartic> criteria, double[] start) {
    double[] theta = new double[layout.size()];
    System.arraycopy(start, 0, theta, layout.error(0), start.length);
    double[] errors = layout.errors(space.nearest(theta, layout));
    for (int k = 0; k < MOST_STEPS; k++) {
      double[] step = descent(criteria, errors);
      errors = Vectors.plus(errors, 1, step);
      if (Vectors.norm(step) <= SETTLED * Vectors.norm(errors)) {
        return errors;
      }
    }
    throw new EstimationException(
        "The restricted error parameters did not converge.\nTry fewer restrictions on them, or "
            + Option.METHOD.with(Method.ML)
            + ".");
  }

  /**
   * Returns Newton's step, halved until it goes down; downhill too where a criterion is concave.
   */
  private double[] descent(List<Quartic> criteria, double[] errors) {
    if (space.dimension() == 0) {
      return new double[errors.length];
    }
    double[] slopes = each(criteria, errors, Quartic::slope);
    double[] curvatures =
        each(criteria, errors, (criterion, x) -> Math.abs(criterion.curvature(x)));
    DMatrixRMaj lower =
        Symmetric.cholesky(space.reduce(CommonOps_DDRM.diag(curvatures)), 0)
            .orElseThrow(ErrorSearch::notIdentified);
    double[] uphill = space.expand(Symmetric.solve(lower, space.reduce(slopes)), layout.size());
    double[] step = Vectors.times(-1, layout.errors(uphill));
    double now = Vectors.sum(each(criteria, errors, Quartic::value));
    while (Vectors.sum(each(criteria, Vectors.plus(errors, 1, step), Quartic::value)) > now) {
      step = Vectors.times(0.5, step);
    }
    return step;
  }

  private static double[] each(
      List<Quartic> criteria, double[] errors, ToDoubleBiFunction<Quartic, Double> property) {
    return IntStream.range(0, errors.length)
        .mapToDouble(g -> property.applyAsDouble(criteria.get(g), errors[g]))
        .toArray();
  }

  private EstimationException outside(int g, double error) {
    Range range = weights.get(g).range();
    return new EstimationException(
        "%s = %s is outside its range, %s to %s, so the errors would be explosive.\n%s, or use %s, which keeps it in range."
            .formatted(
                layout.name(layout.error(g)),
                Numbers.brief(error),
                Numbers.brief(range.lower()),
                Numbers.brief(range.upper()),
                space.dimension() < weights.size()
                    ? "Check " + Option.RESTRICT
                    : "Add any spatial trend that the regressors lack",
                Option.METHOD.with(Method.ML)));
  }

  /** Returns the error for moments that do not depend on an error parameter. */
  public static EstimationException notIdentified() {
    return new EstimationException(
        "The moments do not identify an error parameter: under these weights they do not change with it.\n"
            + "Use other weights, a model without spatial errors, or "
            + Option.METHOD.with(Method.ML)
            + ".");
  }
}
