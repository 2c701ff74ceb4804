package org.spatialsur.internal.exchange;

import org.spatialsur.Table;
import org.spatialsur.internal.data.Column;
import org.spatialsur.internal.data.TableData;

/** Puts value labels in the place of their codes, for a reader that takes a column as ids. */
public final class LabelledColumns {
  private LabelledColumns() {}

  /** Returns a table in which a column's value labels, if it has any, stand for its codes. */
  public static Table decoded(Table table, int column) {
    TableData data = TableData.of(table);
    Column codes = data.columns().get(column);
    return codes.labels() == null ? table : data.with(column, codes.asLabels());
  }
}
