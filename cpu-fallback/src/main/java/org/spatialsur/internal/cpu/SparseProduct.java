package org.spatialsur.internal.cpu;

import org.spatialsur.internal.compute.Block;
import org.spatialsur.internal.compute.Recurrence;

/** Computes {@code alpha·W·x + beta·x}. */
final class SparseProduct {
  private SparseProduct() {}

  static Block of(
      CpuMatrix w, double alpha, Block block, double beta, Workers workers, Recycler recycler) {
    CpuBlock result = CpuBlock.unfilled(block, block.columns(), recycler);
    double[] x = CpuBlock.valuesOf(block);
    double[] y = CpuBlock.valuesOf(result);
    int width = block.periods() * block.columns();
    if (alpha == 0) {
      workers.forChunks(
          w.size(), x.length, (from, to) -> Streams.scale(beta, x, y, from * width, to * width));
    } else {
      // Zeros of this sign change no bit of beta·x, so a loop may leave their terms out.
      double zero = Math.copySign(0, beta);
      BlockStep step =
          new BlockStep(new Recurrence.Step(alpha, beta, zero, zero), width, x, x, x, y);
      Workers.Rows task = w.stepper(width, 1, workers).apply(step);
      Sweeps.run(w, width, 1, pass -> task, pass -> {}, workers);
    }
    return result;
  }
}
