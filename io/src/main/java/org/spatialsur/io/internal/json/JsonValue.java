package org.spatialsur.io.internal.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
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
  /** What a missing member or item is. */
  public static final JsonValue ABSENT =
      new JsonValue(JsonToken.NOT_AVAILABLE, "", List.of(), Map.of());

  /** Parses a document. */
  public static JsonValue parse(String json) throws IOException {
    try (JsonParser parser = JsonFiles.FACTORY.createParser(json)) {
      return parser.nextToken() == null ? ABSENT : read(parser);
    }
  }

  /** Reads the value at the parser. */
  public static JsonValue read(JsonParser parser) throws IOException {
    return outline(parser, Integer.MAX_VALUE, Integer.MAX_VALUE);
  }

  /** Reads the value at the parser, but keeps only the start of each list and object. */
  static JsonValue outline(JsonParser parser, int mostItems, int mostMembers) throws IOException {
    JsonToken kind = parser.currentToken();
    if (!kind.isStructStart()) {
      return new JsonValue(kind, parser.getValueAsString(""), List.of(), Map.of());
    }
    List<JsonValue> items = new ArrayList<>();
    Map<String, JsonValue> members = new LinkedHashMap<>();
    while (!parser.nextValue().isStructEnd()) {
      if (items.size() >= mostItems || members.size() >= mostMembers) {
        parser.skipChildren();
      } else if (kind == JsonToken.START_ARRAY) {
        items.add(outline(parser, mostItems, mostMembers));
      } else {
        members.put(parser.currentName(), outline(parser, mostItems, mostMembers));
      }
    }
    return new JsonValue(kind, "", items, members);
  }

  /** Returns a member of an object. */
  public JsonValue get(String name) {
    return members.getOrDefault(name, ABSENT);
  }

  /** Returns the first item of a list. */
  public JsonValue first() {
    return items.isEmpty() ? ABSENT : items.get(0);
  }

  /** Tells whether there is such a value, which may be {@code null}. */
  public boolean isPresent() {
    return kind != JsonToken.NOT_AVAILABLE;
  }

  boolean isList() {
    return kind == JsonToken.START_ARRAY;
  }

  boolean isObject() {
    return kind == JsonToken.START_OBJECT;
  }
}
