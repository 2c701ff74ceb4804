package org.spatialsur.internal.covariance;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.spatialsur.internal.Parallel;
import org.spatialsur.internal.effects.Grouping;
import org.spatialsur.internal.estimator.LinearScores;
import org.spatialsur.internal.message.Progress;
import org.spatialsur.internal.model.Problem;
import org.spatialsur.internal.stats.OuterProducts;
import org.spatialsur.internal.stats.Symmetric;

/**
 * A solution's scores, summed within groups of cells. Nothing is stored for a group but its cells.
 */
final class GroupScores {
  /** The groups are shared out in this many runs at most, whatever the number of threads. */
  private static final int RUNS = 32;

  private static final int LEAST_RUN = 256;

  /** The numbers that the runs' matrices may hold together. */
  private static final int ROOM = 1 << 23;

  private final LinearScores scores;
  private final DMatrixRMaj bread;
  private final Problem problem;
  private final int[] starts;
  private final int[] cells;

  /** Adds the part of some groups to a square matrix. */
  @FunctionalInterface
  interface Run {
    void add(int first, int end, DMatrixRMaj sum);
  }

  GroupScores(LinearScores scores, Grouping groups, Problem problem) {
    this.scores = scores;
    this.problem = problem;
    bread = scores.bread();
    starts = groups.starts();
    cells = groups.rowsInOrder();
  }

  int groups() {
    return starts.length - 1;
  }

  /** Returns the length of a score. */
  int width() {
    return bread.numCols;
  }

  /** Sets an array to a group's score. */
  void read(int group, double[] score) {
    Arrays.fill(score, 0);
    add(group, score);
  }

  private void add(int group, double[] score) {
    for (int k = starts[group]; k < starts[group + 1]; k++) {
      scores.add(cells[k], score);
    }
  }

  /** Returns the covariance of the estimates if the groups are independent. */
  DMatrixRMaj independent() {
    return sandwich(sum(this::addSquares));
  }

  /** Turns a covariance of the summed scores into one of the estimates. */
  DMatrixRMaj sandwich(DMatrixRMaj meat) {
    return Symmetric.sandwich(bread, meat);
  }

  /** Sums a matrix over all the groups, in an order that the threads do not change. */
  DMatrixRMaj sum(Run run) {
    int runs = (int) Math.max(1, Math.min(RUNS, ROOM / (1 + (long) width() * width())));
    int length = Math.max(LEAST_RUN, (groups() + runs - 1) / runs);
    DMatrixRMaj[] parts = new DMatrixRMaj[(groups() + length - 1) / length];
    try (Progress.Steps steps = Progress.count("Summing the scores", parts.length)) {
      Parallel.forEach(
          problem.settings().threads(),
          parts.length,
          part -> {
            parts[part] = new DMatrixRMaj(width(), width());
            run.add(part * length, Math.min(groups(), (part + 1) * length), parts[part]);
            steps.advance(1);
          });
    }
    DMatrixRMaj sum = new DMatrixRMaj(width(), width());
    Arrays.stream(parts).forEach(part -> CommonOps_DDRM.addEquals(sum, part));
    return sum;
  }

  private void addSquares(int first, int end, DMatrixRMaj sum) {
    OuterProducts squares = new OuterProducts(width());
    for (int next = first; next < end; next++) {
      int group = next;
      squares.add(score -> add(group, score));
    }
    CommonOps_DDRM.addEquals(sum, squares.sum());
  }
}
