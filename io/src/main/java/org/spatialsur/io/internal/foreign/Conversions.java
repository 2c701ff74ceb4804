package org.spatialsur.io.internal.foreign;

import org.spatialsur.io.internal.foreign.ForeignFormats.Purpose;
import org.spatialsur.io.internal.tables.ByteSource;

/** Words the refusal of a foreign file. */
final class Conversions {
  private Conversions() {}

  static String advice(ForeignFormat format, ByteSource source, Purpose purpose) {
    return "%s is %s, which is not read. Save it as %s."
        .formatted(source.name(), format.description(), purpose == Purpose.MAP ? "GeoJSON" : "CSV");
  }
}
