package org.spatialsur.io.internal.maps;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.spatialsur.InputException;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.io.internal.json.JsonFiles;
import org.spatialsur.io.internal.maps.TopologyArcs.Figure;
import org.spatialsur.io.internal.maps.TopologyArcs.Numbers;
import org.spatialsur.io.internal.maps.crs.ReferenceSystem;
import org.spatialsur.io.internal.tables.ByteSource;
import org.spatialsur.io.internal.tables.TableSettings;

/** Reads TopoJSON, each of whose objects is a layer. Its members may come in any order. */
final class TopoJsonReader {
  private static final int DEEPEST = 16;
  private static final String FEATURES = "TopoJSON geometries";

  private final ByteSource source;
  private final JsonParser parser;
  private final Remarks remarks;
  private final Map<String, TopologyObject> objects = new LinkedHashMap<>();
  private Numbers arcs = Numbers.NONE;
  private Numbers scale = Numbers.NONE;
  private Numbers translation = Numbers.NONE;
  private ReferenceSystem system = ReferenceSystem.IMPLIED_DEGREES;

  private record TopologyObject(List<Figure> figures, FeatureProperties properties) {}

  private TopoJsonReader(ByteSource source, JsonParser parser, Remarks remarks) {
    this.source = source;
    this.parser = parser;
    this.remarks = remarks;
  }

  private static TopoJsonReader parse(ByteSource source, TableSettings choices) throws IOException {
    return JsonMaps.parse(
        source,
        choices,
        "a TopoJSON topology",
        (parser, remarks) -> new TopoJsonReader(source, parser, remarks).readTopology());
  }

  private MapContent content(@Nullable String layer) {
    List<String> names = List.copyOf(objects.keySet());
    if (names.isEmpty()) {
      throw new InputException(source.name() + " is TopoJSON without objects. Export it again.");
    }
    TopologyObject object =
        Objects.requireNonNull(objects.get(LayerChoice.choose(source.name(), names, names, layer)));
    List<Geometry> shapes =
        new TopologyArcs(source, arcs, scale, translation).shapes(object.figures());
    FeatureProperties properties = object.properties();
    Remarks said = remarks;
    return new MapContent(
        shapes, !properties.isEmpty(), () -> properties.table(shapes.size(), said), system, said);
  }

  private TopoJsonReader readTopology() throws IOException {
    parser.nextToken();
    for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
      boolean present = parser.nextToken() != JsonToken.VALUE_NULL;
      switch (present ? name : "") {
        case "arcs" -> arcs = numbers(0);
        case "transform" -> readTransform();
        case "objects" -> readObjects();
        case "crs" -> system = ReferenceSystem.read(parser);
        default -> parser.skipChildren();
      }
    }
    JsonFiles.require(parser, parser.nextToken() == null, "the file goes on after the topology");
    return this;
  }

  private void readTransform() throws IOException {
    JsonFiles.require(parser, parser.isExpectedStartObjectToken(), "expected a transform");
    for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
      parser.nextToken();
      switch (name) {
        case "scale" -> scale = numbers(0);
        case "translate" -> translation = numbers(0);
        default -> parser.skipChildren();
      }
    }
    boolean whole = scale.values().length >= 2 && translation.values().length >= 2;
    JsonFiles.require(parser, whole, "a transform needs a scale and a translation");
  }

  private void readObjects() throws IOException {
    JsonFiles.require(parser, parser.isExpectedStartObjectToken(), "expected the objects by name");
    for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
      parser.nextToken();
      FeatureProperties own = new FeatureProperties(source.name(), FEATURES);
      FeatureProperties ofParts = new FeatureProperties(source.name(), FEATURES);
      Figure figure = figure(own, 0, ofParts, 0);
      objects.put(
          name,
          figure.isCollection()
              ? new TopologyObject(figure.parts(), ofParts)
              : new TopologyObject(List.of(figure), own));
    }
  }

  /** Reads a geometry, whose properties and those of its parts are gathered where asked. */
  private Figure figure(
      @Nullable FeatureProperties own, int row, @Nullable FeatureProperties ofParts, int depth)
      throws IOException {
    JsonFiles.require(
        parser, parser.isExpectedStartObjectToken() && depth < DEEPEST, "expected a geometry");
    String type = "";
    Numbers numbers = Numbers.NONE;
    List<Figure> parts = new ArrayList<>();
    for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
      boolean list = parser.nextToken() == JsonToken.START_ARRAY;
      if (name.equals("type")) {
        type = parser.getValueAsString("");
      } else if (list && (name.equals("arcs") || name.equals("coordinates"))) {
        numbers = numbers(0);
      } else if (list && name.equals("geometries")) {
        while (parser.nextToken() != JsonToken.END_ARRAY) {
          parts.add(figure(ofParts, parts.size(), null, depth + 1));
        }
      } else if (own != null && name.equals("id")) {
        own.readId(parser, row);
      } else if (own != null && name.equals("properties") && parser.isExpectedStartObjectToken()) {
        own.read(parser, row);
      }
      parser.skipChildren();
    }
    return new Figure(type, numbers, parts);
  }

  private Numbers numbers(int depth) throws IOException {
    JsonFiles.require(
        parser, parser.isExpectedStartArrayToken() && depth < DEEPEST, "expected a list");
    if (parser.nextToken().isNumeric()) {
      DoubleStream.Builder values = DoubleStream.builder();
      for (; !parser.hasToken(JsonToken.END_ARRAY); parser.nextToken()) {
        // A position may carry anything after its two coordinates.
        values.add(parser.currentToken().isNumeric() ? parser.getDoubleValue() : Double.NaN);
        parser.skipChildren();
      }
      return new Numbers(values.build().toArray(), List.of());
    }
    List<Numbers> lists = new ArrayList<>();
    for (; !parser.hasToken(JsonToken.END_ARRAY); parser.nextToken()) {
      lists.add(numbers(depth + 1));
    }
    return new Numbers(Numbers.NONE.values(), lists);
  }

  /** A JSON object whose type is Topology. */
  static final class TopoJsonFormat implements MapFileFormat {
    @Override
    public boolean recognises(byte[] head, ByteSource source) throws IOException {
      return JsonMaps.Dialect.TOPOJSON.isOf(head, source);
    }

    @Override
    public List<String> layers(ByteSource source, boolean withShapes) throws IOException {
      return List.copyOf(parse(source, TableSettings.NONE).objects.keySet());
    }

    @Override
    public boolean hasLayers() {
      return true;
    }

    @Override
    public MapContent read(ByteSource source, TableSettings choices) throws IOException {
      return parse(source, choices).content(choices.layer());
    }
  }
}
