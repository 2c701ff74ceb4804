package org.spatialsur.io;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.spatialsur.InputException;
import org.spatialsur.Table;
import org.spatialsur.Weights;
import org.spatialsur.internal.exchange.TableBuilder;
import org.spatialsur.internal.exchange.WeightsBuilder;
import org.spatialsur.internal.message.Option;
import org.spatialsur.internal.message.TextForms;
import org.spatialsur.io.internal.IoOption;
import org.spatialsur.io.internal.maps.MapContent;
import org.spatialsur.io.internal.maps.MapFiles;
import org.spatialsur.io.internal.maps.MapFrame;
import org.spatialsur.io.internal.maps.RowOrderCheck;
import org.spatialsur.io.internal.maps.UnitLabels;
import org.spatialsur.io.internal.weights.IdNumbering;

/**
 * A map from a shapefile, GeoPackage, GeoJSON or the like: a shape and a row of attributes for each
 * unit. Weights built from it have its {@link #ids()}. Immutable, provided that callers leave the
 * geometries alone.
 *
 * <pre>{@code
 * ShapeMap map = ShapeMap.read(Path.of("counties.shp")).withId("FIPS");
 * SpatialData data = SpatialData.of(map.attributes(), Contiguity.queen().of(map));
 * }</pre>
 */
public final class ShapeMap {
  private final String source;
  private final MapContent content;
  private final MapFrame frame;
  private final UnitLabels labels;
  private @Nullable Table attributes;
  private @Nullable Map<String, Integer> positions;

  private ShapeMap(String source, MapContent content) {
    this.source = source;
    this.content = content;
    frame = MapFrame.of(source, content);
    labels = UnitLabels.numbered(content.shapes().size());
  }

  private ShapeMap(ShapeMap map, UnitLabels labels, @Nullable Table attributes) {
    source = map.source;
    content = map.content;
    frame = map.frame;
    this.labels = labels;
    this.attributes = attributes;
  }

  /**
   * Reads a {@code .shp} file with those beside it, a GeoPackage, GeoJSON, TopoJSON, FlatGeobuf,
   * GeoParquet, or a zip archive with one of them. The content tells the format.
   *
   * @throws InputException if the file is missing, damaged or without shapes
   */
  public static ShapeMap read(Path file) {
    return read(file, TableFormat.detected());
  }

  /** As {@link #read(Path)}, for a file whose encoding or layer is given. */
  public static ShapeMap read(Path file, TableFormat format) {
    return new ShapeMap(file.toString(), MapFiles.read(file, format.choices()));
  }

  /** Tells whether a file has the extension of a map. */
  public static boolean isMap(Path file) {
    return MapFiles.isMap(file);
  }

  /** Returns the layers with shapes, of which {@link TableFormat#withLayer} chooses one. */
  public static List<String> layersOf(Path file) {
    return MapFiles.layers(file, true);
  }

  /** Returns the files that make up the map with this name, without reading them. */
  public static List<Path> filesOf(Path file) {
    return MapFiles.parts(file);
  }

  /** Returns this map with the values of an attribute as its ids, in place of record numbers. */
  public ShapeMap withId(String column) {
    int[] rows = IntStream.range(0, shapes().size()).toArray();
    return new ShapeMap(this, UnitLabels.of(attributes(), column, rows), attributes());
  }

  /**
   * Returns this map with the ids of weights from elsewhere: by the column that they name, by
   * record number if their ids count records, or else by order.
   *
   * @throws InputException if none of these fits
   */
  public ShapeMap withIdsOf(Weights weights) {
    String named = weights.idColumn();
    if (!named.isEmpty()) {
      return withId(
          attributes().columnNames().stream()
              .filter(named::equalsIgnoreCase)
              .findFirst()
              .orElseThrow(() -> unmatched(weights, "it has no attribute " + named)));
    }
    if (weights.units() != shapes().size()) {
      throw unmatched(weights, "it has " + shapes().size() + " shapes");
    }
    if (content.sorted()) {
      throw unmatched(weights, "its spatial index has changed the order of its shapes");
    }
    List<String> ids = weights.ids();
    List<String> counted = WeightsBuilder.numberedIds(ids.contains("0") ? 0 : 1, ids.size());
    boolean counts = new HashSet<>(ids).containsAll(counted);
    return new ShapeMap(this, new UnitLabels(counts ? counted : ids, ""), null);
  }

  /**
   * Checks a table from elsewhere, before its rows are matched to the shapes by their order.
   *
   * @throws InputException if a column that both have, or the map's format, shows that the orders
   *     differ
   */
  public void checkRowOrder(Table table) {
    if (content.sorted() && !table.source().equals(source)) {
      throw new InputException(TableBuilder.sortedWarning(source));
    }
    Optional<String> column =
        content.hasAttributes()
            ? RowOrderCheck.shuffledColumn(table, attributes())
            : Optional.empty();
    if (column.isPresent()) {
      throw new InputException(
          "%s and %s list their units in different orders, as column %s shows. Name the column of ids with %s."
              .formatted(table.source(), source, column.get(), Option.ID));
    }
  }

  /** Returns what messages call the map. */
  public String source() {
    return source;
  }

  /** Returns the shapes in the file's order; one that the file leaves out is empty. */
  public List<Geometry> shapes() {
    return frame.shapes();
  }

  /** Returns each shape's id: its record number from 1, unless ids were chosen. */
  public List<String> ids() {
    return labels.ids();
  }

  /** Finds a unit's shape. 01001, 1001 and 1001.0 match where only one shape has that value. */
  public synchronized Optional<Geometry> shape(String id) {
    if (positions == null) {
      positions = positionsOf(ids());
    }
    int position = positions.getOrDefault(id, positions.getOrDefault(byValue(id), -1));
    return position < 0 ? Optional.empty() : Optional.of(shapes().get(position));
  }

  /** Returns the table that has a row for each shape. */
  public synchronized Table attributes() {
    if (attributes == null) {
      attributes = content.attributes().get();
    }
    return attributes;
  }

  /** Tells whether the file declares longitude and latitude, and its coordinates fit them. */
  public boolean isGeographic() {
    return frame.geographic();
  }

  /** Starts weights for these units, with the remarks on how the shapes were read. */
  WeightsBuilder startWeights() {
    WeightsBuilder builder = labels.startWeights(source);
    builder.addRemarks(content.remarks().notes(), content.remarks().warnings());
    if (content.sorted() && !labels.fromColumn()) {
      builder.note("The units are numbered in the order of its spatial index.");
    }
    return builder;
  }

  /** Returns the warning for distances in the default metric, if that is in doubt. */
  Optional<String> metricDoubt() {
    return frame.doubt();
  }

  UnitLabels labels() {
    return labels;
  }

  private static Map<String, Integer> positionsOf(List<String> ids) {
    Map<String, Integer> positions = new HashMap<>();
    for (int unit = 0; unit < ids.size(); unit++) {
      positions.merge(byValue(ids.get(unit)), unit, (first, second) -> -1);
    }
    for (int unit = 0; unit < ids.size(); unit++) {
      positions.put(ids.get(unit), unit);
    }
    return positions;
  }

  private static String byValue(String id) {
    long value = IdNumbering.whole(id);
    return value < 0 ? TextForms.canonical(id) : value + ".0";
  }

  private InputException unmatched(Weights weights, String cause) {
    return new InputException(
        "%s cannot be matched to the %s units of %s: %s. Name its ids with %s."
            .formatted(source, weights.units(), weights.source(), cause, IoOption.MAP_ID));
  }
}
