package org.spatialsur.internal.design;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spatialsur.internal.data.History;
import org.spatialsur.internal.data.NewUnitRows;
import org.spatialsur.internal.data.SampleLayout;
import org.spatialsur.internal.message.Option;
import org.spatialsur.internal.message.Refusals;

/**
 * Lays fitted and new observations out as one sample.
 *
 * @param fitted for each observation the fit's, or {@link Observations#ABSENT}
 * @param added for each of the others, its place in the new table's sample
 */
record WiderCells(Observations observations, int[] fitted, int[] added) {
  /** Takes the new observations' weights, if there are any. */
  static WiderCells of(
      Design design,
      NewUnitRows rows,
      History history,
      boolean byPeriod,
      double @Nullable [] sizes) {
    SampleLayout layout = rows.sample().layout();
    Refusals.refuseIf(
        byPeriod
            && !(layout.isByUnit() && layout.periods().size() == history.layout().periods().size()),
        "With %s the equations share their units, but the new units lack some periods."
            .formatted(Option.BY_PERIOD),
        "Give each new unit a complete row for every fitted period.");
    Observations old = design.observations();
    Observations own =
        Observations.of(
            layout.units(),
            byPeriod ? List.of("") : layout.periods(),
            byPeriod ? all(layout.units().size()) : layout.present());
    int periods = old.periods().size();
    int first = old.units().size();
    int[] places = new int[(first + own.units().size()) * periods];
    BitSet present = new BitSet();
    for (int k = 0; k < old.size(); k++) {
      present.set(old.unit(k) * periods + old.period(k));
    }
    for (int k = 0; k < own.size(); k++) {
      int cell =
          (first + own.unit(k)) * periods + (byPeriod ? 0 : rows.fittedPeriod(own.period(k)));
      present.set(cell);
      places[cell] = k;
    }
    List<String> ids = Stream.concat(old.units().stream(), own.units().stream()).toList();
    Observations both =
        old.isBalanced() && (sizes == null || own.firstChange(k -> sizes[k]).isEmpty())
            ? Observations.of(ids, old.periods(), present)
            : Observations.byPeriod(ids, old.periods(), present);
    return new WiderCells(
        both,
        IntStream.range(0, both.size())
            .map(
                k ->
                    both.unit(k) < first
                        ? old.find(both.unit(k), both.period(k))
                        : Observations.ABSENT)
            .toArray(),
        IntStream.range(0, both.size())
            .map(k -> places[both.unit(k) * periods + both.period(k)])
            .toArray());
  }

  private static BitSet all(int units) {
    BitSet present = new BitSet();
    present.set(0, units);
    return present;
  }

  double[] join(double[] old, double[] fresh) {
    double[] values = new double[fitted.length];
    Arrays.setAll(values, k -> fitted[k] == Observations.ABSENT ? fresh[added[k]] : old[fitted[k]]);
    return values;
  }

  Factor join(Factor old, int[] fresh) {
    int[] codes = new int[fitted.length];
    Arrays.setAll(
        codes, k -> fitted[k] == Observations.ABSENT ? fresh[added[k]] : old.codes()[fitted[k]]);
    return new Factor(old.name(), old.levels(), codes);
  }
}
