package org.spatialsur.internal.impacts.dynamic;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.spatialsur.internal.compute.Recurrence;
import org.spatialsur.internal.compute.SparseMatrix;
import org.spatialsur.internal.spatial.operator.Ellipse;
import org.spatialsur.internal.spatial.operator.SpatialOperator;
import org.spatialsur.internal.spatial.ordering.SparseMatrices;
import org.spatialsur.internal.spatial.traces.Eigenmeasure;
import org.spatialsur.internal.stats.Vectors;

/** The quadrature for {@code 1'f(W)1}, which has no Monte Carlo error. */
final class RowSumMeasure {
  /** Inside an ellipse none of its polynomials exceeds 2, so this much growth is no accident. */
  private static final double MOST_GROWTH = 4;

  private RowSumMeasure() {}

  static Eigenmeasure of(SpatialOperator w, int degree) {
    double[] sums = w.rowSums();
    double largest = Arrays.stream(sums).max().orElseThrow();
    // If W·sums = largest·sums, then 1 is that eigenvector plus one of eigenvalue 0, the islands.
    if (IntStream.range(0, w.size())
        .allMatch(
            i ->
                Math.abs(SparseMatrices.rowProduct(w.matrix(), i, sums) - largest * sums[i])
                    < 1e-12 * largest * largest)) {
      double linked = Vectors.sum(sums) / largest;
      return w.size() - linked < 1e-10 * w.size()
          ? Eigenmeasure.ofAtoms(
              new double[] {w.preservesConstants() ? 1 : largest}, new double[] {w.size()})
          : Eigenmeasure.ofAtoms(
              new double[] {largest, 0}, new double[] {linked, w.size() - linked});
    }
    List<Ellipse> ellipses = Ellipse.candidates(w);
    for (int i = 0; ; i++) {
      double[] moments = new double[degree];
      double growth = run(w.matrix(), ellipses.get(i).basis(degree), moments);
      if (growth <= MOST_GROWTH || i == ellipses.size() - 1) {
        return Eigenmeasure.ofMoments(ellipses.get(i), w.size(), moments);
      }
    }
  }

  /** Finds each {@code 1'F_k(W)1}, and returns the root mean square of the last {@code F_k(W)1}. */
  private static double run(SparseMatrix w, Recurrence basis, double[] moments) {
    double[] previous = new double[w.size()];
    double[] current = new double[w.size()];
    Arrays.fill(current, 1);
    for (int k = 0; k < moments.length; k++) {
      Recurrence.Step step = basis.steps().get(k);
      double[] next = previous;
      for (int i = 0; i < next.length; i++) {
        next[i] =
            step.product() * SparseMatrices.rowProduct(w, i, current)
                + step.current() * current[i]
                + step.previous() * next[i];
      }
      previous = current;
      current = next;
      moments[k] = Vectors.sum(current);
    }
    return Vectors.norm(current) / Math.sqrt(w.size());
  }
}
