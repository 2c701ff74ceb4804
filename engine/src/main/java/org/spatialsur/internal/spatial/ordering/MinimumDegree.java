package org.spatialsur.internal.spatial.ordering;

import java.util.Arrays;
import org.spatialsur.internal.compute.SparseMatrix;

/**
 * A fill-reducing order: always eliminates a unit of least approximate degree. An eliminated unit
 * becomes a clique of its neighbours, which is kept as a list of members rather than as edges.
 */
public final class MinimumDegree {
  private static final int NONE = -1;
  private static final int[] EMPTY = {};

  /**
   * The order and what it costs.
   *
   * @param factorEntries the entries of a triangular factor
   * @param work the multiply-adds of a Cholesky factorisation
   */
  public record Result(int[] order, long factorEntries, double work) {}

  private final int size;

  /** For a live unit, the live units and cliques that it touches; for a clique, its members. */
  private final int[][] links;

  private final int[] linkCount;
  private final boolean[] eliminated;
  private final int[] inPivotClique;
  private final int[] countedAt;
  private final int[] outside;
  private final int[] degree;
  private final int[] firstOfDegree;
  private final int[] next;
  private final int[] previous;
  private final int[] members;
  private int leastDegree;

  private MinimumDegree(SparseMatrix matrix, SparseMatrix transposed) {
    size = matrix.size();
    links = new int[size][];
    linkCount = new int[size];
    eliminated = new boolean[size];
    inPivotClique = filled(size);
    countedAt = filled(size);
    outside = new int[size];
    degree = new int[size];
    firstOfDegree = filled(size + 1);
    next = new int[size];
    previous = new int[size];
    members = new int[size];
    int[] seenBy = filled(size);
    for (int i = 0; i < size; i++) {
      int count = 0;
      for (SparseMatrix side : new SparseMatrix[] {matrix, transposed}) {
        for (int k = side.rowStarts()[i]; k < side.rowStarts()[i + 1]; k++) {
          int j = side.columns()[k];
          if (seenBy[j] != i) {
            seenBy[j] = i;
            members[count++] = j;
          }
        }
      }
      links[i] = Arrays.copyOf(members, count);
      linkCount[i] = count;
      enqueue(i, count);
    }
  }

  /** Orders the pattern of {@code matrix + transposed}. */
  public static Result order(SparseMatrix matrix, SparseMatrix transposed) {
    return new MinimumDegree(matrix, transposed).run();
  }

  private Result run() {
    int[] order = new int[size];
    long entries = 0;
    double work = 0;
    for (int step = 0; step < size; step++) {
      while (firstOfDegree[leastDegree] == NONE) {
        leastDegree++;
      }
      int pivot = firstOfDegree[leastDegree];
      order[step] = pivot;
      dequeue(pivot);
      int[] clique = formClique(pivot);
      countOutside(pivot, clique);
      for (int unit : clique) {
        int bound = Math.min(size - step - 2, degree[unit] + clique.length - 2);
        dequeue(unit);
        enqueue(unit, Math.min(bound, clique.length - 1 + relink(unit, pivot)));
      }
      entries += clique.length + 1;
      work += 0.5 * clique.length * (clique.length + 3.0);
    }
    return new Result(order, entries, work);
  }

  /** Merges the pivot's neighbours and cliques into one clique. */
  private int[] formClique(int pivot) {
    int count = 0;
    inPivotClique[pivot] = pivot;
    for (int k = 0; k < linkCount[pivot]; k++) {
      int link = links[pivot][k];
      if (eliminated[link]) {
        for (int member : links[link]) {
          count = include(member, pivot, count);
        }
        links[link] = EMPTY;
      } else {
        count = include(link, pivot, count);
      }
    }
    eliminated[pivot] = true;
    links[pivot] = Arrays.copyOf(members, count);
    return links[pivot];
  }

  private int include(int unit, int pivot, int count) {
    if (inPivotClique[unit] == pivot) {
      return count;
    }
    inPivotClique[unit] = pivot;
    members[count] = unit;
    return count + 1;
  }

  /** Counts the members that each touching clique has outside the new one. */
  private void countOutside(int pivot, int[] clique) {
    for (int unit : clique) {
      for (int k = 0; k < linkCount[unit]; k++) {
        int link = links[unit][k];
        if (eliminated[link]) {
          if (countedAt[link] != pivot) {
            countedAt[link] = pivot;
            outside[link] = links[link].length;
          }
          outside[link]--;
        }
      }
    }
  }

  /** Replaces the links that the new clique covers, and bounds the neighbours beyond it. */
  private int relink(int unit, int pivot) {
    int[] own = links[unit];
    int kept = 0;
    long beyond = 0;
    for (int k = 0; k < linkCount[unit]; k++) {
      int link = own[k];
      int adds =
          link == pivot
              ? 0
              : eliminated[link] ? outside[link] : inPivotClique[link] == pivot ? 0 : 1;
      if (adds > 0) {
        own[kept++] = link;
        beyond += adds;
      }
    }
    // The unit reached the pivot by a link that has just gone, so there is room.
    own[kept] = pivot;
    linkCount[unit] = kept + 1;
    return (int) Math.min(beyond, size);
  }

  private void enqueue(int unit, int newDegree) {
    degree[unit] = newDegree;
    previous[unit] = NONE;
    next[unit] = firstOfDegree[newDegree];
    if (next[unit] != NONE) {
      previous[next[unit]] = unit;
    }
    firstOfDegree[newDegree] = unit;
    leastDegree = Math.min(leastDegree, newDegree);
  }

  private void dequeue(int unit) {
    if (previous[unit] == NONE) {
      firstOfDegree[degree[unit]] = next[unit];
    } else {
      next[previous[unit]] = next[unit];
    }
    if (next[unit] != NONE) {
      previous[next[unit]] = previous[unit];
    }
  }

  private static int[] filled(int length) {
    int[] array = new int[length];
    Arrays.fill(array, NONE);
    return array;
  }
}
