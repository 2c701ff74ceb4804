package org.spatialsur.io.internal.report;

import org.spatialsur.io.ReportFormat;

/** The register of report formats. */
public final class ReportWriters {
  private ReportWriters() {}

  /** Whether a format shows the units' shapes, so that a map is worth reading. */
  public static boolean showsMaps(ReportFormat format) {
    return of(format).showsMaps();
  }

  /** A switch loads only the chosen format's classes, and does not compile with one left out. */
  static ReportWriter of(ReportFormat format) {
    return switch (format) {
      case TEXT -> new PageWriter(TextPage::new);
      case MARKDOWN -> new PageWriter(MarkdownPage::new);
      case LATEX -> new PageWriter(LatexPage::new);
      case HTML -> new PageWriter(HtmlPage::new);
      case CSV -> (document, out) -> document.csv(new Csv(new LineWriter(out)));
      case JSON -> (document, out) -> Json.document(out, document::json);
      case GEOJSON -> new GeoJsonWriter();
    };
  }
}
