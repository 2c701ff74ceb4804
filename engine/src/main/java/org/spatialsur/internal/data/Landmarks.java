package org.spatialsur.internal.data;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import org.spatialsur.Weights;

/**
 * The columns of a fitted table by which its units can be known again in another.
 *
 * @param builtWeights those of them from which W was built
 */
record Landmarks(Map<String, Column> columns, Set<String> builtWeights) {
  private static final Set<String> COORDINATES =
      Set.of(
          "lon",
          "long",
          "lng",
          "longitude",
          "lat",
          "latitude",
          "easting",
          "northing",
          "xcoord",
          "ycoord",
          "coordx",
          "coordy",
          "pointx",
          "pointy",
          "coordsx1",
          "coordsx2");
  private static final Set<String> IDS =
      Set.of(
          "id",
          "fid",
          "gid",
          "oid",
          "uid",
          "objectid",
          "geoid",
          "polyid",
          "fips",
          "fipsno",
          "code",
          "key",
          "name",
          "unit",
          "region",
          "county",
          "district",
          "tract",
          "zip",
          "zipcode",
          "postcode",
          "ags",
          "insee",
          "nuts",
          "municipality",
          "zone",
          "site",
          "station",
          "plot",
          "parcel",
          "cell");

  /** Rows enough to tell ids from categories, without a pass over a large table. */
  private static final int GLANCE = 64;

  /** A share of a coordinate's range, which allows for its rounding by another program. */
  private static final double ROUNDING = 1e-3;

  static Landmarks of(DataSettings data, boolean byOrder) {
    TableData table = TableData.of(data.table());
    Set<String> built = new LinkedHashSet<>();
    for (List<Weights> role : List.of(data.weights(), data.errorWeights(), data.durbinWeights())) {
      role.forEach(weights -> built.addAll(WeightsData.of(weights).builtFrom()));
    }
    Map<String, Column> columns = new LinkedHashMap<>();
    for (int c = 0; c < table.columns().size(); c++) {
      String name = table.columnNames().get(c);
      Column column = table.columns().get(c);
      if (built.contains(name)
          || (byOrder && (isCoordinate(name) || isIdName(name) || startsWithIds(column)))) {
        columns.putIfAbsent(name, column);
      }
    }
    return new Landmarks(columns, built);
  }

  static boolean isCoordinate(String name) {
    return COORDINATES.contains(String.join("", words(name)));
  }

  /** Tells whether a column can tell units apart: as their place, or with a value for each. */
  boolean identifies(String name) {
    return builtWeights.contains(name)
        || isCoordinate(name)
        || isDistinct(own(name), own(name).size());
  }

  /** Tells whether nothing but its distinct whole numbers suggest ids, as a population's may. */
  boolean isDoubtful(String name) {
    return !builtWeights.contains(name)
        && !isCoordinate(name)
        && !isIdName(name)
        && !own(name).isWord(0);
  }

  /** Tells whether another column's numbers are all among the fitted ones. */
  boolean holdsAll(String name, Column other) {
    Set<Double> known = Arrays.stream(own(name).numbers()).boxed().collect(Collectors.toSet());
    return Arrays.stream(other.numbers()).allMatch(known::contains);
  }

  Column own(String name) {
    return Objects.requireNonNull(columns.get(name));
  }

  /** Returns a test of whether a fitted row and a row of another column have the same value. */
  BiPredicate<Integer, Integer> agreement(String name, Column other) {
    Column own = own(name);
    double[] numbers = Arrays.stream(own.numbers()).filter(Double::isFinite).toArray();
    DoubleSummaryStatistics range = Arrays.stream(numbers).summaryStatistics();
    double tolerance =
        Arrays.stream(numbers).allMatch(Cells::isWhole)
            ? 0
            : ROUNDING * (range.getMax() - range.getMin());
    return (row, otherRow) ->
        Math.abs(own.numbers()[row] - other.numbers()[otherRow]) <= tolerance
            || own.isMissing(row)
            || other.isMissing(otherRow)
            || IdIndex.OfTexts.value(own.text(row))
                .equalsIgnoreCase(IdIndex.OfTexts.value(other.text(otherRow)));
  }

  private static boolean isIdName(String name) {
    List<String> words = words(name);
    return !words.isEmpty()
        && (IDS.contains(words.get(words.size() - 1).replaceAll("\\d+$", ""))
            || words.get(0).equals("id"));
  }

  /** Splits names such as county_id and countyId. */
  private static List<String> words(String name) {
    return Arrays.stream(name.split("[^\\p{L}\\d]+|(?<=\\p{Ll})(?=\\p{Lu})", -1))
        .filter(word -> !word.isEmpty())
        .map(word -> word.toLowerCase(Locale.ROOT))
        .toList();
  }

  private static boolean startsWithIds(Column column) {
    int rows = Math.min(GLANCE, column.size());
    return rows > 0
        && (column.isWord(0) || Arrays.stream(column.numbers(), 0, rows).allMatch(Cells::isWhole))
        && isDistinct(column, rows);
  }

  private static boolean isDistinct(Column column, int rows) {
    Set<String> seen = new HashSet<>();
    for (int row = 0; row < rows; row++) {
      if (!seen.add(column.text(row))) {
        return false;
      }
    }
    return true;
  }
}
