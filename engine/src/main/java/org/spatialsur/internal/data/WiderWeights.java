package org.spatialsur.internal.data;

import java.util.Arrays;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.spatialsur.Weights;
import org.spatialsur.internal.compute.SparseMatrix;
import org.spatialsur.internal.message.Listing;
import org.spatialsur.internal.message.Option;
import org.spatialsur.internal.message.Refusals;
import org.spatialsur.internal.message.Remarks;

/** Weights that hold a fit's units and new ones, and where each of those is in them. */
final class WiderWeights {
  private final NewUnitIds ids;
  private final Remarks remarks;
  private final Matching matching;
  private final int[] unitOfRow;
  private final IdentityHashMap<Weights, AlignedWeights> aligned = new IdentityHashMap<>();

  /** The new units, by their place in the table, that some weights lack. */
  private final BitSet lacking = new BitSet();

  WiderWeights(NewUnitIds ids, NewUnitData data, boolean dropMissing, Remarks remarks) {
    this.ids = ids;
    this.remarks = remarks;
    DataSettings listed =
        DataSettings.of(ids.list(), data.weights()).with(draft -> draft.id = ids.column());
    matching =
        data.weights().isEmpty()
            ? TableUnits.matching(ids.list(), listed)
            : Matching.choose(
                ids.list(), WeightsData.of(data.weights().get(0)).whole(), listed, remarks);
    unitOfRow = matching.unitsOfRows(ids.list());
    data.roles().stream()
        .flatMap(List::stream)
        .forEach(one -> aligned.computeIfAbsent(one, given -> align(given, data, dropMissing)));
    if (ids.column() == null) {
      remarks.note(
          "Without %s, the rows of %s follow those of the fit, as units %s to %s."
              .formatted(
                  Option.ID,
                  data.table().source(),
                  id(ids.added()[0]),
                  id(ids.added()[ids.added().length - 1])));
    }
  }

  private AlignedWeights align(Weights given, NewUnitData data, boolean dropMissing) {
    WeightsData weights = WeightsData.of(given);
    remarks.addAll(weights.notes(), weights.warnings());
    AlignedWeights one =
        aligned.isEmpty()
            ? AlignedWeights.inOwnOrder(weights.whole())
            : AlignedWeights.of(weights.whole(), matching, remarks);
    BitSet held = new BitSet();
    Arrays.stream(one.units()).filter(unit -> unit >= 0).forEach(held::set);
    BitSet absent = absent(ids.added(), held);
    one.remove(weights.omitted(), held);
    String remedy = "Give weights that hold the fitted units and the new ones";
    Listing old = listed(ids.fitted(), absent(ids.fitted(), held));
    Refusals.refuseIf(
        !old.isEmpty(),
        "%s lacks %s: %s."
            .formatted(weights.source(), old.counted("fitted unit", "fitted units"), old),
        remedy + ".");
    // The weights have themselves warned of the units that they omit.
    lacking.or(absent(ids.added(), held));
    Refusals.refuseIf(
        lacking.cardinality() == ids.added().length,
        "The weights of %s hold none of the units of %s."
            .formatted(weights.source(), data.table().source()),
        remedy + ".");
    if (!absent.isEmpty()) {
      Listing fresh = listed(ids.added(), absent);
      String problem =
          "The weights of %s lack %s of %s: %s."
              .formatted(
                  weights.source(), fresh.counted("unit", "units"), data.table().source(), fresh);

      Refusals.refuseIf(
          !dropMissing,
          problem,
          remedy + ", or pass " + Option.DROP_MISSING + " to leave these out.");
      remarks.warn("Left out by " + Option.DROP_MISSING + ": " + problem);
    }
    return one;
  }

  private BitSet absent(int[] rows, BitSet held) {
    BitSet absent = new BitSet();
    for (int k = 0; k < rows.length; k++) {
      absent.set(k, unitOfRow[rows[k]] < 0 || !held.get(unitOfRow[rows[k]]));
    }
    return absent;
  }

  private Listing listed(int[] rows, BitSet some) {
    Listing names = new Listing();
    some.stream().forEach(k -> names.add(() -> id(rows[k])));
    return names;
  }

  /** An id is spelt as the weights have it, as in the fit. */
  private String id(int row) {
    return unitOfRow[row] < 0 ? ids.id(row) : matching.ids().get(unitOfRow[row]);
  }

  /** Returns the new units as weights without links, to which their own table can be matched. */
  Weights newUnits() {
    return HeldOutUnits.omitting(
        new WeightsData(
            matching.source(),
            SparseMatrix.empty(ids.added().length),
            UnitIds.ofTexts(Arrays.stream(ids.added()).mapToObj(this::id).toList()),
            ids.column() != null,
            "",
            List.of(),
            List.of()),
        lacking);
  }

  /** Returns one of the weights among the fitted units, followed by some of the new ones. */
  SparseMatrix among(Weights weights, int[] added) {
    int[] units =
        IntStream.concat(
                Arrays.stream(ids.fitted()), Arrays.stream(added).map(unit -> ids.added()[unit]))
            .map(row -> unitOfRow[row])
            .toArray();
    AlignedWeights one = Objects.requireNonNull(aligned.get(weights));
    int others = one.weights().units() - units.length;
    if (others > 0) {
      remarks.note(
          "%s of %s neither fitted nor predicted, and left out of W."
              .formatted(
                  Listing.counted(others, "unit", "units"),
                  weights.source() + (others == 1 ? " is" : " are")));
    }
    return one.restrictedTo(units, matching.ids().size(), remarks);
  }
}
