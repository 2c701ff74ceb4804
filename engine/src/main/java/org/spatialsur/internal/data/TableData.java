package org.spatialsur.internal.data;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.spatialsur.InputException;
import org.spatialsur.Table;
import org.spatialsur.internal.message.Names;
import org.spatialsur.internal.message.TextForms;

/**
 * What is behind a {@link Table}.
 *
 * @param columnNames may hold a name twice, which is an error only when that name is used
 * @param notes how the source was read
 * @param warnings what was doubtful in it
 */
public record TableData(
    String source,
    List<String> columnNames,
    List<Column> columns,
    Places places,
    List<String> notes,
    List<String> warnings)
    implements Table {

  /** Copies the lists. */
  public TableData {
    columnNames = List.copyOf(columnNames);
    columns = List.copyOf(columns);
    notes = List.copyOf(notes);
    warnings = List.copyOf(warnings);
  }

  /** Returns a table without columns. */
  public static TableData empty(String source) {
    return new TableData(source, List.of(), List.of(), Places.ROWS, List.of(), List.of());
  }

  /** Returns the data behind a table. */
  public static TableData of(Table table) {
    if (table instanceof TableData data) {
      return data;
    }
    throw new InputException("A table must come from Table.named or from one of the readers.");
  }

  @Override
  public Table withNumbers(String name, double[] values) {
    return with(name, Column.ofNumbers(values.clone()));
  }

  @Override
  public Table withText(String name, List<String> values) {
    return with(name, Column.ofWords(List.copyOf(values)));
  }

  /** Returns a copy with a column added or replaced. */
  public TableData with(String name, Column column) {
    if (!columns.isEmpty() && column.size() != rows()) {
      throw new InputException(
          "Column %s has %s values, but %s has %s rows. Give one value for each row."
              .formatted(name, column.size(), source, rows()));
    }
    if (columnNames.contains(name)) {
      return with(columnNames.indexOf(name), column);
    }
    List<String> names = new ArrayList<>(columnNames);
    List<Column> all = new ArrayList<>(columns);
    names.add(name);
    all.add(column);
    return new TableData(source, names, all, places, notes, warnings);
  }

  /** Returns a copy with the column at a place replaced by one of the same size. */
  public TableData with(int index, Column column) {
    List<Column> all = new ArrayList<>(columns);
    all.set(index, column);
    return new TableData(source, columnNames, all, places, notes, warnings);
  }

  @Override
  public int rows() {
    return columns.isEmpty() ? 0 : columns.get(0).size();
  }

  @Override
  public double[] numbers(String name) {
    return numeric(name, "Correct the cell, or leave it empty if it is missing.").clone();
  }

  @Override
  public List<String> text(String name) {
    return IntStream.range(0, rows()).mapToObj(column(name)::text).toList();
  }

  /** Tells whether a column has this name, in any Unicode form and spacing. */
  public boolean has(String name) {
    return columnNames.contains(spelling(name));
  }

  private String spelling(String name) {
    return columnNames.contains(name)
        ? name
        : columnNames.stream().filter(own -> looksLike(own, name)).findFirst().orElse(name);
  }

  /** A header does not show how many spaces stand between its words. */
  private static boolean looksLike(String one, String other) {
    return TextForms.same(one.replaceAll(" +", " "), other.replaceAll(" +", " "));
  }

  /** Returns the one column of this name. */
  public Column column(String name) {
    Column column = columns.get(indexOf(name));
    if (!column.doubt().isEmpty() && column.text(0).equals(Column.UNCALCULATED)) {
      throw new InputException(column.doubt());
    }
    return column;
  }

  /** Returns the place of the one column of this name. */
  public int indexOf(String name) {
    String own = spelling(name);
    int index = columnNames.indexOf(own);
    if (index < 0) {
      // What was doubtful in the source, such as its encoding, may be why.
      throw new InputException(
          "%s has no column %s.%s Its columns are %s.%s"
              .formatted(
                  source,
                  name,
                  Names.suggestion(name, columnNames),
                  Names.list(columnNames),
                  warnings.isEmpty() ? "" : "\n" + String.join(" ", warnings)));
    }
    int last = columnNames.lastIndexOf(own);
    if (last != index) {
      throw new InputException(
          "Columns %s and %s of %s are both named %s. Rename one of them."
              .formatted(index + 1, last + 1, source, name));
    }
    return index;
  }

  /** Returns a column's shared numbers; if it holds a word, the error ends with the remedy. */
  public double[] numeric(String name, String remedy) {
    Column column = column(name);
    if (!column.doubt().isEmpty()) {
      throw new InputException(column.doubt());
    }
    int word = column.firstWord();
    if (word >= 0) {
      throw new InputException(
          "%s: %s is not a number. %s"
              .formatted(cell(name, word), Cells.quote(column.text(word)), remedy));
    }
    return column.numbers();
  }

  /** Returns a cell's place, such as "a.csv, line 3, column x". */
  public String cell(String name, int row) {
    return source + ", " + places.of(row) + ", column " + name;
  }

  @Override
  public String toString() {
    return source + " (" + rows() + " rows, " + columns.size() + " columns)";
  }
}
