package org.spatialsur.internal.spatial.operator;

import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.spatialsur.internal.compute.SparseMatrix;
import org.spatialsur.internal.spatial.ordering.Locality;
import org.spatialsur.internal.spatial.ordering.SparseMatrices;

/**
 * A symmetric matrix {@code D^½·W·D^−½} with the eigenvalues of W. A row-normalised symmetric
 * matrix has one, and so has any W with {@code d[i]·w[i][j] = d[j]·w[j][i]}.
 *
 * @param balance the diagonal of D
 */
public record SymmetricTwin(SparseMatrix matrix, double[] balance) {
  private static final double TOLERANCE = 1e-11;

  /**
   * Looks for the twin; {@code guess} is a likely balance, such as the row sums before normalising.
   */
  static Optional<SymmetricTwin> find(
      SparseMatrix w, SparseMatrix transposed, double[] guess, int threads) {
    if (!SparseMatrices.samePattern(w, transposed)) {
      return Optional.empty();
    }
    return withBalance(w, transposed, guess, threads)
        .or(() -> withBalance(w, transposed, propagate(w, transposed), threads));
  }

  private static Optional<SymmetricTwin> withBalance(
      SparseMatrix w, SparseMatrix transposed, double[] balance, int threads) {
    double[] values = new double[w.entries()];
    AtomicInteger faults = new AtomicInteger();
    SparseMatrices.forRows(
        threads,
        w.size(),
        (from, to) -> {
          for (int i = from; i < to && faults.get() == 0; i++) {
            for (int k = w.rowStarts()[i]; k < w.rowStarts()[i + 1]; k++) {
              double out = balance[i] * w.values()[k];
              if (!(Math.abs(out - balance[w.columns()[k]] * transposed.values()[k])
                  < TOLERANCE * out)) {
                faults.incrementAndGet();
              }
              values[k] = Math.sqrt(w.values()[k] * transposed.values()[k]);
            }
          }
        });
    return faults.get() > 0
        ? Optional.empty()
        : Optional.of(new SymmetricTwin(SparseMatrices.withValues(w, values), balance));
  }

  /** Fixes each unit's balance along a spanning forest. */
  private static double[] propagate(SparseMatrix w, SparseMatrix transposed) {
    double[] balance = new double[w.size()];
    for (int i : Locality.order(w)) {
      if (balance[i] == 0) {
        balance[i] = 1;
      }
      for (int k = w.rowStarts()[i]; k < w.rowStarts()[i + 1]; k++) {
        if (balance[w.columns()[k]] == 0) {
          balance[w.columns()[k]] = balance[i] * w.values()[k] / transposed.values()[k];
        }
      }
    }
    return balance;
  }
}
