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
  private final int[] unitOfRow;

  private SameUnits(History history, TableData table) {
    this.history = history;
    this.table = table;
    landmarks = history.landmarks();
    unitOfRow = history.matching().unitsOfRows(table);
  }

  /**
   * Refuses other units in rows that are matched by their order, and warns of values that W does
   * not follow.
   *
   * @param variables the columns that new data are expected to change
   */
  public static void check(History history, Table table, Set<String> variables, Remarks remarks) {
    new SameUnits(history, TableData.of(table)).check(variables, remarks);
  }

  private void check(Set<String> variables, Remarks remarks) {
    boolean byOrder = history.matching().column() == null;
    List<String> agreeing = new ArrayList<>();
    for (String name : landmarks.columns().keySet()) {
      boolean built = landmarks.builtWeights().contains(name);
      boolean fixed = !variables.contains(name) || Landmarks.isCoordinate(name);
      if (!table.columnNames().contains(name) || !(built || fixed) || !landmarks.identifies(name)) {
        continue;
      }
      int[] rows = differingRows(name);
      if (rows.length == 0) {
        agreeing.add(name);
        continue;
      }
      String difference = describe(name, rows, built);
      Refusals.refuseIf(
          byOrder && fixed,
          difference
              + " Rows are matched by their order, so they would be taken for the wrong units.",
          "For the fitted units, name the column of ids with %s. For other units, use %s."
              .formatted(Option.ID, Option.NEW_UNITS));
      remarks.warn(
          "%s W is not rebuilt: each unit keeps its neighbours. For other units, use %s."
              .formatted(difference, Option.NEW_UNITS));
    }
    if (byOrder) {
      remarks.note(
          "The rows of %s were matched to the fitted units by their order%s"
              .formatted(
                  table.source(),
                  agreeing.isEmpty()
                      ? ", and no column of ids or coordinates could confirm that. For other units, use "
                          + Option.NEW_UNITS
                          + "."
                      : ". The two tables agree in " + Names.list(agreeing) + "."));
    }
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
