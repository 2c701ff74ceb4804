package org.spatialsur.internal.data;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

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
    Map<String, BitSet> byColumn = new LinkedHashMap<>();
    int first = Reading.longestLag(readings);
    for (Reading reading : grid.width() > 1 ? readings : List.<Reading>of()) {
      for (int empty : grid.emptyPeriods(reading, units).stream().toArray()) {
        int period = empty + reading.lag();
        if (period >= first && period < grid.width()) {
          lost.set(period);
          byColumn.computeIfAbsent(reading.column(), column -> new BitSet()).set(empty);
        }
      }
    }
    List<String> problems = new ArrayList<>();
    byColumn.forEach(
        (column, empty) ->
            problems.add(
                "Column %s of %s is empty for every unit in %s."
                    .formatted(column, source, grid.periodNames(empty))));
    return new EmptyPeriods(lost, PanelGrid.sentences(problems));
  }

  /** Tells whether just the first period is lost, as it is to a column that was shifted by hand. */
  boolean isFirstOnly() {
    return lost.length() == 1;
  }
}
