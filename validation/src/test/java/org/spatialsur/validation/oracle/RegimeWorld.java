package org.spatialsur.validation.oracle;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.BiPredicate;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.simple.SimpleMatrix;
import org.spatialsur.Normalization;
import org.spatialsur.Parameter;
import org.spatialsur.SpatialData;
import org.spatialsur.Table;

/**
 * Two outcomes on x and z, and a column {@code zone} of regimes a, b and so on. A variable is an
 * N×T matrix.
 */
record RegimeWorld(TestMap map, SimpleMatrix zones, Map<String, SimpleMatrix> variables) {
  static final String FORMULA = "y1 | y2 ~ x + z | x";

  /** Draws outcomes with a lag of 0.4, and slopes that differ by regime. */
  static RegimeWorld draw(TestMap.Kind kind, int units, int periods, IntBinaryOperator zone) {
    Random random = Sample.random(31L * units + periods);
    TestMap map = new TestMap(kind, units, Normalization.ROW, random);
    SimpleMatrix zones = Dense.of(units, periods, (i, t) -> (double) zone.applyAsInt(i, t));
    Map<String, SimpleMatrix> variables = new LinkedHashMap<>();
    Stream.of("x", "z", "q")
        .forEach(name -> variables.put(name, Dense.gaussian(units, periods, random)));
    RegimeWorld world = new RegimeWorld(map, zones, variables);
    SimpleMatrix shared = Dense.gaussian(units, periods, random).scale(0.5);
    SimpleMatrix mean =
        world.term("x").elementMult(zones.plus(2).scale(0.5)).plus(zones).plus(shared);
    variables.put(
        "y1",
        map.spread(0.4, mean.plus(world.term("z")).plus(Dense.gaussian(units, periods, random))));
    variables.put("y2", map.spread(0.4, mean.plus(Dense.gaussian(units, periods, random))));
    return world;
  }

  static String level(int zone) {
    return String.valueOf((char) ('a' + zone));
  }

  int units() {
    return zones.getNumRows();
  }

  int periods() {
    return zones.getNumCols();
  }

  RegimeWorld with(String name, SimpleMatrix values) {
    Map<String, SimpleMatrix> more = new LinkedHashMap<>(variables);
    more.put(name, values);
    return new RegimeWorld(map, zones, more);
  }

  /** Returns the values behind a name such as {@code W(x[a])}. */
  SimpleMatrix term(String name) {
    if (name.startsWith("W(")) {
      return map.times(term(name.substring(2, name.length() - 1)));
    }
    if (name.endsWith("]")) {
      int zone = name.charAt(name.length() - 2) - 'a';
      return term(name.substring(0, name.length() - 3))
          .elementMult(Dense.of(units(), periods(), (i, t) -> zones.get(i, t) == zone ? 1.0 : 0.0));
    }
    return name.equals(Parameter.INTERCEPT)
        ? SimpleMatrix.ones(units(), periods())
        : Objects.requireNonNull(variables.get(name));
  }

  Table table() {
    return table((i, t) -> true);
  }

  /** Returns some of the rows, with the columns {@code d_a}, {@code x_a} and so on made by hand. */
  Table table(BiPredicate<Integer, Integer> kept) {
    int[] cells =
        IntStream.range(0, units() * periods())
            .filter(k -> kept.test(k / periods(), k % periods()))
            .toArray();
    Map<String, SimpleMatrix> columns = new LinkedHashMap<>(variables);
    for (int zone = 0; zone <= zones.elementMax(); zone++) {
      String level = level(zone);
      columns.put("d_" + level, term("(Intercept)[" + level + "]"));
      variables
          .keySet()
          .forEach(name -> columns.put(name + "_" + level, term(name + "[" + level + "]")));
    }
    Table table =
        Table.named("world")
            .withText("id", Arrays.stream(cells).mapToObj(k -> TestMap.id(k / periods())).toList())
            .withNumbers("time", Arrays.stream(cells).mapToDouble(k -> k % periods()).toArray())
            .withText(
                "zone", Arrays.stream(cells).mapToObj(k -> level((int) zones.get(k))).toList());
    for (Map.Entry<String, SimpleMatrix> column : columns.entrySet()) {
      table =
          table.withNumbers(
              column.getKey(), Arrays.stream(cells).mapToDouble(column.getValue()::get).toArray());
    }
    return table;
  }

  SpatialData data() {
    return data(table());
  }

  SpatialData data(Table table) {
    SpatialData data = SpatialData.of(table, map.weights()).withId("id");
    return periods() > 1 ? data.withTime("time") : data;
  }

  /** Returns the rows of one regime alone. */
  SpatialData only(int zone) {
    return data(table((i, t) -> zones.get(i, t) == zone)).droppingMissing();
  }

  /** Returns the distribution of a cross-section's outcomes, from the names of the parameters. */
  Gaussian oracle() {
    return new Gaussian() {
      @Override
      SimpleMatrix outcomes() {
        return Dense.stacked(2, g -> term(Values.equation(g)));
      }

      @Override
      SimpleMatrix mean(Values values) {
        return Dense.stacked(
            2,
            g ->
                map.filter(values.lag(g))
                    .solve(
                        values.terms(g).stream()
                            .map(name -> term(name).scale(values.get(Values.name(g, name))))
                            .reduce(SimpleMatrix::plus)
                            .orElseThrow()));
      }

      @Override
      SimpleMatrix covariance(Values values) {
        SimpleMatrix spread =
            Dense.blockDiagonal(
                2, g -> map.filter(values.error(g)).mult(map.filter(values.lag(g))).invert());
        return spread
            .mult(values.matrix(Values.SIGMA, 2).kron(SimpleMatrix.identity(units())))
            .mult(spread.transpose());
      }
    };
  }
}
