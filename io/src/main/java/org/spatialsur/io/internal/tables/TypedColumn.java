package org.spatialsur.io.internal.tables;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spatialsur.internal.exchange.TableBuilder;
import org.spatialsur.internal.message.Remarks;

/** A column from a format that tells numbers from text. Its text is read as a CSV file's is. */
public final class TypedColumn {
  private final String name;
  private final RawColumn cells;

  /**
   * Takes the cells, and keeps the array of numbers.
   *
   * @param numbers NaN for a missing value
   * @param texts null, or a string in the place of each cell that is text
   */
  public TypedColumn(String name, double[] numbers, @Nullable Object @Nullable [] texts) {
    this.name = name;
    cells = texts == null ? RawColumn.ofNumbers(numbers) : new RawColumn(numbers.length);
    for (int row = 0; texts != null && row < numbers.length; row++) {
      if (texts[row] instanceof String text) {
        cells.add(CellCleaner.trim(text));
      } else {
        cells.addNumber(numbers[row]);
      }
    }
  }

  /** Settles what the columns' text means, and returns the table with them added. */
  public static TableBuilder settle(
      TableBuilder table, List<TypedColumn> columns, TableSettings choices, Remarks remarks) {
    List<String> names = new ArrayList<>();
    List<RawColumn> cells = new ArrayList<>();
    for (TypedColumn column : columns) {
      names.add(CellCleaner.trim(column.name));
      cells.add(column.cells);
    }
    return new DecimalMarkResolver(table, choices.decimal(), true)
        .settle(CellCleaner.names(table.source(), names, remarks), cells, remarks);
  }
}
