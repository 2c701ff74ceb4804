package org.spatialsur.io.internal.tables;

import org.spatialsur.InputException;
import org.spatialsur.Table;

/** Excel's binary container, which is recognised only to say how to convert it. */
final class OldExcelFormat implements TableFileFormat {
  @Override
  public boolean recognises(byte[] head, ByteSource source) {
    return TextEncoding.startsWith(head, 0xD0, 0xCF, 0x11, 0xE0);
  }

  @Override
  public boolean hasSheets() {
    return true;
  }

  @Override
  public Table read(ByteSource source, TableSettings choices) {
    throw new InputException(
        source.name()
            + " is an old xls workbook, or one with a password. Save it as xlsx or CSV, without a password.");
  }
}
