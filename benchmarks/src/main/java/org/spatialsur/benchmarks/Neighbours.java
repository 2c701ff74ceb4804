package org.spatialsur.benchmarks;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The W of a generated case, with rows that sum to one.
 *
 * @param weights those of each row's links
 */
record Neighbours(int[][] links, double[][] weights) {
  /**
   * Joins the points as a case's name says: {@code delaunay}; {@code knn} (six nearest) or such as
   * {@code knn10}; {@code pairs}, all by inverse distance; {@code hub}, Delaunay and one point with
   * all others; or {@code rings}, many components of five.
   */
  static Neighbours of(String kind, PointMap map) {
    return switch (kind) {
      case "delaunay" -> equal(map.delaunay());
      case "knn" -> equal(map.nearest(6));
      case "pairs" -> inverseDistance(map);
      case "hub" -> equal(withHub(map.delaunay()));
      case "rings" -> equal(rings(map.points().length));
      default -> equal(map.nearest(Integer.parseInt(kind.substring("knn".length()))));
    };
  }

  private static Neighbours equal(int[][] links) {
    double[][] weights = new double[links.length][];
    for (int i = 0; i < links.length; i++) {
      weights[i] = new double[links[i].length];
      Arrays.fill(weights[i], 1.0 / links[i].length);
    }
    return new Neighbours(links, weights);
  }

  private static Neighbours inverseDistance(PointMap map) {
    int units = map.points().length;
    int[][] links = new int[units][];
    double[][] weights = new double[units][];
    for (int i = 0; i < units; i++) {
      int centre = i;
      links[i] = IntStream.range(0, units).filter(other -> other != centre).toArray();
      double[] inverse =
          Arrays.stream(links[i]).mapToDouble(j -> 1 / map.distance(centre, j)).toArray();
      double sum = Arrays.stream(inverse).sum();
      weights[i] = Arrays.stream(inverse).map(each -> each / sum).toArray();
    }
    return new Neighbours(links, weights);
  }

  private static int[][] withHub(int[][] links) {
    int[][] joined = new int[links.length][];
    joined[0] = IntStream.range(1, links.length).toArray();
    for (int i = 1; i < links.length; i++) {
      joined[i] = IntStream.concat(IntStream.of(0), Arrays.stream(links[i])).distinct().toArray();
    }
    return joined;
  }

  private static int[][] rings(int units) {
    int[][] links = new int[units][];
    for (int i = 0; i < units; i++) {
      int first = Math.min(i / 5, units / 5 - 1) * 5;
      int size = first + 10 > units ? units - first : 5;
      int place = i - first;
      links[i] = new int[] {first + (place + 1) % size, first + (place + size - 1) % size};
    }
    return links;
  }

  /** Solves (I − cW)y = b by Gauss–Seidel sweeps, which owe nothing to the code that is timed. */
  double[] solve(double c, double[] b) {
    double[] y = b.clone();
    double change;
    do {
      change = 0;
      for (int i = 0; i < y.length; i++) {
        double sum = 0;
        for (int k = 0; k < links[i].length; k++) {
          sum += weights[i][k] * y[links[i][k]];
        }
        double next = b[i] + c * sum;
        change = Math.max(change, Math.abs(next - y[i]));
        y[i] = next;
      }
    } while (change > 1e-7);
    return y;
  }
}
