package org.spatialsur.io.internal.tables;

import java.io.IOException;
import org.spatialsur.Table;

/** Delimited text, which has no signature, and so takes whatever no other format does. */
final class CsvFormat implements TableFileFormat {
  @Override
  public boolean recognises(byte[] head) {
    return true;
  }

  @Override
  public Table read(Source source, Choices choices) throws IOException {
    Table clean = CleanCsv.read(source, choices);
    return clean != null ? clean : AnyCsv.read(source, choices);
  }
}
