package org.spatialsur.internal.simulation.generator;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.spatialsur.ErrorProcess;
import org.spatialsur.InputException;
import org.spatialsur.Normalization;
import org.spatialsur.internal.compute.SparseMatrix;
import org.spatialsur.internal.spatial.operator.Range;
import org.spatialsur.internal.spatial.operator.SpatialOperator;
import org.spatialsur.internal.spatial.operator.SystemWeights;

/** The normalised weights that data are drawn with, each built once and shared by threads. */
public final class TrueWeights {
  /**
   * From here on a vector outgrows the cache, so each matrix gets an order of its own. The order
   * decides the last digits of the data that a seed gives, so it must not follow that of the fits.
   */
  private static final int REORDERED_FROM = 50_000;

  private final Normalization normalization;
  private final Map<SparseMatrix, SystemWeights> built = new ConcurrentHashMap<>();

  /** Starts with none built. */
  public TrueWeights(Normalization normalization) {
    this.normalization = normalization;
  }

  /** Returns the system of one equation that has this matrix in every role. */
  SystemWeights of(SparseMatrix weights) {
    return built.computeIfAbsent(
        weights, raw -> SystemWeights.ofOne(raw, normalization, raw.size() >= REORDERED_FROM));
  }

  /** Returns the lag and Durbin weights of all equations, in one order of the units. */
  public SystemWeights of(List<SparseMatrix> lag, List<SparseMatrix> durbin) {
    if (Stream.concat(lag.stream(), durbin.stream()).distinct().count() > 1) {
      return SystemWeights.of(lag, lag, durbin, 1, raw -> SpatialOperator.of(raw, normalization));
    }
    SystemWeights one = of(lag.get(0));
    List<SpatialOperator> all = Collections.nCopies(lag.size(), one.lag().get(0));
    return new SystemWeights(one.position(), all, all, all);
  }

  /**
   * Refuses a value unless its filter is regular all the way from zero.
   *
   * @param process whether the filter is {@code I − value·W} or {@code I + value·W}
   */
  void requireInRange(SparseMatrix weights, String parameter, double value, ErrorProcess process) {
    if (value == 0) {
      return;
    }
    SpatialOperator operator = of(weights).lag().get(0);
    boolean moving = process == ErrorProcess.SMA;
    // The ends come from computed eigenvalues, so a value on an end might seem just inside.
    if (!operator.admits((moving ? -value : value) * (1 + 1e-9))) {
      Range range = moving ? operator.range().negated() : operator.range();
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
}
