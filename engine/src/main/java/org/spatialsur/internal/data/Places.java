package org.spatialsur.internal.data;

import org.jspecify.annotations.Nullable;
import org.spatialsur.internal.message.Option;

/**
 * Where a table's rows are in its source.
 *
 * @param word what the source calls a row, such as "line"
 * @param first the number of the first row, if rows are numbered without gaps
 * @param numbers each row's number otherwise
 * @param sorted whether a spatial index has sorted the rows, so that their order is no other file's
 */
public record Places(String word, int first, int @Nullable [] numbers, boolean sorted) {
  /** Rows counted from one. */
  public static final Places ROWS = new Places("row", 1, null);

  /** Takes rows in the order in which they were written. */
  public Places(String word, int first, int @Nullable [] numbers) {
    this(word, first, numbers, false);
  }

  /** Returns the objection to matching sorted rows by their order. */
  public static String sortedWarning(String source) {
    return "%s holds its features in the order of its spatial index, not as they were written. Match them to other files by %s, never by their order."
        .formatted(source, Option.ID);
  }

  /** Returns a row's place, such as "line 12". */
  public String of(int row) {
    return word + " " + number(row);
  }

  /** Returns a row's number in the source. */
  public int number(int row) {
    return numbers == null ? first + row : numbers[row];
  }
}
