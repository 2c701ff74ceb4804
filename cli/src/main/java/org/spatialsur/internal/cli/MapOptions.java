package org.spatialsur.internal.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.spatialsur.InputException;
import org.spatialsur.Table;
import org.spatialsur.Weights;
import org.spatialsur.internal.message.Names;
import org.spatialsur.io.Contiguity;
import org.spatialsur.io.Metric;
import org.spatialsur.io.Points;
import org.spatialsur.io.ShapeMap;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** A map, and the options that build weights from it or from a table's coordinates. */
final class MapOptions {
  @Spec private @Nullable CommandSpec mixin;

  @Option(
      names = "--map",
      paramLabel = "FILE",
      description =
          "A shapefile or GeoJSON: to build W from, to draw on, and without --data the table.")
  private @Nullable Path file;

  @Option(
      names = "--map-id",
      paramLabel = "COLUMN",
      description = "The map's attribute with the ids, if it is not named as --id is.")
  private @Nullable String mapId;

  @Option(
      names = "--contiguity",
      paramLabel = "RULE",
      description = "Link polygons that share a point (queen, the default) or an edge (rook).")
  private @Nullable Rule contiguity;

  @Option(
      names = "--order",
      paramLabel = "K",
      description = "Contiguity: link units K steps apart.")
  private @Nullable Integer order;

  @Option(
      names = "--lower-orders",
      description = "With --order: also link those fewer steps apart.")
  private boolean lowerOrders;

  @Option(
      names = "--snap",
      paramLabel = "DISTANCE",
      description = "Contiguity: bridge gaps of this width, in the map's units.")
  private @Nullable Double snap;

  @Option(names = "--knn", paramLabel = "K", description = "Link each unit to its K nearest.")
  private @Nullable Integer nearest;

  @Option(
      names = "--distance-band",
      paramLabel = "DISTANCE",
      description = "Link units at most this far apart; in km if great-circle.")
  private @Nullable Double band;

  @Option(
      names = "--inverse-distance",
      paramLabel = "POWER",
      arity = "0..1",
      fallbackValue = "1",
      description = "Weigh links by 1/d^POWER (default 1); alone, it links all pairs.")
  private @Nullable Double power;

  @Option(
      names = "--coordinates",
      paramLabel = "X,Y",
      description = "Measure distances from these columns of the table, not from the map.")
  private @Nullable String coordinates;

  @Option(
      names = "--metric",
      paramLabel = "METRIC",
      description = "planar or great-circle; the default follows the map or the columns' names.")
  private @Nullable Metric metric;

  private @Nullable ShapeMap map;

  /** What {@code --contiguity} names. */
  enum Rule {
    QUEEN,
    ROOK
  }

  boolean hasMap() {
    return file != null;
  }

  /** Whether any option asks for weights to be built. */
  boolean builds() {
    return byContiguity() || byDistance() || coordinates != null || metricIsForWeights();
  }

  boolean needsTable() {
    return coordinates != null;
  }

  List<Path> inputFiles() {
    return file == null ? List.of() : ShapeMap.filesOf(file);
  }

  /** Returns the map with its record numbers as ids; it is read only once. */
  synchronized ShapeMap map() {
    if (file == null) {
      throw new InputException(
          "building weights needs --map FILE or, for distances, --coordinates X,Y with --data.");
    }
    if (map == null) {
      map = ShapeMap.read(file);
    }
    return map;
  }

  /** Returns the map with the ids that the options name, if they name any. */
  Optional<ShapeMap> namedMap(@Nullable String id) {
    if (mapId == null && id != null && !map().attributes().columnNames().contains(id)) {
      throw new InputException(
          "%s has no attribute %s. Name the one with the ids by --map-id: %s."
              .formatted(file, id, Names.list(map().attributes().columnNames())));
    }
    return Optional.ofNullable(mapId == null ? id : mapId).map(map()::withId);
  }

  /** Checks a table whose rows go with the shapes by order, unless the options name ids. */
  void checkRowOrder(Table table, @Nullable String id) {
    if (id == null && mapId == null && coordinates == null) {
      map().checkRowOrder(table);
    }
  }

  /** Refuses options that contradict each other or would do nothing. */
  void check() {
    refuse(
        byContiguity() && byDistance(),
        "contiguity and distance options exclude each other. Choose one kind.");
    refuse(
        nearest != null && band != null,
        "--knn and --distance-band exclude each other. Choose one.");
    refuse(
        !byDistance() && (coordinates != null || metricIsForWeights()),
        "--coordinates and --metric need --knn, --distance-band or --inverse-distance. Add one.");
    refuse(lowerOrders && order == null, "--lower-orders needs --order. Add it.");
    refuse(mapId != null && file == null, "--map-id needs --map. Add it.");
  }

  Weights build(Supplier<Table> table, @Nullable String id) {
    if (!byDistance()) {
      Contiguity rule = contiguity == Rule.ROOK ? Contiguity.rook() : Contiguity.queen();
      rule = rule.withOrder(order == null ? 1 : order).withSnap(snap == null ? 0 : snap);
      return (lowerOrders ? rule.withLowerOrders() : rule).of(namedMap(id).orElseGet(this::map));
    }
    Points points =
        coordinates == null
            ? Points.of(namedMap(id).orElseGet(this::map))
            : pointsOf(coordinates, table, id);
    points = metric == null ? points : points.withMetric(metric);
    points = power == null ? points : points.withInverseDistance(power);
    return nearest != null
        ? points.nearest(nearest)
        : points.within(band == null ? Double.POSITIVE_INFINITY : band);
  }

  private boolean metricIsForWeights() {
    return metric != null && !CovarianceOptions.measuresDistances(Objects.requireNonNull(mixin));
  }

  private static Points pointsOf(String pair, Supplier<Table> table, @Nullable String id) {
    CoordinateColumns columns = CoordinateColumns.parse("--coordinates", pair);
    String x = columns.x();
    String y = columns.y();
    return id == null ? Points.of(table.get(), x, y) : Points.of(table.get(), x, y, id);
  }

  private boolean byContiguity() {
    return contiguity != null || order != null || lowerOrders || snap != null;
  }

  private boolean byDistance() {
    return nearest != null || band != null || power != null;
  }

  private static void refuse(boolean wrong, String message) {
    if (wrong) {
      throw new InputException(message);
    }
  }
}
