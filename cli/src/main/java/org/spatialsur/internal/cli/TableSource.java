package org.spatialsur.internal.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.spatialsur.InputException;
import org.spatialsur.Table;
import org.spatialsur.io.ShapeMap;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Where the table comes from, and which of its columns has the ids. */
final class TableSource {
  @Option(
      names = "--data",
      paramLabel = "FILE",
      description =
          "The table: CSV, a workbook, Parquet, Stata, dBase, JSON or a map; - is standard input.")
  private @Nullable String data;

  @Option(
      names = "--id",
      paramLabel = "COLUMN",
      description = "The column with the weights' ids; default: the one they name, else row order.")
  private @Nullable String id;

  @Mixin private TableOptions options = new TableOptions();

  @Nullable String id() {
    return id;
  }

  boolean hasFile() {
    return data != null;
  }

  TableOptions options() {
    return options;
  }

  List<Path> inputFiles() {
    return data == null || data.equals("-") ? List.of() : ShapeMap.filesOf(TableOptions.path(data));
  }

  /** Reads {@code --data}, or without it the map's attributes. */
  Table read(MapOptions map) {
    if (data == null && !map.hasMap()) {
      throw new InputException("there is no table. Give --data FILE, or a --map with attributes.");
    }
    return data == null ? attributes(map) : options.read(data, map);
  }

  /** A shapefile's table is read without its shapes. */
  private Table attributes(MapOptions map) {
    String file = map.inputFiles().get(0).toString();
    boolean alone = file.toLowerCase(Locale.ROOT).endsWith(".shp");
    return alone && map.layers().isEmpty() ? options.read(file, map) : map.map().attributes();
  }
}
