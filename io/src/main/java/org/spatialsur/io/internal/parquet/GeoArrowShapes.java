package org.spatialsur.io.internal.parquet;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.apache.parquet.format.Type;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LinearRing;
import org.spatialsur.InputException;
import org.spatialsur.io.internal.maps.Shapes;

/** Reads GeoArrow's encodings: lists of parts, of rings and of points, around an x and a y. */
final class GeoArrowShapes {
  private final String source;
  private final boolean several;
  private final Part part;
  private final LeafReader lists;
  private final double[] xs;
  private final double[] ys;
  private final List<Geometry> shapes = new ArrayList<>();

  /** The simple shapes, in the order of how many lists they have. */
  private enum Part {
    POINT,
    LINESTRING,
    POLYGON
  }

  private GeoArrowShapes(ParquetFile file, ParquetLeaf x, ParquetLeaf y, Part part, boolean multi) {
    source = file.bytes().name();
    this.part = part;
    several = multi;
    lists = LeafReader.read(file, x, new Meaning() {});
    xs = lists.slots().numbers();
    ys = LeafReader.read(file, y, new Meaning() {}).slots().numbers();
  }

  static List<Geometry> read(ParquetFile file, List<ParquetLeaf> leaves, String encoding) {
    boolean multi = encoding.startsWith("multi");
    int depth = leaves.get(0).repetition() - (multi ? 1 : 0);
    if (leaves.size() > 1 && isAxis(leaves.get(0), "x") && isAxis(leaves.get(1), "y")) {
      Part part = Part.values()[Math.max(0, Math.min(depth, Part.values().length - 1))];
      String expected = (multi ? "multi" : "") + part.name().toLowerCase(Locale.ROOT);
      if (encoding.equals(expected) && depth >= 0 && depth < Part.values().length) {
        return new GeoArrowShapes(file, leaves.get(0), leaves.get(1), part, multi).all(file.rows());
      }
    }
    throw new InputException(
        "%s: column %s has shapes in an encoding that is not read. Save the map with them as WKB."
            .formatted(file.bytes().name(), leaves.get(0).field()));
  }

  private static boolean isAxis(ParquetLeaf leaf, String name) {
    return leaf.element().getName().equals(name) && leaf.element().getType() == Type.DOUBLE;
  }

  private List<Geometry> all(long rows) {
    for (int from = 0, to; from < xs.length && xs.length == ys.length; from = to) {
      to = end(from, 0);
      shapes.add(shape(from, to));
    }
    if (shapes.size() != rows) {
      throw Shapes.damaged(source, "it has not one shape for each row");
    }
    return List.copyOf(shapes);
  }

  /** Returns the end of the item that starts here, within so many lists. */
  private int end(int from, int depth) {
    int to = from + 1;
    while (to < xs.length && lists.repetition(to) > depth) {
      to++;
    }
    return to;
  }

  private Geometry shape(int first, int end) {
    int depth = several ? 1 : 0;
    List<Geometry> parts = new ArrayList<>();
    for (int from = first, to; from < end; from = to) {
      to = end(from, depth);
      // A null or an empty list has one slot, without coordinates.
      if (to > from + 1 || !Double.isNaN(xs[from]) || !Double.isNaN(ys[from])) {
        parts.add(part == Part.POLYGON ? polygon(from, to, depth) : Shapes.line(points(from, to)));
      }
    }
    return parts.isEmpty() ? Shapes.FACTORY.createPolygon() : Shapes.FACTORY.buildGeometry(parts);
  }

  private Geometry polygon(int first, int end, int depth) {
    List<LinearRing> rings = new ArrayList<>();
    for (int from = first, to; from < end; from = to) {
      to = end(from, depth + 1);
      rings.add(Shapes.ring(points(from, to)));
    }
    LinearRing[] holes = rings.subList(1, rings.size()).toArray(LinearRing[]::new);
    return Shapes.FACTORY.createPolygon(rings.get(0), holes);
  }

  private Coordinate[] points(int from, int to) {
    Coordinate[] points = new Coordinate[to - from];
    for (int i = from; i < to; i++) {
      if (!Shapes.isUsable(xs[i]) || !Shapes.isUsable(ys[i])) {
        throw Shapes.damaged(source + ", row " + (shapes.size() + 1), Shapes.UNUSABLE);
      }
      points[i - from] = new Coordinate(xs[i], ys[i]);
    }
    return points;
  }
}
