package org.spatialsur.io.internal.tables;

import java.io.IOException;
import org.spatialsur.Table;

/** Delimited text, which has no signature, and so takes whatever no other format does. */
final class CsvFormat implements TableFileFormat {
  @Override
  public boolean recognises(byte[] head, ByteSource source) {
    return true;
  }

  @Override
  public Table read(ByteSource source, TableSettings choices) throws IOException {
    Table clean = CleanCsvReader.read(source, choices);
    return clean != null ? clean : GeneralCsvReader.read(source, choices);
  }
}
