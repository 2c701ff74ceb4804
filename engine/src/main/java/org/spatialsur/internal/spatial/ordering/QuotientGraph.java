package org.spatialsur.internal.spatial.ordering;

import static org.spatialsur.internal.spatial.ordering.MinimumDegree.NONE;

import java.util.Arrays;
import org.spatialsur.internal.compute.SparseMatrix;

/**
 * A graph during elimination. An eliminated unit becomes a clique of its neighbours, kept as a list
 * of members rather than as edges. Units whose links have become the same form a group, for which
 * one of them stands.
 */
final class QuotientGraph {
  private static final int[] EMPTY = {};

  /** A hub has this many times the links of the mean unit, and of √N. */
  private static final double HUB_RATIO = 10;

  /** For a live unit, the cliques and then the units that it touches; for a clique, its members. */
  private final int[][] links;

  private final int[] cliqueCount;
  private final int[] linkCount;

  /** The units of each group; zero for a hub, and for a unit that another stands for. */
  private final int[] weight;

  /** For a live unit, a bound on its neighbours outside its group; for a clique, its units. */
  private final int[] degree;

  private final int[] absorber;
  private final int[] nextInGroup;
  private final int[] lastInGroup;

  /** The last pivot whose clique held a unit, or met a clique. */
  private final int[] metBy;

  /** For a clique, its units outside the pivot's; for a unit, the next one of the same hash. */
  private final int[] outside;

  private final int[] firstOfHash;
  private final int[] scratch;
  private final long[] marks;
  private long comparisons;

  /** Takes the pattern of {@code matrix + transposed} without its hubs, which slow every step. */
  QuotientGraph(SparseMatrix matrix, SparseMatrix transposed) {
    int size = matrix.size();
    links = new int[size][];
    cliqueCount = new int[size];
    linkCount = new int[size];
    weight = new int[size];
    degree = new int[size];
    absorber = filled(size);
    nextInGroup = filled(size);
    lastInGroup = new int[size];
    metBy = filled(size);
    outside = new int[size];
    firstOfHash = filled(size);
    marks = new long[size];
    scratch = new int[size];
    double most = 2 * HUB_RATIO * Math.max(Math.sqrt(size), matrix.entries() / (double) size);
    for (int i = 0; i < size; i++) {
      weight[i] = rowLength(matrix, i) + rowLength(transposed, i) > most ? 0 : 1;
    }
    for (int i = 0; i < size; i++) {
      lastInGroup[i] = i;
      metBy[i] = i;
      degree[i] = linkCount[i] = gather(transposed, i, gather(matrix, i, 0));
      links[i] = Arrays.copyOf(scratch, linkCount[i]);
    }
    Arrays.fill(metBy, NONE);
  }

  private static int rowLength(SparseMatrix matrix, int i) {
    return matrix.rowStarts()[i + 1] - matrix.rowStarts()[i];
  }

  private int gather(SparseMatrix side, int i, int count) {
    int[] columns = side.columns();
    for (int k = side.rowStarts()[i], end = side.rowStarts()[i + 1]; k < end; k++) {
      if (metBy[columns[k]] != i && weight[columns[k]] > 0) {
        metBy[columns[k]] = i;
        scratch[count++] = columns[k];
      }
    }
    return count;
  }

  int weight(int unit) {
    return weight[unit];
  }

  int degree(int unit) {
    return degree[unit];
  }

  /** Returns the pivot whose clique took in an earlier pivot's, if any did. */
  int absorber(int pivot) {
    return absorber[pivot];
  }

  /** Writes a group's units from a place on, and returns the next place. */
  int copyGroup(int unit, int[] target, int at) {
    for (int member = unit; member != NONE; member = nextInGroup[member]) {
      target[at++] = member;
    }
    return at;
  }

  /** Eliminates a group from so many remaining units, and returns the groups that it touched. */
  int[] eliminate(int pivot, int remaining) {
    int[] clique = formClique(pivot);
    for (int unit : clique) {
      countOutside(unit, pivot);
    }
    for (int k = 0; k < clique.length; k++) {
      scratch[k] = relink(clique[k], pivot, clique.length);
    }
    for (int hash = 0; hash < clique.length; hash++) {
      joinTwins(firstOfHash[hash]);
      firstOfHash[hash] = NONE;
    }
    int units = 0;
    for (int unit : clique) {
      units += weight[unit];
    }
    degree[pivot] = units;
    for (int k = 0; k < clique.length; k++) {
      int unit = clique[k];
      degree[unit] =
          Math.min(remaining - weight[pivot], units + Math.min(degree[unit], scratch[k]))
              - weight[unit];
    }
    return clique;
  }

  /** Merges the pivot's neighbours and cliques into one clique. */
  private int[] formClique(int pivot) {
    int[] own = links[pivot];
    int count = 0;
    metBy[pivot] = pivot;
    for (int k = 0; k < cliqueCount[pivot]; k++) {
      count = include(links[own[k]], 0, links[own[k]].length, pivot, count);
      absorb(own[k], pivot);
    }
    count = include(own, cliqueCount[pivot], linkCount[pivot], pivot, count);
    links[pivot] = Arrays.copyOf(scratch, count);
    return links[pivot];
  }

  private int include(int[] units, int from, int to, int pivot, int count) {
    for (int k = from; k < to; k++) {
      int unit = units[k];
      if (metBy[unit] != pivot && weight[unit] > 0) {
        metBy[unit] = pivot;
        scratch[count++] = unit;
      }
    }
    return count;
  }

  private void absorb(int clique, int pivot) {
    absorber[clique] = pivot;
    links[clique] = EMPTY;
  }

  /** Takes a unit off the counts of what its cliques have outside the new one. */
  private void countOutside(int unit, int pivot) {
    int[] own = links[unit];
    for (int k = 0; k < cliqueCount[unit]; k++) {
      int clique = own[k];
      outside[clique] = (metBy[clique] == pivot ? outside[clique] : degree[clique]) - weight[unit];
      metBy[clique] = pivot;
    }
  }

  /** Replaces the links that the new clique covers, and bounds the neighbours beyond it. */
  private int relink(int unit, int pivot, int hashes) {
    int[] own = links[unit];
    int kept = 0;
    int hash = 0;
    long beyond = 0;
    for (int k = 0; k < cliqueCount[unit]; k++) {
      int clique = own[k];
      if (outside[clique] == 0 || absorber[clique] != NONE) {
        absorb(clique, pivot);
      } else {
        own[kept++] = clique;
        hash += clique;
        beyond += outside[clique];
      }
    }
    int cliques = kept;
    for (int k = cliqueCount[unit]; k < linkCount[unit]; k++) {
      int other = own[k];
      if (metBy[other] != pivot && weight[other] > 0) {
        own[kept++] = other;
        hash += other;
        beyond += weight[other];
      }
    }
    // The unit reached the pivot by a link that has just gone, so there is room.
    own[kept] = own[cliques];
    own[cliques] = pivot;
    cliqueCount[unit] = cliques + 1;
    linkCount[unit] = kept + 1;
    if (kept == 0) {
      join(pivot, unit);
    } else {
      int bucket = (hash & Integer.MAX_VALUE) % hashes;
      outside[unit] = firstOfHash[bucket];
      firstOfHash[bucket] = unit;
    }
    return (int) Math.min(beyond, links.length);
  }

  /** Joins those units of one hash that have the same links. */
  private void joinTwins(int first) {
    for (int unit = first; unit != NONE; unit = outside[unit]) {
      for (int other = outside[unit]; other != NONE && weight[unit] > 0; other = outside[other]) {
        if (weight[other] > 0 && linkCount[other] == linkCount[unit] && sameLinks(unit, other)) {
          join(unit, other);
        }
      }
    }
  }

  private boolean sameLinks(int unit, int other) {
    comparisons++;
    for (int k = 0; k < linkCount[unit]; k++) {
      marks[links[unit][k]] = comparisons;
    }
    for (int k = 0; k < linkCount[other]; k++) {
      if (marks[links[other][k]] != comparisons) {
        return false;
      }
    }
    return true;
  }

  private void join(int unit, int other) {
    weight[unit] += weight[other];
    weight[other] = 0;
    nextInGroup[lastInGroup[unit]] = other;
    lastInGroup[unit] = lastInGroup[other];
  }

  static int[] filled(int length) {
    int[] array = new int[length];
    Arrays.fill(array, NONE);
    return array;
  }
}
