package org.spatialsur.internal.hypothesis.residual;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntToDoubleFunction;
import org.spatialsur.internal.effects.Grouping;
import org.spatialsur.internal.stats.Vectors;

/**
 * The projection P on one factor's dummies, whose element for two cells of a group is {@code
 * a_i·a_j}.
 *
 * @param loadings a: the root of each cell's share in its group, by number or by observation weight
 */
record GroupMeans(Grouping groups, double[] loadings) {
  /** Near a share of a half, a group cannot tell its cells' variances apart. */
  private static final double LARGEST_SHARE = 0.45;

  /** Makes that of some groups, given the root of each cell's observation weight. */
  static GroupMeans of(Grouping groups, IntToDoubleFunction root) {
    double[] loadings = new double[groups.codes().length];
    Arrays.setAll(loadings, root);
    double[] totals = GroupSums.of(groups, loadings, loadings);
    Arrays.setAll(loadings, cell -> loadings[cell] / Math.sqrt(totals[groups.codes()[cell]]));
    return new GroupMeans(groups, loadings);
  }

  /** Returns {@code (I − P)·x}. */
  double[] removedFrom(double[] x) {
    double[] sums = GroupSums.of(groups, loadings, x);
    double[] rest = new double[x.length];
    Arrays.setAll(rest, cell -> x[cell] - loadings[cell] * sums[groups.codes()[cell]]);
    return rest;
  }

  /** Returns a diagonal element of P. */
  double share(int cell) {
    return loadings[cell] * loadings[cell];
  }

  /** Returns the moments of a form under M = I − P. */
  FormMoments moments(CellForm form) {
    int cells = loadings.length;
    double[] sp = Vectors.product(loadings, form.timesWithin(groups, loadings));
    double[] totals = GroupSums.of(groups, sp);
    double[] diagonal = new double[cells];
    Arrays.setAll(diagonal, cell -> share(cell) * totals[groups.codes()[cell]] - 2 * sp[cell]);

    double[] ones = new double[cells];
    Arrays.fill(ones, 1);
    double pss = form.squaredBlockSums(groups, loadings, Grouping.of(cells, cells, i -> i), ones);
    double psps = form.squaredBlockSums(groups, loadings, groups, loadings);
    return new FormMoments(diagonal, form.squares() - 2 * pss + psps);
  }

  /**
   * Turns weights on ê² that estimate a form's mean if a group's cells have one variance into
   * weights that allow each its own. As {@code E ê² = (M∘M)·σ²}, this solves with M∘M, which is
   * {@code diag(1 − 2p) + pp'} for the shares p. Stock and Watson (2008) do so for equal shares.
   */
  double[] forUnequalVariances(double[] weights) {
    int[] codes = groups.codes();
    double[] top = new double[groups.groups()];
    double[] bottom = new double[groups.groups()];
    BitSet lopsided = new BitSet();
    for (int cell = 0; cell < codes.length; cell++) {
      double p = share(cell);
      top[codes[cell]] += p * (1 - p) * weights[cell] / (1 - 2 * p);
      bottom[codes[cell]] += p * p / (1 - 2 * p);
      if (p > LARGEST_SHARE) {
        lopsided.set(codes[cell]);
      }
    }
    double[] own = weights.clone();
    for (int cell = 0; cell < codes.length; cell++) {
      if (!lopsided.get(codes[cell])) {
        double p = share(cell);
        double common = top[codes[cell]] / (1 + bottom[codes[cell]]);
        own[cell] = ((1 - p) * weights[cell] - p * common) / (1 - 2 * p);
      }
    }
    return own;
  }

  /**
   * Returns the mean, over some cells, of the sum of a power of each one's correlations with them
   * all, once the means are removed from independent values.
   */
  double correlationPowers(int[] cells, int power) {
    double[] sums = new double[groups.groups()];
    double own = 0;
    for (int cell : cells) {
      double term = Math.pow(share(cell) / (1 - share(cell)), power / 2.0);
      sums[groups.codes()[cell]] += term;
      own += term * term;
    }
    return 1 + Math.pow(-1, power) * (Vectors.dot(sums, sums) - own) / cells.length;
  }
}
