package org.spatialsur.internal.simulation.generator;

import java.util.function.BiFunction;
import org.spatialsur.ErrorProcess;
import org.spatialsur.internal.compute.Block;
import org.spatialsur.internal.compute.ComputeEngine;
import org.spatialsur.internal.compute.SparseMatrix;
import org.spatialsur.internal.spatial.operator.ErrorFilter;
import org.spatialsur.internal.spatial.operator.OpenEngine;
import org.spatialsur.internal.spatial.operator.ResidentOperator;
import org.spatialsur.internal.spatial.operator.SystemWeights;

/**
 * The spatial steps of {@code y = (I − lag·W)⁻¹ (Xβ + WXθ + u)}, on one engine and for one thread.
 * Arrays hold each unit's values side by side, with the units in the order of the weights.
 */
public final class ReducedForm {
  private static final double TOLERANCE = 1e-13;

  private final OpenEngine device;
  private final TrueWeights operators;

  /** Works on an engine that the caller closes. */
  public ReducedForm(ComputeEngine engine, TrueWeights operators) {
    this.device = new OpenEngine(engine, () -> {});
    this.operators = operators;
  }

  /** Returns {@code W·x}. */
  public double[] spatialLag(SparseMatrix weights, double[] x) {
    return apply(weights, x, (w, block) -> w.multiply(1, block, 0));
  }

  /** Returns {@code (I − lag·W)⁻¹ x}, which is x itself if the lag is zero. */
  public double[] multiplier(SparseMatrix weights, double lag, double[] x) {
    return lag == 0 ? x : apply(weights, x, (w, block) -> w.solve(lag, block, TOLERANCE));
  }

  /** Returns the disturbances u that an error process makes of innovations. */
  double[] disturbances(
      SparseMatrix weights, ErrorProcess process, double error, double[] innovations) {
    return error == 0
        ? innovations
        : apply(
            weights,
            innovations,
            (w, block) -> ErrorFilter.of(w, process, error).inverse().apply(block, TOLERANCE));
  }

  private double[] apply(
      SparseMatrix weights, double[] x, BiFunction<ResidentOperator, Block, Block> step) {
    SystemWeights system = operators.of(weights);
    int units = system.units();
    try (Block in = device.engine().upload(units, x.length / units, 1, system.toWorkingOrder(x))) {
      return system.toGivenOrder(device.take(step.apply(device.resident(system.lag().get(0)), in)));
    }
  }
}
