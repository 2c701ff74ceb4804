package org.spatialsur.io.internal.maps;

import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.spatialsur.InputException;
import org.spatialsur.internal.exchange.CellText;
import org.spatialsur.io.internal.tables.ByteSource;

/** Joins the arcs of a TopoJSON topology into shapes. */
final class TopologyArcs {
  private static final int POINT_BYTES = 2 * Double.BYTES;
  private static final String MISFIT = "its arcs or coordinates do not fit its type";

  private final ByteSource source;
  private final double[] scale;
  private final double[] translation;
  private final List<List<Coordinate>> arcs = new ArrayList<>();
  private String place;
  private long joined;

  /** A list of numbers, or else of further lists. */
  record Numbers(double[] values, List<Numbers> lists) {
    static final Numbers NONE = new Numbers(new double[0], List.of());

    boolean isEmpty() {
      return values.length == 0 && lists.isEmpty();
    }
  }

  /** A geometry as the file has it: with the indices of arcs, with positions, or with parts. */
  record Figure(String type, Numbers numbers, List<Figure> parts) {
    boolean isCollection() {
      return type.equals("GeometryCollection");
    }
  }

  /** Decodes the arcs. Under a transform, each position is a step from the one before. */
  TopologyArcs(ByteSource source, Numbers stored, Numbers scale, Numbers translation) {
    this.source = source;
    this.scale = scale.values();
    this.translation = translation.values();
    place = source.name();
    for (Numbers arc : stored.lists()) {
      place = source.name() + ", arc " + arcs.size();
      List<Coordinate> points = new ArrayList<>(arc.lists().size());
      double x = 0;
      double y = 0;
      for (Numbers position : arc.lists()) {
        x = pair(position)[0] + (scale.isEmpty() ? 0 : x);
        y = pair(position)[1] + (scale.isEmpty() ? 0 : y);
        points.add(point(x, y));
      }
      arcs.add(points);
    }
  }

  List<Geometry> shapes(List<Figure> figures) {
    List<Geometry> shapes = new ArrayList<>();
    for (Figure figure : figures) {
      place = source.name() + ", geometry " + (shapes.size() + 1);
      shapes.add(shape(figure));
    }
    return List.copyOf(shapes);
  }

  private Geometry shape(Figure figure) {
    return figure.isCollection()
        ? Shapes.FACTORY.buildGeometry(figure.parts().stream().map(this::shape).toList())
        : shape(figure.type(), figure.numbers());
  }

  private Geometry shape(String type, Numbers numbers) {
    if (numbers.isEmpty()) {
      return Shapes.FACTORY.createPolygon();
    }
    return switch (type) {
      case "Point" -> Shapes.FACTORY.createPoint(point(pair(numbers)[0], pair(numbers)[1]));
      case "LineString" -> Shapes.line(path(numbers));
      case "Polygon" ->
          Shapes.polygon(lists(numbers).stream().map(this::path).map(Shapes::ring).toList());
      case "MultiPoint", "MultiLineString", "MultiPolygon" ->
          Shapes.FACTORY.buildGeometry(
              lists(numbers).stream()
                  .map(part -> shape(type.substring("Multi".length()), part))
                  .toList());
      default -> throw error("it has no known type");
    };
  }

  /** A negative index i stands for arc −i − 1 backwards. An arc starts where the last one ended. */
  private Coordinate[] path(Numbers indices) {
    List<Coordinate> path = new ArrayList<>();
    for (double index : indices.values()) {
      double number = index < 0 ? -index - 1 : index;
      if (number != Math.rint(number) || number >= arcs.size()) {
        throw error("there is no arc " + CellText.print(index));
      }
      List<Coordinate> arc = arcs.get((int) number);
      count(arc.size());
      for (int i = path.isEmpty() ? 0 : 1; i < arc.size(); i++) {
        path.add(arc.get(index < 0 ? arc.size() - 1 - i : i));
      }
    }
    if (path.isEmpty()) {
      throw error(MISFIT);
    }
    return path.toArray(Coordinate[]::new);
  }

  /** An arc can be used any number of times, which is a kind of packing. */
  private void count(int points) {
    joined += points;
    long limit = source.unpackedLimit();
    if (joined * POINT_BYTES > limit) {
      throw new InputException(
          "%s repeats its arcs past the limit of %s MB of points for its size. Save it as GeoJSON."
              .formatted(source.name(), limit >> 20));
    }
  }

  private Coordinate point(double x, double y) {
    Coordinate point =
        scale.length == 0
            ? new Coordinate(x, y)
            : new Coordinate(x * scale[0] + translation[0], y * scale[1] + translation[1]);
    if (!Shapes.isUsable(point.x) || !Shapes.isUsable(point.y)) {
      throw error(Shapes.UNUSABLE);
    }
    return point;
  }

  private double[] pair(Numbers position) {
    if (position.values().length < 2) {
      throw error("a position needs two numbers");
    }
    return position.values();
  }

  private List<Numbers> lists(Numbers numbers) {
    if (numbers.lists().isEmpty()) {
      throw error(MISFIT);
    }
    return numbers.lists();
  }

  private InputException error(String cause) {
    return Shapes.damaged(place, cause);
  }
}
