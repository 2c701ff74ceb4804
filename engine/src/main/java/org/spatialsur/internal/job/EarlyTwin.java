package org.spatialsur.internal.job;

import java.util.concurrent.ForkJoinTask;
import org.spatialsur.internal.spatial.operator.SpatialOperator;
import org.spatialsur.internal.spatial.operator.SystemWeights;
import org.spatialsur.internal.spatial.ordering.UnitOrder;

/**
 * Looks for a large W's symmetric twin, which every spatial likelihood asks for, while the job's
 * own thread clears fresh memory for the data.
 */
final class EarlyTwin {
  private EarlyTwin() {}

  /**
   * Starts the search. It takes from the pool that has a thread for each further processor, so a
   * job that may not use them all does without.
   */
  @SuppressWarnings("FutureReturnValueIgnored") // The operator keeps the result, or tries again.
  static void start(SystemWeights weights, int threads) {
    SpatialOperator w = weights.lag().get(0);
    boolean usesAll = threads >= Math.max(2, Runtime.getRuntime().availableProcessors());
    if (usesAll && !weights.areNone() && UnitOrder.repaysReordering(w.matrix())) {
      ForkJoinTask.adapt(() -> w.hasRealSpectrum()).fork();
    }
  }
}
