package org.spatialsur.internal.design;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import org.spatialsur.InputException;
import org.spatialsur.Normalization;
import org.spatialsur.internal.Memory;
import org.spatialsur.internal.compute.SparseMatrix;
import org.spatialsur.internal.spatial.operator.SpatialOperator;

/** Lays a panel with gaps out as one cross-section, whose W has a block for each period. */
public final class PeriodBlocks {
  private PeriodBlocks() {}

  /** Returns the id of each row of W: the units', repeated if the panel has gaps. */
  public static List<String> units(Observations observations) {
    if (observations.isBalanced()) {
      return observations.units();
    }
    return new AbstractList<>() {
      @Override
      public String get(int observation) {
        return observations.units().get(observations.unit(observation));
      }

      @Override
      public int size() {
        return observations.size();
      }
    };
  }

  /** Returns the periods that share one W; one empty name if the panel has gaps. */
  public static List<String> periods(Observations observations) {
    return observations.isBalanced() ? observations.periods() : List.of("");
  }

  /**
   * Returns the weights of a design: {@code raw} itself if the panel is balanced, and otherwise a
   * block for each period among the units present. Normalising the result normalises each block on
   * its own; for that, spectral blocks are already divided by their largest eigenvalues.
   *
   * @param raw has a row for each of the observations' units
   */
  public static SparseMatrix stack(
      SparseMatrix raw, Observations observations, Normalization normalization) {
    if (observations.isBalanced()) {
      return raw;
    }
    int[] starts = new int[observations.size() + 1];
    int[] columns = new int[entries(raw, observations)];
    double[] values = new double[columns.length];
    int count = 0;
    for (int row = 0; row < observations.size(); row++) {
      int unit = observations.unit(row);
      int period = observations.period(row);
      for (int k = raw.rowStarts()[unit]; k < raw.rowStarts()[unit + 1]; k++) {
        int neighbour = observations.find(raw.columns()[k], period);
        if (neighbour != Observations.ABSENT) {
          columns[count] = neighbour;
          values[count++] = raw.values()[k];
        }
      }
      starts[row + 1] = count;
    }
    SparseMatrix stacked = new SparseMatrix(starts, columns, values);
    if (normalization == Normalization.SPECTRAL) {
      int[] first = firstRows(observations);
      for (int period = 0; period < observations.periods().size(); period++) {
        scaleBlock(stacked, first[period], first[period + 1]);
      }
    }
    return stacked;
  }

  /** Returns where each period's block begins, followed by the number of observations. */
  static int[] firstRows(Observations observations) {
    int[] first = new int[observations.periods().size() + 1];
    for (int row = 0; row < observations.size(); row++) {
      first[observations.period(row) + 1]++;
    }
    Arrays.parallelPrefix(first, Integer::sum);
    return first;
  }

  private static int entries(SparseMatrix raw, Observations observations) {
    long count = 0;
    for (int row = 0; row < observations.size(); row++) {
      int unit = observations.unit(row);
      int period = observations.period(row);
      for (int k = raw.rowStarts()[unit]; k < raw.rowStarts()[unit + 1]; k++) {
        count += observations.find(raw.columns()[k], period) == Observations.ABSENT ? 0 : 1;
      }
    }
    if (count > Integer.MAX_VALUE - 8) {
      throw new InputException(
          "The periods' weights have more than 2 billion links in all, the most that one matrix can hold.\nUse sparser weights, or fewer periods.");
    }
    Memory.require(
        (double) count * (Integer.BYTES + Double.BYTES),
        "A W for each period",
        "use sparser weights");
    return (int) count;
  }

  private static void scaleBlock(SparseMatrix stacked, int from, int to) {
    int first = stacked.rowStarts()[from];
    int end = stacked.rowStarts()[to];
    if (first == end) {
      return;
    }
    SparseMatrix block =
        new SparseMatrix(
            Arrays.stream(stacked.rowStarts(), from, to + 1).map(start -> start - first).toArray(),
            Arrays.stream(stacked.columns(), first, end).map(column -> column - from).toArray(),
            Arrays.copyOfRange(stacked.values(), first, end));
    double[] scaled = SpatialOperator.of(block, Normalization.SPECTRAL).matrix().values();
    System.arraycopy(scaled, 0, stacked.values(), first, end - first);
  }
}
