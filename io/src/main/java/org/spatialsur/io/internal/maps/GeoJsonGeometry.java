package org.spatialsur.io.internal.maps;

import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LinearRing;
import org.spatialsur.io.internal.json.JsonFiles;

/** Reads one GeoJSON geometry, whose members may come in any order. */
final class GeoJsonGeometry {
  private static final int DEEPEST = 16;

  private final JsonParser parser;

  private GeoJsonGeometry(JsonParser parser) {
    this.parser = parser;
  }

  /** A position, or else a list of positions or of further lists. */
  private record Nest(@Nullable Coordinate position, List<Nest> members) {}

  /** Reads the value at the parser; {@code null} is an empty shape. */
  static Geometry read(JsonParser parser) throws IOException {
    return new GeoJsonGeometry(parser).geometry(0);
  }

  private Geometry geometry(int depth) throws IOException {
    if (parser.hasToken(JsonToken.VALUE_NULL)) {
      return Shapes.FACTORY.createPolygon();
    }
    require(parser.isExpectedStartObjectToken() && depth < DEEPEST, "expected a geometry");
    String type = "";
    Nest nest = null;
    List<Geometry> members = new ArrayList<>();
    for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
      parser.nextToken();
      if (name.equals("type")) {
        type = parser.getValueAsString("");
      } else if (name.equals("coordinates")) {
        nest = nest(0);
      } else if (name.equals("geometries") && parser.isExpectedStartArrayToken()) {
        while (parser.nextToken() != JsonToken.END_ARRAY) {
          members.add(geometry(depth + 1));
        }
      }
      parser.skipChildren();
    }
    if (type.equals("GeometryCollection")) {
      return Shapes.FACTORY.buildGeometry(members);
    }
    if (nest == null) {
      throw new JsonParseException(parser, "a geometry has no coordinates");
    }
    return shape(type, nest);
  }

  private Geometry shape(String type, Nest nest) throws IOException {
    if (nest.position() == null && nest.members().isEmpty()) {
      return Shapes.FACTORY.createPolygon();
    }
    return switch (type) {
      case "Point" -> Shapes.FACTORY.createPoint(position(nest));
      case "LineString" -> Shapes.line(positions(nest));
      case "Polygon" -> polygon(nest);
      case "MultiPoint", "MultiLineString", "MultiPolygon" -> {
        List<Geometry> parts = new ArrayList<>();
        for (Nest part : members(nest)) {
          parts.add(shape(type.substring("Multi".length()), part));
        }
        yield Shapes.FACTORY.buildGeometry(parts);
      }
      default -> throw new JsonParseException(parser, "a geometry has no known type");
    };
  }

  private Geometry polygon(Nest nest) throws IOException {
    List<LinearRing> rings = new ArrayList<>();
    for (Nest ring : members(nest)) {
      rings.add(Shapes.ring(positions(ring)));
    }
    return Shapes.polygon(rings);
  }

  private Coordinate[] positions(Nest nest) throws IOException {
    Coordinate[] positions = new Coordinate[members(nest).size()];
    for (int i = 0; i < positions.length; i++) {
      positions[i] = position(nest.members().get(i));
    }
    return positions;
  }

  private List<Nest> members(Nest nest) throws IOException {
    require(!nest.members().isEmpty(), "the coordinates do not fit the geometry's type");
    return nest.members();
  }

  private Coordinate position(Nest nest) throws IOException {
    Coordinate position = nest.position();
    if (position == null) {
      throw new JsonParseException(parser, "the coordinates do not fit the geometry's type");
    }
    return position;
  }

  private Nest nest(int depth) throws IOException {
    require(
        parser.isExpectedStartArrayToken() && depth < DEEPEST, "expected a list of coordinates");
    if (parser.nextToken().isScalarValue()) {
      double x = coordinate();
      parser.nextToken();
      double y = coordinate();
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        parser.skipChildren();
      }
      return new Nest(new Coordinate(x, y), List.of());
    }
    List<Nest> members = new ArrayList<>();
    for (; !parser.hasToken(JsonToken.END_ARRAY); parser.nextToken()) {
      members.add(nest(depth + 1));
    }
    return new Nest(null, members);
  }

  private double coordinate() throws IOException {
    boolean usable = parser.currentToken().isNumeric() && Shapes.isUsable(parser.getDoubleValue());
    require(usable, "a position needs two finite numbers, without quotes");
    return parser.getDoubleValue();
  }

  private void require(boolean condition, String problem) throws JsonParseException {
    JsonFiles.require(parser, condition, problem);
  }
}
