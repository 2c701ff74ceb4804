package org.spatialsur.internal.design;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.IntStream;
import org.spatialsur.InputException;
import org.spatialsur.Normalization;
import org.spatialsur.Weights;
import org.spatialsur.internal.compute.SparseMatrix;
import org.spatialsur.internal.data.MatchedSample;
import org.spatialsur.internal.message.Listing;
import org.spatialsur.internal.message.Names;
import org.spatialsur.internal.message.OptionKey;
import org.spatialsur.internal.message.Remarks;

/** Gives each equation its matrices for the sample, and reports what gaps did to them. */
final class DesignWeights {
  private final MatchedSample sample;
  private final Observations observations;
  private final Normalization normalization;
  private final Remarks remarks;
  private final IdentityHashMap<Weights, SparseMatrix> stacked = new IdentityHashMap<>();

  DesignWeights(
      MatchedSample sample,
      Observations observations,
      Normalization normalization,
      Remarks remarks) {
    this.sample = sample;
    this.observations = observations;
    this.normalization = normalization;
    this.remarks = remarks;
  }

  List<SparseMatrix> matrices(OptionKey option, List<Weights> given, int equations) {
    if (given.size() != 1 && given.size() != equations) {
      throw new InputException(
          "%s is given %s times for %s. Give it once for all equations, or once for each."
              .formatted(
                  option, given.size(), Listing.counted(equations, "equation", "equations")));
    }
    List<SparseMatrix> matrices = new ArrayList<>();
    for (int g = 0; g < equations; g++) {
      matrices.add(stacked.computeIfAbsent(given.get(given.size() == 1 ? 0 : g), this::stack));
    }
    return List.copyOf(matrices);
  }

  private SparseMatrix stack(Weights weights) {
    SparseMatrix raw = sample.matrix(weights);
    SparseMatrix blocks = PeriodBlocks.stack(raw, observations, normalization);
    if (!observations.isBalanced()) {
      noteGaps(weights.source(), raw, blocks);
      warnOfEmptyBlocks(weights.source(), blocks);
    }
    return blocks;
  }

  private void noteGaps(String source, SparseMatrix raw, SparseMatrix blocks) {
    Listing islands = new Listing();
    for (int k = 0; k < observations.size(); k++) {
      int observation = k;
      if (isIsland(blocks, k) && !isIsland(raw, observations.unit(k))) {
        islands.add(() -> observations.name(observation));
      }
    }
    remarks.note(
        "%s of the %s unit-periods %s absent. Each period's W is %s among the units present%s, which made %s"
            .formatted(
                observations.absent(),
                observations.absent() + observations.size(),
                observations.absent() == 1 ? "is" : "are",
                source,
                normalization == Normalization.NONE ? "" : ", normalised again",
                islands.isEmpty()
                    ? "no islands."
                    : islands.counted("island", "islands") + ": " + islands + "."));
  }

  private void warnOfEmptyBlocks(String source, SparseMatrix blocks) {
    int[] first = PeriodBlocks.firstRows(observations);
    List<String> empty =
        IntStream.range(0, observations.periods().size())
            .filter(t -> blocks.rowStarts()[first[t]] == blocks.rowStarts()[first[t + 1]])
            .mapToObj(observations.periods()::get)
            .toList();
    if (!empty.isEmpty()) {
      remarks.warn(
          "%s links none of the units present in %s, so every spatial lag is zero there."
              .formatted(source, Names.list(empty)));
    }
  }

  private static boolean isIsland(SparseMatrix matrix, int row) {
    return matrix.rowStarts()[row] == matrix.rowStarts()[row + 1];
  }
}
