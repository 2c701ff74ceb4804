package org.spatialsur.io;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.spatialsur.InputException;
import org.spatialsur.Table;
import org.spatialsur.Weights;
import org.spatialsur.internal.exchange.CellText;
import org.spatialsur.internal.exchange.WeightsBuilder;
import org.spatialsur.io.internal.IoOption;
import org.spatialsur.io.internal.maps.DistanceSearch;
import org.spatialsur.io.internal.maps.Locations;
import org.spatialsur.io.internal.maps.UnitLabels;

/**
 * A point for each unit, from which weights are built by distance. Immutable.
 *
 * <pre>{@code
 * Weights w = Points.of(table, "lon", "lat").withInverseDistance(1).nearest(6);
 * }</pre>
 *
 * <p>Units at the same point are neighbours at distance zero, with a warning.
 */
public final class Points {

  private final Locations locations;
  private final Metric metric;
  private final double power;

  private Points(Locations locations, Metric metric, double power) {
    this.locations = locations;
    this.metric = metric;
    this.power = power;
  }

  /** Takes planar points, in the order of the table's rows; messages call them {@code source}. */
  public static Points of(String source, double[] x, double[] y) {
    UnitLabels labels = UnitLabels.numbered(x.length);
    return new Points(
        new Locations(source, "its points", labels, x.clone(), y.clone()), Metric.PLANAR, 0);
  }

  /** Takes a map's points or centroids; the metric is great-circle if the map is geographic. */
  public static Points of(ShapeMap map) {
    boolean geographic = map.isGeographic();
    Locations centres = Locations.of(map.source(), map.labels(), map.shapes(), geographic);
    return new Points(centres, geographic ? Metric.GREAT_CIRCLE : Metric.PLANAR, 0);
  }

  /** Takes a point from each row; the metric is great-circle for names such as lon and lat. */
  public static Points of(Table table, String x, String y) {
    return ofColumns(table, x, y, null);
  }

  /** The same with a column of ids, which may repeat, as in a panel, if the points do too. */
  public static Points of(Table table, String x, String y, String id) {
    return ofColumns(table, x, y, id);
  }

  private static Points ofColumns(Table table, String x, String y, @Nullable String id) {
    if (Metric.ofColumns(y, x) == Metric.GREAT_CIRCLE) {
      return ofColumns(table, y, x, id);
    }
    if (x.equals(y)) {
      throw new InputException("Column " + x + " is given as both coordinates. Name two columns.");
    }
    return new Points(Locations.of(table, x, y, id), Metric.ofColumns(x, y), 0);
  }

  /** Sets how distances are measured. */
  public Points withMetric(Metric chosen) {
    return new Points(locations, chosen, power);
  }

  /** Gives a neighbour at distance d the weight 1/d<sup>exponent</sup> in place of 1. */
  public Points withInverseDistance(double exponent) {
    if (!(exponent > 0 && Double.isFinite(exponent))) {
      throw new InputException(
          IoOption.INVERSE_DISTANCE
              + " is "
              + exponent
              + ". Give a power above zero, such as 1 or 2.");
    }
    return new Points(locations, metric, exponent);
  }

  /** Gives each unit its k nearest as neighbours. A tie goes to the earlier row, with a warning. */
  public Weights nearest(int k) {
    int units = locations.x().length;
    if (k < 1 || k >= units) {
      throw new InputException(
          "%s is %s, and %s has %s units. Give a number from 1 to one less than the units."
              .formatted(IoOption.KNN, k, locations.source(), units));
    }
    return build("the " + k + " nearest", proximity -> proximity.nearest(k));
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
    return build(rule, proximity -> proximity.within(distance));
  }

  private Weights build(String rule, Function<DistanceSearch, Weights> search) {
    if (metric == Metric.GREAT_CIRCLE) {
      locations.requireDegrees();
    }
    WeightsBuilder builder = locations.labels().startWeights(locations.source());
    String weights = power == 0 ? "1" : "1/d^" + CellText.print(power);
    builder.note(
        "A unit's neighbours are %s, by %s distance from %s, with weight %s."
            .formatted(rule, metric, locations.origin(), weights));
    return search.apply(new DistanceSearch(metric, locations, power, builder));
  }
}
