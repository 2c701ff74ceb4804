package org.spatialsur.internal.spatial.ordering;

import static org.spatialsur.internal.spatial.ordering.MinimumDegree.NONE;

import java.util.Arrays;

/**
 * The steps of an elimination, merged into fronts that repay dense algebra. Each front directly
 * follows its descendants, so what they leave to it lies on top of a stack.
 *
 * @param order the units as they are eliminated
 * @param starts where each front's own units begin in the order, and where the last front's end
 * @param parents the front that takes in what each one leaves; negative for a root
 */
public record AssemblyTree(int[] order, int[] starts, int[] parents) {
  /** What a front costs in multiply-adds, whatever its size. */
  private static final double FRONT_COST = 400;

  /** What it costs to hand one entry to the parent. */
  private static final double HANDING_COST = 6;

  /** What it costs to clear an entry of a pivot's row, and to find that it is zero. */
  private static final double ZERO_COST = 8;

  /** Merges and arranges the steps of an ordering. */
  public static AssemblyTree of(MinimumDegree.Result steps) {
    int[] parents = steps.parents();
    int[] units = new int[parents.length];
    int[] subtree = new int[parents.length];
    for (int s = 0; s < parents.length; s++) {
      units[s] = subtree[s] = steps.starts()[s + 1] - steps.starts()[s];
    }
    for (int s = 0; s < parents.length; s++) {
      int parent = parents[s];
      if (parent != NONE) {
        subtree[parent] += subtree[s];
        if (repaysMerging(units[s], steps.borders()[s], units[parent] + steps.borders()[parent])) {
          units[parent] += units[s];
          units[s] = 0;
        }
      }
    }
    return arrange(steps, units, subtree);
  }

  private static boolean repaysMerging(double units, double border, int parentSize) {
    double zeros = units * (parentSize - border);
    return zeros * (ZERO_COST + (border + units) / 2)
        < FRONT_COST + HANDING_COST * border * border / 2;
  }

  /** Gives each subtree a stretch of the order, from the end; a merged step has no units left. */
  private static AssemblyTree arrange(MinimumDegree.Result steps, int[] units, int[] subtree) {
    int size = steps.order().length;
    int[] order = new int[size];
    int[] host = new int[units.length];
    int[] ownEnd = new int[units.length];
    int[] childrenEnd = new int[units.length];
    int[] stepFrom = QuotientGraph.filled(size);
    int rootsEnd = size;
    for (int s = units.length - 1; s >= 0; s--) {
      int parent = steps.parents()[s];
      host[s] = units[s] > 0 ? s : host[parent];
      if (units[s] > 0) {
        if (parent == NONE) {
          ownEnd[s] = rootsEnd;
          rootsEnd -= subtree[s];
        } else {
          ownEnd[s] = childrenEnd[host[parent]];
          childrenEnd[host[parent]] -= subtree[s];
        }
        childrenEnd[s] = ownEnd[s] - units[s];
        stepFrom[childrenEnd[s]] = s;
      }
      int count = steps.starts()[s + 1] - steps.starts()[s];
      ownEnd[host[s]] -= count;
      System.arraycopy(steps.order(), steps.starts()[s], order, ownEnd[host[s]], count);
    }
    int[] starts = new int[units.length + 1];
    int[] frontOf = new int[units.length];
    int fronts = 0;
    for (; starts[fronts] < size; fronts++) {
      frontOf[stepFrom[starts[fronts]]] = fronts;
      starts[fronts + 1] = starts[fronts] + units[stepFrom[starts[fronts]]];
    }
    int[] parents = new int[fronts];
    for (int f = 0; f < fronts; f++) {
      int parent = steps.parents()[stepFrom[starts[f]]];
      parents[f] = parent == NONE ? NONE : frontOf[host[parent]];
    }
    return new AssemblyTree(order, Arrays.copyOf(starts, fronts + 1), parents);
  }
}
