package org.spatialsur.io.internal.tables.sheets;

import java.io.IOException;
import org.spatialsur.Table;
import org.spatialsur.io.internal.tables.ByteSource;
import org.spatialsur.io.internal.tables.TableFileFormat;
import org.spatialsur.io.internal.tables.TableSettings;

/** Any workbook: one that is read, or one for which the message says how to convert it. */
public final class WorkbookFormat implements TableFileFormat {
  @Override
  public boolean recognises(byte[] head, ByteSource source) {
    // Every run asks, so a first byte that no workbook has settles it: P, <, a mark, a space.
    boolean possible = head.length > 0 && (head[0] == 'P' || head[0] == '<' || head[0] <= ' ');
    return possible && WorkbookKind.of(head, source) != null;
  }

  @Override
  public boolean hasSheets() {
    return true;
  }

  @Override
  public Table read(ByteSource source, TableSettings choices) throws IOException {
    return Workbooks.read(source, choices);
  }
}
