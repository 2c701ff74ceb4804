package org.spatialsur.internal.data;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.spatialsur.InputException;
import org.spatialsur.internal.message.Option;
import org.spatialsur.internal.message.Remarks;

/**
 * The rule that gives each row of a table its unit.
 *
 * @param source the weights whose units these are
 * @param named whether the ids are more than positions in the matrix
 * @param column the column of ids, or null to go by the rows' order
 * @param recordNumbers whether the ids count the table's rows, from 0 or 1
 * @param description the rule in words
 */
record Matching(
    String source,
    UnitIds ids,
    boolean named,
    @Nullable String column,
    boolean recordNumbers,
    String description) {

  /** Chooses the rule: the user's column, the column that the weights name, or row order. */
  static Matching choose(TableData table, WeightsData weights, DataSettings data, Remarks remarks) {
    String id = data.id() != null ? data.id() : namedColumn(table, weights, remarks);
    checkColumns(table, id, data.time());
    if (id == null) {
      return byRowOrder(table, weights, remarks);
    }
    Matching byId = new Matching(weights.source(), weights.ids(), true, id, false, "column " + id);
    if (weights.labelled()) {
      LabelledIds.report(table, id, weights, remarks);
      return byId;
    }
    if (holdsOnlyIds(table.column(id), IdIndex.of(weights.ids()))) {
      remarks.note(
          "%s has no ids, so the values of column %s were taken as its row numbers."
              .formatted(weights.source(), id));
      return byId;
    }
    return byFirstAppearance(table, weights, id, data.time(), remarks);
  }

  /** Refuses a panel whose rows cannot be told apart. */
  static void checkColumns(TableData table, @Nullable String id, @Nullable String time) {
    if (id == null && time != null) {
      throw new InputException(
          "A panel needs a column that tells which unit each row of %s belongs to. Name it with %s."
              .formatted(table.source(), Option.ID));
    }
    if (id != null && id.equals(time)) {
      throw new InputException(
          "Column %s cannot hold both the ids and the periods. Check %s and %s."
              .formatted(id, Option.ID, Option.TIME));
    }
  }

  /** Returns each row's unit, or {@link IdIndex#ABSENT}. */
  int[] unitsOfRows(TableData table) {
    if (column != null) {
      return IdIndex.of(ids).findAll(LabelledIds.cells(table.column(column), ids));
    }
    int[] units = new int[table.rows()];
    if (units.length != ids.size()) {
      throw new InputException(
          ("%s has %s rows, but %s has %s units, and they are matched by row order. Name the"
                  + " column of ids with "
                  + Option.ID
                  + ", and for a panel that of the periods with "
                  + Option.TIME
                  + ".")
              .formatted(table.source(), units.length, source, ids.size()));
    }
    int[] rows = recordNumbers ? recordRows(ids) : null;
    for (int unit = 0; unit < units.length; unit++) {
      units[rows == null ? unit : rows[unit]] = unit;
    }
    return units;
  }

  static @Nullable String namedColumn(TableData table, WeightsData weights, Remarks remarks) {
    String wanted = weights.idColumn();
    List<String> found =
        table.columnNames().contains(wanted)
            ? List.of(wanted)
            : table.columnNames().stream().filter(wanted::equalsIgnoreCase).toList();
    if (wanted.isEmpty() || found.size() != 1) {
      return null;
    }
    remarks.note(
        "Rows were matched to units by column "
            + found.get(0)
            + ", which "
            + weights.source()
            + " names.");
    return found.get(0);
  }

  private static Matching byRowOrder(TableData table, WeightsData weights, Remarks remarks) {
    boolean counts = recordRows(weights.ids()) != null;
    boolean recordNumbers = counts && weights.idColumn().isEmpty();
    Matching matching =
        new Matching(
            weights.source(), weights.ids(), weights.labelled(), null, recordNumbers, "row order");
    String rival = weights.labelled() ? matching.columnInOtherOrder(table) : null;
    if (rival != null) {
      remarks.warn(
          ("Rows were matched to units by their order, but column %s of %s holds the ids of %s in"
                  + " another order. If these are the ids, pass %s.")
              .formatted(rival, table.source(), weights.source(), Option.ID.with(rival)));
    } else if (table.places().sorted() && !weights.source().equals(table.source())) {
      remarks.warn(Places.sortedWarning(table.source()));
    } else if (weights.labelled() && !recordNumbers) {
      remarks.warn(
          ("The ids in %s were not used: the rows of %s were taken to be in the order of its"
                  + " units. Name the column of ids with "
                  + Option.ID
                  + " to be sure.")
              .formatted(weights.source(), table.source()));
    }
    return matching;
  }

  /** Returns the row that each id counts, if the ids are 0 to N − 1 or 1 to N in any order. */
  static int @Nullable [] recordRows(UnitIds ids) {
    IdIndex index = IdIndex.of(ids);
    int first = index.find("0") == IdIndex.ABSENT ? 1 : 0;
    long[] counted = new long[ids.size()];
    for (int row = 0; row < counted.length; row++) {
      counted[row] = first + (long) row;
    }
    UnitIds numbers = UnitIds.ofNumbers(counted);
    int[] rows = new int[counted.length];
    for (int row = 0; row < rows.length; row++) {
      int unit = index.find(numbers, row);
      if (unit == IdIndex.ABSENT) {
        return null;
      }
      rows[unit] = row;
    }
    return rows;
  }

  private @Nullable String columnInOtherOrder(TableData table) {
    int[] units = unitsOfRows(table);
    IdIndex index = IdIndex.of(ids);
    for (int c = 0; c < table.columns().size(); c++) {
      Column cells = table.columns().get(c);
      if (holdsOnlyIds(cells, index)) {
        BitSet seen = new BitSet();
        boolean moved = false;
        for (int row = 0; row < units.length; row++) {
          int unit = index.find(cells, row);
          seen.set(unit);
          moved |= unit != units[row];
        }
        if (moved && seen.cardinality() == units.length) {
          return table.columnNames().get(c);
        }
      }
    }
    return null;
  }

  private static boolean holdsOnlyIds(Column cells, IdIndex index) {
    return IntStream.range(0, cells.size()).allMatch(row -> index.find(cells, row) >= 0);
  }

  private static Matching byFirstAppearance(
      TableData table, WeightsData weights, String id, @Nullable String time, Remarks remarks) {
    Set<String> distinct = new LinkedHashSet<>(table.text(id));
    if (distinct.size() > weights.units()) {
      distinct = new LinkedHashSet<>(Spellings.merged(distinct));
    }
    if (distinct.size() != weights.units() || distinct.contains("")) {
      throw new InputException(
          ("%s has no ids and %s units, but column %s of %s has %s distinct ids%s. Give the"
                  + " weights ids, or list each unit in the matrix's order.")
              .formatted(
                  weights.source(),
                  weights.units(),
                  id,
                  table.source(),
                  distinct.size(),
                  distinct.contains("") ? ", one of them empty" : ""));
    }
    Matching matching =
        new Matching(
            weights.source(),
            UnitIds.ofTexts(new ArrayList<>(distinct)),
            true,
            id,
            false,
            "the order in which the ids of column " + id + " first appear");
    if (time != null) {
      matching.requireOneOrder(table, table.text(time));
    }
    remarks.warn(
        ("%s has no ids, so its rows were taken to be in the order in which the ids first appear"
                + " in column %s of %s. Give the weights ids to be sure.")
            .formatted(weights.source(), id, table.source()));
    return matching;
  }

  /** The order of a shuffled panel says nothing of the order of the matrix. */
  private void requireOneOrder(TableData table, List<String> periods) {
    int[] units = unitsOfRows(table);
    Map<String, Integer> lastUnits = new HashMap<>();
    for (int row = 0; row < units.length; row++) {
      Integer last = lastUnits.put(periods.get(row), units[row]);
      if (last != null && last > units[row]) {
        throw new InputException(
            ("%s has no ids, and the periods of %s list the units in different orders (see %s)."
                    + " Give the weights ids, or sort the units into the matrix's order.")
                .formatted(source, table.source(), table.places().of(row)));
      }
    }
  }
}
