package org.spatialsur.io.internal.maps.crs;

import com.fasterxml.jackson.core.JsonParser;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import org.spatialsur.io.internal.json.JsonValue;

/**
 * What a map says about its coordinates.
 *
 * @param name what the file calls the system; empty if it declares none
 * @param degrees how many degrees one unit of a geographic system has, such as 0.9 for grads
 */
public record ReferenceSystem(Kind kind, String name, double degrees) {
  /** The file declares nothing, and its format implies nothing. */
  public static final ReferenceSystem UNDECLARED = unknown("");

  /** The file declares nothing, and its format then implies longitude and latitude. */
  public static final ReferenceSystem IMPLIED_DEGREES = geographic("", 1);

  private static final double UNIT_ROUNDING = 1e-6;
  private static final int LONGEST_NAME = 80;

  /** How far the coordinates are understood. */
  public enum Kind {
    GEOGRAPHIC,
    PLANAR,
    UNKNOWN
  }

  /** Shortens the name, and takes a unit that is a degree but for rounding as one. */
  public ReferenceSystem {
    name = name.substring(0, Math.min(name.length(), LONGEST_NAME)).replaceAll("\\p{Cntrl}", " ");
    degrees = Math.abs(degrees - 1) < UNIT_ROUNDING ? 1 : degrees;
  }

  /** Understands WKT of any dialect, PROJJSON, a PROJ string, and a code as a name, URN or URL. */
  public static ReferenceSystem of(String definition) {
    String text = definition.replace("\uFEFF", "").strip();
    String lower = text.toLowerCase(Locale.ROOT);
    if (text.startsWith("{")) {
      return JsonSystem.parse(text);
    }
    if (lower.matches("(?s)[a-z_]+\\s*[\\[(].*")) {
      return WktSystem.parse(text);
    }
    if (lower.contains("proj=")) {
      return lower.matches("(?s).*proj=(longlat|latlong|lonlat|latlon)\\b.*")
          ? geographic(text, 1)
          : planar(text);
    }
    // ArcInfo's own .prj has a keyword and a value on each line.
    if (lower.matches("(?s)projection\\s+geographic\\b.*units\\s+dd\\b.*")) {
      return geographic("GEOGRAPHIC", 1);
    }
    return GeographicCodes.lookUp(text);
  }

  /** Reads the value at the parser: PROJJSON, GeoJSON's {@code crs}, a string, or null. */
  public static ReferenceSystem read(JsonParser parser) throws IOException {
    return of(JsonValue.read(parser));
  }

  /** Understands PROJJSON, GeoJSON's {@code crs}, a string, or null. */
  public static ReferenceSystem of(JsonValue definition) {
    return JsonSystem.system(definition);
  }

  /** Takes the first of several forms of one system that is understood, or else that is named. */
  public static ReferenceSystem firstKnown(List<String> definitions) {
    ReferenceSystem named = UNDECLARED;
    for (String definition : definitions) {
      ReferenceSystem system = of(definition);
      if (system.kind != Kind.UNKNOWN) {
        return system;
      }
      named = named.name.isEmpty() ? system : named;
    }
    return named;
  }

  static ReferenceSystem geographic(String name, double degrees) {
    return degrees > 0 && Double.isFinite(degrees)
        ? new ReferenceSystem(Kind.GEOGRAPHIC, name, degrees)
        : unknown(name);
  }

  static ReferenceSystem planar(String name) {
    return new ReferenceSystem(Kind.PLANAR, name, 1);
  }

  static ReferenceSystem unknown(String name) {
    return new ReferenceSystem(Kind.UNKNOWN, name, 1);
  }
}
