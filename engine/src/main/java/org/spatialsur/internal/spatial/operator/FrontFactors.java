package org.spatialsur.internal.spatial.operator;

import java.util.Arrays;
import java.util.Optional;
import org.spatialsur.internal.compute.Substitution;
import org.spatialsur.internal.message.Progress;

/** The factors of {@code I − cW = L·D⁻¹·U}, where L and U have the diagonal D, kept for solves. */
final class FrontFactors {
  private final FrontPlan plan;
  private final int[][] units;

  /** The columns of L and the rows of U, each over the places of its front up to its own. */
  private final double[][][] sides;

  private FrontFactors(FrontPlan plan, double[][][] sides) {
    this.plan = plan;
    this.sides = sides;
    units = plan.units();
  }

  /** Factorises by a plan that has both directions; nothing unless all the pivots are positive. */
  static Optional<FrontFactors> of(FrontPlan plan, double negligible, double c) {
    double[][][] sides = new double[2][plan.tree().order().length][];
    try (Progress.Steps steps = Progress.count("Factorising", plan.steps())) {
      double logDeterminant =
          new Multifrontal(plan, negligible, steps)
              .factorise(c, (side, j, row) -> sides[side][j] = row.clone());
      return Double.isFinite(logDeterminant)
          ? Optional.of(new FrontFactors(plan, sides))
          : Optional.empty();
    }
  }

  /** Solves with {@code I − cW} or its transpose; the right-hand side has one row a unit. */
  double[] solve(boolean transposed, double[] rightHandSide) {
    int[] order = plan.tree().order();
    int width = rightHandSide.length / order.length;
    double[][] x = new double[order.length][];
    for (int j = 0; j < order.length; j++) {
      x[j] = Arrays.copyOfRange(rightHandSide, order[j] * width, (order[j] + 1) * width);
    }
    int[] starts = plan.tree().starts();
    for (int front = 0; front < units.length; front++) {
      for (int j = starts[front]; j < starts[front + 1]; j++) {
        forward(sides[transposed ? 1 : 0][j], units[front], x, x[j]);
      }
    }
    for (int front = units.length - 1; front >= 0; front--) {
      for (int j = starts[front + 1] - 1; j >= starts[front]; j--) {
        backward(sides[transposed ? 0 : 1][j], units[front], x, x[j]);
      }
    }
    double[] result = new double[rightHandSide.length];
    for (int j = 0; j < order.length; j++) {
      System.arraycopy(x[j], 0, result, order[j] * width, width);
    }
    return result;
  }

  Substitution substitution(double negligible) {
    return new Substitutions(plan, sides[0], sides[1], negligible).list();
  }

  /** Leaves a unit's row of {@code L⁻¹·B}, and takes its share off the later ones. */
  private static void forward(double[] column, int[] units, double[][] x, double[] own) {
    double pivot = column[column.length - 1];
    for (int k = 0; k < own.length; k++) {
      own[k] /= pivot;
    }
    for (int i = 0; i < column.length - 1; i++) {
      if (column[i] != 0) {
        subtract(x[units[i]], column[i], own);
      }
    }
  }

  private static void backward(double[] row, int[] units, double[][] x, double[] own) {
    double reciprocal = 1 / row[row.length - 1];
    for (int i = 0; i < row.length - 1; i++) {
      if (row[i] != 0) {
        subtract(own, row[i] * reciprocal, x[units[i]]);
      }
    }
  }

  private static void subtract(double[] target, double multiple, double[] source) {
    for (int k = 0; k < target.length; k++) {
      target[k] -= multiple * source[k];
    }
  }
}
