package org.spatialsur.internal.spatial.operator;

import org.spatialsur.internal.message.Progress;

/**
 * Finds {@code ln|I − cW|} by eliminating one dense front after another, which needs no factor
 * kept. One thread's workspace.
 *
 * <p>A front is a lower triangle, and for an asymmetric W also the transpose of its upper one. Each
 * row is an array, so that all the loops over rows share their index and the compiler vectorises
 * them. Elimination goes from the last row up, without pivoting.
 */
final class Multifrontal {
  /** This many pivots' rows stay in the cache while they update the rest. */
  private static final int PANEL = 32;

  private static final long STEPS_PER_REPORT = 10_000_000;

  /** Is lent the row of one triangle for the unit at a position of the order. */
  interface FactorRows {
    void accept(int side, int position, double[] row);
  }

  private final FrontPlan plan;
  private final double negligible;
  private final Progress.Steps steps;
  private final double[][][] triangles;

  /** What the fronts in {@link #waiting} have left, for each triangle, packed by rows. */
  private final double[][] stacks;

  private final int[] waiting;
  private final double[] reciprocals;
  private final double[] zeros;
  private final double[] multipliers = new double[PANEL];
  private final int[] sources = new int[PANEL];
  private int waitingCount;
  private int top;
  private long unreported;

  /**
   * Allocates the workspace.
   *
   * @param negligible the factors' entries are rounded to about this. Entries decay with the
   *     distance between their units, and would end as subnormal numbers, which are slow
   * @param steps hears of {@link FrontPlan#steps} for each factorisation
   */
  Multifrontal(FrontPlan plan, double negligible, Progress.Steps steps) {
    this.plan = plan;
    this.steps = steps;
    this.negligible = negligible;
    int largest = plan.largestFront();
    triangles = new double[plan.links().length][largest][];
    for (double[][] rows : triangles) {
      for (int r = 0; r < largest; r++) {
        rows[r] = new double[r + 1];
      }
    }
    stacks = new double[triangles.length][Math.toIntExact(plan.mostWaiting())];
    waiting = new int[plan.fronts()];
    reciprocals = new double[largest];
    zeros = new double[largest];
  }

  /** Returns the bytes of one workspace. */
  static double bytes(FrontPlan plan) {
    return (double) Double.BYTES
        * plan.links().length
        * (FrontPlan.triangle(plan.largestFront()) + plan.mostWaiting());
  }

  /** Returns the log-determinant, which is not finite unless all the pivots are positive. */
  double logDeterminant(double c) {
    return factorise(c, (side, position, row) -> {});
  }

  /** As {@link #logDeterminant}, and shows each finished row of the factors. */
  double factorise(double c, FactorRows factors) {
    double sum = 0;
    for (int front = 0; front < plan.fronts(); front++) {
      assemble(front, c);
      sum += eliminate(plan.size(front), plan.border(front));
      show(front, factors);
      leave(front);
    }
    return sum;
  }

  private void assemble(int front, double c) {
    int size = plan.size(front);
    int first = plan.tree().starts()[front];
    for (int side = 0; side < triangles.length; side++) {
      for (int r = plan.border(front); r < size; r++) {
        setLinks(triangles[side][r], plan.links()[side], first + size - 1 - r, c);
      }
    }
    while (waitingCount > 0 && plan.tree().parents()[waiting[waitingCount - 1]] == front) {
      waitingCount--;
      int child = waiting[waitingCount];
      top -= (int) FrontPlan.triangle(plan.border(child));
      for (int side = 0; side < triangles.length; side++) {
        addChild(triangles[side], stacks[side], plan.inParent(child), plan.border(child));
      }
    }
  }

  private static void setLinks(double[] row, FrontPlan.Links links, int unit, double c) {
    int[] places = links.places();
    double[] values = links.values();
    row[row.length - 1] = 1;
    for (int k = links.starts()[unit], end = links.starts()[unit + 1]; k < end; k++) {
      row[places[k]] = -c * values[k];
    }
  }

  private void addChild(double[][] rows, double[] stack, int[] places, int count) {
    for (int r = 0, at = top; r < count; at += ++r) {
      scatter(rows[places[r]], stack, at, places, r + 1);
    }
  }

  private static void scatter(double[] row, double[] stack, int at, int[] places, int count) {
    for (int i = 0; i < count; i++) {
      row[places[i]] += stack[at + i];
    }
  }

  /** Eliminates the rows after the border, and returns the sum of their pivots' logarithms. */
  private double eliminate(int size, int border) {
    double sum = 0;
    for (int end = size; end > border; end -= PANEL) {
      int from = Math.max(border, end - PANEL);
      for (int r = end - 1; r >= 0; r--) {
        for (int side = 0; side < triangles.length; side++) {
          update(side, r, Math.max(from, r + 1), end);
        }
        if (r >= from) {
          sum += Math.log(pivot(r));
        }
      }
      unreported += FrontPlan.steps(from, end);
      if (unreported >= STEPS_PER_REPORT) {
        steps.advance(unreported);
        unreported = 0;
      }
    }
    return sum;
  }

  private double pivot(int r) {
    double pivot = triangles[0][r][r];
    reciprocals[r] = 1 / pivot;
    for (double[][] rows : triangles) {
      dropNegligible(rows[r], r);
    }
    return pivot;
  }

  /** Rounding does without a branch, and so is vectorised. */
  private void dropNegligible(double[] row, int count) {
    double shift = negligible * 0x1p52;
    for (int i = 0; i < count; i++) {
      row[i] = (row[i] + shift) - shift;
    }
  }

  /** Takes the multiples of some pivots' rows off row r, but for the many that are zero. */
  private void update(int side, int r, int from, int to) {
    double[][] rows = triangles[side];
    double[][] mirrored = triangles[triangles.length - 1 - side];
    int count = 0;
    for (int p = from; p < to; p++) {
      double entry = mirrored[p][r];
      multipliers[count] = entry * reciprocals[p];
      sources[count] = p;
      count += entry != 0 ? 1 : 0;
    }
    for (; count % 4 != 0; count++) {
      multipliers[count] = 0;
      sources[count] = from;
    }
    for (int k = 0; k < count; k += 4) {
      subtractFour(rows[r], rows, k);
    }
  }

  private void subtractFour(double[] row, double[][] rows, int k) {
    double[] x0 = rows[sources[k]];
    double[] x1 = rows[sources[k + 1]];
    double[] x2 = rows[sources[k + 2]];
    double[] x3 = rows[sources[k + 3]];
    double m0 = multipliers[k];
    double m1 = multipliers[k + 1];
    double m2 = multipliers[k + 2];
    double m3 = multipliers[k + 3];
    for (int i = 0; i < row.length; i++) {
      row[i] -= (m0 * x0[i] + m1 * x1[i]) + (m2 * x2[i] + m3 * x3[i]);
    }
  }

  private void show(int front, FactorRows factors) {
    int last = plan.tree().starts()[front] + plan.size(front) - 1;
    for (int side = 0; side < triangles.length; side++) {
      for (int r = plan.border(front); r < plan.size(front); r++) {
        factors.accept(side, last - r, triangles[side][r]);
      }
    }
  }

  /** Moves the border's rows to the stack, and clears the front. */
  private void leave(int front) {
    int border = plan.border(front);
    for (int side = 0; side < triangles.length; side++) {
      for (int r = 0, at = top; r < plan.size(front); at += ++r) {
        if (r < border) {
          System.arraycopy(triangles[side][r], 0, stacks[side], at, r + 1);
        }
        System.arraycopy(zeros, 0, triangles[side][r], 0, r + 1);
      }
    }
    if (plan.tree().parents()[front] >= 0) {
      waiting[waitingCount++] = front;
      top += (int) FrontPlan.triangle(border);
    }
  }
}
