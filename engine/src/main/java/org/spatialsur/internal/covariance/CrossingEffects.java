package org.spatialsur.internal.covariance;

import java.util.SplittableRandom;
import org.spatialsur.internal.effects.FixedEffects;
import org.spatialsur.internal.effects.Grouping;

/**
 * What fixed effects hide from a sandwich. Residuals sum to zero within each level, which costs
 * nothing if the covariance allows for correlation between all of the level's cells. Otherwise
 * their squares fall short: by 1/m, for levels of m cells that are taken to be independent.
 */
public final class CrossingEffects {
  private static final double MOST = 0.9;

  private CrossingEffects() {}

  /** The weight that a covariance gives to the product of two cells' scores. */
  @FunctionalInterface
  interface PairWeight {
    double between(int cell, int other);
  }

  /** Returns roughly the share of a variance that is missed if these groups are independent. */
  public static double missedShare(FixedEffects effects, Grouping groups) {
    return missedShare(effects, within(groups));
  }

  static PairWeight within(Grouping groups) {
    return (cell, other) -> groups.codes()[cell] == groups.codes()[other] ? 1 : 0;
  }

  static double missedShare(FixedEffects effects, PairWeight weight) {
    if (effects.isEmpty()) {
      return 0;
    }
    return Math.min(
        MOST,
        effects.dummies().groupings().stream()
            .mapToDouble(levels -> missedShare(levels, weight))
            .sum());
  }

  /** A level costs one degree of freedom, less the mean weight of its pairs. */
  private static double missedShare(Grouping levels, PairWeight weight) {
    double[] pairs = pairWeights(levels, weight);
    double lost = 0;
    for (int level = 0; level < pairs.length; level++) {
      double size = levels.sizes()[level];
      lost += 1 - (size + 2 * pairs[level]) / (size * size);
    }
    return lost / Math.max(1, levels.codes().length - pairs.length);
  }

  /** Sums the weights over each level's pairs; one random earlier cell stands for all of them. */
  private static double[] pairWeights(Grouping levels, PairWeight weight) {
    SplittableRandom random = new SplittableRandom(1);
    int[] seen = new int[levels.groups()];
    int[] partners = new int[levels.groups()];
    double[] sums = new double[levels.groups()];
    for (int cell = 0; cell < levels.codes().length; cell++) {
      int level = levels.codes()[cell];
      sums[level] += seen[level] * weight.between(cell, partners[level]);
      if (random.nextInt(++seen[level]) == 0) {
        partners[level] = cell;
      }
    }
    return sums;
  }
}
