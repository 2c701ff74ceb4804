package org.spatialsur.internal.data;

import java.util.Arrays;
import java.util.BitSet;
import org.spatialsur.InputException;
import org.spatialsur.internal.compute.SparseMatrix;
import org.spatialsur.internal.message.Listing;
import org.spatialsur.internal.message.Option;
import org.spatialsur.internal.message.Remarks;

/**
 * A weights matrix, and where its units are among those of the first one.
 *
 * @param units for each of its own units the first matrix's unit, or {@link IdIndex#ABSENT}
 */
record AlignedWeights(WeightsData weights, int[] units) {

  static AlignedWeights inOwnOrder(WeightsData weights) {
    int[] units = new int[weights.units()];
    for (int unit = 0; unit < units.length; unit++) {
      units[unit] = unit;
    }
    return new AlignedWeights(weights, units);
  }

  /** Aligns by id if both matrices have ids, and otherwise by position. */
  static AlignedWeights of(WeightsData weights, Matching first, Remarks remarks) {
    if (weights.labelled() && first.named()) {
      return byId(weights, first);
    }
    if (weights.units() != first.ids().size()) {
      throw new InputException(
          "%s has %s units, but %s has %s. All weights must be for the same units."
              .formatted(weights.source(), weights.units(), first.source(), first.ids().size()));
    }
    if (weights.labelled() || first.named()) {
      remarks.warn(
          "Only one of %s and %s has ids, so their units were taken to be in the same order."
              .formatted(first.source(), weights.source()));
    }
    return inOwnOrder(weights);
  }

  private static AlignedWeights byId(WeightsData weights, Matching first) {
    IdIndex index = IdIndex.of(first.ids());
    BitSet taken = new BitSet();
    int[] units = new int[weights.units()];
    for (int own = 0; own < units.length; own++) {
      units[own] = index.find(weights.ids(), own);
      if (units[own] >= 0) {
        if (taken.get(units[own])) {
          throw new InputException(
              "Two ids in %s stand for unit %s of %s. Spell the ids alike in both."
                  .formatted(weights.source(), first.ids().get(units[own]), first.source()));
        }
        taken.set(units[own]);
      }
    }
    return new AlignedWeights(weights, units);
  }

  /** Removes some of its own units from a set of the first matrix's. */
  void remove(BitSet own, BitSet kept) {
    own.stream().map(unit -> units[unit]).filter(unit -> unit >= 0).forEach(kept::clear);
  }

  /** Removes the units that this matrix lacks, and describes all differences; empty if none. */
  String removeUnshared(BitSet kept, Matching first) {
    BitSet lacking = new BitSet();
    lacking.set(0, first.ids().size());
    Listing extra = new Listing();
    for (int own = 0; own < units.length; own++) {
      int at = own;
      if (units[own] < 0) {
        extra.add(() -> weights.ids().get(at));
      } else {
        lacking.clear(units[own]);
      }
    }
    Listing absent = new Listing();
    lacking.stream().forEach(unit -> absent.add(() -> first.ids().get(unit)));
    kept.andNot(lacking);
    return (difference(absent, first.source(), weights.source())
            + difference(extra, weights.source(), first.source()))
        .strip();
  }

  static String remedyForUnshared() {
    return "Give all weights the same units, or pass %s to keep those that they share."
        .formatted(Option.DROP_MISSING);
  }

  private static String difference(Listing ids, String has, String lacks) {
    return ids.isEmpty()
        ? ""
        : "%s has %s not in %s: %s. "
            .formatted(has, ids.counted("id that is", "ids that are"), lacks, ids);
  }

  /** Returns the matrix for the kept units, in their order, and warns of new islands. */
  SparseMatrix restrictedTo(int[] kept, int allUnits, Remarks remarks) {
    if (kept.length == units.length && Arrays.equals(kept, units)) {
      return weights.matrix();
    }
    int[] positions = positions(kept, allUnits);
    int[] targets = new int[units.length];
    int[] sources = new int[kept.length];
    for (int own = 0; own < units.length; own++) {
      targets[own] = units[own] < 0 ? -1 : positions[units[own]];
      if (targets[own] >= 0) {
        sources[targets[own]] = own;
      }
    }
    SparseMatrix matrix = select(weights.matrix(), sources, targets);
    warnOfNewIslands(matrix, sources, remarks);
    return matrix;
  }

  /** Returns each unit's place in a list of units, or −1. The list may hold −1 too. */
  static int[] positions(int[] listed, int allUnits) {
    int[] positions = new int[allUnits];
    Arrays.fill(positions, -1);
    for (int position = 0; position < listed.length; position++) {
      if (listed[position] >= 0) {
        positions[listed[position]] = position;
      }
    }
    return positions;
  }

  /**
   * Rearranges a matrix.
   *
   * @param sources the old row of each new one; −1 leaves it empty
   * @param targets the new column of each old one; −1 removes it
   */
  static SparseMatrix select(SparseMatrix from, int[] sources, int[] targets) {
    int[] starts = new int[sources.length + 1];
    // The new column above the old entry's place, so that one sort orders both.
    long[] entries = new long[from.entries()];
    int count = 0;
    for (int row = 0; row < sources.length; row++) {
      int source = sources[row];
      for (int k = from.rowStarts()[Math.max(0, source)]; k < from.rowStarts()[source + 1]; k++) {
        int column = targets[from.columns()[k]];
        if (column >= 0) {
          entries[count++] = ((long) column << 32) | k;
        }
      }
      Arrays.sort(entries, starts[row], count);
      starts[row + 1] = count;
    }
    int[] columns = new int[count];
    double[] values = new double[count];
    for (int k = 0; k < count; k++) {
      columns[k] = (int) (entries[k] >>> 32);
      values[k] = from.values()[(int) entries[k]];
    }
    return new SparseMatrix(starts, columns, values);
  }

  private void warnOfNewIslands(SparseMatrix matrix, int[] sources, Remarks remarks) {
    Listing islands = new Listing();
    for (int row = 0; row < sources.length; row++) {
      int own = sources[row];
      if (matrix.isEmptyRow(row) && !weights.matrix().isEmptyRow(own)) {
        islands.add(() -> weights.ids().get(own));
      }
    }
    if (!islands.isEmpty()) {
      remarks.warn(
          "Dropping units left %s in %s, with no neighbours: %s."
              .formatted(islands.counted("new island", "new islands"), weights.source(), islands));
    }
  }
}
