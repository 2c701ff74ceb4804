package org.spatialsur.internal.predict;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.spatialsur.internal.spatial.traces.Diagonal;
import org.spatialsur.internal.stats.Field;

/**
 * A random vector's covariance as {@code RR'}, known only by blocks of R's columns. Some columns
 * are exact. The others are probes, whose outer products are right on average over the rounds.
 */
interface CovarianceRoot {
  int MOST_ROUNDS = 8;

  /** The relative error of the solves that the columns go through. */
  double TOLERANCE = 1e-9;

  /** The relative error of the variances at which the probing stops. */
  double SETTLED = 0.01;

  /** A smaller error is only the solvers' own. */
  double NEGLIGIBLE = 1e-6;

  /** Hands over the exact columns, at most {@code width} at a time. */
  void exactColumns(int width, Consumer<Field> sink);

  /** Hands over one round's probes; none if the exact columns are all. */
  void probes(int round, int width, Consumer<Field> sink);

  /**
   * Returns the variances of a linear function of the vector, one equation after another.
   *
   * @param rows the length of each equation's part of the function's value
   */
  default Diagonal variances(int equations, int rows, UnaryOperator<Field> linear) {
    int width = ProbeColumns.widthFor((long) equations * rows);
    double[] exact = new double[equations * rows];
    exactColumns(width, columns -> addSquares(linear.apply(columns), exact));
    double[] mean = new double[exact.length];
    double[] scatter = new double[exact.length];
    double error = 1;
    for (int round = 1; round <= MOST_ROUNDS && error > SETTLED; round++) {
      double[] probed = new double[exact.length];
      probes(round, width, columns -> addSquares(linear.apply(columns), probed));
      double relative = 0;
      for (int k = 0; k < probed.length; k++) {
        double step = probed[k] - mean[k];
        mean[k] += step / round;
        scatter[k] += step * (probed[k] - mean[k]);
        relative += scatter[k] > 0 ? scatter[k] / Math.pow(exact[k] + mean[k], 2) : 0;
      }
      error = round == 1 ? 1 : Math.sqrt(relative / probed.length / round / (round - 1));
    }
    Arrays.setAll(exact, k -> exact[k] + mean[k]);
    return new Diagonal(exact, error < NEGLIGIBLE ? 0 : error);
  }

  /** Returns such variances with a part for each equation. */
  static Field byEquation(Diagonal variances, int equations) {
    return ProbeColumns.split(new Field(1, List.of(variances.values())), equations);
  }

  private static void addSquares(Field columns, double[] sums) {
    int rows = sums.length / columns.parts().size();
    for (int g = 0; g < columns.parts().size(); g++) {
      double[] part = columns.part(g);
      for (int k = 0; k < part.length; k++) {
        sums[g * rows + k / columns.width()] += part[k] * part[k];
      }
    }
  }
}
