package org.spatialsur.internal.design;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.spatialsur.internal.stats.Vectors;

/**
 * Some of a set of observations, laid out as a sample of their own.
 *
 * @param units the place of each of their units among all the units
 * @param sources the place of each among all the observations
 */
public record Subsample(Observations observations, int[] units, int[] sources) {
  /** Takes the observation weights of all, if there are any. */
  static Subsample of(Observations all, int[] members, double @Nullable [] weights) {
    int[] units = distinct(Arrays.stream(members).map(all::unit));
    int[] periods = distinct(Arrays.stream(members).map(all::period));
    BitSet present = new BitSet();
    for (int k : members) {
      present.set(
          Arrays.binarySearch(units, all.unit(k)) * periods.length
              + Arrays.binarySearch(periods, all.period(k)));
    }
    List<String> ids = selected(all.units(), units);
    List<String> names = List.copyOf(selected(all.periods(), periods));
    Observations own =
        weights != null && changeOverTime(weights, all, members)
            ? Observations.byPeriod(ids, names, present)
            : Observations.of(ids, names, present);
    int[] sources = new int[members.length];
    Arrays.setAll(sources, k -> all.find(units[own.unit(k)], periods[own.period(k)]));
    return new Subsample(own, units, sources);
  }

  /** Such weights need a W for each period. */
  private static boolean changeOverTime(double[] weights, Observations all, int[] members) {
    double[] last = new double[all.units().size()];
    Arrays.stream(members).forEach(k -> last[all.unit(k)] = weights[k]);
    return Arrays.stream(members).anyMatch(k -> last[all.unit(k)] != weights[k]);
  }

  public double[] select(double[] values) {
    return Vectors.select(values, sources);
  }

  public int[] select(int[] codes) {
    return Arrays.stream(sources).map(k -> codes[k]).toArray();
  }

  /** Returns the levels of a factor that occur here, in ascending order. */
  int[] levels(Factor factor) {
    return distinct(Arrays.stream(select(factor.codes())));
  }

  Factor select(Factor factor) {
    int[] levels = levels(factor);
    return new Factor(
        factor.name(),
        selected(factor.levels(), levels),
        Arrays.stream(select(factor.codes()))
            .map(code -> Arrays.binarySearch(levels, code))
            .toArray());
  }

  /** Returns a function that selects from variables, and keeps shared values shared. */
  UnaryOperator<Variable> variables() {
    IdentityHashMap<Variable, Variable> made = new IdentityHashMap<>();
    IdentityHashMap<double[], double[]> values = new IdentityHashMap<>();
    return variable ->
        made.computeIfAbsent(
            variable,
            key ->
                key.withValues(
                    key.stored().isSparse()
                        ? select(key.values())
                        : values.computeIfAbsent(key.values(), this::select)));
  }

  private static int[] distinct(IntStream places) {
    BitSet found = new BitSet();
    places.forEach(found::set);
    return found.stream().toArray();
  }

  /** A view, since a large map's ids are kept as numbers. */
  private static List<String> selected(List<String> names, int[] places) {
    return new AbstractList<>() {
      @Override
      public String get(int place) {
        return names.get(places[place]);
      }

      @Override
      public int size() {
        return places.length;
      }
    };
  }
}
