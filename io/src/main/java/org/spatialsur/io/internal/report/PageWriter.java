package org.spatialsur.io.internal.report;

import java.io.Writer;
import java.util.function.Function;

/** Writes a document for people, on any kind of {@link Page}. */
record PageWriter(Function<LineWriter, Page> pages) implements ReportWriter {
  @Override
  public void write(Document document, Writer out) {
    Page page = pages.apply(new LineWriter(out));
    page.begin(document.title());
    document.warnings().forEach(page::warning);
    document.describe(page);
    page.end();
  }

  @Override
  public boolean showsMaps() {
    return pages.apply(new LineWriter(Writer.nullWriter())).showsFigures();
  }
}
