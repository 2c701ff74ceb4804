package org.spatialsur.validation.oracle;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.simple.SimpleMatrix;
import org.spatialsur.Table;
import org.spatialsur.Weights;

/**
 * A random map with one-way links and islands, on which some units are held out of the fit. Rows
 * hold the outcomes y1 and y2, the regressors x1 and x2, a group g and observation weights.
 */
final class HeldOutWorld {
  static final int UNITS = 48;

  /** A unit in a period. */
  record Cell(int unit, int period) {
    boolean isNew() {
      return unit % 4 == 1 || unit >= UNITS - 3;
    }

    String id() {
      return "u" + unit;
    }

    String group() {
      return unit % 3 == 0 ? "a" : "b";
    }
  }

  private final List<SimpleMatrix> maps = new ArrayList<>();
  private final Map<String, SimpleMatrix> columns = new LinkedHashMap<>();
  private final List<Cell> cells = new ArrayList<>();

  HeldOutWorld(int periods, Predicate<Cell> present) {
    Random random = new Random(periods);
    for (int m = 0; m < 3; m++) {
      // Units 0 and 1, a fitted and a new one, have no neighbours.
      maps.add(
          Dense.of(
              UNITS,
              UNITS,
              (i, j) ->
                  i > 1 && !i.equals(j) && random.nextDouble() < 0.15
                      ? 0.05 + 0.1 * random.nextDouble()
                      : 0));
    }
    SimpleMatrix spread = SimpleMatrix.identity(UNITS).minus(maps.get(0).scale(0.5)).invert();
    SimpleMatrix lasting = Dense.gaussian(UNITS, 1, random).mult(SimpleMatrix.ones(1, periods));
    SimpleMatrix shared = Dense.gaussian(UNITS, periods, random);
    for (String name : List.of("1", "2")) {
      SimpleMatrix x = Dense.gaussian(UNITS, periods, random);
      SimpleMatrix own = Dense.gaussian(UNITS, 1, random).mult(SimpleMatrix.ones(1, periods));
      SimpleMatrix errors =
          Dense.gaussian(UNITS, periods, random).plus(shared).plus(lasting).plus(own);
      columns.put("x" + name, x);
      columns.put("y" + name, spread.mult(x.scale(4).plus(1).plus(spread.mult(errors))));
    }
    columns.put("size", Dense.of(UNITS, periods, (i, t) -> 1.0 + i % 5));
    columns.put("growing", Dense.of(UNITS, periods, (i, t) -> 1.0 + (i + t) % 5));
    for (int unit = 0; unit < UNITS; unit++) {
      for (int period = 0; period < periods; period++) {
        Stream.of(new Cell(unit, period)).filter(present).forEach(cells::add);
      }
    }
  }

  List<Cell> cells() {
    return cells;
  }

  SimpleMatrix map(int index) {
    return maps.get(index);
  }

  double value(String column, Cell cell) {
    return Objects.requireNonNull(columns.get(column), column).get(cell.unit(), cell.period());
  }

  /** Returns a map whose units are in the reverse order of the tables' rows. */
  Weights weights(int index) {
    int[] order = IntStream.range(0, UNITS).map(unit -> UNITS - 1 - unit).toArray();
    return Weights.ofDense(
        "map " + index,
        Arrays.stream(order).mapToObj(unit -> "u" + unit).toList(),
        Dense.select(maps.get(index), order, order).toArray2());
  }

  Table table(boolean ofNew) {
    List<Cell> rows = cells.stream().filter(cell -> cell.isNew() == ofNew).toList();
    Table table =
        Table.named(ofNew ? "new" : "old")
            .withText("id", rows.stream().map(Cell::id).toList())
            .withText("g", rows.stream().map(Cell::group).toList())
            .withNumbers("t", rows.stream().mapToDouble(Cell::period).toArray());
    for (String name : columns.keySet()) {
      table =
          table.withNumbers(name, rows.stream().mapToDouble(cell -> value(name, cell)).toArray());
    }
    return table;
  }
}
