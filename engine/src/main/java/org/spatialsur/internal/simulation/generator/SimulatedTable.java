package org.spatialsur.internal.simulation.generator;

import static org.spatialsur.internal.simulation.generator.SimulationOptions.ABSORB;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.COORDINATES;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.DATA;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.VARIANCE_BY;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.ZONES;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spatialsur.Table;
import org.spatialsur.internal.data.UnitIds;
import org.spatialsur.internal.simulation.options.GivenOptions;
import org.spatialsur.internal.simulation.options.OptionDeclaration;
import org.spatialsur.internal.stats.Vectors;

/** Lays a drawn data set out as a table, in long form for a panel. */
public final class SimulatedTable {
  /** The column of unit ids, unless the table is the user's. */
  private static final String ID = "id";

  /** The column of periods, likewise. */
  private static final String TIME = "time";

  /** The columns of the units' coordinates, if they were given. */
  public static final List<String> AXES = List.of("east", "north");

  private static final String ZONE = "zone";
  private static final String PRECISION = "precision";

  private SimulatedTable() {}

  /** Refuses options whose columns would replace those of the user's table. */
  static void requireNewColumns(GivenOptions options) {
    List<String> taken =
        options.get(DATA).map(given -> given.table().columnNames()).orElse(List.of());
    BiConsumer<OptionDeclaration<?, ?>, String> require =
        (option, column) ->
            IgnoredOptions.refuse(
                options.has(option) && taken.contains(column),
                option,
                "the table already has its column " + column,
                "Rename that");
    require.accept(ZONES, ZONE);
    require.accept(VARIANCE_BY, PRECISION);
    AXES.forEach(axis -> require.accept(COORDINATES, axis));
  }

  /** Returns a new table, or the user's with the outcomes and the factors added. */
  public static Table of(DataGeneratingProcess process, DrawnSample sample) {
    SimulatedDesign design = process.design();
    int[] cells =
        IntStream.range(0, design.units() * design.periods().size())
            .filter(sample.panel()::isPresent)
            .toArray();
    Map<String, double[]> columns = new LinkedHashMap<>();
    sample.equations().forEach(each -> columns.put(each.name(), each.response().values()));
    if (!design.fromTable()) {
      Stream.concat(
              sample.equations().stream().flatMap(each -> each.regressors().stream()),
              sample.instruments().stream())
          .forEach(x -> columns.put(x.name(), x.variable().values()));
    }
    List<String> factors = AbsorbedFactor.columns(process.options().get(ABSORB));
    for (int k = 0; k < factors.size(); k++) {
      int[] groups = sample.panel().groups().get(k);
      columns.put(factors.get(k), Arrays.stream(groups).mapToDouble(group -> group + 1).toArray());
    }
    addPlaces(process, columns);
    if (sample.precisions().length > 0) {
      columns.put(PRECISION, sample.precisions());
    }
    return process
        .options()
        .get(DATA)
        .map(given -> besideRegressors(given.table(), design, cells, columns))
        .orElseGet(() -> table(design, cells, columns));
  }

  private static void addPlaces(DataGeneratingProcess process, Map<String, double[]> columns) {
    if (process.options().has(ZONES)) {
      columns.put(ZONE, process.zones().column());
    }
    int periods = process.design().periods().size();
    List<List<Double>> axes = process.options().get(COORDINATES);
    for (int k = 0; k < axes.size(); k++) {
      List<Double> axis = axes.get(k);
      columns.put(
          AXES.get(k),
          IntStream.range(0, axis.size() * periods)
              .mapToDouble(cell -> axis.get(cell / periods))
              .toArray());
    }
  }

  /** Returns the name of the table's column of ids, if it has one. */
  public static Optional<String> id(DataGeneratingProcess process) {
    Optional<RegressorTable> user = process.options().get(DATA);
    return Optional.ofNullable(user.isPresent() ? user.get().id() : ID);
  }

  /** Returns that of its column of periods, likewise. */
  public static Optional<String> time(DataGeneratingProcess process) {
    Optional<RegressorTable> user = process.options().get(DATA);
    String generated = process.design().periods().size() > 1 ? TIME : null;
    return Optional.ofNullable(user.isPresent() ? user.get().time() : generated);
  }

  /** The user's rows all stay, so those of absent cells have no outcomes. */
  private static Table besideRegressors(
      Table regressors, SimulatedDesign design, int[] cells, Map<String, double[]> columns) {
    double[] rows = design.equations().get(0).response().values();
    Table table = regressors;
    for (Map.Entry<String, double[]> added : columns.entrySet()) {
      double[] column = new double[regressors.rows()];
      Arrays.fill(column, Double.NaN);
      for (int cell : cells) {
        column[(int) rows[cell]] = added.getValue()[cell];
      }
      table = table.withNumbers(added.getKey(), column);
    }
    return table;
  }

  private static Table table(SimulatedDesign design, int[] cells, Map<String, double[]> columns) {
    int periods = design.periods().size();
    Table table = ids(design.first().ids(), Arrays.stream(cells).map(cell -> cell / periods));
    if (periods > 1) {
      table =
          table.withNumbers(
              TIME, Arrays.stream(cells).mapToDouble(cell -> cell % periods + 1).toArray());
    }
    for (Map.Entry<String, double[]> column : columns.entrySet()) {
      double[] values = column.getValue();
      table =
          table.withNumbers(
              column.getKey(),
              cells.length == values.length ? values : Vectors.select(values, cells));
    }
    return table;
  }

  private static Table ids(UnitIds ids, IntStream units) {
    Table table = Table.named("the simulated data");
    long[] numbers = ids.numbers();
    if (numbers != null && Arrays.stream(numbers).allMatch(id -> id == (int) id)) {
      return table.withNumbers(ID, units.mapToDouble(i -> (double) numbers[i]).toArray());
    }
    return table.withText(ID, units.mapToObj(ids::get).toList());
  }
}
