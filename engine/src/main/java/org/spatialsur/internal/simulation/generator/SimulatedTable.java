package org.spatialsur.internal.simulation.generator;

import static org.spatialsur.internal.simulation.generator.SimulationOptions.DATA;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.spatialsur.Table;
import org.spatialsur.internal.data.UnitIds;
import org.spatialsur.internal.design.Equation;
import org.spatialsur.internal.design.Variable;

/** Lays a drawn data set out as a table, in long form for a panel. */
public final class SimulatedTable {
  /** The column of unit ids, unless the table is the user's. */
  public static final String ID = "id";

  /** The column of periods, likewise. */
  public static final String TIME = "time";

  private SimulatedTable() {}

  /** Returns a new table, or the user's with the outcomes added. */
  public static Table of(DataGeneratingProcess process, DrawnSample sample) {
    SimulatedDesign design = process.design();
    return process
        .options()
        .get(DATA)
        .map(given -> besideRegressors(given.table(), design, sample))
        .orElseGet(() -> table(design, sample));
  }

  private static Table besideRegressors(
      Table regressors, SimulatedDesign design, DrawnSample sample) {
    double[] rows = design.equations().get(0).response().values();
    Table table = regressors;
    for (Equation equation : sample.equations()) {
      double[] column = new double[regressors.rows()];
      Arrays.fill(column, Double.NaN);
      for (int i = 0; i < rows.length; i++) {
        column[(int) rows[i]] = equation.response().values()[i];
      }
      table = table.withNumbers(equation.name(), column);
    }
    return table;
  }

  private static Table table(SimulatedDesign design, DrawnSample sample) {
    int periods = design.periods().size();
    Table table = ids(design.first().ids(), periods);
    if (periods > 1) {
      double[] times = new double[design.units() * periods];
      Arrays.setAll(times, row -> row % periods + 1);
      table = table.withNumbers(TIME, times);
    }
    List<Variable> columns = new ArrayList<>();
    sample.equations().forEach(equation -> columns.add(equation.response()));
    sample.equations().forEach(each -> each.regressors().forEach(x -> columns.add(x.variable())));
    sample.instruments().forEach(z -> columns.add(z.variable()));
    for (Variable column : columns) {
      table = table.withNumbers(column.name(), column.values());
    }
    return table;
  }

  private static Table ids(UnitIds ids, int periods) {
    Table table = Table.named("the simulated data");
    IntStream units = IntStream.range(0, ids.size() * periods).map(row -> row / periods);
    long[] numbers = ids.numbers();
    if (numbers != null && Arrays.stream(numbers).allMatch(id -> id == (int) id)) {
      return table.withNumbers(ID, units.mapToDouble(i -> (double) numbers[i]).toArray());
    }
    return table.withText(ID, units.mapToObj(ids::get).toList());
  }
}
