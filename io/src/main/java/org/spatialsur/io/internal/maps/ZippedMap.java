package org.spatialsur.io.internal.maps;

import java.io.IOException;
import java.io.InputStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.spatialsur.InputException;
import org.spatialsur.Table;
import org.spatialsur.internal.message.Names;
import org.spatialsur.io.internal.foreign.ForeignFormats;
import org.spatialsur.io.internal.foreign.ForeignFormats.Purpose;
import org.spatialsur.io.internal.tables.ByteSource;
import org.spatialsur.io.internal.tables.Packing;
import org.spatialsur.io.internal.tables.TableReader;
import org.spatialsur.io.internal.tables.TableSettings;
import org.spatialsur.io.internal.tables.ZipArchive;

/**
 * The map or the table in a zip archive. Its files' extensions tell them from notes and licences.
 */
final class ZippedMap {
  private static final Set<String> MAPS =
      Set.of("shp", "gpkg", "geojson", "geojsonl", "geojsons", "topojson", "fgb", "geoparquet");
  private static final Set<String> TABLES =
      Set.of("csv", "tsv", "xlsx", "xls", "ods", "dta", "dbf", "parquet");
  private static final Set<String> PERHAPS_MAPS =
      Set.of("json", "parquet", "kml", "gml", "tab", "mif", "sqlite");

  private final ByteSource source;
  private final ZipArchive archive;
  private final boolean withShapes;

  /** A file of the archive, and the layer in it if it has several. */
  private record Member(String path, @Nullable String layer) {
    TableSettings within(TableSettings c) {
      return new TableSettings(
          c.sheet(), layer, c.column(), c.encoding(), c.delimiter(), c.decimal(), c.skip());
    }
  }

  private ZippedMap(ByteSource source, ZipArchive archive, boolean withShapes) {
    this.source = source;
    this.archive = archive;
    this.withShapes = withShapes;
  }

  private MapContent read(TableSettings choices) throws IOException {
    Member member = choose(choices);
    return has(member.path(), Set.of("shp"))
        ? shapefile(member.path()).read(choices)
        : MapFiles.read(unpack(member.path()), member.within(choices));
  }

  private Table table(TableSettings choices) throws IOException {
    Member member = choose(choices);
    return has(member.path(), Set.of("shp", "dbf")) && choices.sheet() == null
        ? shapefile(member.path()).table(choices)
        : TableReader.read(unpack(member.path()), member.within(choices));
  }

  private Shapefile shapefile(String path) {
    Sidecars sidecars = new Sidecars(path, archive.names());
    return new Shapefile(unpack(path), extension -> sidecars.find(extension).map(this::unpack));
  }

  private Member choose(TableSettings choices) throws IOException {
    ForeignFormats.refuse(source, withShapes ? Purpose.MAP : Purpose.TABLE);
    if (archive.has("doc.kml") || has(source.name(), Set.of("kmz"))) {
      throw UnreadMaps.refusal(source, "KMZ");
    }
    Map<String, Member> members = members();
    if (members.isEmpty()) {
      throw nothingToRead();
    }
    List<String> offered = List.copyOf(members.keySet());
    if (choices.isGrid() && offered.size() > 1) {
      throw new InputException(
          "%s holds several tables: %s. Unpack it, and give the one with the weights."
              .formatted(source.name(), Names.list(offered)));
    }
    files().forEach(path -> members.putIfAbsent(path, new Member(path, null)));
    String chosen =
        LayerChoice.choose(source.name(), offered, List.copyOf(members.keySet()), choices.layer());
    return Objects.requireNonNull(members.get(chosen));
  }

  /** Returns the layers by name; those of a file with several are named as if it were a folder. */
  private Map<String, Member> members() throws IOException {
    Map<String, Member> members = new LinkedHashMap<>();
    for (String path : isWorkbook(archive.names()) ? List.<String>of() : candidates()) {
      boolean layered = has(path, Set.of("gpkg", "topojson", "json"));
      List<String> layers = layered ? MapFiles.layers(unpack(path), withShapes) : List.of();
      if (layers.size() > 1) {
        layers.forEach(layer -> members.put(path + "/" + layer, new Member(path, layer)));
      } else {
        members.put(path, new Member(path, null));
      }
    }
    return members;
  }

  private List<String> candidates() {
    List<String> files = files();
    List<String> likely =
        files.stream()
            .filter(path -> has(path, MAPS) || (!withShapes && has(path, TABLES)))
            .filter(
                path ->
                    !has(path, Set.of("dbf")) || new Sidecars(path, files).find("shp").isEmpty())
            .toList();
    if (!likely.isEmpty()) {
      return likely;
    }
    return files.stream()
        .filter(
            path ->
                has(path, PERHAPS_MAPS)
                    || (!withShapes && (files.size() == 1 || has(path, Set.of("txt")))))
        .toList();
  }

  /** Leaves out the attribute files that macOS writes beside the real ones. */
  private List<String> files() {
    return archive.names().stream().filter(path -> !("/" + path).contains("/._")).toList();
  }

  /** Packing within packing would multiply the limit on what is unpacked. */
  private ByteSource unpack(String path) {
    byte[] head;
    try (InputStream in = archive.open(path)) {
      head = in.readNBytes(Packing.HEAD);
    } catch (IOException e) {
      throw ByteSource.unreadable(source.name(), e);
    }
    if (Packing.of(head) != Packing.NONE
        || (ZipArchive.isZip(head)
            && !isWorkbook(ZipArchive.namesIn(head, archive.source(path))))) {
      throw new InputException(
          "%s in %s is packed again. Unpack the archive, and give that file."
              .formatted(path, source.name()));
    }
    if (archive.has(path + "-wal") && archive.source(path + "-wal").size() > 0) {
      throw new InputException(
          "%s in %s has changes that wait in its -wal file. Unpack the archive, and give that file."
              .formatted(path, source.name()));
    }
    return archive.source(path);
  }

  private static boolean isWorkbook(List<String> names) {
    return names.contains("[Content_Types].xml") || names.contains("content.xml");
  }

  private InputException nothingToRead() {
    if (files().stream().anyMatch(path -> has(path, Set.of("gdbtable")))) {
      return UnreadMaps.refusal(source.name(), null, "a zip archive of " + UnreadMaps.GEODATABASE);
    }
    return new InputException(
        "%s is a zip archive without a %s that can be read; it holds %s. Give %s."
            .formatted(
                source.name(),
                withShapes ? "map" : "table",
                files().isEmpty() ? "no file" : Names.list(files()),
                withShapes ? MapFiles.KINDS : "one with a CSV file, or unpack it"));
  }

  private static boolean has(String path, Set<String> extensions) {
    return extensions.contains(path.substring(path.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT));
  }

  /** Takes any archive, so workbooks stand before maps in the register of tables. */
  static final class ZipFormat implements MapFileFormat {
    @Override
    public boolean recognises(byte[] head, ByteSource source) {
      // An archive without files has only its closing record.
      boolean empty = head.length > 3 && head[2] == 5 && head[3] == 6;
      return head.length > 3
          && head[0] == 'P'
          && head[1] == 'K'
          && (empty || ZipArchive.isZip(head));
    }

    @Override
    public List<String> layers(ByteSource source, boolean withShapes) throws IOException {
      try (ZipArchive archive = ZipArchive.of(source)) {
        return List.copyOf(new ZippedMap(source, archive, withShapes).members().keySet());
      }
    }

    @Override
    public boolean hasLayers() {
      return true;
    }

    @Override
    public MapContent read(ByteSource source, TableSettings choices) throws IOException {
      try (ZipArchive archive = ZipArchive.of(source)) {
        return new ZippedMap(source, archive, true).read(choices);
      }
    }

    @Override
    public Table table(ByteSource source, TableSettings choices) throws IOException {
      try (ZipArchive archive = ZipArchive.of(source)) {
        return new ZippedMap(source, archive, false).table(choices);
      }
    }
  }
}
