package org.spatialsur.io.internal.maps;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateFilter;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Point;
import org.spatialsur.InputException;
import org.spatialsur.Table;
import org.spatialsur.internal.exchange.TableView;
import org.spatialsur.io.Metric;
import org.spatialsur.io.internal.IoOption;
import org.spatialsur.io.internal.weights.IdNumbering;

/**
 * A point for each unit.
 *
 * @param origin what the points are, in words
 */
public record Locations(String source, String origin, UnitLabels labels, double[] x, double[] y) {
  private static final double HALF_TURN = 180;

  /** Checks the coordinates. */
  public Locations {
    if (x.length != y.length) {
      throw new InputException(
          "%s has %s x and %s y coordinates. Give both for each unit."
              .formatted(source, x.length, y.length));
    }
    for (int unit = 0; unit < x.length; unit++) {
      if (!Shapes.isUsable(x[unit]) || !Shapes.isUsable(y[unit])) {
        throw new InputException(
            "%s: unit %s has no finite coordinates. Fill them in, or remove the unit."
                .formatted(source, labels.ids().get(unit)));
      }
    }
  }

  /** Takes the centroid of each shape. */
  public static Locations of(
      String source, UnitLabels labels, List<Geometry> shapes, boolean geographic) {
    double[] x = new double[shapes.size()];
    double[] y = new double[shapes.size()];
    for (int unit = 0; unit < x.length; unit++) {
      Geometry shape = geographic ? unwrapped(shapes.get(unit)) : shapes.get(unit);
      Coordinate centre = shape.isEmpty() ? null : shape.getCentroid().getCoordinate();
      x[unit] = centre == null ? Double.NaN : centre.x;
      y[unit] = centre == null ? Double.NaN : centre.y;
    }
    boolean points = shapes.stream().allMatch(Point.class::isInstance);
    return new Locations(source, points ? "its points" : "its shapes' centroids", labels, x, y);
  }

  /** Takes two columns. With a column of ids, a unit may have several rows at one point. */
  public static Locations of(Table table, String xName, String yName, @Nullable String id) {
    double[] x = table.numbers(xName);
    double[] y = table.numbers(yName);
    String origin = "columns " + xName + " and " + yName;
    if (id == null) {
      return new Locations(table.source(), origin, UnitLabels.numbered(x.length), x, y);
    }
    int[] rows = firstRows(TableView.of(table), id, x, y);
    return new Locations(
        table.source(),
        origin,
        UnitLabels.of(table, id, rows),
        Arrays.stream(rows).mapToDouble(row -> x[row]).toArray(),
        Arrays.stream(rows).mapToDouble(row -> y[row]).toArray());
  }

  /** Refuses coordinates that are not degrees. */
  public void requireDegrees() {
    for (int unit = 0; unit < x.length; unit++) {
      if (!Shapes.DEGREES.covers(x[unit], y[unit])) {
        throw new InputException(
            "%s: unit %s is at (%s, %s), which is not a longitude and a latitude. Give the longitude first, or pass %s."
                .formatted(
                    source,
                    labels.ids().get(unit),
                    x[unit],
                    y[unit],
                    IoOption.METRIC.with(Metric.PLANAR)));
      }
    }
  }

  private static int[] firstRows(TableView table, String id, double[] x, double[] y) {
    int column = table.column(id);
    Map<String, Integer> firsts = new LinkedHashMap<>();
    for (int row = 0; row < x.length; row++) {
      Integer first = firsts.putIfAbsent(IdNumbering.undecorated(table.text(column, row)), row);
      if (first != null && (differ(x[first], x[row]) || differ(y[first], y[row]))) {
        throw new InputException(
            "%s: unit %s has other coordinates in %s. Give each unit one point."
                .formatted(table.place(column, row), table.text(column, row), table.place(first)));
      }
    }
    return firsts.values().stream().mapToInt(Integer::intValue).toArray();
  }

  private static boolean differ(double one, double other) {
    return Double.compare(one, other) != 0;
  }

  /**
   * The parts of a shape on both sides of the date line would put its centroid half a world off.
   */
  private static Geometry unwrapped(Geometry shape) {
    if (shape.getEnvelopeInternal().getWidth() <= HALF_TURN) {
      return shape;
    }
    Geometry moved = shape.copy();
    CoordinateFilter eastwards = point -> point.x += point.x < 0 ? 2 * HALF_TURN : 0;
    moved.apply(eastwards);
    moved.geometryChanged();
    return moved.getEnvelopeInternal().getWidth() <= HALF_TURN ? moved : shape;
  }
}
