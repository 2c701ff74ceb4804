package org.spatialsur.io.internal.tables;

import java.io.IOException;
import org.spatialsur.Table;

/**
 * One kind of file that holds a table. Every run makes one of each, in {@link TableReader}, so an
 * implementation stays apart from its reader's libraries and constants: a nested class does that.
 */
interface TableFileFormat {
  /** Tells whether a file with these first bytes is of this kind. */
  boolean recognises(byte[] head);

  /** Whether the user may choose a sheet. */
  default boolean hasSheets() {
    return false;
  }

  /** Reads the table. */
  Table read(ByteSource source, TableSettings choices) throws IOException;
}
