package org.spatialsur.internal.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The polynomials q₀, q₁, … that are orthonormal over some points and have positive leading
 * coefficients, which makes them those of R's {@code poly}. They obey {@code bₖ₊₁·qₖ₊₁ = (x −
 * aₖ)·qₖ − bₖ·qₖ₋₁}, with {@code q₀ = 1/b₀}, where x is measured from the points' mean.
 */
final class OrthogonalPolynomials {
  private OrthogonalPolynomials() {}

  /** Returns the mean, and then b₀, a₀, b₁, a₁ and so on. The points must outnumber the degree. */
  static List<Double> recurrence(double[] points, int degree) {
    double mean = Arrays.stream(points).average().orElseThrow();
    double[] x = Arithmetic.map(points, point -> point - mean);
    double b = Math.sqrt(x.length);
    List<Double> constants = new ArrayList<>(List.of(mean, b));
    double[] previous = new double[x.length];
    double[] current = new double[x.length];
    Arrays.fill(current, 1 / b);
    for (int k = 0; k < degree; k++) {
      double a = moment(x, current);
      double squares = 0;
      double[] next = new double[x.length];
      for (int i = 0; i < x.length; i++) {
        next[i] = (x[i] - a) * current[i] - b * previous[i];
        squares += next[i] * next[i];
      }
      double norm = Math.sqrt(squares);
      previous = current;
      current = Arithmetic.map(next, value -> value / norm);
      b = norm;
      constants.addAll(List.of(a, b));
    }
    return List.copyOf(constants);
  }

  /** Returns the polynomial of one degree at any points. */
  static double[] at(double[] points, int degree, List<Double> recurrence) {
    double[] c = recurrence.stream().mapToDouble(Double::doubleValue).toArray();
    return Arithmetic.map(
        points,
        point -> {
          double previous = 0;
          double current = 1 / c[1];
          for (int k = 0; k < degree; k++) {
            double next = (point - c[0] - c[2 * k + 2]) * current - c[2 * k + 1] * previous;
            previous = current;
            current = next / c[2 * k + 3];
          }
          return current;
        });
  }

  private static double moment(double[] x, double[] q) {
    return IntStream.range(0, x.length).mapToDouble(i -> x[i] * q[i] * q[i]).sum();
  }
}
