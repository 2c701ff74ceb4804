package org.spatialsur.internal.spatial.operator;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.spatialsur.InputException;
import org.spatialsur.Normalization;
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
    return of(lag, error, durbin, lag.get(0).size() > UNITS_WORTH_REORDERING, threads, normalise);
  }

  /** Normalises one matrix for every role of one equation, and renumbers its units if asked. */
  public static SystemWeights ofOne(
      SparseMatrix raw, Normalization normalization, boolean permuted) {
    List<SparseMatrix> one = List.of(raw);
    return of(one, one, one, permuted, 1, matrix -> SpatialOperator.of(matrix, normalization));
  }

  private static SystemWeights of(
      List<SparseMatrix> lag,
      List<SparseMatrix> error,
      List<SparseMatrix> durbin,
      boolean permuted,
      int threads,
      Function<SparseMatrix, SpatialOperator> normalise) {
    int size = lag.get(0).size();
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

  /** Moves each unit's values, which lie side by side, to its place in the working order. */
  public double[] toWorkingOrder(double[] values) {
    int width = values.length / units();
    double[] moved = new double[values.length];
    for (int unit = 0; unit < units(); unit++) {
      System.arraycopy(values, unit * width, moved, position[unit] * width, width);
    }
    return moved;
  }

  /** Undoes {@link #toWorkingOrder}. */
  public double[] toGivenOrder(double[] values) {
    int width = values.length / units();
    double[] moved = new double[values.length];
    for (int unit = 0; unit < units(); unit++) {
      System.arraycopy(values, position[unit] * width, moved, unit * width, width);
    }
    return moved;
  }

  /** Returns the distinct operators. */
  public Set<SpatialOperator> operators() {
    Set<SpatialOperator> all = new LinkedHashSet<>(lag);
    all.addAll(error);
    all.addAll(durbin);
    return all;
  }
}
