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
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.spatialsur.InputException;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.io.internal.tables.ByteSource;
import org.spatialsur.io.internal.tables.TableSettings;
import org.spatialsur.io.internal.tables.TextEncoding;
import org.spatialsur.io.internal.weights.FileBytes;

/** What the maps in JSON share: telling them apart, their parser, and its errors. */
final class JsonMaps {
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .enable(JsonReadFeature.ALLOW_RS_CONTROL_CHAR)
          .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
          .build();

  private JsonMaps() {}

  /** The kinds of JSON document. */
  enum Dialect {
    GEOJSON,
    TOPOJSON,
    ESRI,
    NO_MAP
  }

  /** Reads something from a parser that stands before the first token. */
  interface Parsing<T> {
    T from(JsonParser parser, Remarks remarks) throws IOException;
  }

  /** Looks at the members of the first object, until one shows what it is. */
  static Dialect dialectOf(byte[] head, ByteSource source) throws IOException {
    Charset marked = TextEncoding.marked(head);
    Charset charset = marked != null ? marked : StandardCharsets.ISO_8859_1;
    try (Reader reader = new InputStreamReader(source.open(), charset)) {
      if (new String(head, charset).startsWith("\uFEFF") && reader.read() < 0) {
        return Dialect.NO_MAP;
      }
      try (JsonParser parser = FACTORY.createParser(reader)) {
        return parser.nextToken() == JsonToken.START_OBJECT ? dialectOf(parser) : Dialect.NO_MAP;
      }
    } catch (JsonProcessingException e) {
      return Dialect.NO_MAP;
    }
  }

  private static Dialect dialectOf(JsonParser parser) throws IOException {
    boolean feature = false;
    boolean geometry = false;
    for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
      JsonToken value = parser.nextToken();
      String type = name.equals("type") ? parser.getValueAsString("") : "";
      feature |= type.equals("Feature");
      geometry |= name.equals("geometry");
      if (type.equals("Topology")) {
        return Dialect.TOPOJSON;
      }
      if (type.equals("FeatureCollection") || (feature && geometry)) {
        return Dialect.GEOJSON;
      }
      if (name.equals("features") && value == JsonToken.START_ARRAY) {
        return parser.nextToken() == JsonToken.START_OBJECT ? ofFeature(parser) : Dialect.NO_MAP;
      }
      parser.skipChildren();
    }
    return Dialect.NO_MAP;
  }

  private static Dialect ofFeature(JsonParser parser) throws IOException {
    Dialect dialect = Dialect.NO_MAP;
    for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
      if (name.equals("properties") || name.equals("type")) {
        return Dialect.GEOJSON;
      }
      if (name.equals("attributes") || (name.equals("geometry") && dialect != Dialect.ESRI)) {
        dialect = name.equals("attributes") ? Dialect.ESRI : Dialect.GEOJSON;
      }
      parser.nextToken();
      parser.skipChildren();
    }
    return dialect;
  }

  /**
   * Decodes a file and parses it.
   *
   * @param expected what the file should be, for an error
   */
  static <T> T parse(ByteSource source, TableSettings choices, String expected, Parsing<T> parsing)
      throws IOException {
    Remarks remarks = new Remarks();
    byte[] text = FileBytes.utf8(source.bytes(), source.name(), choices.encoding(), remarks);
    try (JsonParser parser = FACTORY.createParser(text)) {
      try {
        return parsing.from(parser, remarks);
      } catch (JsonProcessingException e) {
        throw malformed(source.name(), parser.currentLocation(), expected, e);
      }
    }
  }

  /** Stops at the parser's place unless a condition holds. */
  static void require(JsonParser parser, boolean condition, String problem)
      throws JsonParseException {
    if (!condition) {
      throw new JsonParseException(parser, problem);
    }
  }

  private static InputException malformed(
      String source, JsonLocation place, String expected, JsonProcessingException e) {
    String cause =
        e instanceof JsonEOFException || e.getOriginalMessage().contains("end-of-input")
            ? "the file is cut short"
            : e.getOriginalMessage().replaceFirst("(?s)( \\(|: |\n).*", "");
    return new InputException(
        "%s, line %s, column %s: %s. Give %s; export the map again."
            .formatted(source, place.getLineNr(), place.getColumnNr(), cause, expected),
        e);
  }
}
