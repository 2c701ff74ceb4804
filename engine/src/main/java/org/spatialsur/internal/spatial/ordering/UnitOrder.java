package org.spatialsur.internal.spatial.ordering;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.spatialsur.internal.compute.SparseMatrix;

/** The order in which a job works on its units. */
public final class UnitOrder {
  /** Below this size a block stays in the cache in any order. */
  private static final int UNITS_WORTH_REORDERING = 20_000;

  private final int[] order;
  private final int[] position;
  private final boolean given;

  /** The rows that the search has left, until their matrix is renumbered. */
  private @Nullable GatheredRows searched;

  private UnitOrder(int[] order, @Nullable GatheredRows searched) {
    this.order = order;
    this.searched = searched;
    given = searched == null;
    position = given ? order : SparseMatrices.inverse(order);
  }

  /** Keeps the units as they are. */
  public static UnitOrder given(int units) {
    return new UnitOrder(IntStream.range(0, units).toArray(), null);
  }

  /** Brings the neighbours of a matrix close together. */
  public static UnitOrder breadthFirst(SparseMatrix w) {
    GatheredRows rows = new GatheredRows(w);
    return new UnitOrder(Locality.order(rows), rows);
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
  @SuppressWarnings("ReferenceEquality") // Any other matrix is only gathered anew.
  public SparseMatrix renumber(SparseMatrix matrix, int threads) {
    if (given) {
      return matrix;
    }
    GatheredRows rows = searched;
    searched = null;
    if (rows == null || rows.source() != matrix) {
      rows = GatheredRows.of(matrix, order);
    }
    return Permutation.of(rows, order, position, threads);
  }
}
