package org.spatialsur.internal.regimes;

import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.spatialsur.Estimate;
import org.spatialsur.internal.design.Observations;

/** Reads the regimes' values by the equations, units and periods of the whole. */
final class JointCells<T> {
  /** For an equation outside its regime. */
  static final Estimate ABSENT = new Estimate(Double.NaN, Double.NaN, Double.NaN, Double.NaN);

  private final RegimeResults<T> parts;
  private final RegimeResults<Placement> units;
  private final RegimeResults<Placement> periods;

  /** A regime's value, by its own equation, unit and period. */
  interface Value<T, V> {
    V in(T part, int equation, int unit, int period);
  }

  JointCells(
      RegimeResults<T> parts,
      Observations whole,
      Function<T, List<String>> ownUnits,
      Function<T, List<String>> ownPeriods) {
    this.parts = parts;
    units = parts.map(part -> Placement.of(whole.units(), ownUnits.apply(part)));
    periods = parts.map(part -> Placement.of(whole.periods(), ownPeriods.apply(part)));
  }

  <V> V read(int equation, int unit, int period, Value<T, V> value, V absent) {
    int i = parts.regimes().indexOf(parts.regimeOf(equation));
    int ownUnit = i < 0 ? -1 : units.all().get(i).find(unit);
    int ownPeriod = i < 0 ? -1 : periods.all().get(i).find(period);
    return ownUnit < 0 || ownPeriod < 0
        ? absent
        : value.in(parts.all().get(i), equation % parts.equations(), ownUnit, ownPeriod);
  }

  static boolean has(Observations observations, int unit, int period) {
    return observations.find(
            Objects.checkIndex(unit, observations.units().size()),
            Objects.checkIndex(period, observations.periods().size()))
        != Observations.ABSENT;
  }
}
