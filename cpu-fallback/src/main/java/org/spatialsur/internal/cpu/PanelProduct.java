package org.spatialsur.internal.cpu;

import java.util.Arrays;

/** One thread's cross-products of two panels of columns, summed a tile of rows at a time. */
final class PanelProduct {
  static final int TILE = 256;

  private static final int SIDE = PatchLoops.SIDE;

  /** So many triples of the left stay in the nearest cache while those of the right pass by. */
  private static final int KEPT_TRIPLES = 2;

  private final double[][] leftTile;
  private final double[][] rightTile;
  private final int patchesInRow;
  private final double[] sums;

  /**
   * Makes room for panels of up to so many columns.
   *
   * @param apart whether the right panel is ever another than the left
   */
  PanelProduct(int leftCount, int rightCount, int rows, boolean apart) {
    int length = wholeLanes(Math.min(TILE, rows));
    leftTile = new double[Workers.pieces(leftCount, SIDE)][SIDE * length];
    rightTile = apart ? new double[Workers.pieces(rightCount, SIDE)][SIDE * length] : leftTile;
    patchesInRow = Workers.pieces(rightCount, SIDE);
    sums = new double[Workers.pieces(leftCount, SIDE) * patchesInRow * PatchLoops.SUMS];
  }

  /** Sums over some rows. For one panel on both sides, only the upper triangle is complete. */
  void sum(Columns left, Columns right, int first, int end) {
    boolean symmetric = left.equals(right);
    Arrays.fill(sums, 0);
    for (int from = first; from < end; from += TILE) {
      int length = Math.min(TILE, end - from);
      int lefts = Triples.pack(left, from, length, leftTile);
      int rights = symmetric ? lefts : Triples.pack(right, from, length, rightTile);
      addPatches(lefts, rights, symmetric, wholeLanes(length));
    }
  }

  /** Returns the latest sum for a column of each panel. */
  double get(int i, int j) {
    return PatchLoops.total(sums, place(i / SIDE, j / SIDE), i % SIDE, j % SIDE);
  }

  private void addPatches(int lefts, int rights, boolean symmetric, int length) {
    PatchLoops loops = PatchLoops.CHOICE.current();
    double[][] other = symmetric ? leftTile : rightTile;
    for (int first = 0; first < lefts; first += KEPT_TRIPLES) {
      for (int j = symmetric ? first : 0; j < rights; j++) {
        int end = Math.min(first + KEPT_TRIPLES, symmetric ? j + 1 : lefts);
        for (int i = first; i < end; i++) {
          loops.add(leftTile[i], other[j], length, sums, place(i, j));
        }
      }
    }
  }

  private int place(int leftTriple, int rightTriple) {
    return (leftTriple * patchesInRow + rightTriple) * PatchLoops.SUMS;
  }

  private static int wholeLanes(int length) {
    return PatchLoops.LANES * Workers.pieces(length, PatchLoops.LANES);
  }
}
