package org.spatialsur.internal.data;

import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import org.spatialsur.InputException;
import org.spatialsur.internal.message.Listing;
import org.spatialsur.internal.message.Option;
import org.spatialsur.internal.message.Refusals;
import org.spatialsur.internal.message.Remarks;

/** Decides which units and periods are observations, and says why the others are not. */
final class SampleRules {
  private static final String TIME_LAG = "last period's value of a column y, write L(y) instead.";

  private final DataSettings data;
  private final Remarks remarks;

  SampleRules(DataSettings data, Remarks remarks) {
    this.data = data;
    this.remarks = remarks;
  }

  /** Returns the cells of these units that have all that is read. */
  BitSet sample(PanelGrid grid, BitSet units, Collection<Reading> readings) {
    removeUnmatched(grid, units);
    requirePeriods(grid.width(), Reading.longestLag(readings));
    BitSet lost = lostPeriods(grid, units, readings);
    BitSet sample =
        data.unbalanced()
            ? completeRows(grid, units, readings, lost)
            : completeUnits(grid, units, readings, lost);
    if (sample.isEmpty()) {
      throw new InputException(
          "No %s is complete, so %s leaves nothing to fit. %s"
              .formatted(
                  data.unbalanced() ? "row" : "unit",
                  Option.DROP_MISSING,
                  String.join(" ", remarks.warnings())));
    }
    return sample;
  }

  /** A problem is an error, unless the user asked to drop what causes it. */
  void settle(String problem, String remedy) {
    settle(problem, remedy, data.dropMissing(), remarks);
  }

  static void settle(String problem, String remedy, boolean dropMissing, Remarks remarks) {
    if (problem.isEmpty()) {
      return;
    }
    if (!dropMissing) {
      throw new InputException(problem + "\n" + remedy);
    }
    remarks.warn("Left out by " + Option.DROP_MISSING + ": " + problem);
  }

  private void removeUnmatched(PanelGrid grid, BitSet units) {
    String stray = grid.strayRows();
    String unmatched = PanelGrid.sentences(List.of(grid.removeAbsent(units), stray));
    // What was doubtful in the files, such as their encoding, may be why.
    String doubts = remarks.warnings().isEmpty() ? "" : "\n" + String.join(" ", remarks.warnings());
    if (units.isEmpty()) {
      throw new InputException(
          PanelGrid.sentences(
              List.of(
                  unmatched,
                  "\nNo row matches a unit. Check "
                      + Option.ID
                      + ", and that the weights are for this table.",
                  doubts)));
    }
    if (data.unbalanced() && stray.isEmpty() && !unmatched.isEmpty()) {
      remarks.warn("Absent in every period: " + unmatched);
      return;
    }
    settle(
        unmatched,
        stray.isEmpty()
            ? "Add their rows, or pass "
                + Option.DROP_MISSING
                + " to remove these units from the weights."
            : "Correct the ids, or pass "
                + Option.DROP_MISSING
                + " to keep only the units that are in both."
                + doubts);
  }

  private void requirePeriods(int periods, int lag) {
    if (periods <= lag) {
      throw new InputException(
          ("The time lags reach back %s, but column %s of %s has only %s, so none is left to fit.\n"
                  + "Use shorter lags, or add periods.")
              .formatted(
                  Listing.counted(lag, "period", "periods"),
                  data.time(),
                  data.table().source(),
                  periods));
    }
  }

  /** Returns the periods that go as a whole, since a column is empty there. */
  private BitSet lostPeriods(PanelGrid grid, BitSet units, Collection<Reading> readings) {
    EmptyPeriods empty = EmptyPeriods.find(grid, units, readings, data.table().source());
    BitSet lost = empty.lost();
    if (lost.isEmpty()) {
      return lost;
    }
    Refusals.refuseIf(
        lost.cardinality() == grid.width() - Reading.longestLag(readings),
        empty.problem() + " That leaves no period to fit.",
        "Fill in the values, or leave the column out of the model.");
    settle(
        empty.problem() + (empty.isFirstOnly() ? " For " + TIME_LAG : ""),
        "Fill in the values, or pass %s to leave out %s and keep the units."
            .formatted(Option.DROP_MISSING, grid.periodNames(lost)));
    return lost;
  }

  private BitSet completeUnits(
      PanelGrid grid, BitSet units, Collection<Reading> readings, BitSet lost) {
    settle(
        grid.removeUnbalanced(units, neededCells(grid, units, readings, lost)),
        "Add these rows, or pass %s to remove these units from all periods, or %s to fit the rows that there are."
            .formatted(Option.DROP_MISSING, Option.UNBALANCED));
    BitSet sample = grid.withLags(grid.cellsOf(units), readings);
    grid.removePeriods(sample, lost);
    BitSet incomplete = (BitSet) sample.clone();
    String problem = grid.removeIncomplete(sample, readings);
    incomplete.andNot(sample);
    settle(
        problem,
        "Fill them in, or pass "
            + Option.DROP_MISSING
            + " to remove these units from the table"
            + (data.weights().isEmpty() ? "." : " and the weights.")
            + (grid.width() > 1 ? " With " + Option.UNBALANCED + " too, only these rows go." : "")
            + hintAtTimeLag(grid, incomplete));
    sample.andNot(grid.cellsOf(grid.unitsOf(incomplete)));
    return sample;
  }

  /** A unit needs no row in a lost period, unless a time lag reads it. */
  private static BitSet neededCells(
      PanelGrid grid, BitSet units, Collection<Reading> readings, BitSet lost) {
    BitSet cells = grid.cellsOf(units);
    if (lost.isEmpty()) {
      return cells;
    }
    BitSet unfitted = (BitSet) lost.clone();
    unfitted.set(0, Reading.longestLag(readings));
    grid.removePeriods(cells, unfitted);
    return PanelGrid.sources(cells, readings);
  }

  private BitSet completeRows(
      PanelGrid grid, BitSet units, Collection<Reading> readings, BitSet lost) {
    BitSet filled = grid.filled(units);
    grid.removePeriods(filled, lost);
    BitSet sample = grid.withLags(filled, readings);
    if (sample.isEmpty() && !filled.isEmpty()) {
      throw new InputException(
          "No row of %s has the earlier rows of its unit that the time lags read.\nUse shorter lags, or check %s."
              .formatted(data.table().source(), Option.TIME));
    }
    noteRowsAfterGaps(grid, filled, sample, Reading.longestLag(readings));
    int lagless = units.cardinality() - grid.unitsOf(sample).cardinality();
    if (lagless > 0) {
      remarks.warn(
          "%s no row whose time lags are all present."
              .formatted(Listing.counted(lagless, "unit has", "units have")));
    }
    BitSet incomplete = (BitSet) sample.clone();
    String problem = grid.removeIncomplete(sample, readings);
    incomplete.andNot(sample);
    settle(
        problem,
        "Fill them in, or pass "
            + Option.DROP_MISSING
            + " to leave out the rows that need them."
            + hintAtTimeLag(grid, incomplete));
    if (!incomplete.isEmpty() && !sample.isEmpty()) {
      remarks.warn(
          "Dropped %s for missing values, which leaves %s."
              .formatted(
                  Listing.counted(incomplete.cardinality(), "row", "rows"), sample.cardinality()));
    }
    return sample;
  }

  /** A column that was shifted by hand has no value in the first period. */
  private static String hintAtTimeLag(PanelGrid grid, BitSet incomplete) {
    boolean first =
        grid.width() > 1
            && incomplete.cardinality() > 2
            && incomplete.stream().allMatch(cell -> cell % grid.width() == 0);
    return first ? " All are in the first period: for " + TIME_LAG : "";
  }

  private void noteRowsAfterGaps(PanelGrid grid, BitSet filled, BitSet sample, int longestLag) {
    BitSet lacking = new BitSet();
    filled.stream()
        .filter(cell -> !sample.get(cell) && cell % grid.width() >= longestLag)
        .forEach(lacking::set);
    Listing rows = grid.listed(lacking);
    if (!rows.isEmpty()) {
      remarks.note(
          "A time lag never reaches across a gap, so %s not fitted and can only supply time lags: %s."
              .formatted(
                  rows.counted(
                      "row that follows an absent one is", "rows that follow an absent one are"),
                  rows));
    }
  }
}
