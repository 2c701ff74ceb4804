package org.spatialsur.io.internal.maps;

import java.util.Arrays;
import org.spatialsur.internal.geometry.KdTree;

/** Keeps the nearest points seen, in order of distance and then of unit. */
final class NearestNeighbours implements KdTree.Collector {
  private final double[] squares;
  private final int[] units;

  NearestNeighbours(int count) {
    squares = new double[count];
    units = new int[count];
  }

  void clear() {
    Arrays.fill(squares, Double.POSITIVE_INFINITY);
  }

  double squared(int rank) {
    return squares[rank];
  }

  int unit(int rank) {
    return units[rank];
  }

  @Override
  public boolean wants(double squared, int unit) {
    return precedes(squared, unit, units.length - 1);
  }

  @Override
  public void add(double squared, int unit) {
    int rank = units.length - 1;
    for (; rank > 0 && precedes(squared, unit, rank - 1); rank--) {
      squares[rank] = squares[rank - 1];
      units[rank] = units[rank - 1];
    }
    squares[rank] = squared;
    units[rank] = unit;
  }

  private boolean precedes(double squared, int unit, int rank) {
    return squared < squares[rank] || (squared == squares[rank] && unit < units[rank]);
  }
}
