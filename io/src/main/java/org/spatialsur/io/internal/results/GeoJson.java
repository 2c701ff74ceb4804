package org.spatialsur.io.internal.results;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;
import org.spatialsur.InputException;
import org.spatialsur.internal.message.Names;
import org.spatialsur.io.ShapeMap;
import org.spatialsur.io.internal.IoOption;
import org.spatialsur.io.internal.report.Json;
import org.spatialsur.io.internal.report.Numerals;

/** Results by unit as a GeoJSON feature collection, in the map's own coordinates. */
final class GeoJson {
  private GeoJson() {}

  static void write(Json json, UnitTable table, ShapeMap map) {
    if (table.mappable().size() < table.series().size()) {
      throw new InputException(
          "GeoJSON holds results by unit only. Ask for the units' effects alone, or for CSV or JSON.");
    }
    List<Geometry> shapes = shapesOf(table.units(), map);
    json.text("type", "FeatureCollection");
    json.array(
        "features",
        () ->
            IntStream.range(0, shapes.size())
                .forEach(unit -> json.element(() -> feature(json, table, unit, shapes.get(unit)))));
  }

  /** Returns the units' shapes in the units' order, and refuses a map that lacks any. */
  static List<Geometry> shapesOf(List<String> units, ShapeMap map) {
    List<Geometry> shapes = new ArrayList<>(units.size());
    List<String> missing = new ArrayList<>();
    units.forEach(id -> map.shape(id).ifPresentOrElse(shapes::add, () -> missing.add(id)));
    if (!missing.isEmpty()) {
      throw new InputException(
          (map.source() + " has no shape for " + Numerals.count(missing.size(), "unit") + ": ")
              + (Names.list(missing)
                  + ". Name the attribute with the ids by "
                  + IoOption.MAP_ID
                  + "."));
    }
    return shapes;
  }

  private static void feature(Json json, UnitTable table, int unit, Geometry shape) {
    json.text("type", "Feature");
    json.object(
        "properties",
        () -> {
          json.text("id", table.units().get(unit));
          for (UnitTable.UnitSeries series : table.series()) {
            // Every feature has every property, null where the unit is absent.
            double[] values = series.values().apply(unit);
            String prefix = series.name() + ":";
            for (int c = 0; c < values.length; c++) {
              json.number(prefix + table.columns().get(c), values[c]);
            }
          }
        });
    json.raw("geometry", geometry(shape));
  }

  private static String geometry(Geometry shape) {
    if (shape.isEmpty()) {
      return "null";
    }
    String type = shape.getGeometryType();
    String content =
        type.equals(Geometry.TYPENAME_GEOMETRYCOLLECTION)
            ? "\"geometries\":"
                + array(shape.getNumGeometries(), i -> geometry(shape.getGeometryN(i)))
            : "\"coordinates\":" + coordinates(shape);
    return "{\"type\":\"" + type + "\"," + content + "}";
  }

  private static String coordinates(Geometry shape) {
    if (shape instanceof Point point) {
      return position(point.getCoordinate());
    }
    if (shape instanceof LineString line) {
      return array(line.getNumPoints(), i -> position(line.getCoordinateN(i)));
    }
    if (shape instanceof Polygon polygon) {
      return array(polygon.getNumInteriorRing() + 1, i -> coordinates(ring(polygon, i)));
    }
    return array(shape.getNumGeometries(), i -> coordinates(shape.getGeometryN(i)));
  }

  /** RFC 7946 wants the shell anticlockwise and holes clockwise, the reverse of a shapefile. */
  private static LineString ring(Polygon polygon, int index) {
    LineString ring = index == 0 ? polygon.getExteriorRing() : polygon.getInteriorRingN(index - 1);
    return Orientation.isCCW(ring.getCoordinateSequence()) == (index == 0) ? ring : ring.reverse();
  }

  private static String position(Coordinate point) {
    return "[" + Numerals.exact(point.x) + "," + Numerals.exact(point.y) + "]";
  }

  private static String array(int size, IntFunction<String> element) {
    return IntStream.range(0, size).mapToObj(element).collect(Collectors.joining(",", "[", "]"));
  }
}
