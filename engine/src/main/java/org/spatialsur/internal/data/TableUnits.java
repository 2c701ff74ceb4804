package org.spatialsur.internal.data;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The units of a table that has no weights to name them. */
final class TableUnits {
  private TableUnits() {}

  /** Returns the rule that makes each distinct id a unit, or without ids each row. */
  static Matching matching(TableData table, DataSettings data) {
    String id = data.id();
    Matching.checkColumns(table, id, data.time());
    if (id == null) {
      UnitIds rows = UnitIds.numbered(1, table.rows());
      return new Matching(table.source(), rows, false, null, false, "row order");
    }
    return new Matching(table.source(), ids(table.column(id)), true, id, false, "column " + id);
  }

  /** Returns a column's ids as they first appear. Among words, NA is an id, as for Namibia. */
  private static UnitIds ids(Column cells) {
    boolean words = cells.firstWord() >= 0;
    Set<String> distinct = new LinkedHashSet<>();
    for (int row = 0; row < cells.size(); row++) {
      String id = cells.text(row);
      if (words ? !id.isBlank() : !cells.isMissing(row)) {
        double number = cells.numbers()[row];
        // 7.0 is unit 7, but 007 keeps its spelling.
        distinct.add(Cells.isWhole(number) && id.contains(".") ? Cells.print(number) : id);
      }
    }
    return UnitIds.ofTexts(words ? Spellings.merged(distinct) : List.copyOf(distinct));
  }
}
