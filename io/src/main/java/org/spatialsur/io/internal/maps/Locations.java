package org.spatialsur.io.internal.maps;

import java.util.BitSet;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateFilter;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Point;
import org.spatialsur.InputException;
import org.spatialsur.internal.message.Listing;
import org.spatialsur.io.internal.units.UnitValues;

/** The points of a map, or of a caller, as the values that weights are built from. */
public final class Locations {
  private static final double HALF_TURN = 180;

  private Locations() {}

  /** Takes over two arrays, in which NaN is a missing value. */
  public static UnitValues of(String source, UnitLabels labels, double[] x, double[] y) {
    if (x.length != y.length) {
      throw new InputException(
          "%s has %s x and %s y coordinates. Give both for each unit."
              .formatted(source, x.length, y.length));
    }
    BitSet missing = new BitSet();
    Listing ids = new Listing();
    for (int unit = 0; unit < x.length; unit++) {
      int at = unit;
      if (Double.isNaN(x[unit]) || Double.isNaN(y[unit])) {
        missing.set(unit);
        ids.add(() -> labels.ids().get(at));
      } else if (!Shapes.isUsable(x[unit]) || !Shapes.isUsable(y[unit])) {
        throw new InputException(
            "%s: unit %s has no finite coordinates. Correct them, or remove the unit."
                .formatted(source, labels.ids().get(unit)));
      }
    }
    String problem =
        ids.isEmpty()
            ? ""
            : "%s has %s without coordinates: %s."
                .formatted(source, ids.counted("unit", "units"), ids);
    return new UnitValues(
        source, List.of(), labels, new double[][] {x, y}, missing, problem, List.of(), List.of());
  }

  /** Takes the centroid of each shape; an empty one has none. */
  public static UnitValues of(
      String source, UnitLabels labels, List<Geometry> shapes, boolean geographic) {
    double[] x = new double[shapes.size()];
    double[] y = new double[shapes.size()];
    for (int unit = 0; unit < x.length; unit++) {
      Geometry shape = geographic ? unwrapped(shapes.get(unit)) : shapes.get(unit);
      Coordinate centre = shape.isEmpty() ? null : shape.getCentroid().getCoordinate();
      x[unit] = centre == null ? Double.NaN : centre.x;
      x[unit] -= geographic && x[unit] > 2 * HALF_TURN ? 2 * HALF_TURN : 0;
      y[unit] = centre == null ? Double.NaN : centre.y;
    }
    return of(source, labels, x, y);
  }

  /** Says what the points of some shapes are. */
  public static String origin(List<Geometry> shapes) {
    boolean points = shapes.stream().allMatch(shape -> shape instanceof Point || shape.isEmpty());
    return points ? "its points" : "its shapes' centroids";
  }

  /**
   * The parts of a shape on both sides of the date line would put its centroid half a world off,
   * and so would those on both sides of Greenwich where longitudes run from 0 to 360.
   */
  private static Geometry unwrapped(Geometry shape) {
    if (shape.getEnvelopeInternal().getWidth() <= HALF_TURN) {
      return shape;
    }
    Geometry moved = shape.copy();
    double seam = shape.getEnvelopeInternal().getMinX() < 0 ? 0 : HALF_TURN;
    CoordinateFilter eastwards = point -> point.x += point.x < seam ? 2 * HALF_TURN : 0;
    moved.apply(eastwards);
    moved.geometryChanged();
    return moved.getEnvelopeInternal().getWidth() <= HALF_TURN ? moved : shape;
  }
}
