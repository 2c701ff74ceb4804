package org.spatialsur.internal.spatial.logdet;

import java.util.Arrays;
import java.util.List;
import org.spatialsur.internal.spatial.operator.Derivatives;
import org.spatialsur.internal.spatial.operator.Ellipse;
import org.spatialsur.internal.stats.Vectors;

/**
 * A stochastic log-determinant: the series of {@link Ellipse}, with exact low orders and probed
 * high ones. The probes are fixed, so the function is smooth in c.
 *
 * @param exact the traces of the low orders
 */
record SeriesEstimate(Ellipse ellipse, int size, ProbeSample sample, double[] exact) {
  LogDeterminant function() {
    double[] moments = mean(sample.corrected(exact));
    return new LogDeterminant(ellipse.range(), c -> ellipse.logDeterminant(c, size, moments));
  }

  int degree() {
    return Math.max(sample.degree(), exact.length);
  }

  /** Returns the standard error of the mean over probes, were this many orders known exactly. */
  MonteCarloError noise(Sensitivity sensitivity, int exactOrders) {
    // The spread does not depend on what the exact values are.
    List<double[]> probes = sample.corrected(Arrays.copyOf(exact, exactOrders));
    double[] mean = mean(probes);
    double[] points = sensitivity.points();
    double[] variances = new double[sensitivity.shifts().length];
    double valueVariance = 0;
    for (double[] probe : probes) {
      double[] deviation = Vectors.plus(probe, -1, mean);
      double[] slopes = new double[points.length];
      double value = 0;
      for (int a = 0; a < points.length; a++) {
        Derivatives error = ellipse.logDeterminant(points[a], 0, deviation);
        slopes[a] = error.slope();
        value += sensitivity.weights()[a] * error.value();
      }
      valueVariance += value * value;
      for (int i = 0; i < variances.length; i++) {
        variances[i] += Math.pow(Vectors.dot(sensitivity.shifts()[i], slopes), 2);
      }
    }
    double divisor = probes.size() * (probes.size() - 1.0);
    return new MonteCarloError(
        Arrays.stream(variances).map(v -> Math.sqrt(v / divisor)).toArray(),
        Math.sqrt(valueVariance / divisor));
  }

  /** Bounds the terms beyond a degree, taking their moments to be as large as the last few here. */
  MonteCarloError truncation(Sensitivity sensitivity, int degree) {
    double[] moments = mean(sample.corrected(exact));
    double largest = 0;
    for (int k = moments.length - Math.max(4, moments.length / 8); k < moments.length; k++) {
      largest = Math.max(largest, Math.abs(moments[k]));
    }
    double[] errors = new double[sensitivity.shifts().length];
    double value = 0;
    for (int a = 0; a < sensitivity.points().length; a++) {
      Derivatives ratio = ellipse.ratio(sensitivity.points()[a]);
      double q = Math.abs(ratio.value());
      double tail = largest * Math.pow(q, degree) / (1 - q);
      value += Math.abs(sensitivity.weights()[a]) * tail * q / (degree + 1);
      for (int i = 0; i < errors.length; i++) {
        errors[i] += Math.abs(sensitivity.shifts()[i][a] * ratio.slope()) * tail;
      }
    }
    return new MonteCarloError(errors, value);
  }

  private static double[] mean(List<double[]> probes) {
    double[] mean = new double[probes.get(0).length];
    for (double[] probe : probes) {
      Vectors.add(mean, 1.0 / probes.size(), probe);
    }
    return mean;
  }
}
