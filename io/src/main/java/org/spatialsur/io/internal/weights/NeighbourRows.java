package org.spatialsur.io.internal.weights;

import java.util.Arrays;
import java.util.List;
import org.spatialsur.Weights;
import org.spatialsur.internal.exchange.WeightsBuilder;

/** Each unit's neighbours, all of weight 1. Threads may fill and finish different rows at once. */
final class NeighbourRows {
  private static final int SHORT_ROW = 24;

  private final int[] starts;
  private final int[] columns;
  private final double[] ones;
  private volatile boolean needsRules;

  /** Takes the arrays of compressed rows, of which only the starts need be filled. */
  NeighbourRows(int[] starts, int[] columns, double[] values) {
    this.starts = starts;
    this.columns = columns;
    ones = values;
  }

  /** Sorts some rows whose columns are filled, and sets their weights. */
  void finish(int first, int end) {
    for (int unit = first; unit < end; unit++) {
      sortRow(unit);
    }
    Arrays.fill(ones, starts[first], starts[end], 1);
  }

  /** Returns the weights, once all rows are finished. */
  Weights build(List<String> ids, WeightsBuilder builder) {
    return needsRules
        ? builder.fromLinks(ids, true, origins(), columns, ones, columns.length)
        : builder.fromRows(ids, true, starts, columns, ones);
  }

  private int[] origins() {
    int[] origins = new int[columns.length];
    for (int unit = 0; unit < starts.length - 1; unit++) {
      Arrays.fill(origins, starts[unit], starts[unit + 1], unit);
    }
    return origins;
  }

  private void sortRow(int unit) {
    int start = starts[unit];
    int end = starts[unit + 1];
    if (end - start > SHORT_ROW) {
      Arrays.sort(columns, start, end);
    }
    for (int k = start; k < end; k++) {
      int column = columns[k];
      int place = k;
      for (; place > start && columns[place - 1] > column; place--) {
        columns[place] = columns[place - 1];
      }
      columns[place] = column;
      if (column == unit || (place > start && columns[place - 1] == column)) {
        needsRules = true;
      }
    }
  }
}
