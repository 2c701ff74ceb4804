package org.spatialsur.io.internal.maps;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.spatialsur.InputException;
import org.spatialsur.io.internal.tables.TableSettings;
import org.spatialsur.io.internal.weights.FileBytes;

/** Tells the kinds of map apart, without loading the geometry library for other files. */
public final class MapFiles {
  /** The register of formats; the last is tried on a file with an unknown extension. */
  private static final List<MapFileFormat> FORMATS =
      List.of(new ShapefileReader.ShapefileFormat(), new GeoJsonReader.GeoJsonFormat());

  private MapFiles() {}

  /** Tells whether a file has the extension of a map. */
  public static boolean isMap(Path file) {
    return formatOf(file).extensions().contains(FileBytes.extension(file));
  }

  /** Returns the file and, for a shapefile, those that belong to it. */
  public static List<Path> parts(Path file) {
    List<Path> parts = new ArrayList<>(List.of(file));
    formatOf(file).sidecars().forEach(kind -> sibling(file, kind).ifPresent(parts::add));
    return List.copyOf(parts);
  }

  /** Reads a map that has at least one shape. */
  public static MapContent read(Path file, TableSettings choices) {
    if (Set.of("zip", "dbf", "shx", "gpkg", "kml").contains(FileBytes.extension(file))) {
      throw new InputException(
          file + " is not a map that can be read. Give an unpacked .shp file, or GeoJSON.");
    }
    MapContent content = FileBytes.withinHeap(file, () -> formatOf(file).read(file));
    if (content.shapes().isEmpty()) {
      throw new InputException(file + " has no shapes. Give a map with a feature for each unit.");
    }
    return content;
  }

  /** Finds the file that has a shapefile's name and another extension. */
  static Optional<Path> sibling(Path file, String extension) {
    String stem = String.valueOf(file.getFileName()).replaceFirst("(?i)shp(\\.gz)?$", "");
    return Stream.of(extension, extension.toUpperCase(Locale.ROOT))
        .map(ending -> file.resolveSibling(stem + ending))
        .filter(Files::isRegularFile)
        .findFirst();
  }

  private static MapFileFormat formatOf(Path file) {
    for (MapFileFormat format : FORMATS) {
      if (format.extensions().contains(FileBytes.extension(file))) {
        return format;
      }
    }
    return FORMATS.get(FORMATS.size() - 1);
  }
}
