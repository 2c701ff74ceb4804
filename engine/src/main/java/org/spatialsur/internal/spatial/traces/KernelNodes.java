package org.spatialsur.internal.spatial.traces;

import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.ejml.data.DMatrixRMaj;
import org.spatialsur.internal.spatial.logdet.Chebyshev;
import org.spatialsur.internal.spatial.operator.ResidentOperator;
import org.spatialsur.internal.stats.Matrices;
import org.spatialsur.internal.stats.Symmetric;

/**
 * Many kernels {@code K(c)} of one W as combinations of a few. K is analytic wherever {@code |c|}
 * times W's spectral radius r is below one, and {@code u = artanh(c·r)} maps that disc to a strip
 * of half-width π/4. So K is close to the polynomial in u through its values at Chebyshev nodes,
 * and the traces of pairs are bilinear in those values.
 *
 * @param nodes the kernels to compute
 * @param weights a row for each given kernel, with its weight on each node
 */
record KernelNodes(List<SpatialKernel> nodes, DMatrixRMaj weights) {
  /** The relative error aimed at, which is far below any that a standard error shows. */
  private static final double TOLERANCE = 1e-8;

  /** Up to this many kernels are all computed. */
  private static final int FEW = 12;

  /** A kernel further out in the disc would stretch the interval, and is computed itself. */
  private static final double REACH = 0.97;

  /** Chooses the nodes; a kernel that they do not serve is a node of its own. */
  static KernelNodes of(List<SpatialKernel> kernels) {
    Set<SpatialKernel> distinct = new LinkedHashSet<>(kernels);
    Map<ResidentOperator, double[]> points = new HashMap<>();
    Map<SpatialKernel, Integer> places = new LinkedHashMap<>();
    double[][] rows = new double[kernels.size()][distinct.size()];
    for (int i = 0; i < rows.length; i++) {
      SpatialKernel kernel = kernels.get(i);
      double[] line =
          distinct.size() > FEW && isInside(kernel)
              ? points.computeIfAbsent(kernel.w(), w -> points(w, distinct))
              : new double[0];
      if (line.length == 0) {
        rows[i][place(kernel, places)] = 1;
      }
      for (int j = 0; j < line.length; j++) {
        SpatialKernel node = new SpatialKernel(kernel.w(), Math.tanh(line[j]) * end(kernel), null);
        rows[i][place(node, places)] += lagrange(line, j, onLine(kernel));
      }
    }
    return new KernelNodes(List.copyOf(places.keySet()), Matrices.ofRows(rows, places.size()));
  }

  private static int place(SpatialKernel node, Map<SpatialKernel, Integer> places) {
    Integer known = places.putIfAbsent(node, places.size());
    return known == null ? places.size() - 1 : known;
  }

  /** A kernel at zero is W itself, which costs no solve. */
  private static boolean isInside(SpatialKernel kernel) {
    return kernel.filter() == null && kernel.c() != 0 && Math.abs(kernel.c()) < REACH * end(kernel);
  }

  /** Returns 1/r. */
  private static double end(SpatialKernel kernel) {
    return kernel.w().operator().range().upper();
  }

  private static double onLine(SpatialKernel kernel) {
    return Math.log((end(kernel) + kernel.c()) / (end(kernel) - kernel.c())) / 2;
  }

  /** Returns the nodes for one W's kernels, as values of u; none if they would be no fewer. */
  private static double[] points(ResidentOperator w, Set<SpatialKernel> kernels) {
    DoubleSummaryStatistics line =
        kernels.stream()
            .filter(kernel -> kernel.w().equals(w) && isInside(kernel))
            .mapToDouble(KernelNodes::onLine)
            .summaryStatistics();
    double width = line.getMax() - line.getMin();
    if (width < TOLERANCE) {
      return new double[] {line.getAverage()};
    }
    // Each degree divides the error by the size of the largest Bernstein ellipse in the strip.
    double height = Math.PI / 2 / width;
    int degree = (int) Math.ceil(-Math.log(TOLERANCE) / Math.log(height + Math.hypot(1, height)));
    return degree + 1 < line.getCount()
        ? Chebyshev.nodes(line.getMin(), line.getMax(), degree)
        : new double[0];
  }

  private static double lagrange(double[] points, int j, double u) {
    double weight = 1;
    for (int k = 0; k < points.length; k++) {
      weight *= k == j ? 1 : (u - points[k]) / (points[j] - points[k]);
    }
    return weight;
  }

  /** Turns the traces of the nodes' pairs into those of the given kernels. */
  DMatrixRMaj expand(DMatrixRMaj ofNodes) {
    return Symmetric.of(weights.numRows, Symmetric.sandwich(weights, ofNodes)::get);
  }
}
