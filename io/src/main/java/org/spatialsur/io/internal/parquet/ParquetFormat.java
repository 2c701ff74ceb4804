package org.spatialsur.io.internal.parquet;

import java.io.IOException;
import org.spatialsur.Table;
import org.spatialsur.io.internal.tables.ByteSource;
import org.spatialsur.io.internal.tables.TableFileFormat;
import org.spatialsur.io.internal.tables.TableSettings;

/** Parquet, as a table. */
public final class ParquetFormat implements TableFileFormat {
  private static final int MAGIC = 4;

  /** Tells whether these first bytes are Parquet's, and not a header such as {@code PAR1,PAR2}. */
  public static boolean isParquet(byte[] head) {
    if (head.length < 2 * MAGIC || head[0] != 'P' || head[1] != 'A' || head[2] != 'R') {
      return false;
    }
    // A page starts with the byte 0x15, and an encrypted one with its short length.
    return (head[3] == '1' || head[3] == 'E') && (head[MAGIC] == 0x15 || head[2 * MAGIC - 1] == 0);
  }

  @Override
  public boolean recognises(byte[] head, ByteSource source) {
    return isParquet(head);
  }

  @Override
  public Table read(ByteSource source, TableSettings choices) throws IOException {
    return ParquetTable.read(ParquetFile.open(source), choices, null);
  }
}
