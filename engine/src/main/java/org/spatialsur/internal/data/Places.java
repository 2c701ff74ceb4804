package org.spatialsur.internal.data;

import org.jspecify.annotations.Nullable;

/**
 * Where a table's rows are in its source.
 *
 * @param word what the source calls a row, such as "line"
 * @param first the number of the first row, if rows are numbered without gaps
 * @param numbers each row's number otherwise
 */
public record Places(String word, int first, int @Nullable [] numbers) {
  /** Rows counted from one. */
  public static final Places ROWS = new Places("row", 1, null);

  /** Returns a row's place, such as "line 12". */
  public String of(int row) {
    return word + " " + number(row);
  }

  /** Returns a row's number in the source. */
  public int number(int row) {
    return numbers == null ? first + row : numbers[row];
  }
}
