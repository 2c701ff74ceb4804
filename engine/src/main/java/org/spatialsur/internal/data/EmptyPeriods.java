package org.spatialsur.internal.data;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Set;

/**
 * The periods of a panel that no unit can be fitted in, because a column is empty throughout one.
 * Dropping units for such a value would leave none.
 *
 * @param lost the periods that read an empty one; never changed
 * @param problem names the columns and the periods; empty if none is lost
 */
record EmptyPeriods(BitSet lost, String problem) {
  static EmptyPeriods find(
      PanelGrid grid, BitSet units, Collection<Reading> readings, String source) {
    BitSet lost = new BitSet();
    List<String> problems = new ArrayList<>();
    for (String column : grid.width() > 1 ? Reading.columns(readings) : Set.<String>of()) {
      BitSet empty = grid.emptyPeriods(column, units);
      BitSet reading = periodsThatRead(column, empty, readings, grid.width());
      if (!reading.isEmpty()) {
        lost.or(reading);
        problems.add(
            "Column %s of %s is empty for every unit in %s."
                .formatted(column, source, grid.periodNames(empty)));
      }
    }
    return new EmptyPeriods(lost, PanelGrid.sentences(problems));
  }

  private static BitSet periodsThatRead(
      String column, BitSet empty, Collection<Reading> readings, int periods) {
    BitSet reading = new BitSet();
    for (Reading one : readings) {
      if (one.column().equals(column)) {
        empty.stream().forEach(period -> reading.set(period + one.lag()));
      }
    }
    reading.clear(0, Reading.longestLag(readings));
    return reading.get(0, periods);
  }

  /** Tells whether just the first period is lost, as it is to a column that was shifted by hand. */
  boolean isFirstOnly() {
    return lost.length() == 1;
  }
}
