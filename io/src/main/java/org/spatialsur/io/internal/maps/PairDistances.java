package org.spatialsur.io.internal.maps;

import org.spatialsur.internal.exchange.WeightsBuilder;
import org.spatialsur.io.Metric;
import org.spatialsur.io.internal.units.UnitValues;

/** The weights of any pairs of points, without a search or a matrix. */
public final class PairDistances {
  private final UnitValues units;
  private final PointSpace points;
  private final DistanceDecay decay;

  /** Places the units; the builder hears of doubts. */
  public PairDistances(
      Metric metric, UnitValues units, DistanceDecay decay, WeightsBuilder builder) {
    this.units = units;
    this.decay = decay;
    points = PointSpace.of(units, metric, builder);
  }

  /** Returns the weight of a pair. */
  public double weight(int from, int to) {
    double weight = decay.weight(points.space(), points.squared(from, to));
    decay.check(weight, units, from, to);
    return weight;
  }
}
