package org.spatialsur.io.internal.maps.crs;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.spatialsur.internal.exchange.CellText;

/** Reads a reference system in PROJJSON, or in the {@code crs} member of GeoJSON from 2008. */
final class JsonSystem {
  private static final JsonValue ABSENT = new JsonValue("", Map.of());

  private JsonSystem() {}

  /** A text, or the members of an object; those of a list are named 0, 1 and so on. */
  private record JsonValue(String text, Map<String, JsonValue> members) {
    JsonValue at(String... path) {
      JsonValue value = this;
      for (String name : path) {
        value = value.members.getOrDefault(name, ABSENT);
      }
      return value;
    }
  }

  static ReferenceSystem parse(String text) {
    try (JsonParser parser = new JsonFactory().createParser(text)) {
      parser.nextToken();
      return read(parser);
    } catch (IOException e) {
      return ReferenceSystem.unknown(text);
    }
  }

  static ReferenceSystem read(JsonParser parser) throws IOException {
    return system(value(parser));
  }

  private static JsonValue value(JsonParser parser) throws IOException {
    if (!parser.currentToken().isStructStart()) {
      return new JsonValue(parser.getValueAsString(""), Map.of());
    }
    boolean list = parser.hasToken(JsonToken.START_ARRAY);
    Map<String, JsonValue> members = new HashMap<>();
    while (!parser.nextValue().isStructEnd()) {
      members.put(list ? Integer.toString(members.size()) : parser.currentName(), value(parser));
    }
    return new JsonValue("", members);
  }

  private static ReferenceSystem system(JsonValue crs) {
    if (crs.members().isEmpty()) {
      return ReferenceSystem.of(crs.text());
    }
    String name = crs.at("name").text();
    JsonValue axes = crs.at("coordinate_system");
    JsonValue properties = crs.at("properties");
    return switch (crs.at("type").text().toLowerCase(Locale.ROOT)) {
      case "compoundcrs" -> system(crs.at("components", "0"));
      case "boundcrs" -> system(crs.at("source_crs"));
      case "geographiccrs", "derivedgeographiccrs" -> geographic(name, axes);
      case "geodeticcrs", "derivedgeodeticcrs" ->
          axes.at("subtype").text().equals("ellipsoidal")
              ? geographic(name, axes)
              : ReferenceSystem.planar(name);
      case "projectedcrs", "derivedprojectedcrs" -> ReferenceSystem.planar(name);
      case "epsg" -> GeographicCodes.lookUp("EPSG:" + properties.at("code").text());
      default -> named(crs);
    };
  }

  private static ReferenceSystem named(JsonValue crs) {
    for (String member : new String[] {"name", "urn", "href"}) {
      String text = crs.at("properties", member).text();
      if (!text.isEmpty()) {
        return ReferenceSystem.of(text);
      }
    }
    String code = crs.at("id", "code").text();
    return code.isEmpty()
        ? ReferenceSystem.unknown(crs.at("name").text())
        : GeographicCodes.lookUp(crs.at("id", "authority").text() + ":" + code);
  }

  /** A unit other than the degree is an object with its size in radians. */
  private static ReferenceSystem geographic(String name, JsonValue axes) {
    String radians = axes.at("axis", "0", "unit", "conversion_factor").text();
    return ReferenceSystem.geographic(
        name, radians.isEmpty() ? 1 : Math.toDegrees(CellText.decimal(radians)));
  }
}
