package org.spatialsur.internal.predict;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.spatialsur.AllEffects;
import org.spatialsur.Effects;
import org.spatialsur.internal.design.Design;
import org.spatialsur.internal.design.Factor;
import org.spatialsur.internal.effects.Dummies;
import org.spatialsur.internal.effects.FixedEffects;
import org.spatialsur.internal.effects.Grouping;
import org.spatialsur.internal.effects.WorkingCells;
import org.spatialsur.internal.message.Listing;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.internal.stats.Field;

/** A fit's fixed effects under the user's names, and the rule that makes them unique. */
final class NamedEffects {
  private final FixedEffects effects;
  private final List<Named> factors = new ArrayList<>();
  private final List<String> leftOut = new ArrayList<>();

  /**
   * A factor that has effects of its own.
   *
   * @param absorbed its index among the absorbed factors; −1 for the units and the periods
   * @param places each level's place among those of all the dummies
   */
  record Named(String name, int absorbed, List<String> levels, int[] places) {}

  NamedEffects(Design design, Effects choice, FixedEffects effects) {
    this.effects = effects;
    List<Grouping> unnamed = new ArrayList<>(effects.dummies().groupings());
    WorkingCells cells = effects.cells();
    if (choice == Effects.FIXED || choice == Effects.TWO_WAY) {
      name(AllEffects.UNIT, -1, design.observations().units(), cells.byUnit(), unnamed);
    }
    if (choice == Effects.PERIOD || choice == Effects.TWO_WAY) {
      name(AllEffects.PERIOD, -1, design.observations().periods(), cells.byPeriod(), unnamed);
    }
    for (int f = 0; f < design.absorbed().size(); f++) {
      Factor factor = design.absorbed().get(f);
      name(factor.name(), f, factor.levels(), cells.by(factor), unnamed);
    }
  }

  private void name(
      String name, int absorbed, List<String> levels, Grouping grouping, List<Grouping> unnamed) {
    int first = 0;
    for (Grouping kept : effects.dummies().groupings()) {
      if (Arrays.equals(kept.codes(), grouping.codes()) && unnamed.remove(kept)) {
        int[] places = new int[levels.size()];
        for (int group = 0; group < grouping.groups(); group++) {
          places[grouping.labels()[group]] = first + group;
        }
        factors.add(new Named(name, absorbed, levels, places));
        return;
      }
      first += kept.groups();
    }
    leftOut.add(name);
  }

  List<Named> factors() {
    return factors;
  }

  /** Returns the factors whose effects are part of another's. */
  List<String> leftOut() {
    return leftOut;
  }

  /** Returns how many directions the data leave open, beyond a constant for each later factor. */
  int undetermined() {
    return effects.dummies().levels() - effects.rank().value() - (factors.size() - 1);
  }

  /**
   * Returns the effects with the same sum in every observation, of which the later factors average
   * zero over the observations. Of several such, they are the least in mean square.
   */
  Field normalised(Field byLevel) {
    Dummies dummies = effects.dummies();
    int width = byLevel.width();
    double total = Arrays.stream(factors.get(0).places()).mapToDouble(dummies::size).sum();
    return (undetermined() > 0 ? dummies.identified(byLevel) : byLevel)
        .map(
            (g, part) -> {
              double[] shifted = part.clone();
              for (Named factor : factors.subList(1, factors.size())) {
                for (int j = 0; j < width; j++) {
                  double mean = 0;
                  for (int place : factor.places()) {
                    mean += part[place * width + j] * dummies.size(place) / total;
                  }
                  shift(shifted, factor, width, j, -mean);
                  shift(shifted, factors.get(0), width, j, mean);
                }
              }
              return shifted;
            });
  }

  private static void shift(double[] values, Named factor, int width, int column, double amount) {
    for (int place : factor.places()) {
      values[place * width + column] += amount;
    }
  }

  /** Says what the data do not determine, and how it was settled. */
  void describe(Remarks remarks) {
    List<String> names = factors.stream().map(Named::name).toList();
    if (names.size() > 1) {
      remarks.note(
          "The effects of %s carry the outcome's level; those of %s average zero over the observations."
              .formatted(names.get(0), String.join(" and of ", names.subList(1, names.size()))));
    }
    for (String name : leftOut) {
      remarks.note(
          "%s has no effects of its own: each of its levels is made of levels of another factor, whose effects include it."
              .formatted(name));
    }
    if (undetermined() > 0) {
      remarks.note(
          ("The factors' levels fall into sets that no observation links, or overlap in other ways, which leaves %s of each equation's effects undetermined. "
                  + "The effects with the least mean square are given; do not compare levels across such sets.")
              .formatted(Listing.counted(undetermined(), "more combination", "more combinations")));
    }
  }
}
