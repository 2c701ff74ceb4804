package org.spatialsur.io.internal.tables.sheets;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Some cells of a sheet, by column. */
final class CellMarks {
  private final Map<Integer, List<Integer>> rowsByColumn = new HashMap<>();

  void add(int row, int column) {
    rowsByColumn.computeIfAbsent(column, first -> new ArrayList<>()).add(row);
  }

  boolean isEmpty() {
    return rowsByColumn.isEmpty();
  }

  /** Returns the first of these rows that is marked in a column, or −1. */
  int first(int column, BitSet rows) {
    return rowsByColumn.getOrDefault(column, List.of()).stream()
        .filter(rows::get)
        .findFirst()
        .orElse(-1);
  }
}
