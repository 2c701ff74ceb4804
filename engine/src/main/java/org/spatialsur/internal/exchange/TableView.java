package org.spatialsur.internal.exchange;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.spatialsur.Table;
import org.spatialsur.internal.data.Column;
import org.spatialsur.internal.data.Levels;
import org.spatialsur.internal.data.Spellings;
import org.spatialsur.internal.data.TableData;
import org.spatialsur.internal.data.TableUnits;
import org.spatialsur.internal.message.Remarks;

/** Reads a table cell by cell, without the copies that {@link Table} makes. */
public final class TableView {
  private final TableData table;
  private final Column[] columns;

  private TableView(TableData table) {
    this.table = table;
    columns = table.columns().toArray(new Column[0]);
  }

  /** Looks into a table. */
  public static TableView of(Table table) {
    return new TableView(TableData.of(table));
  }

  /** Returns the place of the one column of this name, or throws the error that a fit would. */
  public int column(String name) {
    return table.indexOf(name);
  }

  /** Returns a cell's number; NaN for a word or a missing value. */
  public double number(int column, int row) {
    return columns[column].numbers()[row];
  }

  /** Returns a cell as it was written. */
  public String text(int column, int row) {
    return columns[column].text(row);
  }

  /** Tells whether a column keeps how its cells were written, and not just their numbers. */
  public boolean keepsSpelling(int column) {
    return columns[column].texts() != null || columns[column].decimals() != null;
  }

  /** Returns the level that a factor would give each row, from 0; NaN for a missing value. */
  public double[] levels(int column, Remarks remarks) {
    Column cells = columns[column];
    int[] rows = IntStream.range(0, cells.size()).filter(row -> !cells.isMissing(row)).toArray();
    Spellings.check(table, table.columnNames().get(column), rows, remarks);
    Levels levels = Levels.ofFactor(cells, rows);
    double[] codes = new double[cells.size()];
    Arrays.setAll(codes, row -> cells.isMissing(row) ? Double.NaN : levels.find(cells, row));
    return codes;
  }

  /** Tells which rows of a column of ids have one. */
  public IntPredicate hasId(int column) {
    return TableUnits.hasId(columns[column]);
  }

  /** Returns a row's place in the source, such as "line 12". */
  public String place(int row) {
    return table.places().of(row);
  }

  /** Returns a row's number in the source, which counts the blank rows that were passed over. */
  public int rowNumber(int row) {
    return table.places().number(row);
  }

  /** Returns a cell's place, such as "a.csv, line 3, column x". */
  public String place(int column, int row) {
    return table.cell(table.columnNames().get(column), row);
  }

  /** Returns sentences on how the source was read. */
  public List<String> notes() {
    return table.notes();
  }

  /** Returns sentences on what was doubtful in the source. */
  public List<String> warnings() {
    return table.warnings();
  }
}
