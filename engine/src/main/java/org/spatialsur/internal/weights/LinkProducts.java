package org.spatialsur.internal.weights;

import java.util.Arrays;
import java.util.function.LongConsumer;
import org.spatialsur.internal.compute.SparseMatrix;

/** The two products of weights matrices. Their work grows with the links, and not with N². */
public final class LinkProducts {
  private LinkProducts() {}

  /** Returns a matrix's entries, for {@link #elementwise}. */
  public static PairWeight entriesOf(SparseMatrix matrix) {
    int[] starts = matrix.rowStarts();
    return (from, to) -> {
      int k = Arrays.binarySearch(matrix.columns(), starts[from], starts[from + 1], to);
      return k < 0 ? 0 : matrix.values()[k];
    };
  }

  /** Multiplies the weight of each link by that of its pair, and keeps those that are not zero. */
  public static SparseMatrix elementwise(SparseMatrix links, PairWeight other) {
    int[] starts = new int[links.size() + 1];
    int[] columns = new int[links.entries()];
    double[] values = new double[columns.length];
    int count = 0;
    for (int row = 0; row < links.size(); row++) {
      for (int k = links.rowStarts()[row]; k < links.rowStarts()[row + 1]; k++) {
        double weight = other.of(row, links.columns()[k]);
        if (weight != 0) {
          columns[count] = links.columns()[k];
          values[count++] = links.values()[k] * weight;
        }
      }
      starts[row + 1] = count;
    }
    return new SparseMatrix(starts, Arrays.copyOf(columns, count), Arrays.copyOf(values, count));
  }

  /**
   * Returns the matrix product without its diagonal. The links are counted before they are stored.
   *
   * @param limit hears the count so far, and throws if it is too large
   */
  public static SparseMatrix offDiagonal(
      SparseMatrix left, SparseMatrix right, LongConsumer limit) {
    RowSum row = new RowSum(left, right);
    int[] starts = new int[left.size() + 1];
    for (int unit = 0; unit < left.size(); unit++) {
      long links = (long) starts[unit] + row.gather(unit);
      limit.accept(links);
      starts[unit + 1] = Math.toIntExact(links);
    }
    int[] columns = new int[starts[left.size()]];
    double[] values = new double[columns.length];
    for (int unit = 0; unit < left.size(); unit++) {
      System.arraycopy(row.reached, 0, columns, starts[unit], row.gather(unit));
      Arrays.sort(columns, starts[unit], starts[unit + 1]);
      for (int k = starts[unit]; k < starts[unit + 1]; k++) {
        values[k] = row.sums[columns[k]];
      }
    }
    return new SparseMatrix(starts, columns, values);
  }

  /** One row of a product at a time, spread out over all columns. */
  private static final class RowSum {
    private final SparseMatrix left;
    private final SparseMatrix right;
    private final double[] sums;
    private final int[] reached;

    /** The turn in which each column was last reached, which saves clearing the sums. */
    private final int[] turns;

    private int turn;

    RowSum(SparseMatrix left, SparseMatrix right) {
      this.left = left;
      this.right = right;
      sums = new double[left.size()];
      reached = new int[left.size()];
      turns = new int[left.size()];
    }

    /** Sums a row, and returns how many other units it reaches. */
    int gather(int unit) {
      turns[unit] = ++turn;
      int count = 0;
      for (int k = left.rowStarts()[unit]; k < left.rowStarts()[unit + 1]; k++) {
        int via = left.columns()[k];
        for (int m = right.rowStarts()[via]; m < right.rowStarts()[via + 1]; m++) {
          int to = right.columns()[m];
          if (turns[to] != turn) {
            turns[to] = turn;
            sums[to] = 0;
            reached[count++] = to;
          }
          sums[to] += left.values()[k] * right.values()[m];
        }
      }
      return count;
    }
  }
}
