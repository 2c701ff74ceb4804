package org.spatialsur.io.internal.tables;

import java.io.IOException;
import org.spatialsur.Table;

/**
 * One kind of file that holds a table. Every run makes one of each, in {@link TableReader}, so an
 * implementation stays apart from its reader's libraries and constants: a nested class does that.
 */
public interface TableFileFormat {
  /** Tells whether a file is of this kind. It looks into the source only if its head may be. */
  boolean recognises(byte[] head, ByteSource source) throws IOException;

  /** Whether the user may choose a sheet. */
  default boolean hasSheets() {
    return false;
  }

  /** Whether the user may choose a layer, or a file in an archive. */
  default boolean hasLayers() {
    return false;
  }

  /** Reads the table. */
  Table read(ByteSource source, TableSettings choices) throws IOException;
}
