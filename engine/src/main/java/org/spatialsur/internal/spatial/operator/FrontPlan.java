package org.spatialsur.internal.spatial.operator;

import java.util.Arrays;
import org.spatialsur.internal.compute.SparseMatrix;
import org.spatialsur.internal.spatial.ordering.AssemblyTree;
import org.spatialsur.internal.spatial.ordering.SparseMatrices;

/**
 * Where everything goes in a multifrontal factorisation of {@code I − cW}, whatever c is. A front
 * is a dense matrix over its own units and its border, the later units that they touch. Its places
 * run against the order of elimination, so the border comes first and is what elimination leaves.
 */
final class FrontPlan {
  /** Each unit's links to later units in one direction, by the later unit's place in the front. */
  record Links(int[] starts, int[] places, double[] values) {}

  /** Starting on a row takes as long as this many more entries would. */
  private static final int ROW_OVERHEAD = 200;

  private final AssemblyTree tree;
  private final int[] position;
  private final int[] frontOf;
  private final int[] sizes;

  /** For each front, the places of its border in its parent. */
  private final int[][] inParent;

  private final Links[] links;

  /** The last unit that was given a place in each front. */
  private final int[] newest;

  /** Takes a symmetric matrix alone, or any other and its transpose. */
  FrontPlan(AssemblyTree tree, SparseMatrix... sides) {
    this.tree = tree;
    int fronts = tree.parents().length;
    position = SparseMatrices.inverse(tree.order());
    frontOf = new int[position.length];
    for (int f = 0; f < fronts; f++) {
      Arrays.fill(frontOf, tree.starts()[f], tree.starts()[f + 1], f);
    }
    sizes = new int[fronts];
    inParent = new int[fronts][4];
    newest = new int[fronts];
    links = new Links[sides.length];
    for (int side = 0; side < sides.length; side++) {
      links[side] = emptyLinks(sides[side]);
    }
    for (int i = position.length - 1; i >= 0; i--) {
      newest[frontOf[i]] = i;
      sizes[frontOf[i]]++;
      for (int side = 0; side < sides.length; side++) {
        placeLinks(i, sides[side], links[side]);
      }
    }
  }

  /** Returns room for the links, with each unit's start at its end until they are placed. */
  private Links emptyLinks(SparseMatrix matrix) {
    int[] ends = new int[position.length + 1];
    for (int unit = 0; unit < position.length; unit++) {
      countLinks(unit, matrix, ends);
    }
    for (int j = 0; j < position.length; j++) {
      ends[j + 1] += ends[j];
    }
    return new Links(ends, new int[ends[position.length]], new double[ends[position.length]]);
  }

  private void countLinks(int unit, SparseMatrix matrix, int[] counts) {
    int[] columns = matrix.columns();
    for (int k = matrix.rowStarts()[unit], end = matrix.rowStarts()[unit + 1]; k < end; k++) {
      int j = position[columns[k]];
      counts[j] += j < position[unit] ? 1 : 0;
    }
  }

  private void placeLinks(int i, SparseMatrix matrix, Links target) {
    int unit = tree.order()[i];
    int[] columns = matrix.columns();
    for (int k = matrix.rowStarts()[unit], end = matrix.rowStarts()[unit + 1]; k < end; k++) {
      int j = position[columns[k]];
      if (j < i) {
        addToBorders(i, frontOf[j]);
        target.starts[j]--;
        int at = target.starts[j];
        target.places[at] = sizes[frontOf[j]] - 1;
        target.values[at] = matrix.values()[k];
      }
    }
  }

  /** Gives unit i the next place in a front, and in its ancestors up to one that has it. */
  private void addToBorders(int i, int front) {
    for (int f = front; newest[f] != i; f = tree.parents()[f]) {
      int parent = tree.parents()[f];
      if (sizes[f] == inParent[f].length) {
        inParent[f] = Arrays.copyOf(inParent[f], 2 * sizes[f]);
      }
      inParent[f][sizes[f]++] = newest[parent] == i ? sizes[parent] - 1 : sizes[parent];
      newest[f] = i;
    }
  }

  AssemblyTree tree() {
    return tree;
  }

  /** Returns the links: one set for a symmetric matrix, and otherwise one for each direction. */
  Links[] links() {
    return links;
  }

  int fronts() {
    return sizes.length;
  }

  int size(int front) {
    return sizes[front];
  }

  int border(int front) {
    return sizes[front] - (tree.starts()[front + 1] - tree.starts()[front]);
  }

  int[] inParent(int front) {
    return inParent[front];
  }

  /** Returns, for each front, the position in the order of the unit at each place. */
  int[][] units() {
    int[][] units = new int[fronts()][];
    for (int f = fronts() - 1; f >= 0; f--) {
      units[f] = new int[sizes[f]];
      int last = tree.starts()[f] + sizes[f] - 1;
      for (int i = 0; i < sizes[f]; i++) {
        units[f][i] = i < border(f) ? units[tree.parents()[f]][inParent[f][i]] : last - i;
      }
    }
    return units;
  }

  int largestFront() {
    int largest = 0;
    for (int size : sizes) {
      largest = Math.max(largest, size);
    }
    return largest;
  }

  /** Returns the most entries of one triangle that ever wait for their fronts. */
  long mostWaiting() {
    long[] fromChildren = new long[fronts()];
    long waiting = 0;
    long most = 0;
    for (int f = 0; f < fronts(); f++) {
      long left = triangle(border(f));
      waiting += left - fromChildren[f];
      most = Math.max(most, waiting);
      if (tree.parents()[f] >= 0) {
        fromChildren[tree.parents()[f]] += left;
      }
    }
    return most;
  }

  /** Returns a measure of one factorisation's time. */
  long steps() {
    long sum = 0;
    for (int f = 0; f < fronts(); f++) {
      sum += steps(border(f), sizes[f]);
    }
    return sum;
  }

  /** Returns that measure for the pivots at some places of a front. */
  static long steps(long from, long to) {
    return to * to * (to + ROW_OVERHEAD) - from * from * (from + ROW_OVERHEAD);
  }

  static long triangle(int size) {
    return size * (size + 1L) / 2;
  }
}
