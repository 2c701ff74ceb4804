package org.spatialsur.internal.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.spatialsur.EngineChoice;
import org.spatialsur.Table;
import org.spatialsur.internal.compute.Engines;
import org.spatialsur.internal.data.UnitIds;
import org.spatialsur.internal.design.Equation;
import org.spatialsur.internal.design.Regressor;
import org.spatialsur.internal.design.Variable;
import org.spatialsur.simulation.SimulatedData;

/** Makes one data set, as a table. */
public final class Simulator {
  private Simulator() {}

  /** Draws the data of a recipe. */
  public static SimulatedData simulate(GivenOptions recipe, long seed, int threads) {
    Generator generator = new Generator(recipe);
    Operators operators = new Operators(recipe.get(Key.NORMALIZE));
    generator.checkRanges(operators);
    // Always on the CPU: a seed must repeat every digit on any machine.
    DrawnSample sample =
        Engines.run(
            EngineChoice.CPU,
            threads,
            0,
            warning -> {},
            engine -> generator.draw(new Filters(engine, operators), seed, 0));
    SimulatedDesign frame = generator.frame();
    Optional<UserTable> user = recipe.get(Key.DATA);
    return new Dataset(
        generator,
        seed,
        user.map(given -> besideRegressors(given.table(), frame, sample))
            .orElseGet(() -> table(frame, sample)),
        sample.sigma(),
        sample.endogenous(),
        sample.instruments().stream().map(Regressor::name).toList());
  }

  private static Table besideRegressors(
      Table regressors, SimulatedDesign frame, DrawnSample sample) {
    double[] rows = frame.equations().get(0).response().values();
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

  private static Table table(SimulatedDesign frame, DrawnSample sample) {
    int periods = frame.periods().size();
    Table table = ids(frame.first().ids(), periods);
    if (periods > 1) {
      double[] times = new double[frame.units() * periods];
      Arrays.setAll(times, row -> row % periods + 1);
      table = table.withNumbers(Dataset.TIME, times);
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
      return table.withNumbers(Dataset.ID, units.mapToDouble(i -> (double) numbers[i]).toArray());
    }
    return table.withText(Dataset.ID, units.mapToObj(ids::get).toList());
  }
}
