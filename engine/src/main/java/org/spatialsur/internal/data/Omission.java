package org.spatialsur.internal.data;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.spatialsur.internal.compute.SparseMatrix;

/**
 * The units that weights leave out for a missing value, such as a coordinate. A table still has
 * their rows, so it is matched to all the units, and then loses these.
 *
 * @param ids of all the units
 * @param labelled whether those ids do more than count
 * @param units the omitted ones; never changed
 */
public record Omission(UnitIds ids, boolean labelled, BitSet units) {
  /** Returns the ids of the units that remain. */
  public UnitIds keptIds() {
    long[] numbers = ids.numbers();
    return numbers == null
        ? UnitIds.ofTexts(Arrays.stream(kept()).mapToObj(ids::get).toList())
        : UnitIds.ofNumbers(Arrays.stream(kept()).mapToLong(unit -> numbers[unit]).toArray());
  }

  private int[] kept() {
    return IntStream.range(0, ids.size()).filter(unit -> !units.get(unit)).toArray();
  }

  /** Puts the omitted units into a matrix of the others, without links. */
  SparseMatrix widen(SparseMatrix narrow) {
    int[] kept = kept();
    return AlignedWeights.select(narrow, AlignedWeights.positions(kept, ids.size()), kept);
  }
}
