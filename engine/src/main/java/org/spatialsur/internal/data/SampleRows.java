package org.spatialsur.internal.data;

import java.util.Arrays;

/** The table's row of each observation, and the rows of the same unit in earlier periods. */
public final class SampleRows {
  /** Stands for a unit and period without a row. */
  public static final int NONE = -1;

  private final int[] rowOfCell;
  private final int[] cells;

  /** A cell is {@code unit·periods + period}, over all the table's periods. */
  SampleRows(int[] rowOfCell, int[] cells) {
    this.rowOfCell = rowOfCell;
    this.cells = cells;
  }

  public int size() {
    return cells.length;
  }

  /** Returns the rows so many periods before the observations, whose periods must reach so far. */
  public int[] at(int lag) {
    int[] rows = new int[cells.length];
    for (int k = 0; k < rows.length; k++) {
      rows[k] = rowOfCell[cells[k] - lag];
    }
    return rows;
  }

  /** Returns one period of a balanced panel. */
  public SampleRows period(int period, int periods) {
    int[] own = new int[cells.length / periods];
    Arrays.setAll(own, unit -> cells[unit * periods + period]);
    return new SampleRows(rowOfCell, own);
  }

  /** Returns some of the observations. */
  public SampleRows select(int[] observations) {
    return new SampleRows(rowOfCell, Arrays.stream(observations).map(k -> cells[k]).toArray());
  }

  /** Returns the row of any cell, or {@link #NONE}. */
  int rowOf(int cell) {
    return rowOfCell[cell];
  }
}
