package org.spatialsur.io.internal.tables.sheets;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.spatialsur.internal.exchange.CellText;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.io.internal.tables.ColumnReview;

/**
 * Gives a cell that is merged down to each of its rows, as pandas means an index. A merged amount
 * may as well be the total of its rows, so it can be a label, but not a variable.
 */
final class MergedCells {
  private final String source;
  private final Remarks remarks;
  private final Map<Integer, Open> open = new HashMap<>();
  private final CellMarks repeated = new CellMarks();
  private final CellMarks wholeNumbers = new CellMarks();
  private final CellMarks fractions = new CellMarks();
  private final CellMarks widened = new CellMarks();

  private record Open(SheetCell cell, long lastRow) {}

  MergedCells(String source, Remarks remarks) {
    this.source = source;
    this.remarks = remarks;
  }

  /** Returns a row's cells, with those that are merged into it from above. */
  List<SheetCell> filled(SheetRow row) {
    List<SheetCell> cells = new ArrayList<>(row.cells());
    open.values().removeIf(above -> above.lastRow() < row.number());
    open.forEach((column, above) -> fill(cells, row.number(), column, above.cell()));
    for (int column = 0; column < row.cells().size(); column++) {
      SheetCell cell = row.cells().get(column);
      if (cell.down() > 1) {
        open.put(column, new Open(cell, row.number() - 1L + cell.down()));
      }
      if (cell.across() > 1) {
        widened.add(row.number(), column);
      }
    }
    return cells;
  }

  /** Says what was done to a column with these rows, and returns the objection to it, if any. */
  ColumnReview.@Nullable Objection review(int column, String name, boolean leading, BitSet rows) {
    int wide = widened.first(column, rows);
    if (wide >= 0) {
      remarks.note(
          "%s, row %s: a cell is merged across columns, and counts only in column %s."
              .formatted(source, wide, name));
    }
    if (repeated.first(column, rows) < 0) {
      return null;
    }
    remarks.note(
        "In %s, the merged cells of column %s were repeated in each of their rows."
            .formatted(source, name));
    int amount = fractions.first(column, rows);
    if (amount < 0 && !leading) {
      amount = wholeNumbers.first(column, rows);
    }
    if (amount < 0) {
      return null;
    }
    return new ColumnReview.Objection(
        ("%s, row %s, column %s: a number is merged over several rows, and may be their total or"
                + " the value of each. Unmerge the cells, and give each row its value.")
            .formatted(source, amount, name),
        false);
  }

  /** A covered cell may keep a value of its own, which is then the one that formulas see. */
  private void fill(List<SheetCell> cells, int row, int column, SheetCell above) {
    if (column < cells.size() && !cells.get(column).isEmpty()) {
      return;
    }
    SheetRow.put(source, cells, column, above);
    repeated.add(row, column);
    if (above.number() || !Double.isNaN(CellText.decimal(above.text()))) {
      (CellText.whole(above.text()) < 0 ? fractions : wholeNumbers).add(row, column);
    }
  }
}
