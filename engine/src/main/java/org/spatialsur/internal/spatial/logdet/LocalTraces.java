package org.spatialsur.internal.spatial.logdet;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.spatialsur.internal.Parallel;
import org.spatialsur.internal.compute.Recurrence;
import org.spatialsur.internal.compute.SparseMatrix;
import org.spatialsur.internal.message.Progress;
import org.spatialsur.internal.spatial.operator.Ellipse;
import org.spatialsur.internal.spatial.operator.Hubs;
import org.spatialsur.internal.spatial.operator.SpatialOperator;
import org.spatialsur.internal.spatial.ordering.SparseMatrices;
import org.spatialsur.internal.stats.Vectors;

/**
 * Exact {@code tr F_k(W)} for low orders. Column i of {@code F_j(W)} is non-zero only within j
 * links of unit i, and {@code F_j·F_k = F_{j+k} + flatness^k·F_{j−k}}, so a walk of depth d from a
 * unit gives its diagonal elements a_k up to order 2d.
 *
 * <p>By Cramer's rule, removing a unit divides {@code |I − cW|} by the reciprocal of its diagonal
 * element of the inverse. In the q of {@link Ellipse}, the traces therefore fall by the t_k of
 *
 * <pre>
 * Σ t_k·q^k/k = ln(1 + Σ a_k·q^k) − ln(1 − flatness·q²).
 * </pre>
 *
 * <p>The units are removed in turn, so each walk covers only the later half of its surroundings.
 * Hubs go first, and no other walk passes through them.
 */
public final class LocalTraces {
  private static final int LANES = LocalWalk.LANES;
  private static final int ROWS_PER_TASK = 2_048;
  private static final int SAMPLED_ROWS = 64;

  /** The cost of a link in a walk, in multiply-adds on a block of probes. */
  static final double LINK_COST = 12;

  private static final SpatialOperator.Derivation<Links> LINKS =
      new SpatialOperator.Derivation<>(LocalTraces::hubsFirst);

  /** A matrix with W's eigenvalues, its transpose, and how many hubs its units begin with. */
  private record Links(SparseMatrix right, SparseMatrix left, boolean symmetric, int hubs) {}

  private final LocalWalk right;
  private final LocalWalk left;
  private final Ellipse ellipse;
  private final List<Recurrence.Step> steps;
  private final double[] products;
  private final double[] diagonal;
  private final double[] logarithm;

  private LocalTraces(Links links, Ellipse ellipse, int depth) {
    right = new LocalWalk(links.right(), true);
    left = links.symmetric() ? right : new LocalWalk(links.left(), true);
    this.ellipse = ellipse;
    steps = ellipse.basis(depth).steps();
    products = new double[2 * depth * LANES];
    diagonal = new double[2 * depth];
    logarithm = new double[2 * depth];
  }

  /** Returns the traces of orders 1 to {@code 2·depth}. */
  public static double[] of(SpatialOperator operator, Ellipse ellipse, int depth) {
    int size = operator.size();
    Links links = operator.remembered(LINKS);
    double[][] sums = new double[(size + ROWS_PER_TASK - 1) / ROWS_PER_TASK][];
    try (Progress.Steps progress = Progress.count("Exact traces of W", sums.length)) {
      Parallel.forEachWithWorkspace(
          operator.threads(),
          sums.length,
          () -> {
            LocalTraces walker = new LocalTraces(links, ellipse, depth);
            return task -> {
              int from = task * ROWS_PER_TASK;
              sums[task] = walker.sum(from, from + Math.min(ROWS_PER_TASK, size - from));
              progress.advance(1);
            };
          });
    }
    double[] traces = new double[2 * depth];
    for (int j = 1; j <= depth; j++) {
      traces[2 * j - 1] = 2 * Math.pow(ellipse.flatness(), j) * size;
    }
    for (double[] sum : sums) {
      Vectors.add(traces, 1, sum);
    }
    return traces;
  }

  /**
   * Turns the sums for {@code F_j·F_{j−1}} and {@code F_j·F_j} into those for orders 2j − 1 and 2j.
   */
  static void unpair(double[] sums, Ellipse ellipse, int rows) {
    double power = 1;
    for (int j = 1; 2 * j <= sums.length; j++) {
      if (j > 1) {
        sums[2 * j - 2] -= power * sums[0];
      }
      power *= ellipse.flatness();
      sums[2 * j - 1] -= 2 * power * rows;
    }
  }

  /** Predicts the cost of all units' walks of a depth, in multiply-adds on a block of probes. */
  public static double cost(SpatialOperator operator, int depth) {
    if (depth == 0) {
      return 0;
    }
    Links links = operator.remembered(LINKS);
    int others = operator.size() - links.hubs();
    LocalWalk walk = new LocalWalk(links.right(), true);
    double visited = Math.ceil((double) links.hubs() / LANES) * depth * links.right().entries();
    for (int sample = 0; sample < SAMPLED_ROWS; sample++) {
      walk.start(links.hubs() + (int) ((sample + 0.5) * others / SAMPLED_ROWS));
      for (int j = 0; j < depth; j++) {
        visited +=
            walk.advance(new Recurrence.Step(0, 0, 0, 0)) * (double) others / SAMPLED_ROWS / LANES;
      }
    }
    return LINK_COST * (links.symmetric() ? 1 : 2.2) * visited;
  }

  private static Links hubsFirst(SpatialOperator w) {
    int[] hubs = Hubs.of(w);
    boolean symmetric = w.hasRealSpectrum();
    if (hubs.length == 0) {
      return new Links(w.similar(), w.similarTransposed(), symmetric, 0);
    }
    BitSet isHub = new BitSet(w.size());
    Arrays.stream(hubs).forEach(isHub::set);
    int[] order =
        IntStream.concat(
                Arrays.stream(hubs), IntStream.range(0, w.size()).filter(i -> !isHub.get(i)))
            .toArray();
    SparseMatrix moved = SparseMatrices.permute(w.similar(), order);
    return new Links(
        moved, symmetric ? moved : SparseMatrices.transpose(moved), symmetric, hubs.length);
  }

  private double[] sum(int from, int to) {
    double[] sums = new double[diagonal.length];
    for (int unit = from; unit < to; unit += LANES) {
      walk(unit);
      for (int lane = 0; lane < Math.min(LANES, to - unit); lane++) {
        addLogarithm(lane, sums);
      }
    }
    return sums;
  }

  private void walk(int unit) {
    boolean symmetric = left.equals(right);
    right.start(unit);
    if (!symmetric) {
      left.start(unit);
    }
    for (int j = 0; j < steps.size(); j++) {
      right.advance(steps.get(j));
      if (!symmetric) {
        left.advance(steps.get(j));
      }
      right.products(left, products, 2 * j * LANES);
    }
  }

  /** Adds k times each coefficient of {@code ln(1 + Σ a_k·q^k)}, by Newton's identities. */
  private void addLogarithm(int lane, double[] sums) {
    int k = 0;
    // Long bounds, as the loops are too short to repay unrolling.
    for (long orders = sums.length; k < orders; k++) {
      diagonal[k] = products[k * LANES + lane];
    }
    unpair(diagonal, ellipse, 1);
    k = 0;
    for (long orders = sums.length; k < orders; k++) {
      double term = (k + 1) * diagonal[k];
      int i = 0;
      for (long end = k; i < end; i++) {
        term -= logarithm[i] * diagonal[k - 1 - i];
      }
      logarithm[k] = term;
      sums[k] += term;
    }
  }
}
