package org.spatialsur.io;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.spatialsur.InputException;
import org.spatialsur.Table;
import org.spatialsur.Weights;
import org.spatialsur.internal.exchange.CellText;
import org.spatialsur.internal.exchange.WeightsBuilder;
import org.spatialsur.internal.message.Refusals;
import org.spatialsur.io.internal.IoOption;
import org.spatialsur.io.internal.maps.DistanceDecay;
import org.spatialsur.io.internal.maps.DistanceSearch;
import org.spatialsur.io.internal.maps.PairDistances;
import org.spatialsur.io.internal.units.UnitValues;

/**
 * A point for each unit, from which weights are built by distance. The coordinates may be any
 * variables, such as income for an economic distance. Immutable.
 *
 * <pre>{@code
 * Weights w = Points.of(table, "lon", "lat").withInverseDistance(1).nearest(6);
 * }</pre>
 *
 * <p>Units at the same point are neighbours at distance zero, with a warning. A missing coordinate
 * is an error, and so is one that changes within a unit; {@link PointRules} has other rules.
 */
public final class Points {
  private final Placed placed;
  private final Metric metric;

  /** Why the metric, which nobody chose, may be the wrong one. */
  private final Optional<String> doubt;

  private final DistanceDecay decay;

  /** The coordinates, what they are in words, and the start of weights that are made of them. */
  record Placed(UnitValues units, String origin, Supplier<WeightsBuilder> builder) {}

  Points(Placed placed, Metric metric, Optional<String> doubt, DistanceDecay decay) {
    this.placed = placed;
    this.metric = metric;
    this.doubt = doubt;
    this.decay = decay;
  }

  /** Takes planar points, in the order of the table's rows; messages call them {@code source}. */
  public static Points of(String source, double[] x, double[] y) {
    return PointRules.strict().of(source, x, y);
  }

  /** Takes a map's points or centroids; the metric is great-circle if the map is geographic. */
  public static Points of(ShapeMap map) {
    return PointRules.strict().of(map);
  }

  /** Takes a point from each row; the metric is great-circle for names such as lon and lat. */
  public static Points of(Table table, String x, String y) {
    return of(table, List.of(x, y));
  }

  /** The same with a column of ids, which may repeat, as in a panel, if the points do too. */
  public static Points of(Table table, String x, String y, String id) {
    return of(table, List.of(x, y), id);
  }

  /** Takes a point from each row, with a coordinate for each of one or more columns. */
  public static Points of(Table table, List<String> columns) {
    return PointRules.strict().of(table, columns);
  }

  /** The same with a column of ids, which may repeat. */
  public static Points of(Table table, List<String> columns, String id) {
    return PointRules.strict().of(table, columns, id);
  }

  /** Sets how distances are measured. */
  public Points withMetric(Metric chosen) {
    return new Points(placed, chosen, Optional.empty(), decay);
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
    return new Points(placed, metric, doubt, new DistanceDecay(exponent, offset));
  }

  /** Gives each unit its k nearest as neighbours. A tie goes to the earlier row, with a warning. */
  public Weights nearest(int k) {
    int units = placed.units().units();
    if (k < 1 || k >= units) {
      throw new InputException(
          "%s is %s, and %s has %s units. Give a number from 1 to one less than the units."
              .formatted(IoOption.KNN, k, placed.units().source(), units));
    }
    return search("the " + k + " nearest").nearest(k);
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
    return search(rule).within(distance);
  }

  /** Returns the weights of all pairs, to be worked out for those that another W links. */
  WeightsProduct.Pairs pairs() {
    WeightsBuilder builder = start("all others");
    PairDistances distances = new PairDistances(metric, placed.units(), decay, builder);
    return new WeightsProduct.Pairs(placed.units().withoutLinks(builder), distances::weight);
  }

  private DistanceSearch search(String rule) {
    return new DistanceSearch(metric, placed.units(), decay, start(rule));
  }

  private WeightsBuilder start(String rule) {
    WeightsBuilder builder = placed.builder().get();
    doubt.ifPresent(builder::warn);
    builder.note(
        "A unit's neighbours are %s, by %s distance from %s, with weight %s."
            .formatted(rule, metric, placed.origin(), decay.formula()));
    return builder;
  }
}
