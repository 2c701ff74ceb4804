package org.spatialsur.internal.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.spatialsur.internal.message.Listing;
import org.spatialsur.internal.message.Option;
import org.spatialsur.internal.message.Refusals;

/**
 * A list of the fitted table's units followed by the new ones, which weights over both are matched
 * to as any table is.
 *
 * @param list a row for each unit
 * @param column the column of ids, or null to go by the rows' order
 * @param fitted each fitted unit's row in the list
 * @param added each new unit's
 */
record NewUnitIds(TableData list, @Nullable String column, int[] fitted, int[] added) {
  static NewUnitIds of(History history, TableData table) {
    Matching matching = history.matching();
    String column = matching.column();
    requireRows(table, column);
    TableData list = TableData.empty(StackedTables.name(history.table(), table));
    int known = matching.ids().size();
    int[] kept = history.layout().keptUnits();
    if (column == null) {
      return new NewUnitIds(
          list.with("", Column.ofWords(Collections.nCopies(known + table.rows(), ""))),
          null,
          Arrays.stream(kept).map(unit -> history.row(unit, 0)).toArray(),
          IntStream.range(known, known + table.rows()).toArray());
    }
    UnitIds own = idsIn(table, column);
    requireNew(own, UnitIds.ofTexts(history.layout().units()), table);
    List<String> all = new ArrayList<>(matching.ids());
    IdIndex index = IdIndex.of(matching.ids());
    int[] added = new int[own.size()];
    for (int unit = 0; unit < added.length; unit++) {
      added[unit] = index.find(own, unit);
      if (added[unit] == IdIndex.ABSENT) {
        added[unit] = all.size();
        all.add(own.get(unit));
      }
    }
    return new NewUnitIds(list.with(column, Column.ofWords(all)), column, kept, added);
  }

  /** Returns a column's ids as they first appear. */
  static UnitIds idsIn(TableData table, String column) {
    return TableUnits.matching(
            table, DataSettings.of(table, List.of()).with(draft -> draft.id = column))
        .ids();
  }

  static void requireRows(TableData table, @Nullable String column) {
    Refusals.refuseIf(
        table.rows() == 0, table.source() + " has no rows.", "Give a row for each new unit.");
    Refusals.refuseIf(
        column != null && !table.has(column),
        "%s has no column %s, which holds the fitted units' ids.".formatted(table.source(), column),
        "Add it, with an id of its own for each new unit.");
  }

  /** Comes before W is built, which would take a repeated id for a unit that moves. */
  static void requireOneRowEach(TableData table, String column) {
    Column cells = table.column(column);
    Set<String> seen = new HashSet<>();
    Listing repeats = new Listing();
    IntStream.range(0, table.rows())
        .filter(row -> !cells.isMissing(row) && !seen.add(cells.text(row)))
        .forEach(row -> repeats.add(() -> cells.text(row) + " (" + table.places().of(row) + ")"));
    Refusals.refuseIf(
        !repeats.isEmpty(),
        "Column %s of %s repeats an id in %s: %s."
            .formatted(column, table.source(), repeats.counted("row", "rows"), repeats),
        "Keep one row for each new unit.");
  }

  static void requireNew(UnitIds ids, UnitIds fitted, TableData table) {
    IdIndex index = IdIndex.of(fitted);
    Listing clashes = new Listing();
    IntStream.range(0, ids.size())
        .filter(unit -> index.find(ids, unit) != IdIndex.ABSENT)
        .forEach(unit -> clashes.add(() -> ids.get(unit)));
    Refusals.refuseIf(
        !clashes.isEmpty(),
        "%s has %s in the data of the fit too: %s."
            .formatted(table.source(), clashes.counted("id that is", "ids that are"), clashes),
        "Give new units ids of their own. For other regressors of the fitted units, use %s. To predict units that lack an outcome, pass %s."
            .formatted(Option.NEW_DATA, Option.DROP_MISSING));
  }

  /** Returns the id in a row of the list, or without ids its number. */
  String id(int row) {
    return column == null ? Integer.toString(row + 1) : list.column(column).text(row);
  }
}
