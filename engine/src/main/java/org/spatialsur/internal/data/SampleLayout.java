package org.spatialsur.internal.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spatialsur.InputException;

/** The units and periods of a sample. It holds neither the table nor the weights. */
public final class SampleLayout {
  private final Matching matching;
  private final PanelGrid.@Nullable Periods periods;
  private final BitSet kept;
  private final boolean dropMissing;

  SampleLayout(
      Matching matching, PanelGrid.@Nullable Periods periods, BitSet kept, boolean dropMissing) {
    this.matching = matching;
    this.periods = periods;
    this.kept = kept;
    this.dropMissing = dropMissing;
  }

  /** Returns the ids of the units that remain. */
  public List<String> units() {
    UnitIds ids = matching.ids();
    if (kept.cardinality() == ids.size()) {
      return ids;
    }
    long[] numbers = ids.numbers();
    return numbers == null
        ? UnitIds.ofTexts(kept.stream().mapToObj(ids::get).toList())
        : UnitIds.ofNumbers(kept.stream().mapToLong(unit -> numbers[unit]).toArray());
  }

  /** Returns the ids of the first weights' units that were dropped. */
  public List<String> droppedUnits() {
    List<String> dropped = new ArrayList<>();
    UnitIds ids = matching.ids();
    for (int unit = kept.nextClearBit(0); unit < ids.size(); unit = kept.nextClearBit(unit + 1)) {
      dropped.add(ids.get(unit));
    }
    return List.copyOf(dropped);
  }

  /** Returns the periods' names; one empty name for a cross-section. */
  public List<String> periods() {
    return periods == null ? List.of("") : periods.levels().names();
  }

  /** Returns how rows are matched to units. */
  public String matchedBy() {
    return matching.description();
  }

  /**
   * Returns the row of each unit and period in another table, which must be complete in the given
   * columns. Its rows for dropped units are passed over.
   */
  public int[] rowsIn(TableData table, Collection<String> columns) {
    PanelGrid grid = new PanelGrid(table, matching, matching.unitsOfRows(table), periods);
    BitSet units = (BitSet) kept.clone();
    List<String> problems =
        Arrays.asList(
            dropMissing ? "" : grid.strayRows(),
            grid.removeAbsent(units),
            grid.removeUnbalanced(units),
            grid.removeIncomplete(units, columns));
    String text = PanelGrid.sentences(problems);
    if (!text.isEmpty()) {
      throw new InputException(
          text + "\nNew data need a complete row for each fitted unit and period, and no other.");
    }
    return grid.rowsOf(kept);
  }
}
