package org.spatialsur.io.internal.tables;

import java.io.IOException;
import org.spatialsur.InputException;
import org.spatialsur.Table;

/** Tells a table's format from its first bytes, and reads it. */
public final class TableReader {
  private static final int HEAD = 512;

  private TableReader() {}

  /** Reads a table that has at least one row. */
  public static Table read(Source source, Choices choices) {
    try {
      Table table = byFormat(source, choices);
      if (table.rows() == 0) {
        throw new InputException(
            table.source() + " has no rows of data. It needs a header, and a row for each unit.");
      }
      return table;
    } catch (IOException e) {
      throw Source.unreadable(source.name(), e);
    } catch (OutOfMemoryError e) {
      throw TableLimits.outOfMemory(source.name());
    }
  }

  private static Table byFormat(Source source, Choices choices) throws IOException {
    byte[] head = source.head(HEAD);
    if (TextEncoding.startsWith(head, 'P', 'K', 3, 4)) {
      return XlsxReader.read(source, choices);
    }
    if (TextEncoding.startsWith(head, 0xD0, 0xCF, 0x11, 0xE0)) {
      throw new InputException(
          source.name()
              + " is an old xls workbook, or one with a password. Save it as xlsx or CSV, without a password.");
    }
    if (choices.sheet() != null) {
      throw new InputException(source.name() + " is not a workbook, so --sheet does not apply.");
    }
    if (StataHeader.recognises(head)) {
      return StataTableReader.read(source, choices);
    }
    if (DbaseReader.recognises(head)) {
      return DbaseReader.read(source, choices);
    }
    Table clean = CleanCsv.read(source, choices);
    return clean != null ? clean : AnyCsv.read(source, choices);
  }
}
