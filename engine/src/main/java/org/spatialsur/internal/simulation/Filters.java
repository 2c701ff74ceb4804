package org.spatialsur.internal.simulation;

import java.util.HashMap;
import java.util.Map;
import java.util.function.BiFunction;
import org.spatialsur.internal.compute.Block;
import org.spatialsur.internal.compute.ComputeEngine;
import org.spatialsur.internal.compute.SparseMatrix;
import org.spatialsur.internal.spatial.operator.ResidentOperator;

/** Spatial filters on one engine, for arrays that hold each unit's values side by side. */
final class Filters {
  private static final double TOLERANCE = 1e-13;

  private final ComputeEngine engine;
  private final Operators operators;
  private final Map<SparseMatrix, ResidentOperator> resident = new HashMap<>();

  Filters(ComputeEngine engine, Operators operators) {
    this.engine = engine;
    this.operators = operators;
  }

  /** Returns {@code alpha·W·x + beta·x}. */
  double[] multiply(SparseMatrix weights, double alpha, double[] x, double beta) {
    return apply(weights, x, (operator, block) -> operator.multiply(alpha, block, beta));
  }

  /** Returns {@code (I − c·W)⁻¹ x}, which is x itself if c is zero. */
  double[] solve(SparseMatrix weights, double c, double[] x) {
    return c == 0 ? x : apply(weights, x, (operator, block) -> operator.solve(c, block, TOLERANCE));
  }

  private double[] apply(
      SparseMatrix weights, double[] x, BiFunction<ResidentOperator, Block, Block> filter) {
    Operators.Ordered ordered = operators.get(weights);
    ResidentOperator operator =
        resident.computeIfAbsent(weights, w -> new ResidentOperator(engine, ordered.operator()));
    int width = x.length / weights.size();
    try (Block in = engine.upload(weights.size(), width, 1, move(x, ordered.order(), true));
        Block out = filter.apply(operator, in)) {
      return move(engine.download(out), ordered.order(), false);
    }
  }

  /** Moves the units' values into an operator's order, or back. */
  private static double[] move(double[] values, int[] order, boolean forward) {
    if (order.length == 0) {
      return values;
    }
    int width = values.length / order.length;
    double[] moved = new double[values.length];
    for (int unit = 0; unit < order.length; unit++) {
      int from = forward ? order[unit] : unit;
      int to = forward ? unit : order[unit];
      System.arraycopy(values, from * width, moved, to * width, width);
    }
    return moved;
  }
}
