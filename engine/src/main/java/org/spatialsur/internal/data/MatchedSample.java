package org.spatialsur.internal.data;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import org.spatialsur.InputException;
import org.spatialsur.Weights;
import org.spatialsur.internal.compute.SparseMatrix;
import org.spatialsur.internal.message.Listing;
import org.spatialsur.internal.message.Names;
import org.spatialsur.internal.message.Option;
import org.spatialsur.internal.message.Remarks;

/** A table and its weights, brought into one order of units. */
public final class MatchedSample {
  private final boolean dropMissing;
  private final Remarks remarks;
  private final SampleLayout layout;
  private final int[] rows;
  private final IdentityHashMap<Weights, SparseMatrix> matrices = new IdentityHashMap<>();

  /** Matches rows to units and periods; the given columns must be complete in all that remain. */
  public MatchedSample(DataSettings data, Collection<String> columns, Remarks remarks) {
    this.remarks = remarks;
    dropMissing = data.dropMissing();
    TableData table = TableData.of(data.table());
    remarks.addAll(table.notes(), table.warnings());
    Matching matching =
        Matching.choose(table, WeightsData.of(data.weights().get(0)), data, remarks);
    int[] units = matching.unitsOfRows(table);
    PanelGrid.Periods periods =
        data.time() == null ? null : PanelGrid.Periods.of(table, data.time(), units);
    PanelGrid grid = new PanelGrid(table, matching, units, periods);

    BitSet kept = new BitSet();
    kept.set(0, matching.ids().size());
    List<AlignedWeights> all = align(data, matching, kept);
    removeUnusable(grid, kept, columns);
    layout = new SampleLayout(matching, periods, kept, dropMissing);
    rows = grid.rowsOf(kept);
    reportDropped(kept.cardinality());
    int[] order = new int[kept.cardinality()];
    for (int i = 0, unit = -1; i < order.length; i++) {
      unit = kept.nextSetBit(unit + 1);
      order[i] = unit;
    }
    for (AlignedWeights aligned : all) {
      matrices.put(aligned.weights(), aligned.restrictedTo(order, matching.ids().size(), remarks));
    }
  }

  /** Returns the units and periods. */
  public SampleLayout layout() {
    return layout;
  }

  /** Returns the table's row for unit i in period t, at {@code i·periods + t}. */
  public int[] rows() {
    return rows;
  }

  /** Returns one of the given weights for the units that remain. */
  public SparseMatrix matrix(Weights weights) {
    return Objects.requireNonNull(matrices.get(weights));
  }

  private List<AlignedWeights> align(DataSettings data, Matching matching, BitSet kept) {
    List<AlignedWeights> all = new ArrayList<>();
    for (List<Weights> role : List.of(data.weights(), data.errorWeights(), data.durbinWeights())) {
      for (Weights given : role) {
        WeightsData weights = WeightsData.of(given);
        if (matrices.put(weights, weights.matrix()) != null) {
          continue;
        }
        remarks.addAll(weights.notes(), weights.warnings());
        if (all.isEmpty()) {
          all.add(AlignedWeights.inOwnOrder(weights));
        } else {
          AlignedWeights aligned = AlignedWeights.of(weights, matching, remarks);
          settle(
              aligned.removeUnshared(kept, matching),
              "Give all weights the same units, or pass "
                  + Option.DROP_MISSING
                  + " to keep those that they"
                  + " share.");
          all.add(aligned);
        }
      }
    }
    return all;
  }

  private void removeUnusable(PanelGrid grid, BitSet kept, Collection<String> columns) {
    String stray = grid.strayRows();
    String unmatched = PanelGrid.sentences(List.of(grid.removeAbsent(kept), stray));
    if (kept.isEmpty()) {
      throw new InputException(
          PanelGrid.sentences(
              List.of(
                  unmatched,
                  "\nNo row matches a unit. Check "
                      + Option.ID
                      + ", and that the weights are for this table.")));
    }
    settle(
        unmatched,
        stray.isEmpty()
            ? "Add their rows, or pass "
                + Option.DROP_MISSING
                + " to remove these units from the weights."
            : "Correct the ids, or pass "
                + Option.DROP_MISSING
                + " to keep only the units that are in both.");
    settle(
        grid.removeUnbalanced(kept),
        "Add these rows, or pass "
            + Option.DROP_MISSING
            + " to remove these units from all periods.");
    settle(
        grid.removeIncomplete(kept, columns),
        "Fill them in, or pass "
            + Option.DROP_MISSING
            + " to remove these units from the table and the"
            + " weights.");
  }

  /** A problem is an error, unless the user asked to drop what causes it. */
  private void settle(String problem, String remedy) {
    if (problem.isEmpty()) {
      return;
    }
    if (!dropMissing) {
      throw new InputException(problem + "\n" + remedy);
    }
    remarks.warn("Left out by " + Option.DROP_MISSING + ": " + problem);
  }

  private void reportDropped(int remaining) {
    if (remaining == 0) {
      throw new InputException(
          "No unit is complete, so "
              + Option.DROP_MISSING
              + " leaves nothing to fit. "
              + String.join(" ", remarks.warnings()));
    }
    List<String> dropped = layout.droppedUnits();
    if (!dropped.isEmpty()) {
      remarks.warn(
          "Dropped %s from the table and the weights, which leaves %s: %s."
              .formatted(
                  Listing.counted(dropped.size(), "unit", "units"),
                  remaining,
                  Names.list(dropped)));
    }
  }
}
