package org.spatialsur.internal.cli;

import java.util.List;
import java.util.stream.Stream;
import org.spatialsur.InputException;
import org.spatialsur.io.Metric;

/** The two columns that a flag names, with a longitude before its latitude. */
record CoordinateColumns(String x, String y) {
  static CoordinateColumns parse(String flag, String pair) {
    String[] names = pair.split(",", -1);
    if (names.length != 2) {
      throw new InputException("%s takes two columns, as in %s lon,lat.".formatted(flag, flag));
    }
    String x = names[0].strip();
    String y = names[1].strip();
    if (x.equals(y)) {
      throw new InputException(
          "%s gives %s as both coordinates. Name two columns.".formatted(flag, x));
    }
    boolean reversed = Metric.ofColumns(y, x) == Metric.GREAT_CIRCLE;
    return reversed ? new CoordinateColumns(y, x) : new CoordinateColumns(x, y);
  }

  /** Returns the columns of a flag that takes any number. */
  static List<String> names(String flag, String list) {
    List<String> names = Stream.of(list.split(",", -1)).map(String::strip).toList();
    if (names.contains("")) {
      throw new InputException(
          "%s takes columns with commas between, but one name in '%s' is empty."
              .formatted(flag, list));
    }
    return names;
  }

  /** Returns the metric that their names suggest. */
  Metric metric() {
    return Metric.ofColumns(x, y);
  }
}
