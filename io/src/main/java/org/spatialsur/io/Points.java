package org.spatialsur.io;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.spatialsur.InputException;
import org.spatialsur.Table;
import org.spatialsur.Weights;
import org.spatialsur.internal.exchange.CellText;
import org.spatialsur.internal.exchange.WeightsBuilder;
import org.spatialsur.internal.message.Refusals;
import org.spatialsur.io.internal.IoOption;
import org.spatialsur.io.internal.maps.DistanceDecay;
import org.spatialsur.io.internal.maps.DistanceSearch;
import org.spatialsur.io.internal.maps.Locations;
import org.spatialsur.io.internal.maps.PairDistances;
import org.spatialsur.io.internal.maps.UnitLabels;
import org.spatialsur.io.internal.units.UnitRows;
import org.spatialsur.io.internal.units.UnitValues;

/**
 * A point for each unit, from which weights are built by distance. The coordinates may be any
 * variables, such as income for an economic distance. Immutable.
 *
 * <pre>{@code
 * Weights w = Points.of(table, "lon", "lat").withInverseDistance(1).nearest(6);
 * }</pre>
 *
 * <p>Units at the same point are neighbours at distance zero, with a warning.
 */
public final class Points {
  private static final String FILL_IN = "Fill in the coordinates";

  private final Source source;
  private final Metric metric;

  /** Why the metric, which nobody chose, may be the wrong one. */
  private final Optional<String> doubt;

  private final DistanceDecay decay;
  private final boolean averaged;
  private final boolean dropMissing;

  /** Gives each unit's coordinates, once the choices are known. */
  private interface Source {
    Placed place(boolean averaged, boolean dropMissing);
  }

  /** The coordinates, what they are in words, and the weights that will be made of them. */
  private record Placed(UnitValues units, String origin, WeightsBuilder builder) {}

  private Points(Source source, Metric metric, Optional<String> doubt) {
    this(source, metric, doubt, DistanceDecay.NONE, false, false);
  }

  private Points(
      Source source,
      Metric metric,
      Optional<String> doubt,
      DistanceDecay decay,
      boolean averaged,
      boolean dropMissing) {
    this.source = source;
    this.metric = metric;
    this.doubt = doubt;
    this.decay = decay;
    this.averaged = averaged;
    this.dropMissing = dropMissing;
  }

  /** Takes planar points, in the order of the table's rows; messages call them {@code source}. */
  public static Points of(String source, double[] x, double[] y) {
    UnitValues units = Locations.of(source, UnitLabels.numbered(x.length), x.clone(), y.clone());
    return new Points(
        (averaged, drops) ->
            new Placed(units.requireComplete(drops, FILL_IN), "its points", units.startWeights()),
        Metric.PLANAR,
        Optional.empty());
  }

  /** Takes a map's points or centroids; the metric is great-circle if the map is geographic. */
  public static Points of(ShapeMap map) {
    boolean geographic = map.isGeographic();
    UnitValues units = Locations.of(map.source(), map.labels(), map.shapes(), geographic);
    String origin = Locations.origin(map.shapes());
    return new Points(
        (averaged, drops) ->
            new Placed(
                units.requireComplete(drops, "Give them shapes"),
                origin,
                units.describeTo(map.startWeights())),
        geographic ? Metric.GREAT_CIRCLE : Metric.PLANAR,
        map.metricDoubt());
  }

  /** Takes a point from each row; the metric is great-circle for names such as lon and lat. */
  public static Points of(Table table, String x, String y) {
    return ofColumns(table, List.of(x, y), null);
  }

  /** The same with a column of ids, which may repeat, as in a panel, if the points do too. */
  public static Points of(Table table, String x, String y, String id) {
    return ofColumns(table, List.of(x, y), id);
  }

  /** Takes a point from each row, with a coordinate for each of one or more columns. */
  public static Points of(Table table, List<String> columns) {
    return ofColumns(table, columns, null);
  }

  /** The same with a column of ids, which may repeat. */
  public static Points of(Table table, List<String> columns, String id) {
    return ofColumns(table, columns, id);
  }

  private static Points ofColumns(Table table, List<String> columns, @Nullable String id) {
    boolean pair = columns.size() == 2;
    if (pair && Metric.ofColumns(columns.get(1), columns.get(0)) == Metric.GREAT_CIRCLE) {
      return ofColumns(table, List.of(columns.get(1), columns.get(0)), id);
    }
    UnitRows rows = UnitRows.ofNumbers(table, columns, id);
    return new Points(
        (averaged, drops) -> place(rows, averaged, drops),
        pair ? Metric.ofColumns(columns.get(0), columns.get(1)) : Metric.PLANAR,
        Optional.empty());
  }

  private static Placed place(UnitRows rows, boolean averaged, boolean dropMissing) {
    String average = "pass " + IoOption.AVERAGE_COORDINATES + " to take each unit's mean";
    UnitValues units =
        averaged
            ? rows.means()
            : rows.constant(
                "Give each unit one value, such as its first period's, or " + average + ".");
    String remedy =
        FILL_IN
            + (rows.repeatsUnits() && !averaged
                ? ", or " + average + " over the rows that have one"
                : "");
    return new Placed(
        units.requireComplete(dropMissing, remedy), units.columnsInWords(), units.startWeights());
  }

  /** Sets how distances are measured. */
  public Points withMetric(Metric chosen) {
    return new Points(source, chosen, Optional.empty(), decay, averaged, dropMissing);
  }

  /** Gives a neighbour at distance d the weight 1/d<sup>exponent</sup> in place of 1. */
  public Points withInverseDistance(double exponent) {
    return withInverseDistance(exponent, 0);
  }

  /** The same with d + offset for d, so that units at one point have a finite weight. */
  public Points withInverseDistance(double exponent, double offset) {
    if (!(exponent > 0 && Double.isFinite(exponent))) {
      throw new InputException(
          IoOption.INVERSE_DISTANCE
              + " is "
              + exponent
              + ". Give a power above zero, such as 1 or 2.");
    }
    Refusals.require(
        offset >= 0 && Double.isFinite(offset), IoOption.DISTANCE_OFFSET, offset, "0 or more");
    return new Points(
        source, metric, doubt, new DistanceDecay(exponent, offset), averaged, dropMissing);
  }

  /** Places a unit that has several rows, as in a panel, at the mean of those that have a value. */
  public Points averaged() {
    return new Points(source, metric, doubt, decay, true, dropMissing);
  }

  /**
   * Leaves out the units that lack a coordinate, with a warning, and links the others among
   * themselves. A fit on the weights drops those units' rows.
   */
  public Points droppingMissing() {
    return new Points(source, metric, doubt, decay, averaged, true);
  }

  /** Gives each unit its k nearest as neighbours. A tie goes to the earlier row, with a warning. */
  public Weights nearest(int k) {
    Placed placed = source.place(averaged, dropMissing);
    int units = placed.units().units();
    if (k < 1 || k >= units) {
      throw new InputException(
          "%s is %s, and %s has %s units. Give a number from 1 to one less than the units."
              .formatted(IoOption.KNN, k, placed.units().source(), units));
    }
    return search(placed, "the " + k + " nearest").nearest(k);
  }

  /** Links all pairs that are at most this far apart; infinity links every pair. */
  public Weights within(double distance) {
    if (!(distance > 0)) {
      throw new InputException(
          IoOption.DISTANCE_BAND + " is " + distance + ". Give a distance above zero.");
    }
    String unit = metric == Metric.GREAT_CIRCLE ? " km" : "";
    String rule =
        Double.isFinite(distance)
            ? "those within " + CellText.print(distance) + unit
            : "all others";
    return search(source.place(averaged, dropMissing), rule).within(distance);
  }

  /** Returns the weights of all pairs, to be worked out for those that another W links. */
  WeightsProduct.Pairs pairs() {
    Placed placed = source.place(averaged, dropMissing);
    WeightsBuilder builder = start(placed, "all others");
    PairDistances distances = new PairDistances(metric, placed.units(), decay, builder);
    return new WeightsProduct.Pairs(placed.units().withoutLinks(builder), distances::weight);
  }

  private DistanceSearch search(Placed placed, String rule) {
    return new DistanceSearch(metric, placed.units(), decay, start(placed, rule));
  }

  private WeightsBuilder start(Placed placed, String rule) {
    WeightsBuilder builder = placed.builder();
    doubt.ifPresent(builder::warn);
    builder.note(
        "A unit's neighbours are %s, by %s distance from %s, with weight %s."
            .formatted(rule, metric, placed.origin(), decay.formula()));
    return builder;
  }
}
