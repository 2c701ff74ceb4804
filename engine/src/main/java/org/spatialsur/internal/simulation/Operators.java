package org.spatialsur.internal.simulation;

import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.spatialsur.InputException;
import org.spatialsur.Normalization;
import org.spatialsur.internal.compute.SparseMatrix;
import org.spatialsur.internal.model.OperatorCache;
import org.spatialsur.internal.spatial.operator.Range;
import org.spatialsur.internal.spatial.operator.SpatialOperator;
import org.spatialsur.internal.spatial.ordering.Locality;
import org.spatialsur.internal.spatial.ordering.SparseMatrices;

/** The normalised form of each weights matrix, built once and shared by threads. */
final class Operators {
  /** From here on a vector outgrows the cache, and the order of the units matters. */
  private static final int REORDERED_FROM = 50_000;

  private final Normalization normalization;
  private final OperatorCache forFits;
  private final Map<SparseMatrix, Ordered> built = new ConcurrentHashMap<>();

  /**
   * An operator whose units may have been reordered.
   *
   * @param order the original position of each unit; empty if they kept their places
   */
  record Ordered(SpatialOperator operator, int[] order) {}

  Operators(Normalization normalization) {
    this.normalization = normalization;
    forFits = new OperatorCache(normalization);
  }

  /** Returns what the fits of all replications share. */
  OperatorCache forFits() {
    return forFits;
  }

  Ordered get(SparseMatrix weights) {
    return built.computeIfAbsent(weights, this::build);
  }

  /**
   * Refuses a value unless {@code I − value·W} is regular all the way from zero.
   *
   * @param moving whether the filter is {@code I + value·W}
   */
  void requireInRange(SparseMatrix weights, String parameter, double value, boolean moving) {
    // The ends come from computed eigenvalues, so a value on an end might seem just inside.
    double outward = (moving ? -value : value) * (1 + 1e-9);
    if (value != 0 && !get(weights).operator().admits(outward)) {
      Range sar = get(weights).operator().range();
      Range range = moving ? sar.negated() : sar;
      throw new InputException(
          String.format(
              Locale.ROOT,
              "%s is %s, but with these weights it must lie strictly between %.6g and %.6g.",
              parameter,
              value,
              range.lower(),
              range.upper()));
    }
  }

  private Ordered build(SparseMatrix weights) {
    if (weights.size() < REORDERED_FROM) {
      return new Ordered(SpatialOperator.of(weights, normalization), new int[0]);
    }
    int[] order = Locality.order(weights);
    return new Ordered(
        SpatialOperator.of(SparseMatrices.permute(weights, order), normalization), order);
  }
}
