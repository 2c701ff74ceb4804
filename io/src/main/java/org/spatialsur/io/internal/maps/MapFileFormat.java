package org.spatialsur.io.internal.maps;

import java.nio.file.Path;
import java.util.List;

/**
 * One kind of file that holds a map. Every run makes one of each, in {@link MapFiles}, so an
 * implementation stays apart from the geometry library: a class nested in its reader does that.
 */
interface MapFileFormat {
  /** Returns its extensions, in lower case. */
  List<String> extensions();

  /** Returns the extensions of the files beside it that belong to the map. */
  default List<String> sidecars() {
    return List.of();
  }

  /** Reads the map. */
  MapContent read(Path file);
}
