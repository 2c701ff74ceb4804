package org.spatialsur.internal.data;

import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.IntPredicate;

/** The units of a table that has no weights to name them. */
public final class TableUnits {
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

  /** Tells which rows have an id. Among words, NA is one, as for Namibia. */
  public static IntPredicate hasId(Column cells) {
    return cells.firstWord() >= 0
        ? row -> !cells.text(row).isBlank()
        : row -> !cells.isMissing(row);
  }

  /** Returns a column's ids as they first appear. */
  private static UnitIds ids(Column cells) {
    IntPredicate hasId = hasId(cells);
    Set<String> distinct = new LinkedHashSet<>();
    for (int row = 0; row < cells.size(); row++) {
      if (hasId.test(row)) {
        String id = cells.text(row);
        double number = cells.numbers()[row];
        // 7.0 is unit 7, but 007 keeps its spelling.
        distinct.add(Cells.isWhole(number) && id.contains(".") ? Cells.print(number) : id);
      }
    }
    return UnitIds.ofTexts(Spellings.merged(distinct));
  }
}
