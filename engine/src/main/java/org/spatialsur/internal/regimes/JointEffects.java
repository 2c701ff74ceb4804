package org.spatialsur.internal.regimes;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.spatialsur.AllEffects;
import org.spatialsur.Estimate;
import org.spatialsur.RunInfo;
import org.spatialsur.UnitEffects;
import org.spatialsur.internal.design.Design;
import org.spatialsur.internal.design.Observations;
import org.spatialsur.internal.workspace.RunRecord;

/** The regimes' fixed effects. A regime's equations have effects for its own levels only. */
final class JointEffects {
  private JointEffects() {}

  static UnitEffects ofUnits(RegimeResults<UnitEffects> parts, RunRecord fit) {
    Observations whole = parts.designs().whole().observations();
    return new OfUnits(
        whole.units(),
        new JointCells<>(parts, whole, UnitEffects::units, part -> whole.periods()),
        JointRun.after(fit, parts.map(UnitEffects::run)));
  }

  static AllEffects ofAll(RegimeResults<AllEffects> parts, RunRecord fit) {
    Design design = parts.designs().whole();
    Map<String, List<String>> levels = new LinkedHashMap<>();
    levels.put(AllEffects.UNIT, design.observations().units());
    levels.put(AllEffects.PERIOD, design.observations().periods());
    design.absorbed().forEach(factor -> levels.put(factor.name(), factor.levels()));
    levels.keySet().retainAll(parts.joined((regime, part) -> part.factors()));
    List<List<Placement>> places =
        parts.all().stream().map(part -> placements(levels, part)).toList();
    return new OfAll(
        List.copyOf(levels.keySet()),
        List.copyOf(levels.values()),
        parts,
        places,
        JointRun.after(fit, parts.map(AllEffects::run)));
  }

  private static List<Placement> placements(Map<String, List<String>> levels, AllEffects part) {
    List<Placement> places = new ArrayList<>();
    levels.forEach(
        (factor, all) -> {
          int own = part.factors().indexOf(factor);
          places.add(Placement.of(all, own < 0 ? List.of() : part.levels(own)));
        });
    return places;
  }

  private record OfUnits(List<String> units, JointCells<UnitEffects> cells, RunInfo run)
      implements UnitEffects {
    @Override
    public Estimate get(int equation, int unit) {
      return cells.read(
          equation, unit, 0, (part, g, own, period) -> part.get(g, own), JointCells.ABSENT);
    }
  }

  /** Has the places by regime and factor. */
  private record OfAll(
      List<String> factors,
      List<List<String>> names,
      RegimeResults<AllEffects> parts,
      List<List<Placement>> places,
      RunInfo run)
      implements AllEffects {
    @Override
    public List<String> levels(int factor) {
      return names.get(factor);
    }

    @Override
    public Estimate get(int equation, int factor, int level) {
      int regime = parts.regimeOf(equation);
      AllEffects part = parts.all().get(regime);
      int own = places.get(regime).get(factor).find(level);
      return own < 0
          ? JointCells.ABSENT
          : part.get(
              equation % parts.equations(), part.factors().indexOf(factors.get(factor)), own);
    }
  }
}
