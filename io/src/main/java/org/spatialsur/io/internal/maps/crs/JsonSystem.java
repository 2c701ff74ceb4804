package org.spatialsur.io.internal.maps.crs;

import java.io.IOException;
import java.util.Locale;
import org.spatialsur.internal.exchange.CellText;
import org.spatialsur.io.internal.json.JsonValue;

/** Reads a reference system in PROJJSON, or in the {@code crs} member of GeoJSON from 2008. */
final class JsonSystem {
  private JsonSystem() {}

  static ReferenceSystem parse(String text) {
    try {
      return system(JsonValue.parse(text));
    } catch (IOException e) {
      return ReferenceSystem.unknown(text);
    }
  }

  static ReferenceSystem system(JsonValue crs) {
    if (crs.members().isEmpty()) {
      return ReferenceSystem.of(crs.text());
    }
    String name = crs.get("name").text();
    JsonValue axes = crs.get("coordinate_system");
    JsonValue properties = crs.get("properties");
    return switch (crs.get("type").text().toLowerCase(Locale.ROOT)) {
      case "compoundcrs" -> system(crs.get("components").first());
      case "boundcrs" -> system(crs.get("source_crs"));
      case "geographiccrs", "derivedgeographiccrs" -> geographic(name, axes);
      case "geodeticcrs", "derivedgeodeticcrs" ->
          axes.get("subtype").text().equals("ellipsoidal")
              ? geographic(name, axes)
              : ReferenceSystem.planar(name);
      case "projectedcrs", "derivedprojectedcrs" -> ReferenceSystem.planar(name);
      case "epsg" -> GeographicCodes.lookUp("EPSG:" + properties.get("code").text());
      default -> named(crs);
    };
  }

  private static ReferenceSystem named(JsonValue crs) {
    for (String member : new String[] {"name", "urn", "href"}) {
      String text = crs.get("properties").get(member).text();
      if (!text.isEmpty()) {
        return ReferenceSystem.of(text);
      }
    }
    String code = crs.get("id").get("code").text();
    return code.isEmpty()
        ? ReferenceSystem.unknown(crs.get("name").text())
        : GeographicCodes.lookUp(crs.get("id").get("authority").text() + ":" + code);
  }

  /** A unit other than the degree is an object with its size in radians. */
  private static ReferenceSystem geographic(String name, JsonValue axes) {
    String radians = axes.get("axis").first().get("unit").get("conversion_factor").text();
    return ReferenceSystem.geographic(
        name, radians.isEmpty() ? 1 : Math.toDegrees(CellText.decimal(radians)));
  }
}
