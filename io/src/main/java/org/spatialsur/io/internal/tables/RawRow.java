package org.spatialsur.io.internal.tables;

import java.util.BitSet;
import java.util.List;

/**
 * A record of a text file, or a row of a sheet.
 *
 * @param number its line or row, from 1
 * @param cells trimmed
 * @param numbers the cells that a sheet stores as numbers, whose decimal mark is not in doubt
 */
record RawRow(int number, List<String> cells, BitSet numbers) {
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

  boolean hasNumber() {
    return cells.stream().anyMatch(cell -> LocalizedNumber.of(cell) != null);
  }
}
