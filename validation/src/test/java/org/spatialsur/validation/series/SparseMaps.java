package org.spatialsur.validation.series;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.spatialsur.Normalization;
import org.spatialsur.internal.compute.SparseMatrix;
import org.spatialsur.internal.spatial.operator.SpatialOperator;
import org.spatialsur.internal.spatial.ordering.SparseMatrices;

/** Seeded binary links, as each unit's neighbours. */
record SparseMaps(List<SortedSet<Integer>> rows) {
  /** Links each cell of a jittered square grid to its nearest neighbours. */
  static SparseMaps nearest(int side, int neighbours) {
    Random random = new Random(side);
    int size = side * side;
    double[] x =
        IntStream.range(0, size).mapToDouble(i -> i % side + random.nextGaussian()).toArray();
    double[] y =
        IntStream.range(0, size).mapToDouble(i -> row(i, side) + random.nextGaussian()).toArray();
    List<SortedSet<Integer>> rows = new ArrayList<>();
    for (int unit = 0; unit < size; unit++) {
      int i = unit;
      rows.add(
          new TreeSet<>(
              IntStream.range(Math.max(0, i - 5 * side), Math.min(size, i + 5 * side))
                  .filter(j -> j != i && Math.abs(j % side - i % side) < 5)
                  .boxed()
                  .sorted(
                      Comparator.comparingDouble(
                          j -> (x[i] - x[j]) * (x[i] - x[j]) + (y[i] - y[j]) * (y[i] - y[j])))
                  .limit(neighbours)
                  .toList()));
    }
    return new SparseMaps(rows);
  }

  private static int row(int cell, int side) {
    return cell / side;
  }

  /** Links each unit to the next in a ring, so that the eigenvalues lie on the unit circle. */
  static SparseMaps cycle(int size) {
    List<SortedSet<Integer>> rows = new ArrayList<>();
    IntStream.range(0, size).forEach(i -> rows.add(new TreeSet<>(List.of((i + 1) % size))));
    return new SparseMaps(rows);
  }

  /** Links units in a row, so that one eigenvalue is −1. */
  static SparseMaps path(int size) {
    SparseMaps ring = cycle(size);
    ring.rows.get(size - 1).clear();
    return ring.symmetric();
  }

  static SparseMaps island() {
    return new SparseMaps(List.of(new TreeSet<>()));
  }

  SparseMaps symmetric() {
    for (int i = 0; i < rows.size(); i++) {
      for (int j : List.copyOf(rows.get(i))) {
        rows.get(j).add(i);
      }
    }
    return this;
  }

  /** Makes a unit a neighbour of each {@code step}-th other. */
  SparseMaps withHub(int hub, int step) {
    IntStream.range(0, rows.size())
        .filter(i -> i != hub && i % step == 0)
        .forEach(i -> rows.get(i).add(hub));
    return this;
  }

  /** Adds copies of another map, as components of their own. */
  SparseMaps beside(SparseMaps other, int copies) {
    List<SortedSet<Integer>> all = new ArrayList<>(rows);
    for (int copy = 0; copy < copies; copy++) {
      int first = all.size();
      other.rows.forEach(row -> all.add(new TreeSet<>(row.stream().map(j -> first + j).toList())));
    }
    return new SparseMaps(all);
  }

  SpatialOperator operator(int threads) {
    int[] starts = new int[rows.size() + 1];
    IntStream.range(0, rows.size()).forEach(i -> starts[i + 1] = starts[i] + rows.get(i).size());
    int[] columns = rows.stream().flatMap(SortedSet::stream).mapToInt(Integer::intValue).toArray();
    double[] ones = DoubleStream.generate(() -> 1).limit(columns.length).toArray();
    return SpatialOperator.of(
        new SparseMatrix(starts, columns, ones), Normalization.ROW, threads, false);
  }

  SimpleMatrix dense() {
    return SimpleMatrix.wrap(SparseMatrices.dense(operator(1).matrix()));
  }

  /** Returns {@code W(I − cW)⁻¹}. */
  SimpleMatrix kernel(double c) {
    SimpleMatrix w = dense();
    return SimpleMatrix.identity(rows.size()).minus(w.scale(c)).solve(w);
  }
}
