package org.spatialsur.io.internal.report;

import java.io.Writer;

/** Writes any document in one format. {@link ReportWriters} registers it. */
interface ReportWriter {
  /** Writes the whole document, and leaves the writer open. */
  void write(Document document, Writer out);

  /** Whether the format shows the units' shapes, so that a map is worth reading. */
  default boolean showsMaps() {
    return false;
  }
}
