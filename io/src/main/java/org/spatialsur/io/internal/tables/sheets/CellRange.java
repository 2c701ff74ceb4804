package org.spatialsur.io.internal.tables.sheets;

/** A rectangle such as A2:B5, with rows from 1, columns from 0, and both ends inside. */
record CellRange(int top, int left, int bottom, int right) {
  private static final int LETTERS = 26;

  /** Parses a range, or one cell. */
  static CellRange of(String reference) {
    String[] corners = reference.replace("$", "").split(":", 2);
    String last = corners[corners.length - 1];
    return new CellRange(row(corners[0]), column(corners[0]), row(last), column(last));
  }

  /** Returns a number that no other cell has. */
  static long key(int row, int column) {
    return ((long) row << Integer.SIZE) + column;
  }

  /** Returns the column of a cell such as B5, or −1 for an empty string. */
  static int column(String cell) {
    int column = 0;
    for (int i = 0; i < cell.length() && cell.charAt(i) >= 'A'; i++) {
      int letter = Character.toUpperCase(cell.charAt(i)) - 'A' + 1;
      column = Math.addExact(Math.multiplyExact(LETTERS, column), letter);
    }
    return column - 1;
  }

  /** Returns the letters of a column. */
  static String letters(int column) {
    String last = Character.toString('A' + column % LETTERS);
    return column < LETTERS ? last : letters(column / LETTERS - 1) + last;
  }

  private static int row(String cell) {
    int digits = 0;
    while (cell.charAt(digits) >= 'A') {
      digits++;
    }
    return Integer.parseInt(cell.substring(digits));
  }
}
