package org.spatialsur.io.internal.maps;

import java.util.ArrayList;
import java.util.List;
import org.spatialsur.InputException;
import org.spatialsur.Table;
import org.spatialsur.internal.exchange.TableView;
import org.spatialsur.internal.exchange.WeightsBuilder;
import org.spatialsur.io.internal.weights.IdNumbering;

/**
 * The ids of a map's shapes, or of points.
 *
 * @param column where the ids come from; empty for record numbers
 */
public record UnitLabels(List<String> ids, String column) {
  /** Returns the record numbers from 1. */
  public static UnitLabels numbered(int units) {
    return new UnitLabels(WeightsBuilder.numberedIds(1, units), "");
  }

  /** Takes the ids in some rows of a column, which must be present and distinct. */
  public static UnitLabels of(Table table, String column, int[] rows) {
    TableView cells = TableView.of(table);
    int index = cells.column(column);
    List<String> ids = new ArrayList<>();
    for (int row : rows) {
      String id = cells.text(index, row);
      if (id.isBlank()) {
        throw new InputException(cells.place(index, row) + ": the id is empty. Fill it in.");
      }
      ids.add(IdNumbering.undecorated(id));
    }
    return new UnitLabels(IdNumbering.distinct(ids, table.source() + ", column " + column), column);
  }

  /** Starts weights for these units. */
  public WeightsBuilder startWeights(String source) {
    WeightsBuilder builder = new WeightsBuilder(source);
    builder.nameIdColumn(column);
    return builder;
  }

  /** Tells whether the ids are more than record numbers. */
  public boolean fromColumn() {
    return !column.isEmpty();
  }
}
