package org.spatialsur.io.internal.maps;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.spatialsur.InputException;
import org.spatialsur.Table;
import org.spatialsur.io.Tables;
import org.spatialsur.io.internal.weights.FileBytes;

/** Reads the geometry of an Esri shapefile, and finds its table and its projection. */
final class ShapefileReader {
  private static final int FILE_CODE = 9994;
  private static final int HEADER_BYTES = 100;
  private static final int LENGTH_OFFSET = 24;
  private static final int BOX_BYTES = 4 * Double.BYTES;
  private static final int POINT_BYTES = 2 * Double.BYTES;

  private final Path file;
  private final ByteBuffer buffer;
  private final List<Geometry> shapes = new ArrayList<>();

  private ShapefileReader(Path file) {
    this.file = file;
    buffer = ByteBuffer.wrap(FileBytes.binary(file));
  }

  /** Reads a {@code .shp} file. */
  static MapContent read(Path file) {
    List<Geometry> shapes = new ShapefileReader(file).readShapes();
    boolean geographic =
        MapFiles.sibling(file, "prj").map(ShapefileReader::isGeographic).orElse(false)
            && Shapes.fitsGlobe(shapes);
    return new MapContent(
        List.copyOf(shapes),
        MapFiles.sibling(file, "dbf").isPresent(),
        () -> attributes(file, shapes.size()),
        geographic);
  }

  private static Table attributes(Path file, int shapes) {
    Path dbase =
        MapFiles.sibling(file, "dbf")
            .orElseThrow(
                () ->
                    new InputException(
                        file
                            + " has no .dbf file beside it, and so no attributes. Copy that too."));
    Table table = Tables.read(dbase);
    if (table.rows() != shapes) {
      throw new InputException(
          "%s has %s shapes, but %s has %s rows. Export the map again, without deleted records."
              .formatted(file, shapes, dbase, table.rows()));
    }
    return table;
  }

  private static boolean isGeographic(Path projection) {
    String text = new String(FileBytes.binary(projection), StandardCharsets.ISO_8859_1);
    return text.contains("GEOG") && !text.contains("PROJC");
  }

  private List<Geometry> readShapes() {
    if (buffer.limit() < HEADER_BYTES || buffer.getInt(0) != FILE_CODE) {
      throw new InputException(file + " does not start as a shapefile does. Give the .shp file.");
    }
    // Lengths are big-endian counts of 16-bit words; the shapes themselves are little-endian.
    long length = 2L * buffer.getInt(LENGTH_OFFSET);
    if (length < HEADER_BYTES || length > buffer.limit()) {
      throw new InputException(
          "%s has %s bytes, but its header promises %s. It may be cut short; export it again."
              .formatted(file, buffer.limit(), length));
    }
    buffer.limit((int) length).position(HEADER_BYTES);
    while (buffer.hasRemaining()) {
      require(buffer, 2, Integer.BYTES);
      buffer.getInt();
      int words = buffer.getInt();
      require(buffer, words, 2);
      ByteBuffer content = buffer.slice(buffer.position(), 2 * words);
      shapes.add(readShape(content.order(ByteOrder.LITTLE_ENDIAN)));
      buffer.position(buffer.position() + 2 * words);
    }
    return shapes;
  }

  /** The types with heights (11 to 18) and measures (21 to 28) start as the plain ones do. */
  private Geometry readShape(ByteBuffer content) {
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
        throw error("a coordinate is missing or absurdly large");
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
      throw error("it promises more than the file holds");
    }
  }

  private InputException error(String cause) {
    return new InputException(
        "%s, shape %s: %s. Repair the map in a GIS, or export it again."
            .formatted(file, shapes.size() + 1, cause));
  }

  /** A {@code .shp} file with its table, index, projection and code page. */
  static final class ShapefileFormat implements MapFileFormat {
    @Override
    public List<String> extensions() {
      return List.of("shp");
    }

    @Override
    public List<String> sidecars() {
      return List.of("dbf", "shx", "prj", "cpg");
    }

    @Override
    public MapContent read(Path file) {
      return ShapefileReader.read(file);
    }
  }
}
