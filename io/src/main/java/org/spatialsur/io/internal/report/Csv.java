package org.spatialsur.io.internal.report;

import java.util.Arrays;

/** Tidy rows, written cell by cell. */
public final class Csv {
  private final LineWriter out;
  private final StringBuilder row = new StringBuilder();

  Csv(LineWriter out) {
    this.out = out;
  }

  /** Writes the row of column names. */
  public void header(String... names) {
    Arrays.stream(names).forEach(this::text);
    endRow();
  }

  /** Adds text, which a spreadsheet will not take for a formula. */
  public Csv text(String text) {
    String safe = Escapes.spreadsheet(text);
    for (int i = 0; i < safe.length(); i++) {
      // Semicolons and tabs separate cells in some spreadsheets.
      if (",\"\n\r;\t".indexOf(safe.charAt(i)) >= 0) {
        return add('"' + safe.replace("\"", "\"\"") + '"');
      }
    }
    return add(safe);
  }

  /** Adds a number at full precision; an empty cell unless it is finite. */
  public Csv number(double value) {
    return add(Numerals.exact(value));
  }

  /** Adds a whole number. */
  public Csv count(long value) {
    return add(Long.toString(value));
  }

  /** Adds a p-value, given by its natural logarithm. */
  public Csv pValue(double logP) {
    return add(Numerals.exactPValue(logP));
  }

  /** Adds empty cells. */
  public Csv skip(int cells) {
    row.append(",".repeat(cells));
    return this;
  }

  /** Ends the row. */
  public void endRow() {
    out.line(row.substring(0, row.length() - 1));
    row.setLength(0);
  }

  private Csv add(String cell) {
    row.append(cell).append(',');
    return this;
  }
}
