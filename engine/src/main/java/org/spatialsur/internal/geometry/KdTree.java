package org.spatialsur.internal.geometry;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * A balanced k-d tree on flat arrays. JTS has no tree in three dimensions, which great-circle
 * distances need, and its search for the k nearest has no rule for ties.
 */
public final class KdTree {
  private static final int LEAF = 12;

  private final int dimensions;
  private final double[] points;
  private final int[] units;
  private final double[] lows;
  private final double[] highs;
  private final int[] firstUnits;

  /** What a search collects. */
  public interface Collector {
    /** Tells whether a point at this squared distance, and with this number, would be kept. */
    boolean wants(double squared, int unit);

    void add(double squared, int unit);
  }

  /** Takes over an array that has each point's coordinates side by side. */
  public KdTree(double[] points, int dimensions) {
    this.dimensions = dimensions;
    this.points = points;
    units = IntStream.range(0, points.length / dimensions).toArray();
    int nodes = 4 * Integer.highestOneBit(units.length / LEAF + 1);
    lows = new double[nodes * dimensions];
    highs = new double[nodes * dimensions];
    firstUnits = new int[nodes];
    build(1, 0, units.length, new SplittableRandom(1));
  }

  public int size() {
    return units.length;
  }

  /** Returns the unit at a place of the tree's order, in which near points are mostly adjacent. */
  public int unitAt(int place) {
    return units[place];
  }

  /** Renames each unit after its place, and returns this tree. */
  public KdTree numberedByPlace() {
    Arrays.setAll(units, place -> place);
    renumber(1, 0, units.length);
    return this;
  }

  private void renumber(int node, int start, int end) {
    firstUnits[node] = start;
    if (end - start > LEAF) {
      int middle = (start + end) >>> 1;
      renumber(2 * node, start, middle);
      renumber(2 * node + 1, middle, end);
    }
  }

  /** Offers the collector every other point that it may want, as seen from a place. */
  public void search(int place, Collector collector) {
    search(1, 0, units.length, place, collector);
  }

  private void search(int node, int start, int end, int place, Collector collector) {
    if (end - start <= LEAF) {
      for (int other = start; other < end; other++) {
        double squared = squaredDistance(place, other);
        if (other != place && collector.wants(squared, units[other])) {
          collector.add(squared, units[other]);
        }
      }
      return;
    }
    int middle = (start + end) >>> 1;
    double left = squaredGap(2 * node, place);
    double right = squaredGap(2 * node + 1, place);
    if (right < left && collector.wants(right, firstUnits[2 * node + 1])) {
      search(2 * node + 1, middle, end, place, collector);
    }
    if (collector.wants(left, firstUnits[2 * node])) {
      search(2 * node, start, middle, place, collector);
    }
    if (right >= left && collector.wants(right, firstUnits[2 * node + 1])) {
      search(2 * node + 1, middle, end, place, collector);
    }
  }

  public double squaredDistance(int place, int other) {
    double sum = 0;
    for (int axis = 0; axis < dimensions; axis++) {
      double step = points[place * dimensions + axis] - points[other * dimensions + axis];
      sum += step * step;
    }
    return sum;
  }

  private double squaredGap(int node, int place) {
    double sum = 0;
    for (int axis = 0; axis < dimensions; axis++) {
      double value = points[place * dimensions + axis];
      double below = lows[node * dimensions + axis] - value;
      double above = value - highs[node * dimensions + axis];
      double step = below > 0 ? below : above > 0 ? above : 0;
      sum += step * step;
    }
    return sum;
  }

  private void build(int node, int start, int end, SplittableRandom random) {
    int axis = enclose(node, start, end);
    if (end - start <= LEAF) {
      firstUnits[node] = Arrays.stream(units, start, end).min().orElse(0);
      return;
    }
    int middle = (start + end) >>> 1;
    select(start, end - 1, middle, axis, random);
    build(2 * node, start, middle, random);
    build(2 * node + 1, middle, end, random);
    firstUnits[node] = Math.min(firstUnits[2 * node], firstUnits[2 * node + 1]);
  }

  /** Sets the node's box, and returns its longest axis. */
  private int enclose(int node, int start, int end) {
    int longest = 0;
    double longestSide = 0;
    for (int axis = 0; axis < dimensions; axis++) {
      double low = Double.POSITIVE_INFINITY;
      double high = Double.NEGATIVE_INFINITY;
      for (int place = start; place < end; place++) {
        double value = points[place * dimensions + axis];
        low = value < low ? value : low;
        high = value > high ? value : high;
      }
      lows[node * dimensions + axis] = low;
      highs[node * dimensions + axis] = high;
      if (high - low > longestSide) {
        longestSide = high - low;
        longest = axis;
      }
    }
    return longest;
  }

  /** Hoare's selection. Equal coordinates go by unit, so that a pile of points can be pruned. */
  private void select(int first, int last, int middle, int axis, SplittableRandom random) {
    int low = first;
    int high = last;
    while (low < high) {
      int pivot = random.nextInt(low, high + 1);
      double value = points[pivot * dimensions + axis];
      int unit = units[pivot];
      int i = low;
      int j = high;
      while (i <= j) {
        while (compare(i, axis, value, unit) < 0) {
          i++;
        }
        while (compare(j, axis, value, unit) > 0) {
          j--;
        }
        if (i <= j) {
          swap(i++, j--);
        }
      }
      low = j < middle ? i : low;
      high = middle < i ? j : high;
    }
  }

  private int compare(int place, int axis, double value, int unit) {
    double own = points[place * dimensions + axis];
    return own < value ? -1 : own > value ? 1 : units[place] - unit;
  }

  private void swap(int one, int other) {
    int unit = units[one];
    units[one] = units[other];
    units[other] = unit;
    for (int axis = 0; axis < dimensions; axis++) {
      double value = points[one * dimensions + axis];
      points[one * dimensions + axis] = points[other * dimensions + axis];
      points[other * dimensions + axis] = value;
    }
  }
}
