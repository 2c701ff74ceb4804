package org.spatialsur.io.internal.maps;

import java.io.IOException;
import java.util.List;
import org.spatialsur.Table;
import org.spatialsur.io.internal.tables.ByteSource;
import org.spatialsur.io.internal.tables.TableSettings;

/**
 * One kind of file that holds a map. Every run makes one of each, in {@link MapFiles}, so an
 * implementation stays apart from the geometry library: a class nested in its reader does that.
 */
public interface MapFileFormat {
  /** Tells whether a file is of this kind. It looks into the source only if its head may be. */
  boolean recognises(byte[] head, ByteSource source) throws IOException;

  /** Returns the layers to choose from, as a map or as a table; none if the format has none. */
  default List<String> layers(ByteSource source, boolean withShapes) throws IOException {
    return List.of();
  }

  /** Whether the user may choose a layer. */
  default boolean hasLayers() {
    return false;
  }

  /** Reads the map. */
  MapContent read(ByteSource source, TableSettings choices) throws IOException;

  /** Reads the attributes alone. */
  default Table table(ByteSource source, TableSettings choices) throws IOException {
    return read(source, choices).attributes().get();
  }
}
