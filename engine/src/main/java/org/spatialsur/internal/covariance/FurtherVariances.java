package org.spatialsur.internal.covariance;

import java.util.Arrays;
import java.util.function.ObjIntConsumer;
import org.spatialsur.internal.effects.Grouping;
import org.spatialsur.internal.estimator.LinearScores;
import org.spatialsur.internal.message.Progress;
import org.spatialsur.internal.stats.Vectors;

/** The variances of the estimates that {@link LinearScores} keep out of their joint covariance. */
final class FurtherVariances {
  private final LinearScores scores;
  private final Grouping groups;
  private final int size;

  FurtherVariances(LinearScores scores, Grouping groups) {
    this.scores = scores;
    this.groups = groups;
    size = scores.further();
  }

  /** Returns them for independent groups. */
  double[] independent() {
    double[] variances = new double[size];
    forEachGroup((errors, group) -> Vectors.add(variances, 1, Vectors.product(errors, errors)));
    return variances;
  }

  /** Returns them for sites that a kernel links, holding about {@code room} numbers at once. */
  double[] linkedBy(TriangularKernel kernel, int room) {
    double[] variances = new double[size];
    int step = Math.max(1, room / groups.groups());
    for (int first = 0; first < size; first += step) {
      int from = first;
      int to = Math.min(size, first + step);
      double[][] held = new double[groups.groups()][];
      forEachGroup((errors, site) -> held[site] = Arrays.copyOfRange(errors, from, to));
      for (int site = 0; site < held.length; site++) {
        double[] near = held[site].clone();
        kernel.forEachNear(
            site, site, (other, weight) -> Vectors.add(near, 2 * weight, held[other]));
        for (int k = from; k < to; k++) {
          variances[k] += held[site][k - from] * near[k - from];
        }
      }
    }
    return variances;
  }

  private void forEachGroup(ObjIntConsumer<double[]> visitor) {
    if (size == 0) {
      return;
    }
    int[] starts = groups.starts();
    int[] cells = groups.rowsInOrder();
    double[] errors = new double[size];
    try (Progress.Steps steps = Progress.count("Summing the scores", groups.groups())) {
      for (int group = 0; group < groups.groups(); group++) {
        Arrays.fill(errors, 0);
        for (int k = starts[group]; k < starts[group + 1]; k++) {
          scores.addFurther(cells[k], errors);
        }
        visitor.accept(errors, group);
        steps.advance(1);
      }
    }
  }
}
