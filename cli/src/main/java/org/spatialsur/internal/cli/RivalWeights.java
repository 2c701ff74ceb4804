package org.spatialsur.internal.cli;

import java.util.List;
import java.util.function.Supplier;
import org.spatialsur.Weights;

/**
 * One of the W that the options give, before it is read or built.
 *
 * @param label what a table calls it
 * @param built whether it comes from a map or from a table, and not from files
 * @param matrices gives one W for all equations, or one for each
 */
record RivalWeights(String label, boolean built, Supplier<List<Weights>> matrices) {
  static RivalWeights of(String label, Supplier<Weights> matrix) {
    return new RivalWeights(label, true, () -> List.of(matrix.get()));
  }

  /** Reads or builds one that is the same for all equations. */
  Weights only() {
    return matrices.get().get(0);
  }
}
