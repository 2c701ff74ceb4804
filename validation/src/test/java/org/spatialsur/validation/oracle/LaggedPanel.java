package org.spatialsur.validation.oracle;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.BiPredicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.spatialsur.Fit;
import org.spatialsur.Normalization;
import org.spatialsur.Parameter;
import org.spatialsur.SpatialData;
import org.spatialsur.Table;

/** A seeded panel of y1, y2, a and b, in which both outcomes follow their own and y2 y1's past. */
final class LaggedPanel {
  private final List<TestMap> lag;
  private final List<TestMap> durbin;
  private final Normalization normalization;
  private final int units;
  private final Map<String, List<SimpleMatrix>> columns = new LinkedHashMap<>();

  /** Takes a W for each of one or two equations; y2 is in units a thousand times smaller. */
  LaggedPanel(
      List<TestMap> lag,
      List<TestMap> durbin,
      Normalization normalization,
      int periods,
      double persistence,
      double spillover) {
    this.lag = lag;
    this.durbin = durbin;
    this.normalization = normalization;
    units = lag.get(0).dense().getNumRows();
    Random random = new Random(5);
    Supplier<SimpleMatrix> noise = () -> Dense.of(units, 1, (i, j) -> random.nextGaussian());
    List.of("a", "b", "y1", "y2")
        .forEach(name -> columns.put(name, new ArrayList<>(List.of(noise.get()))));
    for (int t = 1; t < periods; t++) {
      column("a").add(noise.get());
      column("b").add(noise.get());
      for (int g = 0; g < 2; g++) {
        TestMap w = lag.get(g % lag.size());
        TestMap other = durbin.get(g % lag.size());
        SimpleMatrix before = column("y" + (g + 1)).get(t - 1);
        SimpleMatrix right =
            noise
                .get()
                .plus(column(g == 0 ? "a" : "b").get(t))
                .plus(0.5, column("a").get(t - 1))
                .plus(persistence, before)
                .plus(spillover / other.radius(), other.times(before))
                .plus(0.2 * g, column("y1").get(t - 1));
        column("y" + (g + 1)).add(w.spread(0.3 / w.radius(), right));
      }
    }
    column("y2").replaceAll(values -> values.scale(1_000));
  }

  private List<SimpleMatrix> column(String name) {
    return Objects.requireNonNull(columns.get(name));
  }

  SpatialData data() {
    return data((unit, period) -> true);
  }

  SpatialData data(BiPredicate<Integer, Integer> present) {
    int[] cells =
        IntStream.range(0, units * column("a").size())
            .filter(k -> present.test(k % units, k / units))
            .toArray();
    Table table =
        Table.named("panel")
            .withText("id", Arrays.stream(cells).mapToObj(k -> TestMap.id(k % units)).toList())
            .withNumbers(
                "year", Arrays.stream(cells).map(k -> 2000 + k / units).asDoubleStream().toArray());
    for (String name : columns.keySet()) {
      table =
          table.withNumbers(
              name,
              Arrays.stream(cells)
                  .mapToDouble(k -> column(name).get(k / units).get(k % units))
                  .toArray());
    }
    SpatialData data = SpatialData.of(table, lag.stream().map(TestMap::weights).toList());
    return (durbin.equals(lag)
            ? data
            : data.withDurbinWeights(durbin.stream().map(TestMap::weights).toList()))
        .withNormalization(normalization)
        .withId("id")
        .withTime("year");
  }

  DenseDynamics dense(Map<String, Double> values) {
    return new DenseDynamics(
        lag.stream().map(TestMap::dense).toList(),
        durbin.stream().map(TestMap::dense).toList(),
        values);
  }

  static Map<String, Double> estimates(Fit fit) {
    return fit.parameters().stream()
        .collect(Collectors.toMap(Parameter::name, Parameter::estimate));
  }
}
