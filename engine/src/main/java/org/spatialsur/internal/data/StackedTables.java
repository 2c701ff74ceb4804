package org.spatialsur.internal.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.spatialsur.Table;

/** Puts one table's rows after another's. */
public final class StackedTables {
  private StackedTables() {}

  /** Returns both tables' rows in the first one's columns. */
  public static TableData of(TableData first, TableData second) {
    List<Column> columns = new ArrayList<>();
    for (String name : first.columnNames()) {
      // A name that a table has twice is an error only where it is used.
      int exact = second.columnNames().indexOf(name);
      int below = exact < 0 && second.has(name) ? second.indexOf(name) : exact;
      columns.add(
          joined(
              first.columns().get(columns.size()),
              below < 0 ? absent(second, name) : second.columns().get(below)));
    }
    int[] numbers =
        IntStream.concat(
                IntStream.range(0, first.rows()).map(first.places()::number),
                IntStream.range(0, second.rows()).map(second.places()::number))
            .toArray();
    return new TableData(
        name(first, second),
        first.columnNames(),
        columns,
        new Places(second.places().word(), 0, numbers),
        List.of(),
        List.of());
  }

  /** Returns what messages call the two together. */
  static String name(Table first, Table second) {
    return first.source() + " with " + second.source();
  }

  private static Column absent(TableData table, String name) {
    double[] numbers = new double[table.rows()];
    Arrays.fill(numbers, Double.NaN);
    return new Column(
        numbers, null, null, "%s has no column %s. Add it.".formatted(table.source(), name));
  }

  private static Column joined(Column above, Column below) {
    int size = above.size() + below.size();
    double[] numbers = new double[size];
    byte[] decimals = above.decimals() == null && below.decimals() == null ? null : new byte[size];
    @Nullable String[] texts =
        above.texts() == null && below.texts() == null ? null : new String[size];
    int at = 0;
    for (Column part : List.of(above, below)) {
      System.arraycopy(part.numbers(), 0, numbers, at, part.size());
      if (decimals != null && part.decimals() != null) {
        System.arraycopy(part.decimals(), 0, decimals, at, part.size());
      }
      if (texts != null && part.texts() != null) {
        System.arraycopy(part.texts(), 0, texts, at, part.size());
      }
      at += part.size();
    }
    return new Column(
        numbers,
        decimals,
        texts,
        above.doubt().isEmpty() ? below.doubt() : above.doubt(),
        above.labels());
  }
}
