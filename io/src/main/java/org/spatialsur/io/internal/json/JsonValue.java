package org.spatialsur.io.internal.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A small JSON document, to be looked into without checks: what is not there is absent.
 *
 * @param text the spelling of a string, number or boolean; otherwise empty
 */
public record JsonValue(
    JsonToken kind, String text, List<JsonValue> items, Map<String, JsonValue> members) {
  /** What a missing member is. */
  public static final JsonValue ABSENT =
      new JsonValue(JsonToken.NOT_AVAILABLE, "", List.of(), Map.of());

  /** Parses a document. */
  public static JsonValue parse(String json) throws IOException {
    JsonFactory factory =
        JsonFactory.builder().enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS).build();
    try (JsonParser parser = factory.createParser(json)) {
      return parser.nextToken() == null ? ABSENT : read(parser);
    }
  }

  /** Returns a member of an object. */
  public JsonValue get(String name) {
    return members.getOrDefault(name, ABSENT);
  }

  /** Tells whether there is such a value, which may be {@code null}. */
  public boolean isPresent() {
    return kind != JsonToken.NOT_AVAILABLE;
  }

  private static JsonValue read(JsonParser parser) throws IOException {
    JsonToken kind = parser.currentToken();
    List<JsonValue> items = new ArrayList<>();
    Map<String, JsonValue> members = new LinkedHashMap<>();
    while (kind == JsonToken.START_ARRAY && parser.nextToken() != JsonToken.END_ARRAY) {
      items.add(read(parser));
    }
    while (kind == JsonToken.START_OBJECT && parser.nextToken() != JsonToken.END_OBJECT) {
      String name = parser.currentName();
      parser.nextToken();
      members.put(name, read(parser));
    }
    boolean spelled = kind.isScalarValue() && kind != JsonToken.VALUE_NULL;
    return new JsonValue(kind, spelled ? parser.getText() : "", items, members);
  }
}
