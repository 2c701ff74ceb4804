package org.spatialsur.io.internal.tables.sheets;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A file of sheets. */
interface Workbook {
  /** What a file says about the results that it stores beside its formulas. */
  enum Calculation {
    /** A spreadsheet program saved it. */
    DONE,
    /** It asks to be calculated when it is opened. */
    PENDING,
    /** It does not say. */
    UNSTATED
  }

  /** The rows of a sheet that are not empty, from the top. */
  interface Rows extends AutoCloseable {
    /** Returns null after the last. */
    @Nullable SheetRow next();

    @Override
    void close();
  }

  List<String> sheetNames();

  /** Tells whether a sheet is visible, and has a cell that is not empty. */
  boolean showsCells(int sheet);

  Calculation calculation();

  Rows open(int sheet);
}
