package org.spatialsur.io.internal.tables;

import java.io.IOException;
import java.util.List;
import org.spatialsur.InputException;
import org.spatialsur.Table;
import org.spatialsur.io.internal.IoOption;
import org.spatialsur.io.internal.foreign.ForeignFormats;
import org.spatialsur.io.internal.json.JsonTableFormat;
import org.spatialsur.io.internal.maps.MapFiles;
import org.spatialsur.io.internal.parquet.ParquetFormat;
import org.spatialsur.io.internal.tables.sheets.WorkbookFormat;

/** Tells a table's format from its first bytes, and reads it. */
public final class TableReader {
  private static final int HEAD = 512;

  /** The register of formats; the first that recognises a file reads it. */
  private static final List<TableFileFormat> FORMATS =
      List.of(
          new ForeignFormats.ForeignTableFormat(),
          new WorkbookFormat(),
          new ParquetFormat(),
          new MapFiles.AttributesFormat(),
          new JsonTableFormat(),
          new StataTableReader.DtaFormat(),
          new DbaseReader.DbaseFormat(),
          new CsvFormat());

  private TableReader() {}

  /** Reads a table that has at least one row. */
  public static Table read(ByteSource source, TableSettings choices) {
    try {
      Table table = byFormat(source, choices);
      if (table.rows() == 0) {
        throw new InputException(
            table.source() + " has no rows of data. It needs a header, and a row for each unit.");
      }
      return table;
    } catch (IOException e) {
      throw ByteSource.unreadable(source.name(), e);
    } catch (OutOfMemoryError e) {
      throw TableLimits.outOfMemory(source.name());
    }
  }

  private static Table byFormat(ByteSource source, TableSettings choices) throws IOException {
    TableFileFormat format = formatOf(source);
    if (choices.sheet() != null && !format.hasSheets()) {
      throw new InputException(
          source.name() + " is not a workbook, so " + choices.sheetOption() + " does not apply.");
    }
    if (choices.layer() != null && !format.hasLayers()) {
      throw new InputException(
          source.name() + " has no layers, so " + IoOption.LAYER + " does not apply.");
    }
    return format.read(source, choices);
  }

  /** Tells whether no format but delimited text takes a file. */
  public static boolean isText(ByteSource source) {
    try {
      return formatOf(source) instanceof CsvFormat;
    } catch (IOException e) {
      throw ByteSource.unreadable(source.name(), e);
    }
  }

  static TableFileFormat formatOf(ByteSource source) throws IOException {
    byte[] head = source.head(HEAD);
    for (TableFileFormat format : FORMATS) {
      if (format.recognises(head, source)) {
        return format;
      }
    }
    throw new IllegalStateException("the last format must take any file");
  }
}
