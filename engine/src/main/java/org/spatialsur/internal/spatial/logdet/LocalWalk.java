package org.spatialsur.internal.spatial.logdet;

import java.util.Arrays;
import org.spatialsur.internal.compute.Recurrence;
import org.spatialsur.internal.compute.SparseMatrix;

/**
 * A recurrence started at four consecutive units at once, on the few units that it has reached.
 * Such units are neighbours, so their walks cover much the same ground.
 */
final class LocalWalk {
  static final int LANES = 4;

  private final SparseMatrix matrix;

  /** Each unit's place among those reached; 0, a place that stays zero, for the others. */
  private final int[] place;

  private int[] reached = new int[1_024];
  private double[] current = new double[LANES * reached.length];
  private double[] previous = new double[LANES * reached.length];
  private int count = 1;

  /** The places of the neighbours of the units expanded so far, row after row. */
  private int[] targets = new int[1_024];

  private int expanded = 1;
  private int links;

  LocalWalk(SparseMatrix matrix) {
    this.matrix = matrix;
    place = new int[matrix.size()];
  }

  void start(int firstUnit) {
    for (int k = 1; k < count; k++) {
      place[reached[k]] = 0;
    }
    Arrays.fill(current, 0, LANES * count, 0);
    Arrays.fill(previous, 0, LANES * count, 0);
    count = 1;
    expanded = 1;
    links = 0;
    for (int lane = 0; lane < LANES && firstUnit + lane < place.length; lane++) {
      place[firstUnit + lane] = count;
      current[LANES * count + lane] = 1;
      reached[count++] = firstUnit + lane;
    }
  }

  /** Takes one step, and returns the number of links followed. */
  int advance(Recurrence.Step step) {
    int known = count;
    for (; expanded < known; expanded++) {
      expand(reached[expanded]);
    }
    double[] from = current;
    double[] next = previous;
    double own = step.current();
    double back = step.previous();
    for (int k = LANES; k < LANES * known; k++) {
      next[k] = own * from[k] + back * next[k];
    }
    for (int k = 1, link = 0; k < known; k++) {
      link = spread(k, link, step.product(), from, next);
    }
    previous = from;
    current = next;
    return links;
  }

  /** Gives a unit's neighbours their places. */
  private void expand(int unit) {
    int first = matrix.rowStarts()[unit];
    int length = matrix.rowStarts()[unit + 1] - first;
    makeRoom(length);
    int[] columns = matrix.columns();
    int size = count;
    for (int e = 0; e < length; e++) {
      // Without a branch: fresh is 1 for a unit that has no place yet.
      int other = columns[first + e];
      int fresh = (place[other] - 1) >>> 31;
      int at = place[other] | (size & -fresh);
      place[other] = at;
      targets[links + e] = at;
      reached[size] = other;
      size += fresh;
    }
    count = size;
    links += length;
  }

  private int spread(int k, int firstLink, double factor, double[] from, double[] next) {
    int first = matrix.rowStarts()[reached[k]];
    int length = matrix.rowStarts()[reached[k] + 1] - first;
    double[] values = matrix.values();
    double x0 = factor * from[LANES * k];
    double x1 = factor * from[LANES * k + 1];
    double x2 = factor * from[LANES * k + 2];
    double x3 = factor * from[LANES * k + 3];
    for (int e = 0; e < length; e++) {
      int at = LANES * targets[firstLink + e];
      double weight = values[first + e];
      next[at + 3] += weight * x3;
      next[at + 2] += weight * x2;
      next[at + 1] += weight * x1;
      next[at] += weight * x0;
    }
    return firstLink + length;
  }

  private void makeRoom(int more) {
    if (links + more > targets.length) {
      targets = Arrays.copyOf(targets, 2 * (links + more));
    }
    if (count + more >= reached.length) {
      reached = Arrays.copyOf(reached, 2 * (count + more));
      current = Arrays.copyOf(current, LANES * reached.length);
      previous = Arrays.copyOf(previous, LANES * reached.length);
    }
  }

  /** Adds the other walk's current vectors times this one's previous, and times its current. */
  void addProducts(LocalWalk other, double[] sums, int at) {
    double[] left = other.current;
    double cross = 0;
    double square = 0;
    for (int k = 1; k < count; k++) {
      int i = LANES * k;
      int j = LANES * other.place[reached[k]];
      cross +=
          (left[j] * previous[i] + left[j + 1] * previous[i + 1])
              + (left[j + 2] * previous[i + 2] + left[j + 3] * previous[i + 3]);
      square +=
          (left[j] * current[i] + left[j + 1] * current[i + 1])
              + (left[j + 2] * current[i + 2] + left[j + 3] * current[i + 3]);
    }
    sums[at] += cross;
    sums[at + 1] += square;
  }
}
