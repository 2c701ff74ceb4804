package org.spatialsur.internal.covariance;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.spatialsur.internal.model.Problem;
import org.spatialsur.internal.stats.Symmetric;

/**
 * The sum {@code Σ k_ij s_i s_j'} of the sites' scores, over the pairs that a kernel links. It
 * holds only some columns of the scores at a time, so a long score costs more searches and no more
 * memory.
 */
final class KernelMeat {
  private final GroupScores scores;
  private final TriangularKernel kernel;
  private final Problem problem;
  private final int firstColumn;
  private final int columns;
  private final double[] held;

  private KernelMeat(
      GroupScores scores, TriangularKernel kernel, Problem problem, int firstColumn, int columns) {
    this.scores = scores;
    this.kernel = kernel;
    this.problem = problem;
    this.firstColumn = firstColumn;
    this.columns = columns;
    held = new double[scores.groups() * columns];
    double[] score = new double[scores.width()];
    for (int site = 0; site < scores.groups(); site++) {
      scores.read(site, score);
      System.arraycopy(score, firstColumn, held, site * columns, columns);
    }
  }

  /** Returns the sum, holding about {@code room} numbers at once. */
  static DMatrixRMaj of(GroupScores scores, TriangularKernel kernel, Problem problem, int room) {
    int width = scores.width();
    int step = Math.max(1, room / scores.groups());
    DMatrixRMaj half = new DMatrixRMaj(width, width);
    for (int first = 0; first < width; first += step) {
      KernelMeat part =
          new KernelMeat(scores, kernel, problem, first, Math.min(step, width - first));
      CommonOps_DDRM.addEquals(half, scores.sum(part::addHalf));
    }
    return Symmetric.of(width, (a, b) -> half.get(a, b) + half.get(b, a));
  }

  /** Takes each pair once, and half of a site's own square. */
  private void addHalf(int first, int end, DMatrixRMaj half) {
    double[] own = new double[scores.width()];
    double[] near = new double[columns];
    TriangularKernel.Visitor gather =
        (other, weight) -> {
          for (int b = 0; b < near.length; b++) {
            near[b] += weight * held[other * near.length + b];
          }
        };
    for (int site = first; site < end; site++) {
      problem.stopIfCancelled();
      Arrays.fill(near, 0);
      gather.visit(site, 0.5);
      kernel.forEachNear(site, site, gather);
      read(site, own);
      for (int a = 0; a < own.length; a++) {
        if (own[a] == 0) {
          continue;
        }
        for (int b = 0; b < near.length; b++) {
          half.data[a * own.length + firstColumn + b] += own[a] * near[b];
        }
      }
    }
  }

  private void read(int site, double[] score) {
    if (columns == score.length) {
      System.arraycopy(held, site * columns, score, 0, columns);
    } else {
      scores.read(site, score);
    }
  }
}
