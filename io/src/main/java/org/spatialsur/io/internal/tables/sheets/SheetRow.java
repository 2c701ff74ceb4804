package org.spatialsur.io.internal.tables.sheets;

import java.util.List;
import org.spatialsur.io.internal.tables.TableLimits;

/**
 * A row as its workbook stores it.
 *
 * @param number from 1
 * @param cells from column A to the last that is not empty, of which there is one
 */
record SheetRow(int number, boolean hidden, List<SheetCell> cells) {
  /** Puts a cell into a row that is being read; an empty one takes no room. */
  static void put(String source, List<SheetCell> cells, long column, SheetCell cell) {
    if (!cell.isEmpty()) {
      TableLimits.checkColumns(source, column + 1);
      while (cells.size() <= column) {
        cells.add(SheetCell.EMPTY);
      }
      cells.set((int) column, cell);
    }
  }
}
