package org.spatialsur.internal.spatial.ordering;

import java.util.stream.IntStream;
import org.spatialsur.internal.compute.SparseMatrix;

/** The order in which a job works on its units. */
public final class UnitOrder {
  /** Below this size a block stays in the cache in any order. */
  private static final int UNITS_WORTH_REORDERING = 20_000;

  private final int[] order;
  private final int[] position;
  private final boolean given;

  private UnitOrder(int[] order, boolean given) {
    this.order = order;
    this.given = given;
    position = given ? order : SparseMatrices.inverse(order);
  }

  /** Keeps the units as they are. */
  public static UnitOrder given(int units) {
    return new UnitOrder(IntStream.range(0, units).toArray(), true);
  }

  /** Brings the neighbours of a matrix close together. */
  public static UnitOrder breadthFirst(SparseMatrix w) {
    return new UnitOrder(Locality.order(w), false);
  }

  /** Returns the order that suits many products with a matrix. */
  public static UnitOrder forProducts(SparseMatrix w) {
    return repaysReordering(w) ? breadthFirst(w) : given(w.size());
  }

  /** Tells whether products with a matrix gain from another order. */
  public static boolean repaysReordering(SparseMatrix w) {
    return w.size() > UNITS_WORTH_REORDERING;
  }

  /** Returns each unit's place, in an array that must not be changed. */
  public int[] position() {
    return position;
  }

  /** Returns a matrix with its units in this order. */
  public SparseMatrix renumber(SparseMatrix matrix, int threads) {
    return given ? matrix : Permutation.of(matrix, order, position, threads);
  }
}
