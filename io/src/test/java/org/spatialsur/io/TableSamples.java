package org.spatialsur.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.zip.GZIPOutputStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.spatialsur.InputException;
import org.spatialsur.Table;
import org.spatialsur.internal.exchange.TableView;

/** Inputs for the tests of table readers. */
final class TableSamples {
  private TableSamples() {}

  static byte[] sample(String name) throws IOException {
    try (InputStream in = TableSamples.class.getResourceAsStream("tables/" + name)) {
      return in.readAllBytes();
    }
  }

  static Table read(String text) {
    return read(text, TableFormat.detected());
  }

  static Table read(String text, TableFormat format) {
    return read(text.getBytes(UTF_8), format);
  }

  static Table read(byte[] bytes) {
    return read(bytes, TableFormat.detected());
  }

  static Table read(byte[] bytes, TableFormat format) {
    return Tables.read(new ByteArrayInputStream(bytes), "t.csv", format);
  }

  static String remarks(Table table) {
    return TableView.of(table).notes() + " " + TableView.of(table).warnings();
  }

  static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    }
    return packed.toByteArray();
  }

  static void assertRefused(ThrowingCallable call, String... parts) {
    assertThatThrownBy(call).isInstanceOf(InputException.class).hasMessageContainingAll(parts);
  }
}
