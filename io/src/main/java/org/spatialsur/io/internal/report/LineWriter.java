package org.spatialsur.io.internal.report;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;

/** A writer whose failures are unchecked, so that reports can be written from lambdas. */
final class LineWriter {
  private final Writer out;

  LineWriter(Writer out) {
    this.out = out;
  }

  void line(String text) {
    try {
      out.write(text);
      out.write('\n');
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  void flush() {
    try {
      out.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
