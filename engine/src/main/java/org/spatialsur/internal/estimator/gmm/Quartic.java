package org.spatialsur.internal.estimator.gmm;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.spatialsur.internal.stats.Symmetric;

/** A polynomial of degree four that rises at both ends, as a sum of squared quadratics does. */
final class Quartic {
  private static final int HALVINGS = 200;

  /** From the constant upwards. */
  private final double[] c = new double[5];

  /**
   * Makes {@code m'·weight·m}.
   *
   * @param quadratics a row for each element of m, with its coefficients from the constant upwards
   */
  Quartic(DMatrixRMaj quadratics, DMatrixRMaj weight) {
    DMatrixRMaj products = Symmetric.sandwich(CommonOps_DDRM.transpose(quadratics, null), weight);
    for (int i = 0; i < 3; i++) {
      for (int j = 0; j < 3; j++) {
        c[i + j] += products.get(i, j);
      }
    }
  }

  double value(double x) {
    return c[0] + x * (c[1] + x * (c[2] + x * (c[3] + x * c[4])));
  }

  double slope(double x) {
    return c[1] + x * (2 * c[2] + x * (3 * c[3] + x * 4 * c[4]));
  }

  double curvature(double x) {
    return 2 * c[2] + x * (6 * c[3] + x * 12 * c[4]);
  }

  /** Returns the local minima, the lowest first: one or two, or none if it is flat. */
  List<Double> minima() {
    if (!(c[4] > 0)) {
      return List.of();
    }
    // Cauchy's bound on the slope's roots. The slope rises outside the points of inflection.
    double bound = 1 + (Math.abs(c[1]) + 2 * Math.abs(c[2]) + 3 * Math.abs(c[3])) / (4 * c[4]);
    double middle = -c[3] / (4 * c[4]);
    double half = Math.sqrt(Math.max(0, middle * middle - c[2] / (6 * c[4])));
    return Stream.concat(root(-bound, middle - half), root(middle + half, bound))
        .sorted(Comparator.comparingDouble(this::value))
        .toList();
  }

  private Stream<Double> root(double from, double to) {
    if (slope(from) >= 0 || slope(to) < 0) {
      return Stream.empty();
    }
    double low = from;
    double high = to;
    for (int k = 0; k < HALVINGS; k++) {
      double x = (low + high) / 2;
      if (slope(x) < 0) {
        low = x;
      } else {
        high = x;
      }
    }
    return Stream.of(high);
  }
}
