package org.spatialsur.internal.hypothesis.residual;

import org.spatialsur.internal.effects.Grouping;
import org.spatialsur.internal.stats.Vectors;

/** Sums over the cells of each unit, or of another group. */
final class GroupSums {
  private GroupSums() {}

  /** Returns each group's sum of x. */
  static double[] of(Grouping groups, double[] x) {
    double[] sums = new double[groups.groups()];
    for (int cell = 0; cell < x.length; cell++) {
      sums[groups.codes()[cell]] += x[cell];
    }
    return sums;
  }

  /** Returns each group's {@code x·y}. */
  static double[] of(Grouping groups, double[] x, double[] y) {
    return of(groups, Vectors.product(x, y));
  }
}
