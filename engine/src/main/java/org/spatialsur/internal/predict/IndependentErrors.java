package org.spatialsur.internal.predict;

import java.util.function.Consumer;
import org.ejml.data.DMatrixRMaj;
import org.spatialsur.internal.stats.Field;
import org.spatialsur.internal.stats.Symmetric;

/**
 * Errors with the covariance {@code Σ ⊗ I}, over rows that lie on a map.
 *
 * @param colours each row's colour, below {@link ProbeColumns#COLOURS}, and unlike its neighbours'
 */
record IndependentErrors(DMatrixRMaj sigma, int[] colours, long seed) implements CovarianceRoot {
  /** Up to this many rows, each gets a column of its own. */
  private static final int EXACT_ROWS = 500;

  @Override
  public void exactColumns(int width, Consumer<Field> sink) {
    if (colours.length <= EXACT_ROWS) {
      handOver(ProbeColumns.identity(colours.length), width, sink);
    }
  }

  @Override
  public void probes(int round, int width, Consumer<Field> sink) {
    if (colours.length > EXACT_ROWS) {
      handOver(ProbeColumns.coloured(colours, seed, round), width, sink);
    }
  }

  private void handOver(ProbeColumns columns, int width, Consumer<Field> sink) {
    DMatrixRMaj root = Symmetric.semidefiniteCholesky(sigma);
    columns.inBlocks(width, block -> ProbeColumns.acrossEquations(root, block, sink));
  }
}
