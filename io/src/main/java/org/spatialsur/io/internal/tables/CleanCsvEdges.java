package org.spatialsur.io.internal.tables;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.spatialsur.internal.exchange.CellText;

/** Looks for a banner or a remark that fills its line as a row does, and so passed for clean. */
final class CleanCsvEdges {
  private final List<RawColumn> columns;
  private final int rows;

  CleanCsvEdges(List<RawColumn> columns) {
    this.columns = columns;
    rows = columns.get(0).numbers().length;
  }

  /** Tells whether the first line is the header, and all others are data. */
  boolean arePlain(List<String> header) {
    int last = rows - 1;
    int usual = Math.max(numbers(last), Math.max(numbers(last / 2), numbers(last / 4)));
    boolean partial = numbers(last) < usual || filled(last) < columns.size();
    boolean oddEnd = isSparse(last) || (partial && startsWithWord(last));
    // Ordinary files end here, without the cost of a closer look.
    if (!oddEnd && numbers(0) >= Math.max(1, usual)) {
      return true;
    }
    List<RawRow> head = new ArrayList<>(List.of(new RawRow(1, header, new BitSet())));
    for (int row = 0; row < rows && head.size() < TableFinder.HEAD_ROWS; row++) {
      head.add(row(row));
    }
    TableShape shape = new TableShape(head);
    HeaderFinder finder = new HeaderFinder(head, shape);
    return finder.index() == 0 && finder.rival(0) < 0 && !endsWithRemark(shape);
  }

  /** Short lines may follow the first remark. */
  private boolean endsWithRemark(TableShape shape) {
    for (int row = rows - 1; row > Math.max(0, rows - TableFinder.HEAD_ROWS); row--) {
      if (shape.isRemark(row(row))) {
        return true;
      }
      if (!isSparse(row)) {
        break;
      }
    }
    return false;
  }

  private boolean isSparse(int row) {
    return 2 * filled(row) <= columns.size();
  }

  private int numbers(int row) {
    int count = 0;
    for (RawColumn column : columns) {
      String text = column.text(row);
      count += text == null || LocalizedNumber.of(text) != null ? 1 : 0;
    }
    return count;
  }

  private boolean startsWithWord(int row) {
    for (RawColumn column : columns) {
      String text = column.text(row);
      if (text == null || !text.isEmpty()) {
        return text != null;
      }
    }
    return false;
  }

  private int filled(int row) {
    int count = 0;
    for (RawColumn column : columns) {
      count += "".equals(column.text(row)) ? 0 : 1;
    }
    return count;
  }

  private RawRow row(int row) {
    List<String> cells = new ArrayList<>();
    for (RawColumn column : columns) {
      String text = column.text(row);
      cells.add(text != null ? text : CellText.print(column.numbers()[row]));
    }
    return new RawRow(row + 2, cells, new BitSet());
  }
}
