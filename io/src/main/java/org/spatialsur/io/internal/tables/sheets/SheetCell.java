package org.spatialsur.io.internal.tables.sheets;

import org.spatialsur.internal.exchange.CellText;
import org.spatialsur.io.internal.tables.CellCleaner;

/**
 * A cell as its workbook stores it.
 *
 * @param text trimmed; a date is ISO text
 * @param number whether the text spells a stored number
 * @param down how many rows it is merged over, with its own
 * @param across how many columns it is merged over, with its own
 */
record SheetCell(String text, boolean number, Formula formula, int down, int across) {
  static final SheetCell EMPTY = ofText("");

  /** What the workbook holds of a cell's formula. */
  enum Formula {
    /** There is no formula. */
    NONE,
    /** A result that no program would store as a placeholder. */
    RESULT,
    /** A result of 0, which may be a placeholder. */
    ZERO,
    /** No result. */
    NO_RESULT
  }

  static SheetCell ofText(String text) {
    return new SheetCell(CellCleaner.trim(text), false, Formula.NONE, 1, 1);
  }

  /** Takes the stored spelling of a number; one that is no finite number stays text. */
  static SheetCell ofNumber(String stored) {
    double value = CellText.decimal(stored);
    return Double.isFinite(value)
        ? new SheetCell(CellText.print(value), true, Formula.NONE, 1, 1)
        : ofText(stored);
  }

  static SheetCell ofTruth(String stored) {
    return ofText(stored.equals("1") || stored.equalsIgnoreCase("true") ? "TRUE" : "FALSE");
  }

  /** A formula without a result counts as a number, so that its row is still taken for data. */
  static SheetCell ofUncalculated() {
    return new SheetCell("0", true, Formula.NO_RESULT, 1, 1);
  }

  /** Returns this value as the stored result of a formula. */
  SheetCell asResult() {
    boolean zero = text.equals("0");
    return new SheetCell(text, number, zero ? Formula.ZERO : Formula.RESULT, down, across);
  }

  SheetCell mergedOver(int rows, int columns) {
    return rows == down && columns == across
        ? this
        : new SheetCell(text, number, formula, rows, columns);
  }

  boolean isEmpty() {
    return text.isEmpty();
  }
}
