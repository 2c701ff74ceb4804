package org.spatialsur.io.internal.maps;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.spatialsur.InputException;
import org.spatialsur.io.internal.foreign.ForeignFormats;
import org.spatialsur.io.internal.tables.ByteSource;
import org.spatialsur.io.internal.tables.TableSettings;
import org.spatialsur.io.internal.tables.TextEncoding;

/** The formats of maps that are recognised only to say how to convert them. */
public final class UnreadMaps implements MapFileFormat {
  static final String GEODATABASE = "an Esri File Geodatabase";

  private static final int XML_HEAD = 8192;

  @Override
  public boolean recognises(byte[] head, ByteSource source) throws IOException {
    return kindOf(source, head) != null;
  }

  @Override
  public MapContent read(ByteSource source, TableSettings choices) throws IOException {
    throw refusal(
        source, Objects.requireNonNullElse(kindOf(source, source.head(XML_HEAD)), "a map"));
  }

  /** Returns the error for a file of a kind, such as "KML". */
  public static InputException refusal(ByteSource source, String kind) {
    return refusal(source.name(), source.file(), kind);
  }

  /** Refuses the folder of a geodatabase, and a table in it. */
  static void refuseGeodatabase(Path path) {
    Path folder =
        path.toString().endsWith(".gdbtable")
            ? path.toAbsolutePath().resolveSibling(".").normalize()
            : path;
    if (Files.isRegularFile(folder.resolve("a00000001.gdbtable"))) {
      throw refusal(folder.toString(), folder, GEODATABASE);
    }
  }

  static InputException refusal(String source, @Nullable Path file, String kind) {
    String name = file == null ? "FILE" : file.toString();
    return new InputException(
        "%s is %s, which is not read. %s it with GDAL, in a shell:\n  ogr2ogr -nlt CONVERT_TO_LINEAR %s %s"
            .formatted(
                source,
                kind,
                file == null ? "Unpack it, and convert" : "Convert",
                ForeignFormats.shellWord(name + ".gpkg"),
                ForeignFormats.shellWord(name)));
  }

  private static @Nullable String kindOf(ByteSource source, byte[] head) throws IOException {
    Charset charset = Objects.requireNonNullElse(TextEncoding.marked(head), StandardCharsets.UTF_8);
    String text = new String(head, charset).replace("\uFEFF", "").strip().toLowerCase(Locale.ROOT);
    if (text.startsWith("<")) {
      String xml = new String(source.head(XML_HEAD), charset);
      return xml.contains("<kml") ? "KML" : xml.contains("opengis.net/gml") ? "GML" : null;
    }
    if (text.startsWith("!table")) {
      return "a MapInfo table";
    }
    if (text.startsWith("version ")
        && text.matches("(?s)version +\\d+\\s+(charset|delimiter) .*")) {
      return "a MapInfo interchange file";
    }
    return JsonMaps.Dialect.ESRI.isOf(head, source) ? "Esri JSON" : null;
  }
}
