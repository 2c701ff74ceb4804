package org.spatialsur.internal.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.spatialsur.Table;
import org.spatialsur.internal.message.Listing;
import org.spatialsur.internal.message.Names;
import org.spatialsur.internal.message.Option;
import org.spatialsur.internal.message.Refusals;
import org.spatialsur.internal.message.Remarks;

/** Looks for signs that new data, which are taken for the fitted units, belong to others. */
public final class SameUnits {
  private final History history;
  private final Landmarks landmarks;
  private final TableData table;
  private final boolean byOrder;
  private final int[] unitOfRow;

  private SameUnits(History history, TableData table) {
    this.history = history;
    this.table = table;
    landmarks = history.landmarks();
    Matching matching = history.matching();
    byOrder = matching.column() == null;
    Refusals.refuseIf(
        byOrder && table.rows() != matching.ids().size(),
        "%s has %s rows, but %s has %s units, and they are matched by row order."
            .formatted(table.source(), table.rows(), matching.source(), matching.ids().size()),
        remedy());
    unitOfRow = matching.unitsOfRows(table);
    Refusals.refuseIf(
        Arrays.stream(unitOfRow).allMatch(unit -> unit < 0),
        "No id in column %s of %s is that of a fitted unit."
            .formatted(matching.column(), table.source()),
        "New data are for the fitted units. " + otherUnits());
  }

  /**
   * Refuses other units in rows that are matched by their order, and warns of values that W does
   * not follow.
   *
   * @param variables the columns that new data are expected to change
   */
  public static void check(History history, Table table, Set<String> variables, Remarks remarks) {
    SameUnits units = new SameUnits(history, TableData.of(table));
    List<String> agreeing = new ArrayList<>();
    for (String name : units.landmarks.columns().keySet()) {
      boolean variable = variables.contains(name);
      if (units.isEvidence(name, variable) && units.agrees(name, variable, remarks)) {
        agreeing.add(name);
      }
    }
    if (units.byOrder) {
      remarks.note(
          "The rows of %s were matched to the fitted units by their order%s"
              .formatted(
                  table.source(),
                  agreeing.isEmpty()
                      ? ", and no column of ids or coordinates could confirm that. " + otherUnits()
                      : ". The two tables agree in " + Names.list(agreeing) + "."));
    }
  }

  private boolean isEvidence(String name, boolean variable) {
    return table.has(name)
        && (!variable || landmarks.builtWeights().contains(name))
        && landmarks.identifies(name)
        && !(landmarks.isDoubtful(name)
            && countsRows(landmarks.own(name))
            && countsRows(table.column(name)));
  }

  /** R and pandas write a column of row numbers, which is the same for any units. */
  private static boolean countsRows(Column column) {
    double[] numbers = column.numbers();
    return (numbers[0] == 0 || numbers[0] == 1)
        && IntStream.range(0, numbers.length).allMatch(row -> numbers[row] == numbers[0] + row);
  }

  private boolean agrees(String name, boolean variable, Remarks remarks) {
    int[] rows = differingRows(name);
    if (rows.length == 0) {
      return true;
    }
    boolean built = landmarks.builtWeights().contains(name);
    boolean proof =
        variable
            ? Landmarks.isCoordinate(name)
            : !landmarks.isDoubtful(name) || landmarks.holdsAll(name, table.column(name));
    String difference = describe(name, rows, built);
    Refusals.refuseIf(
        byOrder && proof,
        difference
            + " Rows are matched by their order, so they would be taken for the wrong units.",
        remedy());
    remarks.warn(
        difference
            + (built
                ? " W is not rebuilt: each unit keeps its neighbours. "
                : " If it holds ids, its rows were taken for the wrong units. ")
            + otherUnits());
    return false;
  }

  private static String remedy() {
    return "For the fitted units, name the column of ids with " + Option.ID + ". " + otherUnits();
  }

  private static String otherUnits() {
    return "For other units, use " + Option.NEW_UNITS + ".";
  }

  /** Returns the rows of fitted units with a value that their unit has in no fitted period. */
  private int[] differingRows(String name) {
    BiPredicate<Integer, Integer> same = landmarks.agreement(name, table.column(name));
    BitSet kept = new BitSet();
    Arrays.stream(history.layout().keptUnits()).forEach(kept::set);
    int periods = history.periods().size();
    return IntStream.range(0, unitOfRow.length)
        .filter(row -> unitOfRow[row] >= 0 && kept.get(unitOfRow[row]))
        .filter(
            row ->
                IntStream.range(0, periods)
                    .map(back -> history.row(unitOfRow[row], back))
                    .noneMatch(own -> own != SampleRows.NONE && same.test(own, row)))
        .toArray();
  }

  private String describe(String name, int[] rows, boolean built) {
    return "Column %s of %s%s differs from that of %s in %s, first in %s (%s)."
        .formatted(
            name,
            table.source(),
            built ? ", from which W was built," : "",
            history.table().source(),
            Listing.counted(rows.length, "row", "rows"),
            table.places().of(rows[0]),
            Cells.quote(table.column(name).text(rows[0])));
  }
}
