package org.spatialsur.io.internal.tables;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** Lets the reader of a sheet judge each column, once it is known which rows are data. */
public interface ColumnReview {
  /**
   * Returns the objection to a column, if there is one.
   *
   * @param column its place in the sheet, from 0
   * @param leading whether it is the table's first column
   * @param rows the numbers of the rows of data
   */
  @Nullable Objection of(int column, String name, boolean leading, BitSet rows);

  /**
   * Why a column may not be used as numbers.
   *
   * @param error the message for a model that does so
   * @param uncalculated whether its values are not known, so that they are no labels either
   */
  record Objection(String error, boolean uncalculated) {}
}
