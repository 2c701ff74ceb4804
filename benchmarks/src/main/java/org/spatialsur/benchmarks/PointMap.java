package org.spatialsur.benchmarks;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.PriorityQueue;
import java.util.Random;
import java.util.Set;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.shape.fractal.HilbertCode;
import org.locationtech.jts.triangulate.IncrementalDelaunayTriangulator;
import org.locationtech.jts.triangulate.quadedge.QuadEdge;
import org.locationtech.jts.triangulate.quadedge.QuadEdgeSubdivision;
import org.locationtech.jts.triangulate.quadedge.Vertex;

/**
 * Uniform random points in the unit square, numbered along a Hilbert curve, which makes both their
 * triangulation and solving on it fast.
 *
 * @param drawn the number of each point in the order of drawing, which is no spatial order
 */
record PointMap(Vertex[] points, int[] drawn) {
  private static final int LEVEL = 15;

  static PointMap random(int units, Random random) {
    double[] xs = random.doubles(units).toArray();
    double[] ys = random.doubles(units).toArray();
    long[] keys = new long[units];
    for (int i = 0; i < units; i++) {
      long code = HilbertCode.encode(LEVEL, cell(xs[i]), cell(ys[i]));
      keys[i] = (code << 32) | i;
    }
    Arrays.sort(keys);
    Vertex[] points = new Vertex[units];
    int[] drawn = new int[units];
    for (int i = 0; i < units; i++) {
      drawn[i] = (int) keys[i];
      // The height carries the point's number through the triangulation.
      points[i] = new Vertex(xs[drawn[i]], ys[drawn[i]], i);
    }
    return new PointMap(points, drawn);
  }

  private static int cell(double coordinate) {
    return (int) (coordinate * (1 << LEVEL));
  }

  double distance(int first, int second) {
    return points[first].getCoordinate().distance(points[second].getCoordinate());
  }

  /** Returns each point's neighbours in the Delaunay triangulation. */
  int[][] delaunay() {
    QuadEdgeSubdivision subdivision = new QuadEdgeSubdivision(new Envelope(0, 1, 0, 1), 0);
    new IncrementalDelaunayTriangulator(subdivision).insertSites(Arrays.asList(points));
    int[][] neighbours = new int[points.length][0];
    for (Object each : subdivision.getEdges()) {
      QuadEdge edge = (QuadEdge) each;
      if (!subdivision.isFrameEdge(edge)) {
        link(neighbours, (int) edge.orig().getZ(), (int) edge.dest().getZ());
        link(neighbours, (int) edge.dest().getZ(), (int) edge.orig().getZ());
      }
    }
    return neighbours;
  }

  private static void link(int[][] neighbours, int from, int to) {
    neighbours[from] = Arrays.copyOf(neighbours[from], neighbours[from].length + 1);
    neighbours[from][neighbours[from].length - 1] = to;
  }

  /** Returns each point's k nearest neighbours. */
  int[][] nearest(int k) {
    int[][] delaunay = delaunay();
    int[][] nearest = new int[points.length][];
    Arrays.setAll(nearest, point -> nearest(point, k, delaunay));
    return nearest;
  }

  /** The next nearest point is always a Delaunay neighbour of the centre or of a nearer point. */
  private int[] nearest(int centre, int k, int[][] delaunay) {
    PriorityQueue<Integer> frontier =
        new PriorityQueue<>(Comparator.comparingDouble(other -> distance(centre, other)));
    Set<Integer> seen = new HashSet<>(Set.of(centre));
    int[] nearest = new int[k];
    for (int found = 0; found < k; found++) {
      for (int candidate : delaunay[found == 0 ? centre : nearest[found - 1]]) {
        if (seen.add(candidate)) {
          frontier.add(candidate);
        }
      }
      nearest[found] = frontier.remove();
    }
    return nearest;
  }
}
