package org.spatialsur.io.internal.units;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spatialsur.InputException;
import org.spatialsur.Table;
import org.spatialsur.internal.exchange.CellText;
import org.spatialsur.internal.exchange.TableView;
import org.spatialsur.internal.geometry.MetricSpace;
import org.spatialsur.internal.message.Listing;
import org.spatialsur.internal.message.Refusals;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.internal.message.TextForms;
import org.spatialsur.io.internal.maps.UnitLabels;
import org.spatialsur.io.internal.weights.IdNumbering;

/** Some columns of a table, and the unit that each row describes. A panel has several for each. */
public final class UnitRows {
  private static final int NO_UNIT = -1;

  private final Table table;
  private final TableView cells;
  private final List<String> columns;
  private final double[][] values;
  private final UnitLabels labels;
  private final int[] units;
  private final Remarks remarks = new Remarks();

  /** Reads a column's values by row, with NaN for a missing one. */
  private interface Reader {
    double[] read(String column, Remarks remarks);
  }

  private UnitRows(Table table, List<String> columns, @Nullable String id, Reader reader) {
    Refusals.refuseIf(columns.isEmpty(), "No column is named to build W from.", "Name one.");
    for (String column : columns) {
      Refusals.refuseIf(
          columns.indexOf(column) != columns.lastIndexOf(column),
          "Column " + column + " is given twice to build W from.",
          "Name each column once.");
    }
    this.table = table;
    this.columns = List.copyOf(columns);
    cells = TableView.of(table);
    values = columns.stream().map(name -> reader.read(name, remarks)).toArray(double[][]::new);
    units = IntStream.range(0, table.rows()).toArray();
    labels = id == null ? UnitLabels.numbered(units.length) : numberUnits(id);
  }

  /** Takes columns of numbers. Without ids, each row is a unit. */
  public static UnitRows ofNumbers(Table table, List<String> columns, @Nullable String id) {
    return new UnitRows(table, columns, id, (column, remarks) -> table.numbers(column));
  }

  /** Takes any columns, and numbers their levels. */
  public static UnitRows ofLevels(Table table, List<String> columns, @Nullable String id) {
    TableView cells = TableView.of(table);
    return new UnitRows(
        table, columns, id, (column, remarks) -> cells.levels(cells.column(column), remarks));
  }

  /** Returns each unit's values; if its rows disagree, the error ends with the remedy. */
  public UnitValues constant(String remedy) {
    double[][] byUnit = new double[values.length][];
    Arrays.setAll(byUnit, variable -> constant(variable, remedy));
    return describe(byUnit, false, remarks.notes());
  }

  /** Returns each unit's means over those of its rows that have a value. */
  public UnitValues means() {
    double[][] byUnit = Stream.of(values).map(this::means).toArray(double[][]::new);
    return describe(
        byUnit,
        true,
        List.of(
            table.source()
                + ": Each unit is placed at its means over the rows that have a value."));
  }

  /** Tells whether some unit has several rows. */
  public boolean repeatsUnits() {
    return labels.fromColumn() && rows(row -> units[row] != NO_UNIT).length > labels.ids().size();
  }

  private UnitLabels numberUnits(String id) {
    int column = cells.column(id);
    IntPredicate hasId = cells.hasId(column);
    Map<String, Integer> known = new HashMap<>();
    int[] firstRows = new int[units.length];
    for (int row = 0; row < units.length; row++) {
      if (!hasId.test(row)) {
        units[row] = NO_UNIT;
        continue;
      }
      int next = known.size();
      Integer unit =
          known.putIfAbsent(
              TextForms.canonical(IdNumbering.undecorated(cells.text(column, row))), next);
      units[row] = unit == null ? next : unit;
      if (unit == null) {
        firstRows[next] = row;
      }
    }
    return UnitLabels.of(table, id, Arrays.copyOf(firstRows, known.size()));
  }

  private double[] constant(int variable, String remedy) {
    double[] byRow = values[variable];
    double[] byUnit = new double[labels.ids().size()];
    Arrays.fill(byUnit, Double.NaN);
    for (int row = 0; row < units.length; row++) {
      int unit = units[row];
      if (unit != NO_UNIT && !Double.isNaN(byRow[row])) {
        if (!Double.isNaN(byUnit[unit]) && byUnit[unit] != byRow[row]) {
          throw changed(variable, row, remedy);
        }
        byUnit[unit] = byRow[row];
      }
    }
    return byUnit;
  }

  private InputException changed(int variable, int row, String remedy) {
    int column = cells.column(columns.get(variable));
    int first = 0;
    while (units[first] != units[row] || Double.isNaN(values[variable][first])) {
      first++;
    }
    return new InputException(
        "%s: unit %s has %s here, but %s in %s, and W is the same in all periods.\n%s"
            .formatted(
                cells.place(column, row),
                labels.ids().get(units[row]),
                CellText.quote(cells.text(column, row)),
                CellText.quote(cells.text(column, first)),
                cells.place(first),
                remedy));
  }

  /** A running mean leaves a value that never changes exactly as it is. */
  private double[] means(double[] byRow) {
    double[] means = new double[labels.ids().size()];
    int[] counts = new int[means.length];
    for (int row = 0; row < units.length; row++) {
      int unit = units[row];
      if (unit != NO_UNIT && !Double.isNaN(byRow[row])) {
        means[unit] += (byRow[row] - means[unit]) / ++counts[unit];
      }
    }
    Arrays.setAll(means, unit -> counts[unit] == 0 ? Double.NaN : means[unit]);
    return means;
  }

  /** A missing cell costs its unit, unless the unit's other rows may make up for it. */
  private UnitValues describe(double[][] byUnit, boolean pooled, List<String> notes) {
    BitSet missing = new BitSet();
    List<String> problems = new ArrayList<>();
    for (int variable = 0; variable < values.length; variable++) {
      double[] byRow = values[variable];
      double[] own = byUnit[variable];
      String column = columns.get(variable);
      requireUsable(column, byRow);
      int[] rows =
          rows(row -> units[row] != NO_UNIT && Double.isNaN(pooled ? own[units[row]] : byRow[row]));
      Arrays.stream(rows).forEach(row -> missing.set(units[row]));
      describeMissing(column, rows, problems);
    }
    describeMissing(labels.column(), rows(row -> units[row] == NO_UNIT), problems);
    return new UnitValues(
        table.source(),
        columns,
        labels,
        byUnit,
        missing,
        String.join(" ", problems),
        notes,
        remarks.warnings());
  }

  private void requireUsable(String column, double[] byRow) {
    for (int row = 0; row < byRow.length; row++) {
      if (!Double.isNaN(byRow[row]) && !MetricSpace.PLANE.holds(byRow[row], 0)) {
        throw new InputException(
            "%s: %s is too large to measure a distance from. Correct the cell, or leave it empty if it is missing."
                .formatted(cells.place(cells.column(column), row), CellText.print(byRow[row])));
      }
    }
  }

  private int[] rows(IntPredicate wanted) {
    return IntStream.range(0, units.length).filter(wanted).toArray();
  }

  private void describeMissing(String column, int[] rows, List<String> problems) {
    Listing places = new Listing();
    for (int row : rows) {
      boolean named = labels.fromColumn() && units[row] != NO_UNIT;
      places.add(() -> cells.place(row) + (named ? " (" + labels.ids().get(units[row]) + ")" : ""));
    }
    if (!places.isEmpty()) {
      problems.add(
          "Column %s of %s has %s: %s."
              .formatted(
                  column,
                  table.source(),
                  places.counted("missing value", "missing values"),
                  places));
    }
  }
}
