package org.spatialsur.io.internal.maps;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Geometry;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.io.internal.json.JsonFiles;
import org.spatialsur.io.internal.maps.crs.ReferenceSystem;
import org.spatialsur.io.internal.tables.ByteSource;
import org.spatialsur.io.internal.tables.TableSettings;

/**
 * Reads a GeoJSON feature collection (RFC 7946) with the {@code crs} member of its forerunner, or a
 * sequence of features (RFC 8142, or one on each line).
 */
final class GeoJsonReader {
  private static final String FEATURES = "GeoJSON features";

  private final JsonParser parser;
  private final List<Geometry> shapes = new ArrayList<>();
  private final String source;
  private FeatureProperties properties;
  private ReferenceSystem system = ReferenceSystem.IMPLIED_DEGREES;

  private GeoJsonReader(String source, JsonParser parser) {
    this.source = source;
    this.parser = parser;
    properties = new FeatureProperties(source, FEATURES);
  }

  static MapContent read(ByteSource source, TableSettings choices) throws IOException {
    return JsonMaps.parse(
        source,
        choices,
        "a GeoJSON feature collection",
        (parser, remarks) -> new GeoJsonReader(source.name(), parser).content(remarks));
  }

  private MapContent content(Remarks remarks) throws IOException {
    require(parser.nextToken() == JsonToken.START_OBJECT, "expected an object");
    boolean collection = readOutermost();
    while (parser.nextToken() != null) {
      require(!collection, "the file goes on after the collection");
      readFeature();
    }
    FeatureProperties read = properties;
    int count = shapes.size();
    return new MapContent(
        List.copyOf(shapes), !read.isEmpty(), () -> read.table(count, remarks), system, remarks);
  }

  /** Reads a collection or the first feature of a sequence, and tells if it was the former. */
  private boolean readOutermost() throws IOException {
    boolean collection = false;
    String type = "";
    Geometry shape = Shapes.FACTORY.createPolygon();
    for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
      parser.nextToken();
      if (name.equals("features")) {
        require(parser.isExpectedStartArrayToken() && !collection, "expected one list of features");
        collection = true;
        // A collection's own id and properties are no feature's.
        properties = new FeatureProperties(source, FEATURES);
        while (parser.nextToken() != JsonToken.END_ARRAY) {
          readFeature();
        }
      } else if (name.equals("type")) {
        type = parser.getValueAsString("");
      } else if (name.equals("crs") && !parser.hasToken(JsonToken.VALUE_NULL)) {
        system = ReferenceSystem.read(parser);
      } else if (!collection && !type.equals("FeatureCollection")) {
        shape = readMember(name, shape);
      }
      parser.skipChildren();
    }
    if (!collection) {
      require(type.equals("Feature"), "there is no list of features");
      shapes.add(shape);
    }
    return collection;
  }

  private void readFeature() throws IOException {
    require(parser.isExpectedStartObjectToken(), "expected a feature");
    Geometry shape = Shapes.FACTORY.createPolygon();
    for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
      parser.nextToken();
      require(!name.equals("features"), "expected a feature, not a collection");
      shape = readMember(name, shape);
      parser.skipChildren();
    }
    shapes.add(shape);
  }

  /** Reads a member of a feature, and returns the feature's shape so far. */
  private Geometry readMember(String name, Geometry shape) throws IOException {
    if (name.equals("id")) {
      properties.readId(parser, shapes.size());
    } else if (name.equals("properties") && parser.isExpectedStartObjectToken()) {
      properties.read(parser, shapes.size());
    }
    return name.equals("geometry") ? GeoJsonGeometry.read(parser) : shape;
  }

  private void require(boolean condition, String problem) throws IOException {
    JsonFiles.require(parser, condition, problem);
  }

  /** A JSON object with features, or one that is a feature. */
  static final class GeoJsonFormat implements MapFileFormat {
    @Override
    public boolean recognises(byte[] head, ByteSource source) throws IOException {
      return JsonMaps.Dialect.GEOJSON.isOf(head, source);
    }

    @Override
    public MapContent read(ByteSource source, TableSettings choices) throws IOException {
      return GeoJsonReader.read(source, choices);
    }
  }
}
