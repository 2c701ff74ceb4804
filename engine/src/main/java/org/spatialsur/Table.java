package org.spatialsur;

import java.util.List;
import org.spatialsur.internal.data.StackedTables;
import org.spatialsur.internal.data.TableData;

/** Named columns of equal length. Immutable. Only spatialsur implements this interface. */
public interface Table {
  /** Starts a table without columns; messages call it {@code source}. */
  static Table named(String source) {
    return TableData.empty(source);
  }

  /** Returns a copy with a numeric column added or replaced; NaN is a missing value. */
  Table withNumbers(String name, double[] values);

  /**
   * Returns a copy with a text column added or replaced. A formula takes it as a factor; an empty
   * string or {@code NA} is a missing value.
   */
  Table withText(String name, List<String> values);

  /**
   * Returns this table's columns with another's rows added, as for building W over both. A column
   * that the other table lacks cannot be used as numbers.
   */
  default Table followedBy(Table other) {
    return StackedTables.of(TableData.of(this), TableData.of(other));
  }

  /** Returns what messages call the table. */
  String source();

  /** Returns the columns' names. */
  List<String> columnNames();

  /** Returns the number of rows. */
  int rows();

  /**
   * Returns a copy of a numeric column, with NaN for a missing value.
   *
   * @throws InputException if there is no such column, or one of its cells is not a number
   */
  double[] numbers(String name);

  /**
   * Returns any column as text.
   *
   * @throws InputException if there is no such column
   */
  List<String> text(String name);
}
