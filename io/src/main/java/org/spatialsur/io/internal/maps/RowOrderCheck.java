package org.spatialsur.io.internal.maps;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.spatialsur.Table;
import org.spatialsur.internal.exchange.TableView;
import org.spatialsur.internal.message.TextForms;

/** Looks for proof that two tables list the same units in different orders. */
public final class RowOrderCheck {
  private RowOrderCheck() {}

  /** Returns a column of the table that has an attribute's distinct values in another order. */
  public static Optional<String> shuffledColumn(Table table, Table attributes) {
    TableView cells = TableView.of(table);
    TableView others = TableView.of(attributes);
    List<String> names = table.columnNames();
    for (int own = 0; own < names.size() && table.rows() == attributes.rows(); own++) {
      for (int other = 0; other < attributes.columnNames().size(); other++) {
        if (names.get(own).equalsIgnoreCase(attributes.columnNames().get(other))
            && isShuffled(table.rows(), keys(cells, own), keys(others, other))) {
          return Optional.of(names.get(own));
        }
      }
    }
    return Optional.empty();
  }

  private static boolean isShuffled(int rows, IntFunction<Object> one, IntFunction<Object> other) {
    Set<Object> values = new HashSet<>();
    return IntStream.range(0, rows).anyMatch(row -> !one.apply(row).equals(other.apply(row)))
        && IntStream.range(0, rows).allMatch(row -> values.add(one.apply(row)))
        && IntStream.range(0, rows).allMatch(row -> values.remove(other.apply(row)));
  }

  private static IntFunction<Object> keys(TableView table, int column) {
    return row -> {
      double number = table.number(column, row);
      return Double.isNaN(number)
          ? TextForms.canonical(table.text(column, row))
          : Double.valueOf(number);
    };
  }
}
