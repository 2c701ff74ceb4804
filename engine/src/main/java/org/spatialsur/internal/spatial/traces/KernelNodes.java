package org.spatialsur.internal.spatial.traces;

import java.util.LinkedHashSet;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.spatialsur.internal.stats.Matrices;
import org.spatialsur.internal.stats.PivotedCholesky;
import org.spatialsur.internal.stats.Symmetric;

/**
 * Many kernels of one W as combinations of a few among them; the traces of pairs are bilinear, so
 * only those few need solves. With r the spectral radius, {@code K(c)} is a power series in W/r
 * with coefficients proportional to {@code (c·r)^j}. Two such sequences have the inner product
 * {@code 1/(1 − c·c'·r²)}, and a pivoted factorisation of those finds the few that span the rest.
 *
 * @param nodes the kernels to compute
 * @param weights a row for each given kernel, with its weight on each node
 */
record KernelNodes(List<SpatialKernel> nodes, DMatrixRMaj weights) {
  /** Inner products tell no smaller relative error from rounding. */
  private static final double LEAST_TOLERANCE = 2e-7;

  /** Up to this many kernels are all computed. */
  private static final int FEW = 8;

  /** Chooses as few nodes as leave no error that a standard error shows. */
  static KernelNodes of(List<SpatialKernel> kernels) {
    return of(kernels, LEAST_TOLERANCE);
  }

  /** Chooses them for a relative error. A kernel that has no such series is a node of its own. */
  static KernelNodes of(List<SpatialKernel> kernels, double tolerance) {
    List<SpatialKernel> distinct = List.copyOf(new LinkedHashSet<>(kernels));
    int count = distinct.size();
    if (count <= FEW) {
      return of(kernels, distinct, distinct, CommonOps_DDRM.identity(count));
    }
    DMatrixRMaj products =
        Symmetric.of(count, (a, b) -> innerProduct(distinct.get(a), distinct.get(b)));
    double share = Math.pow(Math.max(LEAST_TOLERANCE, tolerance), 2);
    PivotedCholesky factor = PivotedCholesky.of(products, Symmetric.diagonal(products), share);
    DMatrixRMaj lower = factor.lower();
    double[][] weights = new double[count][];
    for (int a = 0; a < count; a++) {
      weights[a] = factor.column(a);
      TriangularSolver_DDRM.solveTranL(lower.data, weights[a], lower.numRows);
    }
    List<SpatialKernel> nodes = factor.pivots().stream().map(distinct::get).toList();
    return of(kernels, distinct, nodes, Matrices.ofRows(weights, nodes.size()));
  }

  private static KernelNodes of(
      List<SpatialKernel> kernels,
      List<SpatialKernel> distinct,
      List<SpatialKernel> nodes,
      DMatrixRMaj ofDistinct) {
    double[][] rows = Matrices.rows(ofDistinct);
    double[][] weights = new double[kernels.size()][];
    for (int a = 0; a < weights.length; a++) {
      weights[a] = rows[distinct.indexOf(kernels.get(a))];
    }
    return new KernelNodes(nodes, Matrices.ofRows(weights, nodes.size()));
  }

  private static double innerProduct(SpatialKernel one, SpatialKernel other) {
    if (hasSeries(one) && hasSeries(other) && one.w().equals(other.w())) {
      return 1 / (1 - ratio(one) * ratio(other));
    }
    return one.equals(other) ? 1 : 0;
  }

  private static boolean hasSeries(SpatialKernel kernel) {
    return kernel.filter() == null && Math.abs(ratio(kernel)) < 1;
  }

  /** Returns c·r. */
  private static double ratio(SpatialKernel kernel) {
    return kernel.c() == 0 ? 0 : kernel.c() / kernel.w().operator().range().upper();
  }

  /** Turns the traces of the nodes' pairs into those of the given kernels. */
  DMatrixRMaj expand(DMatrixRMaj ofNodes) {
    DMatrixRMaj all = Symmetric.sandwich(weights, ofNodes);
    return Symmetric.of(all.numRows, (a, b) -> all.get(a, b));
  }
}
