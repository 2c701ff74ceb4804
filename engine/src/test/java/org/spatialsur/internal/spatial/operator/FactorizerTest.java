package org.spatialsur.internal.spatial.operator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.lu.LUDecompositionAlt_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spatialsur.Normalization;
import org.spatialsur.internal.compute.SparseMatrix;
import org.spatialsur.internal.spatial.ordering.MinimumDegree;
import org.spatialsur.internal.spatial.ordering.SparseMatrices;

/** Compares the multifrontal log-determinant with a dense LU that pivots, and checks solves. */
class FactorizerTest {
  private static final int UNITS = 240;

  enum Shape {
    /** Fills in to a front of several panels. */
    RANDOM,
    /** So long that the factor's entries decay to nothing. */
    RING,
    CLIQUES,
    PAIRS_AND_ISLANDS;

    int neighbour(int unit, Random random) {
      return switch (this) {
        case RANDOM -> random.nextInt(UNITS);
        case RING -> (unit + UNITS - 2 + random.nextInt(5)) % UNITS;
        case CLIQUES -> unit / 6 * 6 + random.nextInt(6);
        case PAIRS_AND_ISLANDS -> unit % 6 < 4 ? unit ^ 1 : unit;
      };
    }
  }

  @ParameterizedTest
  @EnumSource
  void matchesADenseLuFromEndToEnd(Shape shape) {
    for (boolean symmetric : new boolean[] {true, false}) {
      SpatialOperator w = SpatialOperator.of(links(shape, symmetric), Normalization.ROW);
      Range range = w.range();
      assertMatches(w, 0.9999 * range.lower(), 0.01, 0.5, 0.9999 * range.upper());
    }
  }

  @Test
  void pivotsWhereAPivotIsNotPositive() {
    SpatialOperator w = SpatialOperator.of(links(Shape.RANDOM, false), Normalization.ROW);
    assertMatches(w, -7, 0.5, 3);
  }

  @Test
  void keepsTinyEntriesThatHugeOnesMultiply() {
    Links links = new Links(3);
    links.add(0, 1, 1e-20, false);
    links.add(1, 2, 1e10, false);
    links.add(2, 0, 1e10, false);
    SpatialOperator w = SpatialOperator.of(links.matrix(), Normalization.NONE);
    assertThat(w.factorizer().logDeterminants(new double[] {0.5})[0])
        .isCloseTo(Math.log(1 - 0.125), within(1e-14));
  }

  /** Two hubs with the same leaves have the eigenvalues 1, −1 and 0. */
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void hubsComeLastAndFillNothing(boolean symmetric) {
    int size = 5_000;
    Links links = new Links(size);
    for (int leaf = 2; leaf < size; leaf++) {
      links.add(leaf, 0, 1, true);
      links.add(leaf, 1, 1, symmetric);
    }
    SpatialOperator w = SpatialOperator.of(links.matrix(), Normalization.ROW);
    MinimumDegree.Result ordering = MinimumDegree.order(w.matrix(), w.transposed());
    assertThat(Arrays.copyOfRange(ordering.order(), size - 2, size)).contains(0);
    assertThat(ordering.factorEntries()).isLessThanOrEqualTo(3L * size);
    // If hub 1 has no links of its own, half of each leaf's weight never comes back.
    assertThat(w.factorizer().logDeterminants(new double[] {0.8})[0])
        .isCloseTo(Math.log(1 - 0.64 * (symmetric ? 1 : 0.5)), within(1e-11));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void threadsChangeNoBit(boolean symmetric) {
    SparseMatrix links = links(Shape.RANDOM, symmetric);
    double[] points = IntStream.range(-9, 10).mapToDouble(i -> i / 10.0).toArray();
    assertThat(
            SpatialOperator.of(links, Normalization.ROW, 3, false)
                .factorizer()
                .logDeterminants(points))
        .isEqualTo(
            SpatialOperator.of(links, Normalization.ROW).factorizer().logDeterminants(points));
  }

  @Test
  void aLimitStopsTheOrderingAndChangesNoAnswer() {
    SparseMatrix links = links(Shape.RANDOM, true);
    MinimumDegree.Result whole = MinimumDegree.order(links, links);
    assertThat(MinimumDegree.orderWithin(links, links, whole.work() / 10)).isEmpty();
    assertThat(MinimumDegree.orderWithin(links, links, whole.work()).orElseThrow().order())
        .isEqualTo(whole.order());
    double work = SpatialOperator.of(links, Normalization.ROW).factorizer().work();
    Factorizer factorizer = SpatialOperator.of(links, Normalization.ROW).factorizer();
    for (double share : new double[] {0.01, 0.015, 0.001, 0.999, 1, 0.01}) {
      assertThat(factorizer.takesAtMost(share * work)).isEqualTo(share == 1);
    }
  }

  private static void assertMatches(SpatialOperator w, double... points) {
    double[] found = w.factorizer().logDeterminants(points);
    for (int i = 0; i < points.length; i++) {
      DMatrixRMaj shifted = CommonOps_DDRM.identity(w.size());
      CommonOps_DDRM.addEquals(shifted, -points[i], SparseMatrices.dense(w.matrix()));
      LUDecompositionAlt_DDRM lu = new LUDecompositionAlt_DDRM();
      assertThat(lu.decompose(shifted)).isTrue();
      double expected =
          IntStream.range(0, w.size())
              .mapToDouble(j -> Math.log(Math.abs(lu.getLU().get(j, j))))
              .sum();
      assertThat(found[i]).as("at %s", points[i]).isCloseTo(expected, within(1e-9));
      assertSolves(w, false, points[i], shifted);
      assertSolves(w, true, points[i], CommonOps_DDRM.transpose(shifted, null));
    }
  }

  private static void assertSolves(
      SpatialOperator w, boolean transposed, double c, DMatrixRMaj shifted) {
    double[] given = new Random(1).doubles(3L * w.size(), -1, 1).toArray();
    DMatrixRMaj solved = DMatrixRMaj.wrap(w.size(), 3, w.factorizer().solve(transposed, c, given));
    assertThat(CommonOps_DDRM.mult(shifted, solved, null).data)
        .containsExactly(given, within(1e-9));
  }

  private static SparseMatrix links(Shape shape, boolean symmetric) {
    Random random = new Random(shape.name().hashCode());
    Links links = new Links(UNITS);
    for (int k = 0; k < 4 * UNITS; k++) {
      links.add(k / 4, shape.neighbour(k / 4, random), 0.1 + random.nextDouble(), symmetric);
    }
    return links.matrix();
  }

  private static final class Links {
    private final List<TreeMap<Integer, Double>> rows = new ArrayList<>();

    Links(int size) {
      IntStream.range(0, size).forEach(i -> rows.add(new TreeMap<>()));
    }

    void add(int from, int to, double weight, boolean mutual) {
      if (from != to) {
        rows.get(from).put(to, weight);
        if (mutual) {
          rows.get(to).put(from, weight);
        }
      }
    }

    SparseMatrix matrix() {
      int[] starts = new int[rows.size() + 1];
      for (int i = 0; i < rows.size(); i++) {
        starts[i + 1] = starts[i] + rows.get(i).size();
      }
      return new SparseMatrix(
          starts,
          rows.stream().flatMap(row -> row.keySet().stream()).mapToInt(j -> j).toArray(),
          rows.stream().flatMap(row -> row.values().stream()).mapToDouble(v -> v).toArray());
    }
  }
}
