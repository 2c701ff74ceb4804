package org.spatialsur.internal.spatial.operator;

import java.util.Arrays;
import java.util.Optional;
import org.spatialsur.internal.Parallel;
import org.spatialsur.internal.compute.SparseMatrix;
import org.spatialsur.internal.message.Progress;
import org.spatialsur.internal.stats.IndexRange;
import org.spatialsur.internal.stats.RowProducts;

/**
 * The factors {@code L·U = I − cW'} of a dense W, with ones on L's diagonal. Vectors are rows here,
 * so that every inner loop runs along the units. There is no pivoting: within the range of c, the
 * matrix is dominated by its diagonal or has a positive definite symmetric part, once it is scaled.
 */
final class DenseLu {
  private static final int PANEL = 48;
  private static final int ROWS_PER_TASK = 32;

  /** A pivot below this may have cost digits. */
  private static final double LEAST_PIVOT = 1e-4;

  private final double[][] factors;
  private final int size;
  private final int threads;

  private DenseLu(SparseMatrix transposed, double c, int threads) {
    this.threads = threads;
    size = transposed.size();
    factors = new double[size][];
    Parallel.forEach(
        threads,
        size,
        i -> {
          factors[i] = transposed.denseRow(i, -c, size);
          factors[i][i] = 1;
        });
  }

  /** Takes W', and returns nothing if a pivot is too small to trust. */
  static Optional<DenseLu> of(SparseMatrix transposed, double c, int threads) {
    DenseLu lu = new DenseLu(transposed, c, threads);
    return lu.factorise() ? Optional.of(lu) : Optional.empty();
  }

  private boolean factorise() {
    try (Progress.Steps steps = Progress.count("Factorising", (long) size * size * size / 3)) {
      for (int first = 0; first < size; first += PANEL) {
        IndexRange panel = new IndexRange(first, Math.min(size, first + PANEL));
        for (int i = first; i < panel.to(); i++) {
          forward(factors, new IndexRange(i, i + 1), new IndexRange(first, i));
          if (!(factors[i][i] > LEAST_PIVOT)) {
            return false;
          }
        }
        int below = size - panel.to();
        Parallel.forEach(
            threads,
            (below + ROWS_PER_TASK - 1) / ROWS_PER_TASK,
            task -> {
              int from = panel.to() + task * ROWS_PER_TASK;
              forward(factors, new IndexRange(from, Math.min(size, from + ROWS_PER_TASK)), panel);
            });
        steps.advance((long) PANEL * below * (size - first));
      }
    }
    return true;
  }

  /** Returns {@code (I − cW)⁻¹·B}, where each unit's values lie side by side in B. */
  double[] solve(double[] rightHandSide) {
    int width = rightHandSide.length / size;
    double[][] vectors = new double[width][size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < width; j++) {
        vectors[j][i] = rightHandSide[i * width + j];
      }
    }
    int share = Math.min(ROWS_PER_TASK, (width + threads - 1) / threads);
    Parallel.forEach(
        threads,
        (width + share - 1) / share,
        task ->
            solve(Arrays.copyOfRange(vectors, task * share, Math.min(width, (task + 1) * share))));
    double[] solution = new double[rightHandSide.length];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < width; j++) {
        solution[i * width + j] = vectors[j][i];
      }
    }
    return solution;
  }

  /** Replaces each row b by {@code b·U⁻¹·L⁻¹}. */
  private void solve(double[][] vectors) {
    IndexRange all = IndexRange.first(vectors.length);
    for (int first = 0; first < size; first += PANEL) {
      forward(vectors, all, new IndexRange(first, Math.min(size, first + PANEL)));
    }
    for (int end = size; end > 0; end -= PANEL) {
      backward(vectors, new IndexRange(Math.max(0, end - PANEL), end));
    }
  }

  /** Takes a panel of U's rows out of some rows of x, and leaves their multiples in its columns. */
  private void forward(double[][] x, IndexRange rows, IndexRange panel) {
    for (int i = rows.from(); i < rows.to(); i++) {
      for (int p = panel.from(); p < panel.to(); p++) {
        x[i][p] /= factors[p][p];
        subtract(x[i], x[i][p], factors[p], p + 1, panel.to());
      }
    }
    RowProducts.PLAIN.add(
        new RowProducts.Operands(x, -1, x, factors), rows, panel, new IndexRange(panel.to(), size));
  }

  private void backward(double[][] x, IndexRange panel) {
    for (double[] vector : x) {
      for (int p = panel.to() - 1; p > panel.from(); p--) {
        subtract(vector, vector[p], factors[p], panel.from(), p);
      }
    }
    RowProducts.PLAIN.add(
        new RowProducts.Operands(x, -1, x, factors),
        IndexRange.first(x.length),
        panel,
        IndexRange.first(panel.from()));
  }

  /** Subtracts a multiple of a stretch of a row from the target's. */
  static void subtract(double[] target, double multiple, double[] row, int from, int to) {
    for (int j = from; j < to; j++) {
      target[j] -= multiple * row[j];
    }
  }
}
