package org.spatialsur.internal.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.spatialsur.InputException;
import org.spatialsur.Table;
import org.spatialsur.io.Metric;
import org.spatialsur.io.PointRules;
import org.spatialsur.io.Points;
import org.spatialsur.io.ShapeMap;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options that build weights from the distances between points. */
final class DistanceOptions {
  @Spec private @Nullable CommandSpec mixin;

  @Option(
      names = "--knn",
      paramLabel = "K",
      description = "Link each unit to its K nearest. fit and impacts compare 4,6,8 or 4..10.")
  private @Nullable String nearest;

  @Option(
      names = "--distance-band",
      paramLabel = "DISTANCE",
      description =
          "Link units at most this far apart; in km if great-circle. fit and impacts compare 50,100 or 50..200:50.")
  private @Nullable String band;

  @Option(
      names = "--inverse-distance",
      paramLabel = "POWER",
      arity = "0..1",
      fallbackValue = "1",
      description = "Weigh links by 1/d^POWER (default 1); alone, it links all pairs.")
  private @Nullable Double power;

  @Option(
      names = "--distance-offset",
      paramLabel = "C",
      description = "With --inverse-distance: use d + C for d, so that equal values can be linked.")
  private @Nullable Double offset;

  @Option(
      names = "--coordinates",
      paramLabel = "COLUMNS",
      description =
          "Measure distances in these columns of the table, such as lon,lat or income, not on the map.")
  private @Nullable String coordinates;

  @Option(
      names = "--average-coordinates",
      description = "In a panel: place each unit at the mean of its rows.")
  private boolean averaged;

  @Option(
      names = "--metric",
      paramLabel = "METRIC",
      description =
          "planar, great-circle, standardized or mahalanobis; the default follows the map or the columns' names.")
  private @Nullable Metric metric;

  /** Whether any option says which units to link. */
  boolean links() {
    return nearest != null || band != null || power != null;
  }

  /** Whether they link every unit to every other. */
  boolean linksAllPairs() {
    return links() && nearest == null && band == null;
  }

  boolean needsTable() {
    return coordinates != null;
  }

  /** Whether both the nearest and a band are asked for. */
  boolean hasTwoRules() {
    return nearest != null && band != null;
  }

  /** Whether a flag has several values. */
  boolean hasList() {
    return counts().size() > 1 || bands().size() > 1;
  }

  /** Refuses options that would do nothing, or that only a comparison can have together. */
  void check(boolean compares) {
    if (!compares && hasTwoRules()) {
      throw new InputException(
          "--knn and --distance-band exclude each other. " + MapOptions.CHOOSE);
    }
    if (!links() && coordinates != null) {
      throw new InputException(
          "--coordinates needs --knn, --distance-band or --inverse-distance. Add one.");
    }
    if (offset != null && power == null) {
      throw new InputException("--distance-offset needs --inverse-distance. Add it.");
    }
    if (averaged && coordinates == null) {
      throw new InputException("--average-coordinates needs --coordinates. Add it.");
    }
    if (!links() && (metric == Metric.STANDARDIZED || metric == Metric.MAHALANOBIS)) {
      throw new InputException(
          "--metric %s is for --knn, --distance-band and --inverse-distance. Add one, or leave it out."
              .formatted(metric));
    }
    if (!links() && metric != null && !CovarianceOptions.measuresDistances(mixin)) {
      throw new InputException(
          "--metric is for --knn, --distance-band, --inverse-distance and --vcov hac. Add one, or leave it out.");
    }
  }

  /** Returns each W that the options ask for. They share the points, which are found once. */
  List<RivalWeights> rivals(Supplier<ShapeMap> map, Supplier<Table> table, @Nullable String id) {
    Supplier<Points> points = once(() -> points(map, table, id));
    List<RivalWeights> rivals = new ArrayList<>();
    for (double k : counts()) {
      rivals.add(RivalWeights.of("knn " + (int) k, () -> points.get().nearest((int) k)));
    }
    for (double reach : bands()) {
      rivals.add(
          RivalWeights.of("band " + NumberSeries.spell(reach), () -> points.get().within(reach)));
    }
    if (rivals.isEmpty() && power != null) {
      rivals.add(
          RivalWeights.of("inverse distance", () -> points.get().within(Double.POSITIVE_INFINITY)));
    }
    return rivals;
  }

  private static Supplier<Points> once(Supplier<Points> source) {
    List<Points> found = new ArrayList<>();
    return () -> {
      if (found.isEmpty()) {
        found.add(source.get());
      }
      return found.get(0);
    };
  }

  private List<Double> counts() {
    return nearest == null ? List.of() : new NumberSeries("--knn", nearest, true).values();
  }

  private List<Double> bands() {
    return band == null ? List.of() : new NumberSeries("--distance-band", band, false).values();
  }

  /** Returns the points, with all choices but which of them to link. */
  Points points(Supplier<ShapeMap> map, Supplier<Table> table, @Nullable String id) {
    PointRules rules = averaged ? PointRules.strict().averaged() : PointRules.strict();
    rules = OtherFlags.dropsMissing(mixin) ? rules.droppingMissing() : rules;
    Points points =
        coordinates == null
            ? rules.of(map.get())
            : pointsOf(
                rules, CoordinateColumns.names("--coordinates", coordinates), table.get(), id);
    points = metric == null ? points : points.withMetric(metric);
    return power == null ? points : points.withInverseDistance(power, offset == null ? 0 : offset);
  }

  private static Points pointsOf(
      PointRules rules, List<String> columns, Table table, @Nullable String id) {
    return id == null ? rules.of(table, columns) : rules.of(table, columns, id);
  }
}
