package org.spatialsur.internal.moments;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.spatialsur.internal.compute.SparseMatrix;
import org.spatialsur.internal.effects.Dummies;
import org.spatialsur.internal.effects.Grouping;
import org.spatialsur.internal.spatial.ordering.SparseMatrices;

/**
 * A sparse matrix A, of any shape, that makes new rows of a sparse Z from its old ones: spatial
 * lags, sums of groups, or changes over time.
 *
 * @param periods Z has this many rows for each column of A, which acts on each period alike
 */
record RowMixing(SparseMatrix matrix, int periods) {
  /** Keeps each row as it is. */
  static RowMixing identity(int rows) {
    return new RowMixing(SparseMatrices.identity(rows), 1);
  }

  /** Sums each unit's periods, over the root of their number. */
  static RowMixing unitSums(int units, int periods) {
    double[] weights = new double[units * periods];
    Arrays.fill(weights, 1 / Math.sqrt(periods));
    return inRuns(periods, IntStream.range(0, weights.length).toArray(), weights);
  }

  /** Takes each unit's first period off all of its periods. */
  static RowMixing changes(int units, int periods) {
    int[] sources = new int[Math.multiplyExact(2 * units, periods)];
    double[] signs = new double[sources.length];
    for (int cell = 0; cell < units * periods; cell++) {
      sources[2 * cell] = cell - cell % periods;
      sources[2 * cell + 1] = cell;
      signs[2 * cell] = -1;
      signs[2 * cell + 1] = 1;
    }
    return inRuns(2, sources, signs);
  }

  private static RowMixing inRuns(int length, int[] sources, double[] weights) {
    int[] starts = IntStream.rangeClosed(0, sources.length / length).map(i -> i * length).toArray();
    return new RowMixing(new SparseMatrix(starts, sources, weights), 1);
  }

  /** Takes inner products with the dummies of one grouping, each scaled to unit length. */
  static RowMixing groupSums(Dummies dummies, int periods) {
    Grouping groups = dummies.groupings().get(0);
    int[] members = groups.rowsInOrder();
    double[] weights = new double[members.length];
    Arrays.setAll(
        weights,
        k -> dummies.entry(members[k]) / Math.sqrt(dummies.size(groups.codes()[members[k]])));
    return new RowMixing(new SparseMatrix(groups.starts(), members, weights), periods);
  }

  /** Returns {@code A·Z}, without the entries that cancel. */
  SparseRows times(SparseRows z, int threads) {
    return times(z, IntStream.range(0, z.width()).toArray(), threads);
  }

  /** Returns A times the chosen columns of Z. */
  SparseRows times(SparseRows z, int[] chosen, int threads) {
    int[] targets = new int[z.width()];
    Arrays.fill(targets, -1);
    for (int j = 0; j < chosen.length; j++) {
      targets[chosen[j]] = j;
    }
    int[] lengths = new int[matrix.size() * periods + 1];
    // Dummies that never change over time leave nothing to lag within units.
    int rows = z.values().length == 0 ? 0 : lengths.length - 1;
    SparseMatrices.forRows(
        threads, rows, (from, to) -> new RowSum(z, targets).count(from, to, lengths));
    SparseRows product = SparseRows.withLengths(chosen.length, lengths);
    SparseMatrices.forRows(
        threads, rows, (from, to) -> new RowSum(z, targets).fill(from, to, product));
    return product;
  }

  /** One row of the product at a time, spread over all the columns. */
  private final class RowSum {
    private final SparseRows z;
    private final int[] targets;
    private final double[] sums;
    private final int[] lastRow;
    private final int[] met;

    RowSum(SparseRows z, int[] targets) {
      this.z = z;
      this.targets = targets;
      sums = new double[z.width()];
      met = new int[z.width()];
      lastRow = new int[z.width()];
      Arrays.fill(lastRow, -1);
    }

    void count(int from, int to, int[] lengths) {
      for (int row = from; row < to; row++) {
        lengths[row + 1] = compute(row);
      }
    }

    void fill(int from, int to, SparseRows product) {
      for (int row = from; row < to; row++) {
        int length = compute(row);
        for (int i = 0, at = product.starts()[row]; i < length; i++, at++) {
          product.columns()[at] = targets[met[i]];
          product.values()[at] = sums[met[i]];
        }
      }
    }

    /** Returns the row's number of entries, whose columns then lead {@link #met}. */
    private int compute(int row) {
      int unit = row / periods;
      int period = row % periods;
      int[] starts = z.starts();
      int[] columns = z.columns();
      double[] values = z.values();
      int count = 0;
      for (int link = matrix.rowStarts()[unit]; link < matrix.rowStarts()[unit + 1]; link++) {
        int source = matrix.columns()[link] * periods + period;
        double weight = matrix.values()[link];
        for (int k = starts[source]; k < starts[source + 1]; k++) {
          int column = columns[k];
          if (lastRow[column] != row) {
            lastRow[column] = row;
            sums[column] = 0;
            met[count++] = column;
          }
          sums[column] += weight * values[k];
        }
      }
      int kept = 0;
      for (int i = 0; i < count; i++) {
        if (targets[met[i]] >= 0 && sums[met[i]] != 0) {
          met[kept++] = met[i];
        }
      }
      return kept;
    }
  }
}
