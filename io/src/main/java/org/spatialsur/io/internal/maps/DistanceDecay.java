package org.spatialsur.io.internal.maps;

import org.spatialsur.InputException;
import org.spatialsur.internal.exchange.CellText;
import org.spatialsur.internal.geometry.MetricSpace;
import org.spatialsur.io.internal.IoOption;
import org.spatialsur.io.internal.units.UnitValues;

/** The weight 1/(d + offset)<sup>power</sup> of a neighbour at distance d; a power of 0 gives 1. */
public record DistanceDecay(double power, double offset) {
  /** Gives each neighbour the weight 1. */
  public static final DistanceDecay NONE = new DistanceDecay(0, 0);

  double weight(MetricSpace space, double squared) {
    if (power == 0) {
      return 1;
    }
    double distance = space.distance(squared) + offset;
    // The usual powers need no logarithm, which would take most of the time for all pairs.
    return power == 1
        ? 1 / distance
        : power == 2 ? 1 / (distance * distance) : Math.pow(distance, -power);
  }

  /** Refuses a weight of two units that is zero or infinite. */
  void check(double weight, UnitValues units, int from, int to) {
    if (weight != 0 && !Double.isInfinite(weight)) {
      return;
    }
    String pair =
        "%s: units %s and %s are ".formatted(units.source(), units.id(from), units.id(to));
    if (weight == 0) {
      throw new InputException(
          pair + "too far apart for so high a power. Lower " + IoOption.INVERSE_DISTANCE + ".");
    }
    throw new InputException(
        "%sat the same point%s, so their inverse distance is infinite.\nCorrect the values if they are wrong. If not, pass %s for the weight 1/(d + offset), or use %s or %s without %s."
            .formatted(
                pair,
                units.columns().isEmpty() ? "" : " in " + units.columnsInWords(),
                IoOption.DISTANCE_OFFSET,
                IoOption.KNN,
                IoOption.DISTANCE_BAND,
                IoOption.INVERSE_DISTANCE));
  }

  /** Returns the weight as a formula. */
  public String formula() {
    String distance = offset == 0 ? "d" : "(d + " + CellText.print(offset) + ")";
    return power == 0 ? "1" : "1/" + distance + "^" + CellText.print(power);
  }
}
