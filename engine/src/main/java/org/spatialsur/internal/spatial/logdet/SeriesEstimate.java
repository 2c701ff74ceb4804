package org.spatialsur.internal.spatial.logdet;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.spatialsur.internal.spatial.operator.Derivatives;
import org.spatialsur.internal.spatial.operator.Ellipse;
import org.spatialsur.internal.stats.Vectors;

/**
 * A stochastic log-determinant: the series of {@link Ellipse}, with exact low orders and probed
 * high ones. The probes are fixed, so the function is smooth in c.
 *
 * @param exact the traces of the low orders
 */
record SeriesEstimate(
    Ellipse ellipse, int size, ProbeSample sample, double[] exact, MomentTail tail) {
  static SeriesEstimate of(Ellipse ellipse, int size, ProbeSample sample, double[] exact) {
    List<double[]> longest =
        sample.corrected(exact).stream().filter(probe -> probe.length >= sample.degree()).toList();
    return new SeriesEstimate(
        ellipse,
        size,
        sample,
        exact,
        new MomentTail(ProbeSample.mean(longest), !sample.isPaired()));
  }

  LogDeterminant function() {
    double[] moments = ProbeSample.mean(probes(exact));
    return new LogDeterminant(ellipse.range(), c -> ellipse.logDeterminant(c, size, moments));
  }

  private List<double[]> probes(double[] known) {
    return sample.corrected(known).stream().map(tail::continued).toList();
  }

  int degree() {
    return sample.degree();
  }

  /**
   * Returns the standard error of the mean over probes, were this many orders known exactly.
   *
   * @param quietOrders the noise of this many orders is left out
   */
  MonteCarloError noise(Sensitivity sensitivity, int exactOrders, int quietOrders) {
    // The spread does not depend on what the exact values are.
    List<double[]> probes = probes(Arrays.copyOf(exact, exactOrders));
    Map<Integer, Integer> counts = new TreeMap<>();
    probes.forEach(probe -> counts.merge(probe.length, 1, Integer::sum));
    double[] shares = new double[probes.get(0).length];
    counts.forEach((degree, count) -> IntStream.range(0, degree).forEach(k -> shares[k] += count));
    Arrays.setAll(shares, k -> k < quietOrders ? 0 : 1 / shares[k]);
    MonteCarloError error = MonteCarloError.none(sensitivity.shifts().length);
    for (Map.Entry<Integer, Integer> tier : counts.entrySet()) {
      int degree = tier.getKey();
      if (degree > quietOrders) {
        // Each longer probe also shows how much one of this degree varies.
        List<double[]> parts =
            probes.stream()
                .filter(probe -> probe.length >= degree)
                .map(probe -> Vectors.product(Arrays.copyOf(probe, degree), shares))
                .toList();
        error = error.plus(spread(sensitivity, parts, tier.getValue()));
      }
    }
    return error;
  }

  /** Returns the standard deviation of a sum of some parts like these. */
  private MonteCarloError spread(Sensitivity sensitivity, List<double[]> parts, int count) {
    double[] mean = ProbeSample.mean(parts);
    double[] points = sensitivity.points();
    double[] variances = new double[sensitivity.shifts().length];
    double valueVariance = 0;
    for (double[] part : parts) {
      double[] deviation = Vectors.plus(part, -1, mean);
      double[] slopes = new double[points.length];
      double value = 0;
      for (int a = 0; a < points.length; a++) {
        Derivatives error = ellipse.logDeterminant(points[a], 0, deviation);
        slopes[a] = error.slope();
        value += sensitivity.weights()[a] * error.value();
      }
      valueVariance += value * value;
      for (int i = 0; i < variances.length; i++) {
        double shift = Vectors.dot(sensitivity.shifts()[i], slopes);
        variances[i] += shift * shift;
      }
    }
    double factor = count / (parts.size() - 1.0);
    Arrays.setAll(variances, i -> Math.sqrt(factor * variances[i]));
    return new MonteCarloError(variances, Math.sqrt(factor * valueVariance));
  }

  /** Bounds the error from the terms beyond a degree. */
  MonteCarloError truncation(Sensitivity sensitivity, int degree) {
    double[] errors = new double[sensitivity.shifts().length];
    double value = 0;
    for (int a = 0; a < sensitivity.points().length; a++) {
      Derivatives ratio = ellipse.ratio(sensitivity.points()[a]);
      double q = Math.abs(ratio.value());
      double bound = tail.bound(q, degree);
      value += Math.abs(sensitivity.weights()[a]) * bound * q / (degree + 1);
      for (int i = 0; i < errors.length; i++) {
        errors[i] += Math.abs(sensitivity.shifts()[i][a] * ratio.slope()) * bound;
      }
    }
    return new MonteCarloError(errors, value);
  }
}
