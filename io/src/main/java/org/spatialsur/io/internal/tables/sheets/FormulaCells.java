package org.spatialsur.io.internal.tables.sheets;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.io.internal.tables.ColumnReview;

/**
 * Finds the formulas that were never calculated. A library that writes workbooks cannot calculate,
 * so it stores no result or a placeholder of 0, and leaves the rest to the program that opens them.
 */
final class FormulaCells {
  private static final String REMEDY =
      " Open the workbook in Excel, or in LibreOffice and press Ctrl+Shift+F9, and save it; or"
          + " write values in place of the formulas.";

  private final String source;
  private final Workbook.Calculation calculation;
  private final Remarks remarks;
  private final CellMarks withResult = new CellMarks();
  private final CellMarks withZero = new CellMarks();
  private final CellMarks withoutResult = new CellMarks();

  FormulaCells(String source, Workbook.Calculation calculation, Remarks remarks) {
    this.source = source;
    this.calculation = calculation;
    this.remarks = remarks;
  }

  void add(int row, int column, SheetCell.Formula formula) {
    switch (formula) {
      case RESULT -> withResult.add(row, column);
      case ZERO -> withZero.add(row, column);
      case NO_RESULT -> withoutResult.add(row, column);
      case NONE -> {}
    }
  }

  /** Returns the objection to a column with these rows; where there is only doubt, it warns. */
  ColumnReview.@Nullable Objection review(int column, String name, BitSet rows) {
    int unknown = withoutResult.first(column, rows);
    if (unknown >= 0) {
      return objection(unknown, name, "no result");
    }
    int zero = withZero.first(column, rows);
    if (zero < 0 || calculation == Workbook.Calculation.DONE) {
      return null;
    }
    boolean pending = calculation == Workbook.Calculation.PENDING;
    if (pending && withResult.first(column, rows) < 0) {
      return objection(zero, name, "only a placeholder of 0");
    }
    if (pending || withResult.isEmpty()) {
      remarks.warn(
          ("%s, row %s, column %s: the formula's stored result is 0, and may be a placeholder,"
                  + " because nothing shows that the workbook was calculated.%s")
              .formatted(source, zero, name, REMEDY));
    }
    return null;
  }

  private ColumnReview.Objection objection(int row, String name, String stored) {
    return new ColumnReview.Objection(
        "%s, row %s, column %s: the formula was never calculated, and the workbook holds %s.%s"
            .formatted(source, row, name, stored, REMEDY),
        true);
  }
}
