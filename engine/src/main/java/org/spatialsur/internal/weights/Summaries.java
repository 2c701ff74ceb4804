package org.spatialsur.internal.weights;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.spatialsur.Normalization;
import org.spatialsur.WeightsSummary;
import org.spatialsur.internal.compute.SparseMatrix;
import org.spatialsur.internal.spatial.operator.Range;
import org.spatialsur.internal.spatial.operator.SpatialOperator;

/** Describes a weights matrix. */
public final class Summaries {
  private Summaries() {}

  /** Counts links, islands and components, and finds the range of a spatial parameter. */
  public static WeightsSummary of(
      SparseMatrix matrix, List<String> ids, Normalization normalization) {
    List<String> islands = new ArrayList<>();
    Map<Integer, Integer> counts = new HashMap<>();
    for (int unit = 0; unit < matrix.size(); unit++) {
      int neighbours = matrix.rowStarts()[unit + 1] - matrix.rowStarts()[unit];
      counts.merge(neighbours, 1, Integer::sum);
      if (neighbours == 0) {
        islands.add(ids.get(unit));
      }
    }
    IntSummaryStatistics components = componentSizes(matrix).summaryStatistics();
    Mutuality mutuality = Mutuality.of(matrix);
    Range range = range(matrix, normalization);
    return new WeightsSummary(
        matrix.size(),
        matrix.entries(),
        islands,
        (int) components.getCount(),
        components.getMax(),
        mutuality.oneWay(),
        mutuality.oneWay() + mutuality.unequal() == 0,
        counts,
        Arrays.stream(matrix.values()).min().orElse(Double.NaN),
        Arrays.stream(matrix.values()).max().orElse(Double.NaN),
        normalization,
        range.lower(),
        range.upper());
  }

  private static Range range(SparseMatrix matrix, Normalization normalization) {
    int threads = Runtime.getRuntime().availableProcessors();
    return matrix.entries() == 0
        ? new Range(Double.NaN, Double.NaN)
        : SpatialOperator.of(matrix, normalization, threads, false).range();
  }

  /** Union-find, with path halving. */
  private static IntStream componentSizes(SparseMatrix matrix) {
    int[] parents = IntStream.range(0, matrix.size()).toArray();
    for (int row = 0; row < matrix.size(); row++) {
      for (int k = matrix.rowStarts()[row]; k < matrix.rowStarts()[row + 1]; k++) {
        int one = root(parents, row);
        int other = root(parents, matrix.columns()[k]);
        parents[Math.max(one, other)] = Math.min(one, other);
      }
    }
    int[] sizes = new int[matrix.size()];
    for (int unit = 0; unit < sizes.length; unit++) {
      sizes[root(parents, unit)]++;
    }
    return Arrays.stream(sizes).filter(size -> size > 0);
  }

  private static int root(int[] parents, int unit) {
    int root = unit;
    while (parents[root] != root) {
      parents[root] = parents[parents[root]];
      root = parents[root];
    }
    return root;
  }
}
