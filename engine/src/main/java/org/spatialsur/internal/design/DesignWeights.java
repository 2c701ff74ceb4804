package org.spatialsur.internal.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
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
import org.spatialsur.internal.weights.LinkPattern;

/** Gives each equation its matrices for the sample, and reports what gaps did to them. */
final class DesignWeights {
  private final Observations observations;
  private final Normalization normalization;

  /** For each matrix of the design, the weights among the sample's units that it was made from. */
  private final IdentityHashMap<SparseMatrix, SparseMatrix> sources = new IdentityHashMap<>();

  private final IdentityHashMap<SparseMatrix, SparseMatrix> stacked = new IdentityHashMap<>();

  DesignWeights(Observations observations, Normalization normalization) {
    this.observations = observations;
    this.normalization = normalization;
  }

  List<SparseMatrix> matrices(
      OptionKey option, List<Weights> given, int equations, MatchedSample sample, Remarks remarks) {
    if (given.isEmpty()) {
      SparseMatrix none = SparseMatrix.empty(observations.units().size());
      SparseMatrix blocks = PeriodBlocks.stack(none, observations, Normalization.NONE);
      sources.put(blocks, none);
      return Collections.nCopies(equations, blocks);
    }
    if (given.size() != 1 && given.size() != equations) {
      throw new InputException(
          "%s is given %s times for %s. Give it once for all equations, or once for each."
              .formatted(
                  option, given.size(), Listing.counted(equations, "equation", "equations")));
    }
    List<SparseMatrix> matrices = new ArrayList<>();
    for (int g = 0; g < equations; g++) {
      Weights weights = given.get(given.size() == 1 ? 0 : g);
      matrices.add(
          stacked.computeIfAbsent(
              sample.matrix(weights), raw -> stack(weights.source(), raw, remarks)));
    }
    return List.copyOf(matrices);
  }

  /**
   * Returns what turns the design's matrices into those of other observations, of some of its
   * units.
   */
  UnaryOperator<List<SparseMatrix>> among(int[] units, Observations others) {
    IdentityHashMap<SparseMatrix, SparseMatrix> made = new IdentityHashMap<>();
    UnaryOperator<SparseMatrix> restrict =
        matrix -> {
          SparseMatrix raw = Objects.requireNonNull(sources.get(matrix));
          BitSet present = new BitSet();
          Arrays.stream(units).forEach(present::set);
          // The units that remain are a single period's block.
          Observations subset = Observations.of(observations.units(), List.of(""), present);
          return PeriodBlocks.stack(
              PeriodBlocks.stack(raw, subset, Normalization.NONE), others, normalization);
        };
    return matrices ->
        matrices.stream().map(matrix -> made.computeIfAbsent(matrix, restrict)).toList();
  }

  private SparseMatrix stack(String source, SparseMatrix raw, Remarks remarks) {
    SparseMatrix blocks = PeriodBlocks.stack(raw, observations, normalization);
    sources.put(blocks, raw);
    LinkPattern.describe(source, raw, observations.units(), remarks);
    if (observations.absent() > 0) {
      remarks.note(describeGaps(source, raw, blocks));
      warnOfEmptyBlocks(source, blocks, remarks);
    }
    return blocks;
  }

  private String describeGaps(String source, SparseMatrix raw, SparseMatrix blocks) {
    Listing islands = new Listing();
    for (int k = 0; k < observations.size(); k++) {
      int observation = k;
      if (blocks.isEmptyRow(k) && !raw.isEmptyRow(observations.unit(k))) {
        islands.add(() -> observations.name(observation));
      }
    }
    return "%s of the %s unit-periods %s absent. Each period's W is %s among the units present%s, which made %s"
        .formatted(
            observations.absent(),
            observations.absent() + observations.size(),
            observations.absent() == 1 ? "is" : "are",
            source,
            normalization == Normalization.NONE ? "" : ", normalised again",
            islands.isEmpty()
                ? "no islands."
                : islands.counted("island", "islands") + ": " + islands + ".");
  }

  private void warnOfEmptyBlocks(String source, SparseMatrix blocks, Remarks remarks) {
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
}
