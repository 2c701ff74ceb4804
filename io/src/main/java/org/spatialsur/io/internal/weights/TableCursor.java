package org.spatialsur.io.internal.weights;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.spatialsur.InputException;
import org.spatialsur.Table;
import org.spatialsur.internal.exchange.CellText;
import org.spatialsur.internal.exchange.TableView;

/** A cursor over a table's cells. The names of its columns, if it has any, are the first line. */
final class TableCursor extends CellCursor {
  private static final int NAMES = -1;

  private final String source;
  private final TableView view;
  private final List<String> names;
  private final int[] stored;
  private final int rows;
  private final boolean sheet;
  private int row = NAMES;
  private int column = -1;
  private int span;

  /** Starts at the first line. */
  TableCursor(Table table) {
    source = table.source();
    view = TableView.of(table);
    rows = table.rows();
    stored = indexFirst(table.columnNames());
    names = asWritten(IntStream.of(stored).mapToObj(table.columnNames()::get).toList());
    sheet = names.stream().allMatch(String::isEmpty);
    span = names.size();
    if (sheet && !nextLine()) {
      throw new InputException(source + " is empty. Give a file with weights in it.");
    }
  }

  private TableCursor(TableCursor other) {
    source = other.source;
    view = other.view;
    names = other.names;
    stored = other.stored;
    rows = other.rows;
    sheet = other.sheet;
    row = other.row;
    column = other.column;
    span = other.span;
  }

  /** In Parquet pandas puts an index without a name last, where it would pass for weights. */
  private static int[] indexFirst(List<String> names) {
    return IntStream.range(0, names.size())
        .boxed()
        .sorted(Comparator.comparing(c -> !names.get(c).startsWith("__index_level_")))
        .mapToInt(c -> c)
        .toArray();
  }

  /** A blank corner is given a name of a series; where the series goes on, it is a real name. */
  private static List<String> asWritten(List<String> names) {
    boolean corner =
        (names.indexOf("column1") == 0 && !names.contains("column2"))
            || (names.indexOf("__index_level_0__") == 0 && !names.contains("__index_level_1__"));
    return IntStream.range(0, names.size())
        .mapToObj(c -> corner && c == 0 ? "" : names.get(c))
        .toList();
  }

  @Override
  TableCursor copy() {
    return new TableCursor(this);
  }

  @Override
  byte delimiter() {
    return NO_DELIMITER;
  }

  @Override
  boolean nextLine() {
    column = -1;
    span = 0;
    while (span == 0 && row < rows) {
      span = ++row < rows ? spanOf(row) : 0;
    }
    return span > 0;
  }

  @Override
  boolean next() {
    boolean more = column + 1 < span;
    column += more ? 1 : 0;
    return more;
  }

  @Override
  int skipZeros(int most) {
    return 0;
  }

  @Override
  long plain() {
    double value = number();
    boolean whole = value >= 0 && CellText.isWhole(value) && !view.keepsSpelling(stored[column]);
    return whole ? (long) value : -1;
  }

  @Override
  double number() {
    return row == NAMES ? Double.NaN : view.number(stored[column], row);
  }

  @Override
  boolean isEmpty() {
    return row == NAMES ? text().isEmpty() : isEmpty(column, row);
  }

  @Override
  String text() {
    return row == NAMES ? names.get(column) : view.text(stored[column], row);
  }

  @Override
  String shown() {
    return CellText.quote(text());
  }

  @Override
  boolean isComment() {
    return false;
  }

  @Override
  int width() {
    return names.size();
  }

  /** A sheet stores no blank rows: its numbers skip them, and they go on below its last row. */
  @Override
  int blankLinesAbove() {
    int above = row - 1;
    while (above >= 0 && spanOf(above) == 0) {
      above--;
    }
    if (!sheet) {
      return Math.max(0, row - above - 1);
    }
    return row == rows
        ? WeightsLimits.HEADER_FIELDS
        : view.rowNumber(row) - (above < 0 ? 0 : view.rowNumber(above)) - 1;
  }

  @Override
  InputException error(String message) {
    String place = row == NAMES ? "" : ", " + view.place(Math.min(row, rows - 1));
    return new InputException(source + place + ": " + message);
  }

  private int spanOf(int line) {
    int count = names.size();
    while (count > 0 && isEmpty(count - 1, line)) {
      count--;
    }
    return count;
  }

  private boolean isEmpty(int atColumn, int atRow) {
    return Double.isNaN(view.number(stored[atColumn], atRow))
        && view.text(stored[atColumn], atRow).isEmpty();
  }
}
