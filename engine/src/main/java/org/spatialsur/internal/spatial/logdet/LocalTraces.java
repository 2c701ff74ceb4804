package org.spatialsur.internal.spatial.logdet;

import java.util.List;
import org.spatialsur.internal.Parallel;
import org.spatialsur.internal.compute.Recurrence;
import org.spatialsur.internal.spatial.operator.Ellipse;
import org.spatialsur.internal.spatial.operator.SpatialOperator;
import org.spatialsur.internal.stats.Vectors;

/**
 * Exact {@code tr F_k(W)} for low orders. Column i of {@code F_j(W)} is non-zero only within j
 * links of unit i, and {@code F_j·F_k = F_{j+k} + flatness^k·F_{j−k}}, so a walk of depth d from
 * each unit gives the orders up to 2d.
 */
public final class LocalTraces {
  private static final int ROWS_PER_TASK = 4_096;
  private static final int SAMPLED_ROWS = 64;

  private static final SpatialOperator.Derivation<Double> OF_SQUARE =
      new SpatialOperator.Derivation<>(w -> of(w, new Ellipse(0, 1, 0), 1)[1]);

  private LocalTraces() {}

  /** Returns {@code tr W²}. */
  public static double ofSquare(SpatialOperator w) {
    return w.remembered(OF_SQUARE);
  }

  /** Returns the traces of orders 1 to {@code 2·depth}. */
  public static double[] of(SpatialOperator operator, Ellipse ellipse, int depth) {
    int size = operator.size();
    List<Recurrence.Step> steps = ellipse.basis(depth).steps();
    double[][] sums = new double[(size + ROWS_PER_TASK - 1) / ROWS_PER_TASK][2 * depth];
    Parallel.forEachWithWorkspace(
        operator.threads(),
        sums.length,
        () -> {
          LocalWalk right = new LocalWalk(operator.similar());
          LocalWalk left =
              operator.hasRealSpectrum() ? right : new LocalWalk(operator.transposed());
          return task -> {
            for (int i = task * ROWS_PER_TASK;
                i < Math.min(size, (task + 1L) * ROWS_PER_TASK);
                i += LocalWalk.LANES) {
              addUnits(i, steps, left, right, sums[task]);
            }
          };
        });
    double[] traces = new double[2 * depth];
    for (double[] sum : sums) {
      Vectors.add(traces, 1, sum);
    }
    unpair(traces, ellipse, size);
    return traces;
  }

  /**
   * Turns the sums for {@code F_j·F_{j−1}} and {@code F_j·F_j} into those for orders 2j − 1 and 2j.
   */
  static void unpair(double[] sums, Ellipse ellipse, int rows) {
    double power = 1;
    for (int j = 1; 2 * j <= sums.length; j++) {
      if (j > 1) {
        sums[2 * j - 2] -= power * sums[0];
      }
      power *= ellipse.flatness();
      sums[2 * j - 1] -= 2 * power * rows;
    }
  }

  /** Returns the entries visited by all units' walks of each depth from 0, as far as the limit. */
  public static double[] work(SpatialOperator operator, int mostDepth, double limit) {
    int size = operator.size();
    double perSample =
        (operator.hasRealSpectrum() ? 1.0 : 2.5) * size / SAMPLED_ROWS / LocalWalk.LANES;
    double[] work = new double[mostDepth + 1];
    LocalWalk walk = new LocalWalk(operator.similar());
    for (int sample = 0; sample < SAMPLED_ROWS; sample++) {
      walk.start((int) ((sample + 0.5) * size / SAMPLED_ROWS));
      double visited = 0;
      for (int depth = 1; depth <= mostDepth; depth++) {
        visited +=
            visited * size / LocalWalk.LANES > limit
                ? Double.POSITIVE_INFINITY
                : walk.advance(new Recurrence.Step(0, 0, 0, 0));
        work[depth] += visited * perSample;
      }
    }
    return work;
  }

  private static void addUnits(
      int unit, List<Recurrence.Step> steps, LocalWalk left, LocalWalk right, double[] sums) {
    boolean symmetric = left.equals(right);
    right.start(unit);
    if (!symmetric) {
      left.start(unit);
    }
    for (int j = 0; j < steps.size(); j++) {
      right.advance(steps.get(j));
      if (!symmetric) {
        left.advance(steps.get(j));
      }
      right.addProducts(left, sums, 2 * j);
    }
  }
}
