package org.spatialsur.internal.effects;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.spatialsur.Effects;
import org.spatialsur.internal.Lazy;
import org.spatialsur.internal.design.Design;
import org.spatialsur.internal.design.Factor;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.internal.spatial.operator.SpatialOperator;
import org.spatialsur.internal.spatial.operator.SystemWeights;

/**
 * All the fixed effects of a fit: those of units and periods, and the absorbed ones. A factor adds
 * nothing to one that is nested in it, so only the finest count. An absorbed factor that groups the
 * observations as the units or the periods do is taken for them.
 */
public final class FixedEffects {
  private final WorkingCells cells;
  private final List<String> names;
  private final boolean ofUnits;
  private final boolean ofPeriods;
  private final boolean ofOthers;
  private final Lazy<Dummies> dummies;
  private final Map<SpatialOperator, Optional<LevelProducts>> products = new ConcurrentHashMap<>();
  private final Lazy<DummyRank> rank = new Lazy<>(() -> DummyRank.of(dummies()));

  private FixedEffects(
      WorkingCells cells,
      List<String> names,
      boolean ofUnits,
      boolean ofPeriods,
      List<Grouping> others) {
    this.cells = cells;
    this.names = names;
    this.ofUnits = ofUnits;
    this.ofPeriods = ofPeriods;
    ofOthers = !others.isEmpty();
    dummies = new Lazy<>(() -> cells.dummies(groupings(cells, ofUnits, ofPeriods, others)));
  }

  /** Returns those of a design under a choice of effects; none if it absorbs nothing either. */
  public static FixedEffects of(Design design, SystemWeights operators, Effects effects) {
    WorkingCells cells = new WorkingCells(design.observations(), operators);
    List<String> names = design.absorbed().stream().map(Factor::name).toList();
    if (names.isEmpty()) {
      return new FixedEffects(cells, names, ofUnits(effects), ofPeriods(effects), List.of());
    }
    List<Grouping> absorbed = design.absorbed().stream().map(cells::by).toList();
    List<Grouping> finest =
        finest(groupings(cells, ofUnits(effects), ofPeriods(effects), absorbed));
    boolean units = removeSame(finest, cells.byUnit());
    boolean periods = removeSame(finest, cells.byPeriod());
    return new FixedEffects(cells, names, units, periods, finest);
  }

  /** Returns those of a design for any choice of effects, each worked out once. */
  public static Function<Effects, FixedEffects> byChoice(Design design, SystemWeights operators) {
    Map<Effects, FixedEffects> known = new ConcurrentHashMap<>();
    return choice -> known.computeIfAbsent(choice, key -> of(design, operators, key));
  }

  /** Tells whether a design has any under a choice of effects, and so no intercept. */
  public static boolean exist(Design design, Effects effects) {
    return ofUnits(effects) || ofPeriods(effects) || !design.absorbed().isEmpty();
  }

  private static boolean ofUnits(Effects effects) {
    return effects == Effects.FIXED || effects == Effects.TWO_WAY;
  }

  private static boolean ofPeriods(Effects effects) {
    return effects == Effects.PERIOD || effects == Effects.TWO_WAY;
  }

  private static List<Grouping> groupings(
      WorkingCells cells, boolean units, boolean periods, List<Grouping> others) {
    List<Grouping> all = new ArrayList<>();
    if (units) {
      all.add(cells.byUnit());
    }
    if (periods) {
      all.add(cells.byPeriod());
    }
    all.addAll(others);
    return all;
  }

  private static List<Grouping> finest(List<Grouping> all) {
    List<Grouping> finest = new ArrayList<>();
    for (Grouping grouping : all) {
      if (finest.stream().noneMatch(kept -> kept.isNestedIn(grouping))) {
        finest.removeIf(grouping::isNestedIn);
        finest.add(grouping);
      }
    }
    return finest;
  }

  /** Groups are numbered as they first occur, so equal groupings have equal codes. */
  private static boolean removeSame(List<Grouping> groupings, Grouping known) {
    return groupings.removeIf(grouping -> Arrays.equals(grouping.codes(), known.codes()));
  }

  public WorkingCells cells() {
    return cells;
  }

  /** Returns what messages call them. */
  public String describe() {
    List<String> kinds = new ArrayList<>();
    if (ofUnits) {
      kinds.add("units");
    }
    if (ofPeriods && cells.periods() > 1) {
      kinds.add("periods");
    }
    if (ofOthers || kinds.isEmpty()) {
      kinds.addAll(names);
    }
    return "the fixed effects of " + String.join(" and ", kinds);
  }

  /** Tells whether they are those of a balanced panel's units, and no others. */
  public boolean areWithinOnly() {
    return ofUnits && !ofPeriods && areRegular() && names.isEmpty();
  }

  public boolean hasUnits() {
    return ofUnits;
  }

  public boolean hasPeriods() {
    return ofPeriods;
  }

  public boolean isEmpty() {
    return !ofUnits && !ofPeriods && !ofOthers;
  }

  /** Tells whether no effect spans several periods, and all are means of whole cross-sections. */
  public boolean arePeriodsAtMost() {
    return !ofUnits && !ofOthers;
  }

  /** Tells whether they are means of whole cross-sections, or of a balanced panel's units. */
  public boolean areRegular() {
    return !ofOthers && (!ofUnits || cells.isBalanced());
  }

  /**
   * Tells whether W maps the effects among themselves. The model without them is then again a
   * spatial model (Lee and Yu, 2010).
   */
  public boolean areClosedUnder(SpatialOperator w) {
    return areRegular() && (!ofPeriods || w.hasEqualRowSums());
  }

  /** Returns D, without the factors that add nothing: units, then periods, then the others. */
  public Dummies dummies() {
    return dummies.get();
  }

  /** Returns the cross-products of D and W·D, where they are small enough to repay forming. */
  public Optional<LevelProducts> products(SpatialOperator w) {
    return products.computeIfAbsent(
        w,
        key ->
            LevelProducts.of(
                dummies(),
                w,
                ofUnits ? (double) cells.size() / dummies().groupings().get(0).groups() : 1));
  }

  /** Notes it if their degrees of freedom are an estimate. */
  public void describeRank(Remarks remarks) {
    if (ofOthers && !rank().exact()) {
      remarks.note(
          "Many levels of the absorbed factors are redundant. The "
              + rank().value()
              + " degrees of freedom that the effects take are an estimate.");
    }
  }

  public DummyRank rank() {
    return rank.get();
  }
}
