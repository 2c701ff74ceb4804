package org.spatialsur.internal.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spatialsur.InputException;
import org.spatialsur.Table;
import org.spatialsur.internal.compute.SparseMatrix;
import org.spatialsur.internal.message.Option;
import org.spatialsur.internal.message.Refusals;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.internal.settings.Settings;

/** A design for each regime, on its own part of the map, and the whole that they were cut from. */
public final class SeparateDesigns {
  private final Design whole;
  private final RegimeColumn column;
  private final Factor regimes;
  private final List<Design> parts = new ArrayList<>();
  private final Remarks remarks = new Remarks();

  /** {@code spatial} tells whether any model will have spatial terms. */
  SeparateDesigns(
      Settings settings,
      Design whole,
      DesignWeights weights,
      RegimeColumn column,
      boolean spatial) {
    this.whole = whole;
    this.column = column;
    regimes = column.ofEquation(0);
    Refusals.refuseIf(
        column.factors().stream().anyMatch(one -> !Arrays.equals(one.codes(), regimes.codes())),
        "With %s the equations share one map, but %s changes over time, and %s would give each period another."
            .formatted(Option.BY_PERIOD, column.name(), Option.SPATIAL_REGIMES),
        "Use a column that describes the units, or remove one of the two options.");
    remarks.addAll(whole.notes(), whole.warnings());
    remarks.note(RegimeSizes.describe(regimes));
    RegimeSizes.checkGroups(settings, regimes, whole, remarks);
    List<Subsample> samples = new ArrayList<>();
    for (int regime = 0; regime < names().size(); regime++) {
      RegimeSlice slice = new RegimeSlice(whole, weights, regimes, regime);
      parts.add(slice.design(Blueprint.hasFixedEffects(settings), remarks));
      samples.add(slice.part());
    }
    if (whole.hasWeights()) {
      describeCuts(samples, spatial);
    }
  }

  public Design whole() {
    return whole;
  }

  /** Returns the name of the regimes' column. */
  public String column() {
    return column.name();
  }

  public List<String> names() {
    return regimes.levels();
  }

  public List<Design> parts() {
    return List.copyOf(parts);
  }

  /** Returns the remarks on the data and on how they were divided. */
  public Remarks remarks() {
    Remarks copy = new Remarks();
    copy.addAll(remarks.notes(), remarks.warnings());
    return copy;
  }

  /** Returns a unit that is in several regimes, if there is one. */
  public Optional<String> sharedUnit() {
    return shared(whole.observations().units(), whole.observations()::unit);
  }

  /** Returns a cluster that is in several regimes, if there is one. */
  public Optional<String> sharedCluster() {
    return Optional.ofNullable(whole.side().clusters())
        .flatMap(clusters -> shared(clusters.levels(), k -> clusters.codes()[k]));
  }

  /** Refuses new data that move an observation to another regime. */
  public void checkNewData(Table table) {
    column.in(table).factors().forEach(fresh -> requireSame(fresh, whole.observations(), k -> k));
  }

  /** Returns the periods ahead, in which each unit must stay in its last regime. */
  public Future future(@Nullable Table later, int horizon) {
    Future future = whole.future(later, horizon);
    Observations ahead = future.observations();
    requireSame(
        Objects.requireNonNull(future.regimes()),
        ahead,
        k -> whole.observations().last(future.fittedUnits()[ahead.unit(k)]));
    return future;
  }

  private void requireSame(Factor fresh, Observations observations, IntUnaryOperator before) {
    for (int k = 0; k < fresh.codes().length; k++) {
      if (fresh.codes()[k] != regimes.codes()[before.applyAsInt(k)]) {
        throw new InputException(
            "The new data move %s to regime %s, but under %s each regime has a map of its own.\nKeep the regimes as they are in the fit, or remove the option."
                .formatted(
                    observations.name(k), names().get(fresh.codes()[k]), Option.SPATIAL_REGIMES));
      }
    }
  }

  private Optional<String> shared(List<String> groups, IntUnaryOperator group) {
    int[] codes = regimes.codes();
    int[] last = new int[groups.size()];
    IntStream.range(0, codes.length).forEach(k -> last[group.applyAsInt(k)] = codes[k]);
    return IntStream.range(0, codes.length)
        .filter(k -> last[group.applyAsInt(k)] != codes[k])
        .map(group)
        .mapToObj(groups::get)
        .findFirst();
  }

  private void describeCuts(List<Subsample> samples, boolean spatial) {
    List<SparseMatrix> all = matrices(whole);
    int[] firsts =
        IntStream.range(0, all.size()).filter(m -> all.indexOf(all.get(m)) == m).toArray();
    for (int m : firsts) {
      CutLinks cut = new CutLinks(all.get(m), whole.observations());
      for (int regime = 0; regime < parts.size(); regime++) {
        cut.add(names().get(regime), samples.get(regime), matrices(parts.get(regime)).get(m));
      }
      cut.describe(firsts.length == 1 ? "W" : role(m), spatial, remarks);
    }
  }

  private String role(int matrix) {
    int equations = whole.equations().size();
    return List.of("the W", "the error W", "the Durbin W").get(matrix / equations)
        + " of "
        + whole.equations().get(matrix % equations).name();
  }

  private static List<SparseMatrix> matrices(Design design) {
    return Stream.of(design.lagWeights(), design.errorWeights(), design.durbinWeights())
        .flatMap(List::stream)
        .toList();
  }
}
