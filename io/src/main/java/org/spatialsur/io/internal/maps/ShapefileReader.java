package org.spatialsur.io.internal.maps;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.spatialsur.InputException;

/** Reads the geometry in one record of an Esri shapefile. */
final class ShapefileReader {
  private static final int BOX_BYTES = 4 * Double.BYTES;
  private static final int POINT_BYTES = 2 * Double.BYTES;

  private final String source;
  private final int number;

  ShapefileReader(String source, int number) {
    this.source = source;
    this.number = number;
  }

  /** The types with heights (11 to 18) and measures (21 to 28) start as the plain ones do. */
  Geometry readShape(ByteBuffer content) {
    int type = integer(content);
    return switch (type) {
      case 0 -> Shapes.FACTORY.createPolygon();
      case 1, 11, 21 -> Shapes.FACTORY.createPoint(points(content, 1)[0]);
      case 3, 13, 23 ->
          Shapes.FACTORY.buildGeometry(parts(content).stream().map(Shapes::line).toList());
      case 5, 15, 25 -> Shapes.polygons(parts(content).stream().map(Shapes::ring).toList());
      case 8, 18, 28 ->
          Shapes.FACTORY.createMultiPointFromCoords(points(content, integer(pastBox(content))));
      default -> throw error("its type, " + type + ", is not a point, line or polygon");
    };
  }

  private List<Coordinate[]> parts(ByteBuffer content) {
    int count = integer(pastBox(content));
    int total = integer(content);
    require(content, count, Integer.BYTES);
    int[] starts = new int[count + 1];
    for (int part = 0; part < count; part++) {
      starts[part] = content.getInt();
    }
    starts[count] = total;
    if (starts[0] != 0) {
      throw error("its first part does not start at its first point");
    }
    List<Coordinate[]> parts = new ArrayList<>();
    for (int part = 0; part < count; part++) {
      Coordinate[] points = points(content, starts[part + 1] - starts[part]);
      if (points.length > 0) {
        parts.add(points);
      }
    }
    return parts;
  }

  private Coordinate[] points(ByteBuffer content, int count) {
    require(content, count, POINT_BYTES);
    Coordinate[] points = new Coordinate[count];
    for (int i = 0; i < count; i++) {
      points[i] = new Coordinate(content.getDouble(), content.getDouble());
      if (!Shapes.isUsable(points[i].x) || !Shapes.isUsable(points[i].y)) {
        throw error(Shapes.UNUSABLE);
      }
    }
    return points;
  }

  private ByteBuffer pastBox(ByteBuffer content) {
    require(content, 1, BOX_BYTES);
    return content.position(content.position() + BOX_BYTES);
  }

  private int integer(ByteBuffer content) {
    require(content, 1, Integer.BYTES);
    return content.getInt();
  }

  private void require(ByteBuffer content, int count, int bytesEach) {
    if (count < 0 || (long) count * bytesEach > content.remaining()) {
      throw error(Shapes.TOO_SHORT);
    }
  }

  private InputException error(String cause) {
    return Shapes.damaged(source + ", shape " + number, cause);
  }
}
