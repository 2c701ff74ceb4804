package org.spatialsur.internal.spatial.logdet;

import java.util.Arrays;
import org.spatialsur.internal.spatial.operator.Derivatives;

/** A polynomial on an interval, in the Chebyshev basis. */
public record Chebyshev(double from, double to, double[] coefficients) {
  /** Returns the interpolation nodes, which include both ends. */
  public static double[] nodes(double from, double to, int degree) {
    double[] nodes = new double[degree + 1];
    for (int j = 0; j <= degree; j++) {
      nodes[j] = (from + to) / 2 + (to - from) / 2 * Math.cos(Math.PI * j / degree);
    }
    return nodes;
  }

  /** Interpolates values at the {@link #nodes}. */
  public static Chebyshev through(double from, double to, double[] values) {
    int degree = values.length - 1;
    double[] coefficients = new double[degree + 1];
    for (int k = 0; k <= degree; k++) {
      for (int j = 0; j <= degree; j++) {
        coefficients[k] +=
            (j == 0 || j == degree ? 1 : 2) * values[j] * Math.cos(Math.PI * j * k / degree);
      }
      coefficients[k] /= k == 0 || k == degree ? 2 * degree : degree;
    }
    return new Chebyshev(from, to, coefficients);
  }

  /** Returns the value and derivatives, by Clenshaw's recurrence. */
  public Derivatives at(double point) {
    double scale = 2 / (to - from);
    double x = (point - (from + to) / 2) * scale;
    double[] last = new double[3];
    double[] before = new double[3];
    for (int k = coefficients.length - 1; k >= 0; k--) {
      double factor = k == 0 ? 1 : 2;
      before[2] = factor * (x * last[2] + 2 * last[1]) - before[2];
      before[1] = factor * (x * last[1] + last[0]) - before[1];
      before[0] = factor * x * last[0] - before[0] + coefficients[k];
      double[] swap = last;
      last = before;
      before = swap;
    }
    return new Derivatives(last[0], last[1] * scale, last[2] * scale * scale);
  }

  /** Returns the last two coefficients' size beside the largest: the relative error, roughly. */
  public double tail() {
    int last = coefficients.length - 1;
    double largest = Arrays.stream(coefficients).map(Math::abs).max().orElseThrow();
    return largest == 0
        ? 0
        : (Math.abs(coefficients[last]) + Math.abs(coefficients[last - 1])) / largest;
  }
}
