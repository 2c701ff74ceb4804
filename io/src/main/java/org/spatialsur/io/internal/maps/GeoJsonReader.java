package org.spatialsur.io.internal.maps;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.locationtech.jts.geom.Geometry;
import org.spatialsur.InputException;
import org.spatialsur.io.internal.weights.FileBytes;

/** Reads a GeoJSON feature collection (RFC 7946), and the {@code crs} member of its forerunner. */
final class GeoJsonReader {
  private static final Pattern DEGREES = Pattern.compile("CRS8[34]|CRS27|EPSG:[\\d.]*:?4\\d{3}\\b");

  private final JsonParser parser;
  private final List<Geometry> shapes = new ArrayList<>();
  private final FeatureProperties properties;
  private boolean hasFeatures;
  private boolean declaresDegrees = true;

  private GeoJsonReader(String source, JsonParser parser) {
    this.parser = parser;
    properties = new FeatureProperties(source);
  }

  static MapContent read(Path file) {
    String source = file.toString();

    JsonFactory factory =
        JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
            .build();
    try (JsonParser parser =
        factory.createParser(FileBytes.utf8(FileBytes.binary(file), unreported -> {}))) {
      GeoJsonReader reader = new GeoJsonReader(source, parser);
      try {
        reader.readCollection();
      } catch (JsonProcessingException e) {
        throw malformed(source, parser.currentLocation(), e);
      }
      List<Geometry> shapes = List.copyOf(reader.shapes);
      FeatureProperties properties = reader.properties;
      boolean geographic = reader.declaresDegrees && Shapes.fitsGlobe(shapes);
      return new MapContent(
          shapes, !properties.isEmpty(), () -> properties.table(shapes.size()), geographic);
    } catch (IOException e) {
      throw new InputException(source + " is not JSON. Give a GeoJSON or .shp file.", e);
    }
  }

  private static InputException malformed(
      String source, JsonLocation place, JsonProcessingException e) {
    String cause =
        e instanceof JsonEOFException || e.getOriginalMessage().contains("end-of-input")
            ? "the file is cut short"
            : e.getOriginalMessage().replaceFirst("(?s)( \\(|: |\n).*", "");
    return new InputException(
        "%s, line %s, column %s: %s. Give a GeoJSON feature collection; export the map again."
            .formatted(source, place.getLineNr(), place.getColumnNr(), cause),
        e);
  }

  private void readCollection() throws IOException {
    require(parser.nextToken() == JsonToken.START_OBJECT, "expected an object");
    for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
      parser.nextToken();
      if (name.equals("features")) {
        readFeatures();
      } else if (name.equals("crs")) {
        readCrs();
      }
      parser.skipChildren();
    }
    require(hasFeatures, "there is no list of features");
    require(parser.nextToken() == null, "the file goes on after the collection");
  }

  private void readCrs() throws IOException {
    if (!parser.isExpectedStartObjectToken()) {
      return;
    }
    declaresDegrees = false;
    for (int depth = 1; depth > 0; ) {
      JsonToken token = parser.nextToken();
      depth += token.isStructStart() ? 1 : token.isStructEnd() ? -1 : 0;
      declaresDegrees |=
          token == JsonToken.VALUE_STRING && DEGREES.matcher(parser.getText()).find();
    }
  }

  private void readFeatures() throws IOException {
    require(parser.isExpectedStartArrayToken() && !hasFeatures, "expected one list of features");
    hasFeatures = true;
    while (parser.nextToken() != JsonToken.END_ARRAY) {
      require(parser.isExpectedStartObjectToken(), "expected a feature");
      shapes.add(readFeature());
    }
  }

  private Geometry readFeature() throws IOException {
    Geometry shape = Shapes.FACTORY.createPolygon();
    for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
      parser.nextToken();
      if (name.equals("geometry")) {
        shape = GeoJsonGeometry.read(parser);
      } else if (name.equals("id")) {
        properties.readId(parser, shapes.size());
      } else if (name.equals("properties") && parser.isExpectedStartObjectToken()) {
        properties.read(parser, shapes.size());
      }
      parser.skipChildren();
    }
    return shape;
  }

  private void require(boolean condition, String problem) throws JsonParseException {
    if (!condition) {
      throw new JsonParseException(parser, problem);
    }
  }

  /** Also tried on a file whose extension is no format's. */
  static final class GeoJsonFormat implements MapFileFormat {
    @Override
    public List<String> extensions() {
      return List.of("geojson", "json");
    }

    @Override
    public MapContent read(Path file) {
      return GeoJsonReader.read(file);
    }
  }
}
