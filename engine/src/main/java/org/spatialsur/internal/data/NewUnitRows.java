package org.spatialsur.internal.data;

import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.IntStream;
import org.spatialsur.Weights;
import org.spatialsur.internal.compute.SparseMatrix;
import org.spatialsur.internal.message.Names;
import org.spatialsur.internal.message.Refusals;
import org.spatialsur.internal.message.Remarks;

/** A table of units that were not in a fit, matched to its periods and to weights over both. */
public final class NewUnitRows {
  private final WiderWeights weights;
  private final MatchedSample sample;
  private final int[] periods;
  private final IdentityHashMap<Weights, SparseMatrix> matrices = new IdentityHashMap<>();

  /** Matches the rows by the fit's rules; each observation that remains has all that is read. */
  public NewUnitRows(
      History history, NewUnitData data, Collection<Reading> readings, Remarks remarks) {
    TableData table = TableData.of(data.table());
    NewUnitIds ids = NewUnitIds.of(history, table);
    Reading.columns(readings).forEach(table::column);

    weights = new WiderWeights(ids, data, history.dropMissing(), remarks);
    DataSettings own =
        DataSettings.of(table, List.of(weights.newUnits()))
            .with(
                draft -> {
                  draft.id = ids.column();
                  draft.time = history.time();
                  draft.dropMissing = history.dropMissing();
                  draft.unbalanced = history.unbalanced();
                });
    sample = new MatchedSample(own, readings, null, remarks);
    periods = places(sample.layout().periods(), history.layout().periods(), table);
    if (Reading.longestLag(readings) > 0) {
      int[] all = places(sample.layout().tablePeriods(), history.layout().tablePeriods(), table);
      Refusals.refuseIf(
          IntStream.range(1, all.length).anyMatch(t -> all[t] != all[t - 1] + 1),
          table.source()
              + " skips some of the fitted periods, and a time lag never reaches across a gap.",
          "Give the new units' periods in one run.");
    }
  }

  private static int[] places(List<String> names, List<String> fitted, TableData table) {
    IdIndex index = new IdIndex.OfTexts(fitted);
    List<String> unknown = names.stream().filter(name -> index.find(name) < 0).toList();
    Refusals.refuseIf(
        !unknown.isEmpty(),
        "%s has periods that were not fitted: %s. New units are predicted in the fit's periods, which are %s."
            .formatted(table.source(), Names.list(unknown), Names.list(fitted)),
        "Remove these rows, or write the periods as the fitted ones are.");
    return names.stream().mapToInt(index::find).toArray();
  }

  /** Returns the new units' observations and rows. */
  public MatchedSample sample() {
    return sample;
  }

  /** Returns the place of one of that sample's periods among the fit's. */
  public int fittedPeriod(int period) {
    return periods[period];
  }

  /** Returns one of the given weights among the fitted units, followed by that sample's. */
  public SparseMatrix matrix(Weights given) {
    return matrices.computeIfAbsent(given, one -> weights.among(one, sample.layout().keptUnits()));
  }
}
