package org.spatialsur.internal.design;

import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import org.spatialsur.InputException;
import org.spatialsur.internal.data.ExtendedPanel;
import org.spatialsur.internal.data.Reading;
import org.spatialsur.internal.data.TableData;
import org.spatialsur.internal.message.Listing;
import org.spatialsur.internal.message.Option;
import org.spatialsur.internal.message.Remarks;

/** Decides which units can be forecast in which periods: those that have all that is read. */
final class FutureCells {
  private final ExtendedPanel panel;
  private final TableData table;
  private final List<String> units;
  private final int periods;
  private final Set<Reading> readings;

  /** For each number of periods by which an outcome is lagged, what those lags read. */
  private final Map<Integer, Set<Reading>> outcomeReadings = new TreeMap<>();

  private final Map<Reading, IntPredicate> lackingRows = new HashMap<>();
  private final BitSet present = new BitSet();

  FutureCells(
      ExtendedPanel panel,
      TableData table,
      List<String> units,
      Formula formula,
      List<String> absorbed) {
    this.panel = panel;
    this.table = table;
    this.units = units;
    periods = panel.periods().size();
    readings = formula.regressorReadings();
    absorbed.forEach(column -> readings.add(new Reading(column, 0)));
    for (Term term : formula.terms().toList()) {
      OutcomeLag lag = formula.outcomeLags().of(term);
      if (lag != null) {
        outcomeReadings
            .computeIfAbsent(lag.periods(), key -> new LinkedHashSet<>())
            .addAll(term.readings());
      }
    }
  }

  /**
   * Returns a bit at {@code unit·periods + period} for each; only an unbalanced panel may lack any.
   */
  BitSet find(boolean unbalanced, Remarks remarks) {
    Listing lacking = new Listing();
    for (int unit = 0; unit < units.size(); unit++) {
      for (int period = 0; period < periods; period++) {
        boolean hasRow = panel.hasRow(panel.cell(unit, period));
        String lack = hasRow ? lack(unit, period) : "no row";
        present.set(unit * periods + period, lack.isEmpty());
        if (!lack.isEmpty() && (hasRow || !unbalanced)) {
          String id = units.get(unit);
          String name = panel.periods().get(period);
          lacking.add(() -> id + " in " + name + " (" + lack + ")");
        }
      }
    }
    if (!lacking.isEmpty()) {
      String problem =
          "%s be forecast: %s."
              .formatted(lacking.counted("unit-period cannot", "unit-periods cannot"), lacking);
      if (!unbalanced) {
        throw new InputException(
            problem
                + "\nGive what is lacking, or pass "
                + Option.UNBALANCED
                + " to forecast the others.");
      }
      remarks.warn(problem);
    }
    requireEveryPeriod(remarks);
    return present;
  }

  /** Says what an observation lacks; empty if nothing. */
  private String lack(int unit, int period) {
    String lack = missing(panel.cell(unit, period), readings);
    for (Map.Entry<Integer, Set<Reading>> lag : outcomeReadings.entrySet()) {
      int source = period - lag.getKey();
      if (lack.isEmpty() && source < 0) {
        lack = missing(panel.cell(unit, period), lag.getValue());
      } else if (lack.isEmpty() && !present.get(unit * periods + source)) {
        lack = "no forecast for " + panel.periods().get(source);
      }
    }
    return lack;
  }

  private String missing(int cell, Set<Reading> needed) {
    for (Reading reading : needed) {
      int source = cell - reading.lag();
      if (!panel.hasRow(source)) {
        return "no earlier row for a time lag";
      }
      if (lackingRows.computeIfAbsent(reading, key -> key.lackingIn(table)).test(source)) {
        return "no value in " + panel.place(reading.column(), source);
      }
    }
    return "";
  }

  private void requireEveryPeriod(Remarks remarks) {
    BitSet occurring = new BitSet();
    present.stream().forEach(cell -> occurring.set(cell % periods));
    int empty = occurring.nextClearBit(0);
    if (empty < periods) {
      throw new InputException(
          "No unit can be forecast in %s. Give its rows, and the earlier ones that time lags read. %s"
              .formatted(panel.periods().get(empty), String.join(" ", remarks.warnings()))
              .strip());
    }
  }
}
