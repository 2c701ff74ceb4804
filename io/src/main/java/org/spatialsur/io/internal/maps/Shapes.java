package org.spatialsur.io.internal.maps;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.algorithm.PointLocation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Location;
import org.spatialsur.InputException;

/** Makes JTS geometries from the lists of points in a map file. */
public final class Shapes {
  /** Makes every shape. */
  public static final GeometryFactory FACTORY = new GeometryFactory();

  /** The cause of an error for a coordinate that is not {@link #isUsable}. */
  public static final String UNUSABLE = "a coordinate is missing or absurdly large";

  /** The cause of an error for a count that is too large. */
  public static final String TOO_SHORT = "it promises more than the file holds";

  /** Longitudes may also run from 0 to 360, and maps overshoot a little. */
  static final Envelope DEGREES = new Envelope(-181, 361, -90.001, 90.001);

  private static final int SHORTEST_RING = 4;
  private static final double LARGEST_COORDINATE = 1e100;

  private Shapes() {}

  /** Tells whether a coordinate is finite, and small enough that its square is too. */
  public static boolean isUsable(double coordinate) {
    return Math.abs(coordinate) < LARGEST_COORDINATE;
  }

  /** Returns the error for a shape that cannot be read. */
  public static InputException damaged(String place, String cause) {
    return new InputException(
        "%s: %s. Repair the map in a GIS, or export it again.".formatted(place, cause));
  }

  /** Returns the error for a shape with arcs of circles, or a surface in space. */
  public static InputException curved(String place) {
    return new InputException(
        place
            + ": the shape is a curve or a surface, which is not read. Convert the map with GDAL's"
            + " `ogr2ogr -nlt CONVERT_TO_LINEAR new.gpkg FILE`.");
  }

  /** Tells whether all coordinates can be degrees of longitude and latitude. */
  static boolean fitsGlobe(List<Geometry> shapes) {
    Envelope all = extent(shapes);
    return all.isNull() || DEGREES.covers(all);
  }

  /** Tells whether they can be degrees with the latitude first. */
  static boolean fitsGlobeSwapped(List<Geometry> shapes) {
    Envelope all = extent(shapes);
    return DEGREES.covers(new Envelope(all.getMinY(), all.getMaxY(), all.getMinX(), all.getMaxX()));
  }

  private static Envelope extent(List<Geometry> shapes) {
    Envelope all = new Envelope();
    shapes.forEach(shape -> all.expandToInclude(shape.getEnvelopeInternal()));
    return all;
  }

  /** Returns a ring through at least one point, closing it if the file did not. */
  public static LinearRing ring(Coordinate[] points) {
    boolean closed = points[0].equals2D(points[points.length - 1]);
    int length = Math.max(SHORTEST_RING, points.length + (closed ? 0 : 1));
    Coordinate[] ring = Arrays.copyOf(points, length);
    Arrays.fill(ring, points.length, length, points[0]);
    return FACTORY.createLinearRing(ring);
  }

  /** Returns a line through at least one point. */
  public static Geometry line(Coordinate[] points) {
    return points.length == 1 ? FACTORY.createPoint(points[0]) : FACTORY.createLineString(points);
  }

  /** Returns the polygon whose first ring is its shell, and whose others are holes. */
  public static Geometry polygon(List<LinearRing> rings) {
    return FACTORY.createPolygon(
        rings.get(0), rings.subList(1, rings.size()).toArray(LinearRing[]::new));
  }

  /**
   * Sorts a shapefile's rings into polygons. Outer rings run clockwise; a ring that runs the other
   * way is a hole in the smallest outer ring around it, or an outer ring if there is none.
   */
  static Geometry polygons(List<LinearRing> rings) {
    if (rings.size() == 1) {
      return FACTORY.createPolygon(rings.get(0));
    }
    List<Shell> shells = new ArrayList<>();
    List<LinearRing> holes = new ArrayList<>();
    for (LinearRing ring : rings) {
      if (Orientation.isCCWArea(ring.getCoordinates())) {
        holes.add(ring);
      } else {
        shells.add(new Shell(ring, new ArrayList<>()));
      }
    }
    shells.sort(Comparator.comparingDouble(shell -> shell.ring().getEnvelopeInternal().getArea()));
    List<Geometry> parts = new ArrayList<>();
    for (LinearRing hole : holes) {
      shells.stream()
          .filter(shell -> shell.surrounds(hole))
          .findFirst()
          .ifPresentOrElse(
              shell -> shell.holes().add(hole), () -> parts.add(FACTORY.createPolygon(hole)));
    }
    for (Shell shell : shells) {
      parts.add(FACTORY.createPolygon(shell.ring(), shell.holes().toArray(LinearRing[]::new)));
    }
    return FACTORY.buildGeometry(parts);
  }

  private record Shell(LinearRing ring, List<LinearRing> holes) {
    boolean surrounds(LinearRing hole) {
      if (!ring.getEnvelopeInternal().covers(hole.getEnvelopeInternal())) {
        return false;
      }
      for (Coordinate point : hole.getCoordinates()) {
        int place = PointLocation.locateInRing(point, ring.getCoordinates());
        if (place != Location.BOUNDARY) {
          return place == Location.INTERIOR;
        }
      }
      return true;
    }
  }
}
