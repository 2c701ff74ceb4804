package org.spatialsur.internal.hypothesis.residual;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spatialsur.internal.effects.Grouping;
import org.spatialsur.internal.stats.Vectors;

/**
 * Plain inequalities of variance: those that are both large and far beyond chance. They rest on
 * ranks and fifths, so that neither an outlier nor an extreme regressor can make one.
 */
final class VarianceContrasts {
  private static final double LOG_LEVEL = Math.log(1e-5);
  private static final int BINS = 5;

  /** A smaller bin, as of a rare dummy, could owe its variance to one outlier. */
  private static final double LEAST_SHARE = 0.1;

  private static final double LEAST_RATIO = 2;

  /**
   * The correlation of ranks within units if a fifth have about 3 times the variance of another.
   */
  private static final double LEAST_CORRELATION = 0.05;

  private VarianceContrasts() {}

  /** Returns the largest ratio of variances between some {@link #fifths}, if it is plain. */
  static OptionalDouble along(Grouping bins, double[] residuals, Optional<Grouping> dependent) {
    double[] squares = GroupSums.of(bins, residuals, residuals);
    int[] large =
        IntStream.range(0, bins.groups())
            .filter(b -> bins.sizes()[b] >= LEAST_SHARE * residuals.length)
            .toArray();
    DoubleSummaryStatistics variances =
        Arrays.stream(large).mapToDouble(b -> squares[b] / bins.sizes()[b]).summaryStatistics();
    double ratio = variances.getMax() / variances.getMin();
    if (!(ratio >= LEAST_RATIO) || !Double.isFinite(ratio)) {
      return OptionalDouble.empty();
    }
    // The last large bin shares the baseline with the small ones.
    Stream<double[]> dummies =
        Arrays.stream(large, 0, large.length - 1).mapToObj(b -> dummy(bins.codes(), b));
    return Koenker.of(residuals, dummies, dependent).logPValue() < LOG_LEVEL
        ? OptionalDouble.of(ratio)
        : OptionalDouble.empty();
  }

  private static double[] dummy(int[] codes, int bin) {
    double[] dummy = new double[codes.length];
    for (int i = 0; i < codes.length; i++) {
      dummy[i] = codes[i] == bin ? 1 : 0;
    }
    return dummy;
  }

  /** Equal values stay in one bin. */
  static Grouping fifths(double[] x) {
    double[] sorted = x.clone();
    Arrays.sort(sorted);
    double[] starts = new double[BINS - 1];
    Arrays.setAll(starts, b -> start(sorted, b + 1));
    return Grouping.of(x.length, BINS, i -> below(starts, Math.nextUp(x[i])));
  }

  /** Returns the least value that reaches a bin. Equal values go where their middle one falls. */
  private static double start(double[] sorted, int bin) {
    double value = sorted[sorted.length * bin / BINS];
    return BINS * rank(sorted, value) >= bin ? value : Math.nextUp(value);
  }

  /**
   * Tells whether units plainly differ in variance, by Kruskal and Wallis's test on the sizes of
   * changes between pairs of periods. Pairs that do not overlap are independent, have no unit
   * effect, and are symmetric however skewed the errors are.
   */
  static boolean betweenUnits(Grouping units, double[] residuals) {
    IntStream.Builder firsts = IntStream.builder();
    int from = 0;
    for (int size : units.sizes()) {
      for (int k = 0; size >= 4 && k + 1 < size; k += 2) {
        firsts.add(from + k);
      }
      from += size;
    }
    int[] pairs = firsts.build().toArray();
    double[] ranks =
        ranks(
            Arrays.stream(pairs)
                .mapToDouble(i -> Math.abs(residuals[i + 1] - residuals[i]))
                .toArray());
    Grouping owners = Grouping.of(pairs.length, units.groups(), k -> units.codes()[pairs[k]]);
    ChiSquare test = kruskalWallis(ranks, owners);
    return test.logPValue() < LOG_LEVEL
        && test.statistic() - test.df() >= LEAST_CORRELATION * (pairs.length - owners.groups());
  }

  private static ChiSquare kruskalWallis(double[] ranks, Grouping groups) {
    double[] centred = Arrays.stream(ranks).map(rank -> rank - 0.5).toArray();
    double[] sums = GroupSums.of(groups, centred);
    double between =
        IntStream.range(0, sums.length)
            .mapToDouble(g -> sums[g] * sums[g] / groups.sizes()[g])
            .sum();
    return new ChiSquare(
        (ranks.length - 1) * between / Vectors.dot(centred, centred), sums.length - 1);
  }

  /** Returns each value's share of smaller ones, with half of the equal ones. */
  private static double[] ranks(double[] values) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    double[] ranks = new double[values.length];
    Arrays.setAll(ranks, i -> rank(sorted, values[i]));
    return ranks;
  }

  private static double rank(double[] sorted, double value) {
    return (below(sorted, value) + below(sorted, Math.nextUp(value))) / (2.0 * sorted.length);
  }

  private static int below(double[] sorted, double value) {
    int low = 0;
    int high = sorted.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (sorted[middle] < value) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
