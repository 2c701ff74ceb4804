package org.spatialsur.io.internal.weights;

import org.spatialsur.Table;
import org.spatialsur.Weights;
import org.spatialsur.internal.exchange.LabelledColumns;
import org.spatialsur.internal.exchange.TableView;
import org.spatialsur.io.internal.tables.TableReader;

/** A matrix or a list of links in any format of tables but text, which has a faster cursor. */
final class TableWeightsFormat implements WeightsFileFormat {
  @Override
  public boolean recognises(WeightsInput input) {
    return !TableReader.isText(input.source());
  }

  @Override
  public boolean hasSheets() {
    return true;
  }

  @Override
  public boolean hasColumns() {
    return true;
  }

  @Override
  public Weights read(WeightsInput input, LinkValueReader reading) {
    Table table = TableReader.read(input.source(), input.choices().asGrid());
    // Stata and pandas may code one id differently in each column, so that only the labels agree.
    for (int column = 0; column < table.columnNames().size(); column++) {
      table = LabelledColumns.decoded(table, column);
    }
    TableView view = TableView.of(table);
    reading.builder().addRemarks(view.notes(), view.warnings());
    return WeightsCells.read(new TableCursor(table), reading, input.choices().column(), false);
  }
}
