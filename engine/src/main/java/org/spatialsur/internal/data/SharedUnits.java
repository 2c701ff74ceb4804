package org.spatialsur.internal.data;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.spatialsur.internal.compute.SparseMatrix;
import org.spatialsur.internal.message.Option;
import org.spatialsur.internal.message.Refusals;
import org.spatialsur.internal.message.Remarks;

/**
 * The units that two weights matrices both have. They follow the first, unless only the second has
 * ids.
 *
 * @param base the one that they follow, with any units that it omits
 * @param omitted those of its units that are not shared; never changed
 * @param inFirst each shared unit's position in the first matrix
 * @param inSecond the same in the second
 */
public record SharedUnits(WeightsData base, BitSet omitted, int[] inFirst, int[] inSecond) {
  /** Aligns by id if both have ids, and otherwise as a table's rows are matched to weights. */
  public static SharedUnits of(
      WeightsData first, WeightsData second, boolean dropMissing, Remarks remarks) {
    WeightsData base = first.whole();
    WeightsData other = second.whole();
    if (other.labelled() && !base.labelled()) {
      SharedUnits turned = of(second, first, dropMissing, remarks);
      return new SharedUnits(
          turned.base,
          turned.omitted,
          /* inFirst= */ turned.inSecond,
          /* inSecond= */ turned.inFirst);
    }
    Matching units = new Matching(base.source(), base.ids(), base.labelled(), null, false, "");
    AlignedWeights own = AlignedWeights.inOwnOrder(base);
    AlignedWeights aligned = align(other, base, units, remarks);
    BitSet kept = new BitSet();
    kept.set(0, base.units());
    String unshared = aligned.removeUnshared(kept, units);
    Refusals.refuseIf(
        kept.isEmpty(), unshared, "They have no unit in common. Check " + Option.ID + ".");
    SampleRules.settle(unshared, AlignedWeights.remedyForUnshared(), dropMissing, remarks);
    own.remove(first.omitted(), kept);
    aligned.remove(second.omitted(), kept);
    int[] places = AlignedWeights.positions(kept.stream().toArray(), base.units());
    int shared = kept.cardinality();
    kept.flip(0, base.units());
    return new SharedUnits(
        base,
        kept,
        positions(first, own, places, shared),
        positions(second, aligned, places, shared));
  }

  /** Returns a matrix among the shared units, given their positions in it. */
  public static SparseMatrix among(SparseMatrix matrix, int[] positions) {
    return AlignedWeights.select(
        matrix, positions, AlignedWeights.positions(positions, matrix.size()));
  }

  /** Ids that are record numbers tell which row of a matrix without ids is meant. */
  private static AlignedWeights align(
      WeightsData other, WeightsData base, Matching units, Remarks remarks) {
    boolean counts =
        !other.labelled() && base.idColumn().isEmpty() && other.units() == base.units();
    int[] rows = counts ? Matching.recordRows(base.ids()) : null;
    return rows == null
        ? AlignedWeights.of(other, units, remarks)
        : new AlignedWeights(other, AlignedWeights.positions(rows, rows.length));
  }

  private static int[] positions(
      WeightsData weights, AlignedWeights whole, int[] places, int shared) {
    BitSet omitted = weights.omitted();
    int[] own =
        IntStream.range(0, whole.units().length)
            .filter(unit -> !omitted.get(unit))
            .map(unit -> whole.units()[unit] < 0 ? -1 : places[whole.units()[unit]])
            .toArray();
    return AlignedWeights.positions(own, shared);
  }
}
