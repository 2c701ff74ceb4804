package org.spatialsur.io.internal.tables;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Whole lines of a clean file, parsed straight from their bytes. */
final class CleanCsvBlock {
  private static final int NOT_CLEAN = -1;
  private static final int FIRST_CAPACITY = 64;

  private final byte delimiter;
  private final RawColumn[] columns;
  private int rows;
  private int emptyCells;
  private boolean endsBlank;

  CleanCsvBlock(byte delimiter, int width) {
    this.delimiter = delimiter;
    columns = new RawColumn[width];
    for (int c = 0; c < width; c++) {
      columns[c] = new RawColumn(FIRST_CAPACITY);
    }
  }

  /** Returns the trimmed cells of the line that starts here, or null if it is not clean. */
  static @Nullable List<String> cells(byte[] bytes, int from, byte delimiter) {
    List<String> cells = new ArrayList<>();
    for (int at = from; ; at++) {
      int end = endOfCell(bytes, at, delimiter);
      String text = end == NOT_CLEAN ? null : text(bytes, at, end);
      if (text == null) {
        return null;
      }
      cells.add(text);
      if (bytes[end] != delimiter) {
        return afterLineEnd(bytes, end) == NOT_CLEAN ? null : cells;
      }
      at = end;
    }
  }

  int rows() {
    return rows;
  }

  boolean endsBlank() {
    return endsBlank;
  }

  /** Moves the cells to the end of these columns, which leaves room for other lines. */
  void moveTo(List<RawColumn> whole) {
    for (int c = 0; c < columns.length; c++) {
      whole.get(c).takeAll(columns[c]);
    }
    rows = 0;
  }

  /** Parses lines, of which the last ends with a line feed; false if they are not clean. */
  boolean parse(byte[] bytes, int to) {
    int at = 0;
    while (at < to && bytes[at] != '\n' && bytes[at] != '\r') {
      at = line(bytes, at);
      if (at == NOT_CLEAN) {
        return false;
      }
      rows++;
    }
    endsBlank = at < to;
    while (at < to && (bytes[at] == '\n' || bytes[at] == '\r')) {
      at++;
    }
    return at == to;
  }

  private int line(byte[] bytes, int from) {
    emptyCells = 0;
    int at = from;
    for (int c = 0; ; c++) {
      int end = columns[c].addPlain(bytes, at, delimiter, delimiter != ',');
      if (end < 0) {
        end = otherCell(columns[c], bytes, at);
        if (end == NOT_CLEAN) {
          return NOT_CLEAN;
        }
      }
      if (c == columns.length - 1) {
        return emptyCells == columns.length ? NOT_CLEAN : afterLineEnd(bytes, end);
      }
      if (bytes[end] != delimiter) {
        return NOT_CLEAN;
      }
      at = end + 1;
    }
  }

  private int otherCell(RawColumn column, byte[] bytes, int from) {
    int end = endOfCell(bytes, from, delimiter);
    if (end == NOT_CLEAN
        || (bytes[from] == '"' && column.addPlain(bytes, from + 1, (byte) '"', true) >= 0)) {
      return end;
    }
    String text = text(bytes, from, end);
    if (text == null) {
      return NOT_CLEAN;
    }
    emptyCells += text.isEmpty() ? 1 : 0;
    column.add(text);
    return end;
  }

  /** Quotes may enclose a whole cell on one line; any other quote or control byte is not clean. */
  private static int endOfCell(byte[] bytes, int from, byte delimiter) {
    boolean quoted = bytes[from] == '"';
    byte stop = quoted ? (byte) '"' : delimiter;
    int at = quoted ? from + 1 : from;
    while (bytes[at] != stop && bytes[at] != '"' && (bytes[at] < 0 || bytes[at] >= ' ')) {
      at++;
    }
    if (quoted && bytes[at++] != '"') {
      return NOT_CLEAN;
    }
    return bytes[at] == delimiter || bytes[at] == '\n' || bytes[at] == '\r' ? at : NOT_CLEAN;
  }

  private static @Nullable String text(byte[] bytes, int from, int to) {
    int quote = bytes[from] == '"' ? 1 : 0;
    String text = TextEncoding.utf8(bytes, from + quote, to - quote);
    return text == null ? null : CellCleaner.trim(text);
  }

  private static int afterLineEnd(byte[] bytes, int at) {
    int feed = bytes[at] == '\r' ? at + 1 : at;
    return bytes[feed] == '\n' ? feed + 1 : NOT_CLEAN;
  }
}
