package org.spatialsur.io.internal.report;

import java.io.Writer;

/** Writes a document's results by unit as a feature collection. */
final class GeoJsonWriter implements ReportWriter {
  @Override
  public void write(Document document, Writer out) {
    Json.document(out, document::geoJson);
  }

  @Override
  public boolean showsMaps() {
    return true;
  }
}
