package org.spatialsur.internal.covariance;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.spatialsur.InputException;
import org.spatialsur.internal.design.Observations;
import org.spatialsur.internal.effects.Grouping;
import org.spatialsur.internal.effects.WorkingCells;
import org.spatialsur.internal.geometry.KdTree;
import org.spatialsur.internal.geometry.MetricSpace;
import org.spatialsur.internal.message.Option;
import org.spatialsur.internal.model.Problem;
import org.spatialsur.internal.spatial.ordering.SparseMatrices;
import org.spatialsur.internal.stats.Vectors;

/**
 * The distinct points at which the observations lie. A unit's periods are one site, and so are
 * units with the same coordinates, which keeps a pile of them from costing its square.
 *
 * @param groups the cells of each site, in an order in which near sites are mostly adjacent
 * @param tree whose place is a site's number
 */
record Sites(MetricSpace space, Grouping groups, KdTree tree) {
  static Sites of(Problem problem, WorkingCells cells) {
    MetricSpace space =
        problem.settings().covariance().onGlobe() ? MetricSpace.GLOBE : MetricSpace.PLANE;
    double[] x = problem.design().side().coordinates().get(0);
    double[] y = problem.design().side().coordinates().get(1);
    check(problem, space, x, y);
    int[] firstAtPoint = firstAtPoint(x, y);
    Grouping piles = Grouping.of(x.length, x.length, cell -> firstAtPoint[cells.observation(cell)]);
    KdTree tree =
        new KdTree(
            space.embed(Vectors.select(x, piles.labels()), Vectors.select(y, piles.labels())),
            space.dimensions());
    return new Sites(space, inOrderOf(tree, piles), tree.numberedByPlace());
  }

  private static Grouping inOrderOf(KdTree tree, Grouping piles) {
    int[] order = IntStream.range(0, tree.size()).map(tree::unitAt).toArray();
    int[] places = SparseMatrices.inverse(order);
    return new Grouping(
        Arrays.stream(piles.codes()).map(pile -> places[pile]).toArray(),
        Arrays.stream(order).map(pile -> piles.sizes()[pile]).toArray(),
        Arrays.stream(order).map(pile -> piles.labels()[pile]).toArray());
  }

  private static void check(Problem problem, MetricSpace space, double[] x, double[] y) {
    Observations observations = problem.design().observations();
    int[] firstOfUnit = new int[observations.units().size()];
    Arrays.fill(firstOfUnit, Observations.ABSENT);
    for (int k = 0; k < x.length; k++) {
      if (!space.holds(x[k], y[k])) {
        throw refusal(
            problem,
            k,
            space == MetricSpace.GLOBE
                ? ", which is not a longitude and a latitude.\nGive the longitude first, or measure distances in the plane."
                : ", which is too far out to measure a distance.\nCorrect its coordinates.");
      }
      int unit = observations.unit(k);
      int first = firstOfUnit[unit] == Observations.ABSENT ? k : firstOfUnit[unit];
      firstOfUnit[unit] = first;
      if (x[k] != x[first] || y[k] != y[first]) {
        throw refusal(
            problem,
            k,
            ", but elsewhere in "
                + observations.periods().get(observations.period(first))
                + ".\nGive each unit one point for all its periods.");
      }
    }
  }

  private static InputException refusal(Problem problem, int observation, String rest) {
    List<double[]> coordinates = problem.design().side().coordinates();
    return new InputException(
        "Columns %s of %s put unit %s at (%s, %s)%s"
            .formatted(
                String.join(" and ", problem.settings().covariance().coordinates()),
                Option.HAC_COORDINATES,
                problem.design().observations().name(observation),
                coordinates.get(0)[observation],
                coordinates.get(1)[observation],
                rest));
  }

  /** Returns for each observation the first one at its point, by a hash table without boxes. */
  private static int[] firstAtPoint(double[] x, double[] y) {
    int bits = Integer.SIZE - Integer.numberOfLeadingZeros(x.length) + 1;
    int[] table = new int[1 << bits];
    Arrays.fill(table, Observations.ABSENT);
    int[] firsts = new int[x.length];
    for (int k = 0; k < x.length; k++) {
      int slot =
          (int)
              (scramble(scramble(Double.doubleToLongBits(x[k])) + Double.doubleToLongBits(y[k]))
                  >>> (Long.SIZE - bits));
      while (table[slot] != Observations.ABSENT
          && (x[table[slot]] != x[k] || y[table[slot]] != y[k])) {
        slot = (slot + 1) % table.length;
      }
      if (table[slot] == Observations.ABSENT) {
        table[slot] = k;
      }
      firsts[k] = table[slot];
    }
    return firsts;
  }

  /** Fibonacci hashing, after folding in the high half, where whole numbers have all their bits. */
  private static long scramble(long bits) {
    return (bits ^ (bits >>> Integer.SIZE)) * 0x9E3779B97F4A7C15L;
  }
}
