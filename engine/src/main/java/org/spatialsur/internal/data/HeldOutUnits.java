package org.spatialsur.internal.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.spatialsur.Normalization;
import org.spatialsur.Table;
import org.spatialsur.Weights;
import org.spatialsur.internal.compute.SparseMatrix;
import org.spatialsur.internal.message.Listing;
import org.spatialsur.internal.message.Remarks;

/** Removes from a fit's weights the units that will be predicted. */
public final class HeldOutUnits {
  private final DataSettings data;
  private final TableData own;
  private final TableData added;
  private final TableData both;
  private final @Nullable String id;
  private final IdentityHashMap<Weights, Weights> narrowed = new IdentityHashMap<>();

  private HeldOutUnits(DataSettings data, TableData added) {
    this.data = data;
    this.added = added;
    own = TableData.of(data.table());
    both = StackedTables.of(own, added);
    id =
        data.id() != null || data.weights().isEmpty()
            ? data.id()
            : Matching.namedColumn(own, WeightsData.of(data.weights().get(0)), new Remarks());
  }

  /** Returns the data without those units in any weights. Other weights stay as they are. */
  public static DataSettings remove(DataSettings data, Table newUnits) {
    HeldOutUnits units = new HeldOutUnits(data, TableData.of(newUnits));
    NewUnitIds.requireRows(units.added, units.id);
    if (units.id != null && data.time() == null) {
      NewUnitIds.requireOneRowEach(units.added, units.id);
    }
    if (units.id != null && !data.dropMissing()) {
      // An incomplete unit may be in both tables, if the fit drops it.
      NewUnitIds.requireNew(
          NewUnitIds.idsIn(units.added, units.id),
          NewUnitIds.idsIn(units.own, units.id),
          units.added);
    }
    return new DataSettings(
        data.table(),
        units.narrow(data.weights()),
        units.narrow(data.errorWeights()),
        units.narrow(data.durbinWeights()),
        data.id(),
        data.time(),
        data.normalization(),
        data.dropMissing(),
        data.unbalanced());
  }

  private List<Weights> narrow(List<Weights> all) {
    return all.stream().map(one -> narrowed.computeIfAbsent(one, this::narrow)).toList();
  }

  private Weights narrow(Weights given) {
    WeightsData weights = WeightsData.of(given).whole();
    WeightsData first =
        WeightsData.of(data.weights().isEmpty() ? given : data.weights().get(0)).whole();
    // Weights without ids list their units as the first weights do.
    boolean follows = !weights.labelled() && first.labelled() && weights.units() == first.units();
    BitSet removed = newUnitsIn(follows ? first : weights);
    if (removed.isEmpty() || removed.cardinality() == weights.units()) {
      return given;
    }
    int[] kept = IntStream.range(0, weights.units()).filter(unit -> !removed.get(unit)).toArray();
    // Row numbers that have gaps now do more than count.
    boolean labelled = weights.labelled() || (!follows && removed.nextSetBit(0) < kept.length);
    List<String> notes = new ArrayList<>(weights.notes());
    notes.add(
        "%s also holds %s of %s. The fit has W among the other units%s%s."
            .formatted(
                weights.source(),
                Listing.counted(removed.cardinality(), "unit", "units"),
                added.source(),
                data.normalization() == Normalization.NONE ? "" : ", normalised again",
                lostNeighbours(weights.matrix(), kept, removed)));
    BitSet omitted = WeightsData.of(given).omitted();
    BitSet stillOmitted = new BitSet();
    IntStream.range(0, kept.length).filter(k -> omitted.get(kept[k])).forEach(stillOmitted::set);
    return omitting(
        new WeightsData(
            weights.source(),
            without(weights.matrix(), removed),
            labelled
                ? new Omission(weights.ids(), true, removed).keptIds()
                : UnitIds.numbered(1, kept.length),
            labelled,
            weights.idColumn(),
            notes,
            weights.warnings(),
            weights.builtFrom(),
            null),
        stillOmitted);
  }

  /** A map's K nearest are cut down as a file's are, so some units keep fewer than K. */
  private static String lostNeighbours(SparseMatrix w, int[] kept, BitSet removed) {
    long losers =
        Arrays.stream(kept)
            .filter(
                unit ->
                    Arrays.stream(w.columns(), w.rowStarts()[unit], w.rowStarts()[unit + 1])
                        .anyMatch(removed::get))
            .count();
    return losers == 0
        ? ""
        : ", in which %s fewer neighbours than in the whole"
            .formatted(Listing.counted(losers, "unit has", "units have"));
  }

  /** Undoes {@link WeightsData#whole}. */
  static WeightsData omitting(WeightsData whole, BitSet units) {
    if (units.isEmpty()) {
      return whole;
    }
    Omission omission = new Omission(whole.ids(), whole.labelled(), units);
    return new WeightsData(
        whole.source(),
        without(whole.matrix(), units),
        omission.keptIds(),
        true,
        whole.idColumn(),
        whole.notes(),
        whole.warnings(),
        whole.builtFrom(),
        omission);
  }

  private static SparseMatrix without(SparseMatrix matrix, BitSet units) {
    int[] kept = IntStream.range(0, matrix.size()).filter(unit -> !units.get(unit)).toArray();
    return AlignedWeights.select(matrix, kept, AlignedWeights.positions(kept, matrix.size()));
  }

  /** Returns the units that have rows in the new table alone. */
  private BitSet newUnitsIn(WeightsData weights) {
    BitSet units = new BitSet();
    boolean byId = id != null && weights.labelled();
    if (!byId && weights.units() <= (id == null ? own.rows() : NewUnitIds.idsIn(own, id).size())) {
      return units;
    }
    int[] unitOfRow =
        Matching.choose(both, weights, data.with(draft -> draft.id = id), new Remarks())
            .unitsOfRows(both);
    Arrays.stream(unitOfRow, own.rows(), both.rows()).filter(unit -> unit >= 0).forEach(units::set);
    Arrays.stream(unitOfRow, 0, own.rows()).filter(unit -> unit >= 0).forEach(units::clear);
    return units;
  }
}
