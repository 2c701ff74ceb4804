package org.spatialsur.internal.model;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.spatialsur.Normalization;
import org.spatialsur.internal.compute.SparseMatrix;
import org.spatialsur.internal.design.Design;
import org.spatialsur.internal.spatial.operator.SpatialOperator;
import org.spatialsur.internal.spatial.operator.SystemWeights;

/** Keeps what depends on the weights alone, for many data sets on the same weights. Thread-safe. */
public final class OperatorCache {
  private final Normalization normalization;
  private final Map<List<List<SparseMatrix>>, SystemWeights> prepared = new ConcurrentHashMap<>();

  /** Creates a cache that normalises by rows. */
  public OperatorCache() {
    this(Normalization.ROW);
  }

  /** Creates a cache. Matrices count as the same only if they share their arrays. */
  public OperatorCache(Normalization normalization) {
    this.normalization = normalization;
  }

  public SystemWeights operators(Design design) {
    return prepared.computeIfAbsent(
        List.of(design.lagWeights(), design.errorWeights(), design.durbinWeights()),
        key ->
            SystemWeights.of(
                key.get(0),
                key.get(1),
                key.get(2),
                1,
                raw -> SpatialOperator.of(raw, normalization, 1, true)));
  }
}
