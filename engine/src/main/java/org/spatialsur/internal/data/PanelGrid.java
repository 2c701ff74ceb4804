package org.spatialsur.internal.data;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.spatialsur.InputException;
import org.spatialsur.internal.message.Listing;
import org.spatialsur.internal.message.Names;
import org.spatialsur.internal.message.Option;

/** A table's rows arranged by unit and period, and what is amiss with them. */
final class PanelGrid {
  private static final int EMPTY = -1;

  /** Beyond this many unit-periods without a row, they are not worth listing. */
  private static final long MOST_EMPTY_CELLS = 20_000_000;

  private final TableData table;
  private final Matching matching;
  private final @Nullable Periods periods;
  private final int width;
  private final int[] rows;
  private final BitSet present = new BitSet();
  private final Listing strangers = new Listing();
  private final Listing unplaced = new Listing();

  /** A panel's column of periods, and its values. */
  record Periods(String column, Levels levels) {
    static Periods of(TableData table, String column, int[] units) {
      Column cells = table.column(column);
      int[] rows =
          IntStream.range(0, units.length)
              .filter(row -> units[row] >= 0 && !cells.isMissing(row))
              .toArray();
      return new Periods(column, Levels.ofPeriods(cells, rows));
    }
  }

  PanelGrid(TableData table, Matching matching, int[] units, @Nullable Periods periods) {
    this.table = table;
    this.matching = matching;
    this.periods = periods;
    width = periods == null ? 1 : Math.max(1, periods.levels().names().size());
    long cells = (long) width * matching.ids().size();
    if (periods != null && cells - units.length > MOST_EMPTY_CELLS) {
      throw new InputException(
          ("Column %s of %s has %s distinct values, far too many for a panel of %s units in %s"
                  + " rows. Check "
                  + Option.TIME
                  + ".")
              .formatted(
                  periods.column(), table.source(), width, matching.ids().size(), units.length));
    }
    rows = new int[(int) cells];
    Arrays.fill(rows, EMPTY);
    place(units);
  }

  /** Returns the row of each of these units in each period. */
  int[] rowsOf(BitSet units) {
    if (units.cardinality() == matching.ids().size()) {
      return rows;
    }
    int[] kept = new int[units.cardinality() * width];
    int filled = 0;
    for (int unit = units.nextSetBit(0); unit >= 0; unit = units.nextSetBit(unit + 1)) {
      System.arraycopy(rows, unit * width, kept, filled, width);
      filled += width;
    }
    return kept;
  }

  /** Describes the rows that belong to no unit or period; empty if there is none. */
  String strayRows() {
    String text = "";
    if (!strangers.isEmpty()) {
      text =
          "Column %s of %s has %s not in %s: %s."
              .formatted(
                  matching.column(),
                  table.source(),
                  strangers.counted("id that is", "ids that are"),
                  matching.source(),
                  strangers);
    }
    if (!unplaced.isEmpty()) {
      text +=
          " %s has %s without %s: %s."
              .formatted(
                  table.source(),
                  unplaced.counted("row", "rows"),
                  periods == null ? "an id" : "an id or a period",
                  unplaced);
    }
    return text.strip();
  }

  /** Removes the units that have no row at all, and describes them; empty if there is none. */
  String removeAbsent(BitSet units) {
    Listing absent = new Listing();
    BitSet wanted = (BitSet) units.clone();
    wanted.andNot(present);
    wanted.stream().forEach(unit -> absent.add(() -> matching.ids().get(unit)));
    units.and(present);
    return absent.isEmpty()
        ? ""
        : "%s not in column %s of %s: %s."
            .formatted(
                absent.counted(
                    "id in " + matching.source() + " is", "ids in " + matching.source() + " are"),
                matching.column(),
                table.source(),
                absent);
  }

  /** Removes the units that lack a period, and describes the gaps; empty if there is none. */
  String removeUnbalanced(BitSet units) {
    Listing gaps = new Listing();
    BitSet wanted = (BitSet) units.clone();
    for (int cell = 0; cell < rows.length; cell++) {
      if (rows[cell] == EMPTY && wanted.get(cell / width)) {
        int gap = cell;
        gaps.add(() -> name(gap));
        units.clear(cell / width);
      }
    }
    return gaps.isEmpty()
        ? ""
        : "The panel in %s is unbalanced: %s no row: %s."
            .formatted(table.source(), gaps.counted("unit-period has", "unit-periods have"), gaps);
  }

  /** Removes the units with a missing value, and describes the cells; empty if there is none. */
  String removeIncomplete(BitSet units, Collection<String> columns) {
    BitSet wanted = (BitSet) units.clone();
    StringBuilder text = new StringBuilder();
    for (String name : columns) {
      Column column = table.column(name);
      boolean complete = Cells.firstNotFinite(column.numbers()) == column.size();
      Listing missing = new Listing();
      for (int cell = complete ? rows.length : 0; cell < rows.length; cell++) {
        if (wanted.get(cell / width) && column.isMissing(rows[cell])) {
          int at = cell;
          missing.add(() -> table.places().of(rows[at]) + label(at));
          units.clear(cell / width);
        }
      }
      if (!missing.isEmpty()) {
        text.append(
            "Column %s of %s has %s: %s. "
                .formatted(
                    name,
                    table.source(),
                    missing.counted("missing value", "missing values"),
                    missing));
      }
    }
    return text.toString().strip();
  }

  /** Joins descriptions of problems, and skips the empty ones. */
  static String sentences(List<String> parts) {
    StringBuilder text = new StringBuilder();
    for (String part : parts) {
      text.append(text.isEmpty() || part.isEmpty() || part.startsWith("\n") ? "" : " ")
          .append(part);
    }
    return text.toString();
  }

  private void place(int[] units) {
    Column times = periods == null ? null : table.column(periods.column());
    Listing repeats = new Listing();
    Set<String> strangeIds = new HashSet<>();
    for (int row = 0; row < units.length; row++) {
      int at = row;
      if (units[row] < 0) {
        recordStranger(row, strangeIds);
      } else if (times != null && times.isMissing(row)) {
        unplaced.add(() -> table.places().of(at));
      } else {
        int cell = units[row] * width + (times == null ? 0 : period(times, row));
        if (rows[cell] == EMPTY) {
          rows[cell] = row;
          present.set(units[row]);
        } else {
          Places places = table.places();
          repeats.add(
              () -> name(cell) + " (" + places.of(rows[cell]) + " and " + places.of(at) + ")");
        }
      }
    }
    if (!repeats.isEmpty()) {
      throw repeated(repeats);
    }
  }

  private void recordStranger(int row, Set<String> seen) {
    Column ids = table.column(Objects.requireNonNull(matching.column()));
    if (ids.isMissing(row)) {
      unplaced.add(() -> table.places().of(row));
    } else if (seen.add(ids.text(row))) {
      strangers.add(() -> ids.text(row) + " (" + table.places().of(row) + ")");
    }
  }

  private int period(Column times, int row) {
    Periods known = Objects.requireNonNull(periods);
    int period = known.levels().find(times, row);
    if (period < 0) {
      throw new InputException(
          "%s: %s is not one of the fitted periods, which are %s."
              .formatted(
                  table.cell(known.column(), row),
                  Cells.quote(times.text(row)),
                  Names.list(known.levels().names())));
    }
    return period;
  }

  private InputException repeated(Listing repeats) {
    return new InputException(
        periods == null
            ? ("Column %s of %s repeats an id in %s: %s. Keep one row for each unit or, for a"
                    + " panel, name the column of periods with "
                    + Option.TIME
                    + ".")
                .formatted(
                    matching.column(), table.source(), repeats.counted("row", "rows"), repeats)
            : "%s repeats a unit and period in %s: %s. Keep one row for each unit and period."
                .formatted(table.source(), repeats.counted("row", "rows"), repeats));
  }

  private String label(int cell) {
    return matching.column() == null ? "" : " (" + name(cell) + ")";
  }

  private String name(int cell) {
    String id = matching.ids().get(cell / width);
    List<String> names = periods == null ? List.of() : periods.levels().names();
    return names.isEmpty() ? id : id + " in " + names.get(cell % width);
  }
}
