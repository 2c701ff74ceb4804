package org.spatialsur.io.internal.maps;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.spatialsur.InputException;
import org.spatialsur.Table;
import org.spatialsur.io.internal.foreign.ForeignFormats;
import org.spatialsur.io.internal.maps.flatgeobuf.FlatGeobufReader;
import org.spatialsur.io.internal.maps.geopackage.GeoPackageReader;
import org.spatialsur.io.internal.parquet.GeoParquet;
import org.spatialsur.io.internal.tables.ByteSource;
import org.spatialsur.io.internal.tables.TableFileFormat;
import org.spatialsur.io.internal.tables.TableSettings;
import org.spatialsur.io.internal.weights.FileBytes;

/** Tells the kinds of map apart by their content, without loading their libraries. */
public final class MapFiles {
  /** What can be read, for an error. */
  static final String KINDS =
      "a shapefile, a GeoPackage, GeoJSON, TopoJSON, FlatGeobuf or GeoParquet";

  private static final int HEAD = 512;

  /** The register of formats; the first that recognises a file reads it. */
  private static final List<MapFileFormat> FORMATS =
      List.of(
          new Shapefile.ShapefileFormat(),
          new GeoPackageReader.GeoPackageFormat(),
          new FlatGeobufReader.FlatGeobufFormat(),
          new GeoParquet.GeoParquetFormat(),
          new ZippedMap.ZipFormat(),
          new GeoJsonReader.GeoJsonFormat(),
          new TopoJsonReader.TopoJsonFormat(),
          new UnreadMaps());

  private MapFiles() {}

  /** Tells whether a file has the extension of a map. */
  public static boolean isMap(Path file) {
    return Set.of("shp", "geojson", "json", "topojson", "gpkg", "fgb")
        .contains(FileBytes.extension(file));
  }

  /** Returns the file and, for a shapefile, those that belong to it. */
  public static List<Path> parts(Path file) {
    return FileBytes.extension(file).equals("shp") ? Sidecars.filesOf(file) : List.of(file);
  }

  /** Reads a map that has at least one shape. */
  public static MapContent read(Path file, TableSettings choices) {
    UnreadMaps.refuseGeodatabase(file);
    MapContent content = FileBytes.withinHeap(file, () -> read(ByteSource.of(file), choices));
    if (content.shapes().isEmpty()) {
      throw new InputException(file + " has no shapes. Give a map with a feature for each unit.");
    }
    return content;
  }

  static MapContent read(ByteSource source, TableSettings choices) {
    try {
      byte[] head = source.head(HEAD);
      MapFileFormat format = formatOf(head, source);
      if (format != null) {
        checkLayer(format, source, choices);
        return format.read(source, choices);
      }
      ForeignFormats.refuse(source, ForeignFormats.Purpose.MAP);
      if (startsObject(head)) {
        // That reader tells where the JSON goes wrong.
        return GeoJsonReader.read(source, choices);
      }
      throw new InputException(
          "%s is %s. Give %s."
              .formatted(
                  source.name(), head.length == 0 ? "empty" : "not a map that can be read", KINDS));
    } catch (IOException e) {
      throw ByteSource.unreadable(source.name(), e);
    }
  }

  /** Returns the layers of a file, as a map or as a table. A pipe is left unread, and has none. */
  public static List<String> layers(Path file, boolean withShapes) {
    return Files.exists(file) && !Files.isRegularFile(file)
        ? List.of()
        : FileBytes.withinHeap(file, () -> layers(ByteSource.of(file), withShapes));
  }

  static List<String> layers(ByteSource source, boolean withShapes) {
    try {
      MapFileFormat format = formatOf(source.head(HEAD), source);
      return format == null ? List.of() : format.layers(source, withShapes);
    } catch (IOException e) {
      throw ByteSource.unreadable(source.name(), e);
    }
  }

  private static void checkLayer(MapFileFormat format, ByteSource source, TableSettings choices) {
    if (choices.layer() != null && !format.hasLayers()) {
      throw new InputException(
          "%s has no layers, so layer %s cannot be chosen. Leave that option out."
              .formatted(source.name(), choices.layer()));
    }
  }

  /** Tells whether a brace comes first, but for blanks and the bytes of a byte-order mark. */
  static boolean startsObject(byte[] head) {
    int first = 0;
    while (first < head.length && head[first] <= ' ') {
      first++;
    }
    return first < head.length && head[first] == '{';
  }

  private static @Nullable MapFileFormat formatOf(byte[] head, ByteSource source)
      throws IOException {
    for (MapFileFormat format : FORMATS) {
      if (format.recognises(head, source)) {
        return format;
      }
    }
    return null;
  }

  /** Any map as the table of its attributes. */
  public static final class AttributesFormat implements TableFileFormat {
    @Override
    public boolean recognises(byte[] head, ByteSource source) throws IOException {
      return formatOf(head, source) != null;
    }

    /** An archive may hold a workbook. */
    @Override
    public boolean hasSheets() {
      return true;
    }

    @Override
    public boolean hasLayers() {
      return true;
    }

    @Override
    public Table read(ByteSource source, TableSettings choices) throws IOException {
      MapFileFormat format = Objects.requireNonNull(formatOf(source.head(HEAD), source));
      checkLayer(format, source, choices);
      if (choices.sheet() != null && !(format instanceof ZippedMap.ZipFormat)) {
        throw new InputException(
            source.name() + " is not a workbook, so " + choices.sheetOption() + " does not apply.");
      }
      return format.table(source, choices);
    }
  }
}
