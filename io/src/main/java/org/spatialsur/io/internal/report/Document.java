package org.spatialsur.io.internal.report;

import java.io.Writer;
import org.spatialsur.InputException;
import org.spatialsur.io.Report;
import org.spatialsur.io.ReportFormat;

/** A report that says its content three times: for people, as JSON and as tidy rows. */
public interface Document extends Report {
  /** The version of the JSON layout. It rises only when a field changes meaning or goes away. */
  int FORMAT_VERSION = 1;

  /** Returns the title. */
  String title();

  /** Says the content for people: text, Markdown, LaTeX and HTML. */
  void describe(Page page);

  /** Writes the fields of the JSON object, after {@code format_version}. */
  void json(Json json);

  /** Writes a header row and the tidy rows. */
  void csv(Csv csv);

  /** Writes the fields of a GeoJSON feature collection. */
  default void geoJson(Json json) {
    throw new InputException("GeoJSON needs results by unit and a map. Choose another format.");
  }

  @Override
  default void write(ReportFormat format, Writer writer) {
    ReportWriters.of(format).write(this, writer);
    new LineWriter(writer).flush();
  }
}
