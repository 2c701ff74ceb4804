package org.spatialsur.internal.estimator.gmm;

import java.util.Arrays;
import java.util.Optional;
import org.spatialsur.internal.Memory;
import org.spatialsur.internal.Parallel;
import org.spatialsur.internal.compute.SparseMatrix;
import org.spatialsur.internal.message.Progress;
import org.spatialsur.internal.spatial.operator.SpatialOperator;
import org.spatialsur.internal.stats.IndexRange;
import org.spatialsur.internal.stats.RowProducts;

/** The matrix W'W of a dense W, formed once by products of blocks. */
final class DenseGram {
  /** The rows of W that are expanded at a time. */
  private static final int PANEL = 192;

  private static final int ROWS_PER_TASK = 64;

  /** W as read, normalised and transposed. */
  private static final double BYTES_PER_ENTRY = 28;

  private static final SpatialOperator.Derivation<DenseGram> DERIVATION =
      new SpatialOperator.Derivation<>(DenseGram::new);

  private final double[][] lower;

  private DenseGram(SpatialOperator w) {
    SparseMatrix matrix = w.matrix();
    int size = w.size();
    lower = new double[size][];
    Arrays.setAll(lower, i -> new double[i + 1]);
    int tasks = (size - 1) / ROWS_PER_TASK + 1;
    try (Progress.Steps steps = Progress.count("Covariance of the moments", size)) {
      for (int first = 0; first < size; first += PANEL) {
        double[][] panel = new double[Math.min(PANEL, size - first)][];
        int offset = first;
        Parallel.forEach(
            w.threads(), panel.length, p -> panel[p] = matrix.denseRow(offset + p, 1, size));
        Parallel.forEach(
            w.threads(), tasks, task -> add(panel, (tasks - 1 - task) * ROWS_PER_TASK));
        steps.advance(panel.length);
      }
    }
  }

  /** Returns it if W is dense, and the heap has room. */
  static Optional<DenseGram> of(SpatialOperator w) {
    double bytes =
        BYTES_PER_ENTRY * w.matrix().entries() + 0.5 * Double.BYTES * w.size() * w.size();
    return w.matrix().isDense() && Memory.fits(bytes)
        ? Optional.of(w.remembered(DERIVATION))
        : Optional.empty();
  }

  private void add(double[][] panel, int from) {
    int to = Math.min(lower.length, from + ROWS_PER_TASK);
    RowProducts.TRANSPOSED.addLower(
        new RowProducts.Operands(lower, 1, panel, panel),
        new IndexRange(from, to),
        IndexRange.first(panel.length),
        IndexRange.first(to));
  }

  double at(int i, int j) {
    return j <= i ? lower[i][j] : lower[j][i];
  }
}
