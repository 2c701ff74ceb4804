package org.spatialsur.io.internal.weights;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.spatialsur.Weights;
import org.spatialsur.internal.exchange.WeightsView;

/**
 * Signs that a well-formed matrix is not the W that was meant. On sound weights each check stops
 * after a few links, or looks at a sample of fixed size.
 */
final class SuspectWeights {
  private static final int FEWEST_LINKS = 3;
  private static final int FEWEST_UNITS = 5;
  private static final int SAMPLED_UNITS = 24;
  private static final double FULL = 0.9;

  /** How far a distance may exceed a detour: by rounding, or by a slow road. */
  private static final double ROUNDING = 1.02;

  private static final double SLOW_ROAD = 1.15;

  /** How much longer the way back may be. */
  private static final double RETURN = 1.25;

  /** Shares of triangles that break the inequality: rare in distances, common in their inverses. */
  private static final double RARE = 0.03;

  private static final double COMMON = 0.15;
  private static final double SOME = 0.05;
  private static final double ROUNDED_SUM = 0.01;

  private final WeightsView links;
  private final int units;

  SuspectWeights(Weights weights) {
    links = WeightsView.of(weights);
    units = weights.units();
  }

  /** Tells whether no link has a reverse. Nearest neighbours always have a mutual pair. */
  boolean isOneWay() {
    for (int unit = 0; unit < units; unit++) {
      for (int k = links.firstLink(unit); k < links.firstLink(unit + 1); k++) {
        if (weight(/* unit= */ links.neighbour(k), /* neighbour= */ unit) > 0) {
          return false;
        }
      }
    }
    return links.links() >= FEWEST_LINKS;
  }

  /** Counts the pairs without a link in a matrix that is otherwise full; 0 in any other. */
  long holes(boolean oneWay) {
    return isFull(oneWay) ? pairs(oneWay) - links.links() : 0;
  }

  private boolean isFull(boolean oneWay) {
    return units >= FEWEST_UNITS && (double) links.links() / pairs(oneWay) >= FULL;
  }

  private long pairs(boolean oneWay) {
    return (long) units * (units - 1) / (oneWay ? 2 : 1);
  }

  /** Tells whether nearly all pairs have numbers that obey the triangle inequality, unlike 1/d. */
  boolean holdsDistances(boolean oneWay) {
    if (!isFull(oneWay) || isRowStandardised()) {
      return false;
    }
    int size = Math.min(units, SAMPLED_UNITS);
    double[][] sample = new double[size][size];
    double[][] inverse = new double[size][size];
    int uneven = 0;
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < i; j++) {
        double there = weight(spread(i, size), spread(j, size));
        double back = weight(spread(j, size), spread(i, size));
        sample[i][j] = Math.max(there, back);
        inverse[i][j] = 1 / sample[i][j];
        uneven += oneWay || sample[i][j] <= RETURN * Math.min(there, back) ? 0 : 1;
      }
    }
    return uneven <= (1 - FULL) * size * (size - 1) / 2 && isMetric(sample, inverse);
  }

  /** Numbers within a factor of two obey the inequality whatever they are, as do their inverses. */
  private static boolean isMetric(double[][] sample, double[][] inverse) {
    if (brokenShare(sample, SLOW_ROAD) <= RARE && brokenShare(inverse, SLOW_ROAD) >= COMMON) {
      return true;
    }
    return Arrays.stream(sample[sample.length - 1]).anyMatch(value -> value > 1)
        && brokenShare(sample, ROUNDING) == 0
        && brokenShare(inverse, ROUNDING) >= SOME;
  }

  /**
   * Tells whether the last unit's row holds the sums of the columns, and its column those of the
   * rows.
   */
  boolean endsInTotals() {
    int last = units - 1;
    int first = links.firstLink(last);
    if (units < FEWEST_UNITS
        || 2L * (links.links() - first) < units
        || links.links() < 3L * last
        || !IntStream.range(0, last).allMatch(this::endsInSum)) {
      return false;
    }
    double[] sums = new double[units];
    for (int k = 0; k < first; k++) {
      sums[links.neighbour(k)] += links.weight(k);
    }
    return IntStream.range(0, last).allMatch(unit -> isNear(weight(last, unit), sums[unit]));
  }

  private boolean endsInSum(int unit) {
    return isNear(2 * weight(unit, units - 1), rowSum(unit));
  }

  private boolean isRowStandardised() {
    return IntStream.range(0, Math.min(units, SAMPLED_UNITS))
        .allMatch(unit -> isNear(rowSum(unit), 1));
  }

  private double rowSum(int unit) {
    return IntStream.range(links.firstLink(unit), links.firstLink(unit + 1))
        .mapToDouble(links::weight)
        .sum();
  }

  private static boolean isNear(double value, double target) {
    return Math.abs(value - target) <= ROUNDED_SUM * target;
  }

  private int spread(int place, int size) {
    return (int) ((long) place * units / size);
  }

  /** Looks at the triangles whose three sides are given below the diagonal. */
  private static double brokenShare(double[][] sides, double slack) {
    int triangles = 0;
    int broken = 0;
    for (int i = 0; i < sides.length; i++) {
      for (int j = 0; j < i; j++) {
        for (int k = 0; k < j; k++) {
          double longest = Math.max(sides[i][j], Math.max(sides[i][k], sides[j][k]));
          double shortest = Math.min(sides[i][j], Math.min(sides[i][k], sides[j][k]));
          if (shortest > 0 && Double.isFinite(longest)) {
            triangles++;
            broken += longest > slack * (sides[i][j] + sides[i][k] + sides[j][k] - longest) ? 1 : 0;
          }
        }
      }
    }
    return (double) broken / Math.max(1, triangles);
  }

  /** Searches a row's ascending neighbours. */
  private double weight(int unit, int neighbour) {
    int low = links.firstLink(unit);
    int high = links.firstLink(unit + 1);
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (links.neighbour(middle) < neighbour) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low < links.firstLink(unit + 1) && links.neighbour(low) == neighbour
        ? links.weight(low)
        : 0;
  }
}
