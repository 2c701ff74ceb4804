package org.spatialsur.io.internal.maps.flatgeobuf;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.spatialsur.io.internal.maps.Shapes;
import org.wololo.flatgeobuf.generated.GeometryType;

/** Turns the geometry of one feature into a shape. */
final class FlatGeobufShapes {
  private static final int DEEPEST = 16;

  private final String place;
  private long room;

  /** Takes the bytes of the feature, which bound its parts and points even if some are shared. */
  FlatGeobufShapes(String place, int bytes) {
    this.place = place;
    room = bytes;
  }

  /** Reads a geometry whose type is the header's, unless that is unknown. */
  Geometry shape(org.wololo.flatgeobuf.generated.@Nullable Geometry stored, int type, int depth) {
    if (stored == null || (stored.xyLength() == 0 && stored.partsLength() == 0)) {
      return Shapes.FACTORY.createPolygon();
    }
    int actual = type == GeometryType.Unknown ? stored.type() : type;
    return switch (actual) {
      case GeometryType.Point -> Shapes.FACTORY.createPoint(paths(stored).get(0)[0]);
      case GeometryType.MultiPoint ->
          Shapes.FACTORY.createMultiPointFromCoords(paths(stored).get(0));
      case GeometryType.LineString, GeometryType.MultiLineString ->
          Shapes.FACTORY.buildGeometry(paths(stored).stream().map(Shapes::line).toList());
      case GeometryType.Polygon ->
          Shapes.polygon(paths(stored).stream().map(Shapes::ring).toList());
      case GeometryType.MultiPolygon -> parts(stored, GeometryType.Polygon, depth);
      case GeometryType.GeometryCollection -> parts(stored, GeometryType.Unknown, depth);
      default -> throw Shapes.curved(place);
    };
  }

  private Geometry parts(org.wololo.flatgeobuf.generated.Geometry stored, int type, int depth) {
    if (depth >= DEEPEST || stored.partsLength() == 0) {
      throw Shapes.damaged(place, "its parts do not fit its type");
    }
    List<Geometry> parts = new ArrayList<>();
    int count = take(stored.partsLength(), Integer.BYTES);
    for (int part = 0; part < count; part++) {
      parts.add(shape(stored.parts(part), type, depth + 1));
    }
    return Shapes.FACTORY.buildGeometry(parts);
  }

  /** The ends of rings count points; one ring needs none. */
  private List<Coordinate[]> paths(org.wololo.flatgeobuf.generated.Geometry stored) {
    int total = take(stored.xyLength(), Double.BYTES) / 2;
    int count = take(stored.endsLength(), Integer.BYTES);
    List<Coordinate[]> paths = new ArrayList<>();
    int start = 0;
    for (int path = 0; path < Math.max(1, count); path++) {
      long end = count == 0 ? total : stored.ends(path);
      if (end <= start || end > total) {
        throw Shapes.damaged(place, "its rings do not fit its points");
      }
      Coordinate[] points = new Coordinate[(int) end - start];
      for (int i = 0; i < points.length; i++, start++) {
        points[i] = new Coordinate(stored.xy(2 * start), stored.xy(2 * start + 1));
        if (!Shapes.isUsable(points[i].x) || !Shapes.isUsable(points[i].y)) {
          throw Shapes.damaged(place, Shapes.UNUSABLE);
        }
      }
      paths.add(points);
    }
    return paths;
  }

  private int take(int count, int bytesEach) {
    room -= (long) count * bytesEach;
    if (count < 0 || room < 0) {
      throw Shapes.damaged(place, Shapes.TOO_SHORT);
    }
    return count;
  }
}
