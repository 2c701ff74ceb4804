package org.spatialsur.internal.spatial.operator;

import java.util.Arrays;
import org.spatialsur.internal.compute.Substitution;

/** Lists the forward and the backward substitution of factors row by row, for an engine. */
final class Substitutions {
  private final int[] order;

  /** The places, in the order, of the entries of each column of L and row of U. */
  private final int[][] places;

  private final double[][] lower;
  private final double[][] upper;
  private final double[] reciprocals;
  private final double negligible;

  /** Hears of a term of a change, which reads the unit at a place. */
  private interface Terms {
    void add(int change, int place, double multiple);
  }

  /** Takes the factors, and the size of multiples that are left out. */
  Substitutions(FrontPlan plan, double[][] lower, double[][] upper, double negligible) {
    order = plan.tree().order();
    places = new int[order.length][];
    int[] starts = plan.tree().starts();
    int[][] units = plan.units();
    for (int front = 0; front < units.length; front++) {
      Arrays.fill(places, starts[front], starts[front + 1], units[front]);
    }
    this.lower = lower;
    this.upper = upper;
    this.negligible = negligible;
    reciprocals = new double[order.length];
    Arrays.setAll(reciprocals, j -> 1 / lower[j][lower[j].length - 1]);
  }

  Substitution list() {
    int changes = 2 * order.length;
    int[] rows = new int[changes];
    double[] scales = new double[changes];
    for (int j = 0; j < order.length; j++) {
      rows[j] = order[j];
      scales[j] = reciprocals[j];
      rows[changes - 1 - j] = order[j];
      scales[changes - 1 - j] = 1;
    }
    int[] starts = new int[changes + 1];
    visit((change, place, multiple) -> starts[change + 1]++);
    for (int k = 0; k < changes; k++) {
      starts[k + 1] += starts[k];
    }
    int[] next = starts.clone();
    int[] columns = new int[starts[changes]];
    double[] values = new double[columns.length];
    visit(
        (change, place, multiple) -> {
          columns[next[change]] = order[place];
          values[next[change]++] = multiple;
        });
    return new Substitution(rows, scales, starts, columns, values);
  }

  private void visit(Terms terms) {
    for (int j = 0; j < order.length; j++) {
      visit(terms, j, places[j], lower[j], upper[j]);
    }
  }

  private void visit(Terms terms, int j, int[] later, double[] column, double[] row) {
    for (int i = 0; i < column.length - 1; i++) {
      double forward = -column[i] * reciprocals[later[i]];
      double backward = -row[i] * reciprocals[j];
      if (Math.abs(forward) > negligible) {
        terms.add(later[i], j, forward);
      }
      if (Math.abs(backward) > negligible) {
        terms.add(2 * order.length - 1 - j, later[i], backward);
      }
    }
  }
}
