package org.spatialsur.io.internal.maps;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.io.internal.json.JsonFiles;
import org.spatialsur.io.internal.tables.ByteSource;
import org.spatialsur.io.internal.tables.TableSettings;
import org.spatialsur.io.internal.tables.TextEncoding;
import org.spatialsur.io.internal.weights.FileBytes;

/** What the maps in JSON share: telling them apart, and decoding them. */
final class JsonMaps {
  private JsonMaps() {}

  /** The kinds of JSON document. */
  enum Dialect {
    GEOJSON,
    TOPOJSON,
    ESRI,
    NO_MAP;

    /** Tells whether a file is of this kind; the parser is loaded only for one that may be. */
    boolean isOf(byte[] head, ByteSource source) throws IOException {
      return MapFiles.startsObject(head) && dialectOf(head, source) == this;
    }
  }

  /** Reads something from a parser that stands before the first token. */
  interface Parsing<T> {
    T from(JsonParser parser, Remarks remarks) throws IOException;
  }

  /** Looks at the members of the first object, until one shows what it is. */
  private static Dialect dialectOf(byte[] head, ByteSource source) throws IOException {
    Charset marked = TextEncoding.marked(head);
    Charset charset = marked != null ? marked : StandardCharsets.ISO_8859_1;
    try (Reader reader = new InputStreamReader(source.open(), charset)) {
      if (new String(head, charset).startsWith("\uFEFF") && reader.read() < 0) {
        return Dialect.NO_MAP;
      }
      try (JsonParser parser = JsonFiles.FACTORY.createParser(reader)) {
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
    String remedy = "Give " + expected + "; export the map again.";
    return JsonFiles.parse(text, source.name(), remedy, parser -> parsing.from(parser, remarks));
  }
}
