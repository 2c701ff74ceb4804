package org.spatialsur.internal.predict;

import java.util.Arrays;
import java.util.List;
import org.spatialsur.AllEffects;
import org.spatialsur.internal.design.Design;
import org.spatialsur.internal.design.Factor;
import org.spatialsur.internal.design.Future;
import org.spatialsur.internal.design.Observations;
import org.spatialsur.internal.effects.Dummies;
import org.spatialsur.internal.effects.FixedEffects;
import org.spatialsur.internal.effects.WorkingCells;
import org.spatialsur.internal.fitted.FittedModel;
import org.spatialsur.internal.message.Listing;
import org.spatialsur.internal.message.Option;
import org.spatialsur.internal.message.Refusals;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.internal.stats.Field;

/** Decides which fitted effects each cell of the future has, and says what that assumes. */
final class FutureLevels {
  private final Design design;
  private final FixedEffects effects;
  private final Future future;
  private final WorkingCells cells;
  private final Remarks remarks;

  /** Each fitted unit's last observation. */
  private final int[] last;

  private FutureLevels(
      Design design, FixedEffects effects, Future future, WorkingCells cells, Remarks remarks) {
    this.design = design;
    this.effects = effects;
    this.future = future;
    this.cells = cells;
    this.remarks = remarks;
    Observations past = design.observations();
    last = new int[past.units().size()];
    for (int k = 0; k < past.size(); k++) {
      last[past.unit(k)] = k;
    }
  }

  /** Returns for each factor, and each of the future's cells, a level of the fit's dummies. */
  static List<int[]> of(
      FittedModel fitted,
      FixedEffects effects,
      Future future,
      WorkingCells cells,
      Remarks remarks) {
    Design design = fitted.problem().design();
    NamedEffects names = new NamedEffects(design, fitted.spec().effects(), effects);
    FutureLevels levels = new FutureLevels(design, effects, future, cells, remarks);
    List<int[]> places = names.factors().stream().map(levels::places).toList();
    for (String name : names.leftOut()) {
      remarks.note(
          "The effects of "
              + name
              + " are part of a finer factor's, so only that factor's levels enter the forecasts.");
    }
    if (names.undetermined() > 0) {
      requireDetermined(effects, places, cells, future.observations());
    }
    return places;
  }

  private int[] places(NamedEffects.Named factor) {
    int[] levels = levels(factor);
    int[] places = new int[cells.size()];
    Arrays.setAll(places, cell -> factor.places()[levels[cells.observation(cell)]]);
    return places;
  }

  private int[] levels(NamedEffects.Named factor) {
    int[] levels = new int[cells.size()];
    List<String> periods = design.observations().periods();
    if (factor.absorbed() >= 0) {
      return absorbedLevels(factor.absorbed());
    }
    if (factor.name().equals(AllEffects.UNIT)) {
      Arrays.setAll(levels, this::fittedUnit);
    } else {
      Arrays.fill(levels, periods.size() - 1);
      remarks.note(
          "The periods ahead keep the period effect of %s. No interval allows for a change in it."
              .formatted(periods.get(periods.size() - 1)));
    }
    return levels;
  }

  private int[] absorbedLevels(int index) {
    Factor factor = design.absorbed().get(index);
    int[] levels = future.absorbed().get(index).clone();
    boolean ofPeriods =
        Arrays.equals(effects.cells().by(factor).codes(), effects.cells().byPeriod().codes());
    int unseen = 0;
    for (int k = 0; k < levels.length; k++) {
      if (levels[k] == Future.UNSEEN) {
        // In either layout, the last observation is of the last period.
        levels[k] = factor.codes()[ofPeriods ? factor.codes().length - 1 : last[fittedUnit(k)]];
        unseen++;
      }
    }
    if (unseen > 0) {
      remarks.note(
          "In %s, %s has a level that the fit has not seen. There %s, and no interval allows for a change in it."
              .formatted(
                  Listing.counted(unseen, "unit-period", "unit-periods"),
                  factor.name(),
                  ofPeriods
                      ? "the last period's effect is kept"
                      : "each unit keeps the effect of its last fitted level"));
    }
    return levels;
  }

  private int fittedUnit(int observation) {
    return future.fittedUnits()[future.observations().unit(observation)];
  }

  /** A sum of effects is determined if adding to them what the dummies send to zero leaves it. */
  static void requireDetermined(
      FixedEffects effects, List<int[]> places, WorkingCells cells, Observations observations) {
    Dummies dummies = effects.dummies();
    ProbeColumns.dense(dummies.levels(), 0, 1)
        .inBlocks(
            ProbeColumns.widthFor(Math.max(dummies.rows(), cells.size())),
            random -> {
              Field moves =
                  LastingEffects.gathered(random.plus(-1, dummies.identified(random)), places);
              Listing open = new Listing();
              for (int cell = 0; cell < cells.size(); cell++) {
                int k = cells.observation(cell);
                if (Arrays.stream(moves.part(0), cell * moves.width(), (cell + 1) * moves.width())
                    .anyMatch(move -> Math.abs(move) > 1e-6)) {
                  open.add(() -> observations.name(k));
                }
              }
              Refusals.refuseIf(
                  !open.isEmpty(),
                  "The data do not determine the sum of the effects of %s: %s. No fitted observations link their levels."
                      .formatted(
                          observations.periods().get(0).isEmpty()
                              ? open.counted("unit", "units")
                              : open.counted("unit-period", "unit-periods"),
                          open),
                  "Give those units levels that occur together in the fit, or remove a factor from "
                      + Option.ABSORB
                      + ".");
            });
  }
}
