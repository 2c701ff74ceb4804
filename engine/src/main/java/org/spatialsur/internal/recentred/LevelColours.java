package org.spatialsur.internal.recentred;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spatialsur.internal.Lazy;
import org.spatialsur.internal.compute.SparseMatrix;
import org.spatialsur.internal.effects.Dummies;
import org.spatialsur.internal.spatial.operator.SystemWeights;
import org.spatialsur.internal.spatial.traces.ColouredProbes;

/**
 * Colours for the effects' levels, such that levels whose cells are neighbours seldom share one.
 */
final class LevelColours {
  private final Dummies dummies;
  private final Lazy<List<SparseMatrix>> links;
  private final Map<Integer, int[]> known = new HashMap<>();

  LevelColours(Dummies dummies, SystemWeights operators) {
    this.dummies = dummies;
    links =
        new Lazy<>(
            () -> {
              List<SparseMatrix> matrices =
                  operators.operators().stream()
                      .flatMap(
                          w ->
                              w.hasRealSpectrum()
                                  ? Stream.of(w.matrix())
                                  : Stream.of(w.matrix(), w.transposed()))
                      .toList();
              return dummies.groupings().stream()
                  .map(grouping -> grouping.links(matrices))
                  .toList();
            });
  }

  Dummies dummies() {
    return dummies;
  }

  /** Returns each level's colour, below {@code count}. */
  int[] of(int count) {
    return known.computeIfAbsent(
        count,
        key -> IntStream.range(0, links.get().size()).flatMap(f -> ofFactor(f, count)).toArray());
  }

  /**
   * Every factor numbers its levels as they first occur, so equal numbers tend to share a cell.
   * Each factor therefore starts from another colour.
   */
  private IntStream ofFactor(int f, int count) {
    int first = f * count / links.get().size();
    return Arrays.stream(ColouredProbes.colours(links.get().get(f), count))
        .map(colour -> (first + colour) % count);
  }
}
