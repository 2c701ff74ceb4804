package org.spatialsur.internal.cli;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spatialsur.InputException;
import org.spatialsur.io.ShapeMap;
import org.spatialsur.io.TableFormat;
import org.spatialsur.io.Tables;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Which layer the table and the map are read from. One flag serves whichever has a choice. */
final class LayerOptions {
  @Spec private @Nullable CommandSpec mixin;

  @Option(
      names = "--layer",
      paramLabel = "NAME",
      description = "Of a GeoPackage, TopoJSON or zip file with several, as --data or --map.")
  private @Nullable String layer;

  @Option(
      names = "--map-layer",
      paramLabel = "NAME",
      description = "The map's layer, if it is not the table's.")
  private @Nullable String mapLayer;

  boolean isEmpty() {
    return layer == null && mapLayer == null;
  }

  /** Refuses a layer that no file would take. */
  void check() {
    if (mapLayer != null && valueOf("--map") == null) {
      throw new InputException("--map-layer needs --map. Add it.");
    }
    if (layer != null
        && valueOf("--data") == null
        && (valueOf("--map") == null || mapLayer != null)) {
      throw new InputException(
          "--layer is for --data, or for a --map without --map-layer. Leave it out.");
    }
  }

  /** Adds the layer to the format of {@code --data}, or of another table of the command. */
  TableFormat ofTable(TableFormat format, String file) {
    // Where the map does not take the layer either, the table's reader says why it does not fit.
    return layer != null && (hasChoice(file) || (file.equals(valueOf("--data")) && !isForMap()))
        ? format.withLayer(layer)
        : format;
  }

  /** Reads the map from its layer. */
  ShapeMap readMap(Path file, TableFormat format) {
    if (mapLayer != null) {
      return ShapeMap.read(file, format.withLayer(mapLayer));
    }
    if (layer == null || !isForMap()) {
      return ShapeMap.read(file, format);
    }
    try {
      return ShapeMap.read(file, format.withLayer(layer));
    } catch (InputException e) {
      if (valueOf("--data") instanceof String data && hasChoice(data)) {
        throw new InputException(
            e.getMessage() + " If the map's layer is not the table's, name it with --map-layer.",
            e);
      }
      throw e;
    }
  }

  /** A map with one layer takes the flag only from a table that has no use for it. */
  private boolean isForMap() {
    if (mapLayer != null || !(valueOf("--map") instanceof Path map)) {
      return false;
    }
    if (!(valueOf("--data") instanceof String data)) {
      return true;
    }
    int layers = ShapeMap.layersOf(map).size();
    return layers > 1 || (layers == 1 && !data.equals("-") && layersOf(data).isEmpty());
  }

  private static boolean hasChoice(String table) {
    return layersOf(table).size() > 1;
  }

  private static List<String> layersOf(String table) {
    return table.equals("-") ? List.of() : Tables.layersOf(TableOptions.path(table));
  }

  /** Returns the value of another option of the command. */
  @Nullable Object valueOf(String flag) {
    return OtherFlags.valueOf(mixin, flag);
  }
}
