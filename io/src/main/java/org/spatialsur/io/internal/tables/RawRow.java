package org.spatialsur.io.internal.tables;

import java.util.BitSet;
import java.util.List;
import org.spatialsur.internal.exchange.CellText;

/**
 * A record of a text file, or a row of a sheet.
 *
 * @param number its line or row, from 1
 * @param cells trimmed
 * @param numbers the cells that a sheet stores as numbers, whose decimal mark is not in doubt
 */
public record RawRow(int number, List<String> cells, BitSet numbers) {
  /** Returns how many cells are not empty. */
  int filled() {
    int filled = 0;
    for (String cell : cells) {
      filled += cell.isEmpty() ? 0 : 1;
    }
    return filled;
  }

  /** Returns how many cells there are up to the last that is not empty. */
  int span() {
    int span = cells.size();
    while (span > 0 && cells.get(span - 1).isEmpty()) {
      span--;
    }
    return span;
  }

  /** Returns the place of the first cell that is not empty, in a row that has one. */
  int first() {
    int first = 0;
    while (cells.get(first).isEmpty()) {
      first++;
    }
    return first;
  }

  /** Returns the line on which a record ends, whose quoted fields may hold line breaks. */
  int lastLine() {
    return number + (int) String.join("", cells).chars().filter(c -> c == '\n').count();
  }

  /** Returns a cell, which is empty past the end of the row. */
  String cell(int column) {
    return column < cells.size() ? cells.get(column) : "";
  }

  boolean isNumber(int column) {
    String cell = cell(column);
    return !Double.isNaN(CellText.decimal(cell)) || LocalizedNumber.of(cell) != null;
  }

  /** Tells whether a cell is neither a number nor missing. */
  boolean isWord(int column) {
    return !isNumber(column) && !CellText.isMissing(cell(column));
  }

  boolean hasNumber() {
    return cells.stream().anyMatch(cell -> LocalizedNumber.of(cell) != null);
  }
}
