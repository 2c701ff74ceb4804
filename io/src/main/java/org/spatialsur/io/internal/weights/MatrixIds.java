package org.spatialsur.io.internal.weights;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.spatialsur.InputException;
import org.spatialsur.internal.exchange.WeightsBuilder;
import org.spatialsur.internal.message.Names;
import org.spatialsur.io.internal.IoOption;

/** Chooses a matrix's ids among its labels, says which it took, and gives each column its row. */
final class MatrixIds {
  private final MatrixLayout layout;
  private final WeightsBuilder builder;
  private final List<String> columns;
  private final List<Integer> beside;
  private final int matching;

  MatrixIds(MatrixLayout layout, WeightsBuilder builder) {
    this.layout = layout;
    this.builder = builder;
    columns = layout.columnLabels();
    beside = layout.labelColumns();
    matching = layout.matchingColumn();
  }

  /** Returns the row of each column. */
  int[] places() {
    return matching >= 0
        ? MatrixLabels.placesOf(columns, layout.rowLabels(matching))
        : IntStream.range(0, layout.units()).toArray();
  }

  /** Returns the ids in the order of the rows, or none; the user may have named their column. */
  List<String> ids(@Nullable String chosen) {
    if (beside.isEmpty() && chosen == null) {
      return columns.isEmpty() || MatrixLabels.areStock(columns) ? List.of() : ofColumns();
    }
    int column = chosen != null ? named(chosen) : likeliest();
    List<String> rows = builder.distinct(layout.rowLabels(column));
    builder.nameIdColumn(layout.name(column));
    if (matching < 0 && !columns.isEmpty()) {
      boolean counted = MatrixLabels.count(columns);
      // Data frames number whichever side has no labels of its own.
      boolean ownIds =
          MatrixLabels.areStock(columns) || (counted && (chosen != null || beside.size() > 1));
      if (MatrixLabels.areRowNumbers(rows) && !ownIds) {
        builder.note("The rows are only numbered, so the ids are the labels of the columns.");
        return ofColumns();
      }
      if (!counted) {
        throw stranger(rows);
      }
      builder.note("The columns are only numbered, so the ids are the labels of the rows.");
    }
    if (beside.size() > 1 && chosen == null) {
      builder.note(
          "Of the columns beside the matrix (%s), the ids are %s. Choose another with %s."
              .formatted(Names.list(names()), shown(column), IoOption.WEIGHTS_COLUMN));
    }
    return rows;
  }

  private List<String> ofColumns() {
    List<String> ids = MatrixLabels.withoutEscape(columns);
    if (!ids.equals(columns)) {
      builder.note(
          "The ids are the numbers in the columns' labels: %s for %s."
              .formatted(ids.get(0), columns.get(0)));
    }
    return builder.distinct(ids);
  }

  /** Prefers the header's own labels, then any that differ and are more than a program's index. */
  private int likeliest() {
    Comparator<Integer> order =
        Comparator.comparing(
                (Integer column) -> !MatrixLabels.areDistinct(layout.rowLabels(column)))
            .thenComparing(this::isIndex)
            .thenComparing(column -> column != matching);
    return beside.stream().min(order).orElseThrow();
  }

  private boolean isIndex(int column) {
    return !layout.header().isEmpty()
        && ColumnNames.isIndex(layout.name(column))
        && MatrixLabels.areRowNumbers(layout.rowLabels(column));
  }

  private int named(String chosen) {
    int place = names().indexOf(chosen);
    if (place < 0) {
      throw new InputException(
          "%s is a matrix, where %s names the column with the ids, but no column beside it is called %s. %s"
              .formatted(
                  builder.source(),
                  IoOption.WEIGHTS_COLUMN,
                  chosen,
                  beside.isEmpty()
                      ? "Leave the option out."
                      : "Choose among " + Names.list(names()) + "."));
    }
    return beside.get(place);
  }

  private List<String> names() {
    return beside.stream().map(this::shown).toList();
  }

  private String shown(int column) {
    return layout.name(column).isEmpty() ? "column" + (column + 1) : layout.name(column);
  }

  private InputException stranger(List<String> rows) {
    int[] places = MatrixLabels.placesOf(builder.distinct(columns), rows);
    int stranger =
        IntStream.range(0, places.length).filter(c -> places[c] < 0).findFirst().orElse(0);
    return new InputException(
        "%s: column '%s' has no row with that label. Give the rows and the columns the same labels."
            .formatted(builder.source(), columns.get(stranger)));
  }
}
