package org.spatialsur.internal.exchange;

import org.spatialsur.internal.data.Cells;
import org.spatialsur.internal.data.Column;
import org.spatialsur.internal.data.NumberParser;

/** The engine's spelling of cells, so that a file and a formula agree on what a number is. */
public final class CellText {
  /** Fills a column whose values are not known; its doubt is then an error for any use. */
  public static final String UNCALCULATED = Column.UNCALCULATED;

  private CellText() {}

  /** Tells whether trimmed text stands for a missing value. */
  public static boolean isMissing(String text) {
    return Cells.isMissing(text);
  }

  /** Returns the value of a number such as -1.5e3; NaN for any other text. */
  public static double decimal(String text) {
    return NumberParser.decimal(text);
  }

  /** Returns the value of one to 18 digits with nothing else, or else −1. */
  public static long whole(String text) {
    return NumberParser.whole(text);
  }

  /** Returns the one spelling of a number's exact value; the caller bounds its exponent. */
  public static String canonical(String number) {
    return NumberParser.canonical(number);
  }

  /** Tells whether a value is a whole number that was not rounded on its way to a double. */
  public static boolean isWhole(double value) {
    return Cells.isWhole(value);
  }

  /** Prints a number without needless digits; NaN prints as an empty string. */
  public static String print(double value) {
    return Cells.print(value);
  }

  /** Prints a number with its {@code decimals}, as {@link TableBuilder#add} counts them. */
  public static String print(double value, int decimals) {
    return Column.print(value, decimals);
  }

  /** Quotes a user's text for a message, on one line and cut if it is long. */
  public static String quote(String text) {
    return Cells.quote(text);
  }
}
