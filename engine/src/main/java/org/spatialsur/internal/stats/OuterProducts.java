package org.spatialsur.internal.stats;

import java.util.Arrays;
import java.util.function.Consumer;
import org.ejml.data.DMatrixRMaj;
import org.spatialsur.internal.stats.RowProducts.Operands;

/** A growing sum {@code Σ x·x'}. Dense vectors are taken in batches, and sparse ones one by one. */
public final class OuterProducts {
  private static final int BATCH = 48;

  /** A vector is sparse if at most one in this many elements is not zero. */
  private static final int SPARSE_FROM = 4;

  private final double[][] lower;
  private final double[][] batch;
  private int held;

  /** Starts from zero. */
  public OuterProducts(int width) {
    lower = new double[width][width];
    batch = new double[BATCH][width];
  }

  /** Adds the vector that a function writes into zeros. */
  public void add(Consumer<double[]> vector) {
    double[] x = batch[held];
    Arrays.fill(x, 0);
    vector.accept(x);
    int count = 0;
    for (double value : x) {
      count += value != 0 ? 1 : 0;
    }
    if (count <= x.length / SPARSE_FROM) {
      addSparse(x, count);
    } else if (++held == BATCH) {
      addBatch();
    }
  }

  private void addSparse(double[] x, int count) {
    int[] places = new int[count];
    double[] values = new double[count];
    for (int a = 0, i = 0; i < count; a++) {
      if (x[a] != 0) {
        places[i] = a;
        values[i++] = x[a];
        for (int k = 0; k < i; k++) {
          lower[a][places[k]] += x[a] * values[k];
        }
      }
    }
  }

  private void addBatch() {
    IndexRange all = IndexRange.first(lower.length);
    RowProducts.TRANSPOSED.addLower(
        new Operands(lower, 1, batch, batch), all, IndexRange.first(held), all);
    held = 0;
  }

  /** Returns the sum so far. */
  public DMatrixRMaj sum() {
    addBatch();
    return Symmetric.of(lower.length, (a, b) -> lower[a][b]);
  }
}
