package org.spatialsur.internal.spatial.operator;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.spatialsur.InputException;
import org.spatialsur.internal.compute.SparseMatrix;
import org.spatialsur.internal.spatial.ordering.Locality;
import org.spatialsur.internal.spatial.ordering.SparseMatrices;

/**
 * The operators of a system's equations, all in one working order of the units.
 *
 * @param position each unit's place in the working order
 */
public record SystemWeights(
    int[] position,
    List<SpatialOperator> lag,
    List<SpatialOperator> error,
    List<SpatialOperator> durbin) {
  /** Below this size a block stays in the cache in any order. */
  private static final int UNITS_WORTH_REORDERING = 20_000;

  /** Normalises each equation's weights. Equal matrices become one operator. */
  public static SystemWeights of(
      List<SparseMatrix> lag,
      List<SparseMatrix> error,
      List<SparseMatrix> durbin,
      int threads,
      Function<SparseMatrix, SpatialOperator> normalise) {
    int size = lag.get(0).size();
    boolean permuted = size > UNITS_WORTH_REORDERING;
    int[] order = permuted ? Locality.order(lag.get(0)) : IntStream.range(0, size).toArray();
    Map<SparseMatrix, SpatialOperator> known = new LinkedHashMap<>();
    Function<SparseMatrix, SpatialOperator> operatorOf =
        raw -> {
          for (Map.Entry<SparseMatrix, SpatialOperator> entry : known.entrySet()) {
            if (entry.getKey().equals(raw) || SparseMatrices.equal(entry.getKey(), raw)) {
              return entry.getValue();
            }
          }
          if (raw.entries() == 0) {
            throw new InputException(
                "A weights matrix has no links, so no unit has a neighbour.\n"
                    + "Check the weights file, or widen the rule that builds the weights.");
          }
          SpatialOperator operator =
              normalise.apply(permuted ? SparseMatrices.permute(raw, order, threads) : raw);
          known.put(raw, operator);
          return operator;
        };
    return new SystemWeights(
        SparseMatrices.inverse(order),
        lag.stream().map(operatorOf).toList(),
        error.stream().map(operatorOf).toList(),
        durbin.stream().map(operatorOf).toList());
  }

  /** Returns the number of units. */
  public int units() {
    return position.length;
  }

  /** Returns the distinct operators. */
  public Set<SpatialOperator> operators() {
    Set<SpatialOperator> all = new LinkedHashSet<>(lag);
    all.addAll(error);
    all.addAll(durbin);
    return all;
  }
}
