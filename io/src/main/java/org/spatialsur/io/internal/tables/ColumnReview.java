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
   * @param standIn a word to put in all cells if their values are not known, or empty
   */
  record Objection(String error, String standIn) {}
}
