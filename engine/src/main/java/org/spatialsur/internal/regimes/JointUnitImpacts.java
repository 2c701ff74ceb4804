package org.spatialsur.internal.regimes;

import java.util.List;
import org.spatialsur.RunInfo;
import org.spatialsur.UnitImpacts;
import org.spatialsur.internal.workspace.RunRecord;

/** The regimes' impacts by unit. A regime's series have values for its own units only. */
record JointUnitImpacts(List<String> units, List<UnitImpacts.Series> series, RunInfo run)
    implements UnitImpacts {
  static UnitImpacts of(RegimeResults<UnitImpacts> parts, RunRecord fit) {
    List<String> units = parts.designs().whole().observations().units();
    List<UnitImpacts.Series> series =
        parts.joined(
            (regime, part) -> {
              Placement places = Placement.of(units, part.units());
              return part.series().stream()
                  .<UnitImpacts.Series>map(
                      one -> new Placed(one.equation(), one.variable(), one, places))
                  .toList();
            });
    return new JointUnitImpacts(units, series, JointRun.after(fit, parts.map(UnitImpacts::run)));
  }

  private record Placed(String equation, String variable, UnitImpacts.Series own, Placement places)
      implements UnitImpacts.Series {
    @Override
    public double direct(int unit) {
      int place = places.find(unit);
      return place < 0 ? Double.NaN : own.direct(place);
    }

    @Override
    public double total(int unit) {
      int place = places.find(unit);
      return place < 0 ? Double.NaN : own.total(place);
    }
  }
}
