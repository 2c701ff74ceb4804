package org.spatialsur.internal.design;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.spatialsur.Normalization;
import org.spatialsur.internal.compute.SparseMatrix;
import org.spatialsur.internal.data.UnitIds;

/**
 * A fitted sample together with new units, which follow the fitted ones. It is laid out as a {@link
 * Design} is, and has the fit's periods.
 *
 * @param sources for each observation the fit's, or {@link Observations#ABSENT} if it is new
 * @param equations a new observation's response is NaN unless its table has one
 * @param absorbed with the fit's levels
 * @param regimes one for each period if the periods are equations; none without regimes
 * @param weights the observation weights, if there are any
 * @param matrices each equation's W for the lag, then each one's for the errors and for W(x)
 */
public record WiderSample(
    Observations observations,
    int[] sources,
    List<Equation> equations,
    List<Factor> absorbed,
    List<Factor> regimes,
    double @Nullable [] weights,
    List<Matrices> matrices,
    List<String> notes,
    List<String> warnings) {
  /**
   * One W with a row for each unit, before it is normalised.
   *
   * @param fitted as the fit had it
   */
  public record Matrices(SparseMatrix wider, SparseMatrix fitted) {}

  /** Returns the new observations, as a sample of their own. */
  public Subsample added() {
    return Subsample.of(
        observations,
        IntStream.range(0, sources.length).filter(k -> sources[k] == Observations.ABSENT).toArray(),
        null);
  }

  /** Returns the matrices among some of these units, and among some of the fitted ones. */
  List<Matrices> matricesAmong(int[] units, int[] fittedUnits) {
    Map<Matrices, Matrices> made = new HashMap<>();
    Function<Matrices, Matrices> narrow =
        one -> new Matrices(among(one.wider(), units), among(one.fitted(), fittedUnits));
    return matrices.stream().map(one -> made.computeIfAbsent(one, narrow)).toList();
  }

  private static SparseMatrix among(SparseMatrix matrix, int[] units) {
    BitSet present = new BitSet();
    Arrays.stream(units).forEach(present::set);
    // The units that remain are a single period's block.
    return PeriodBlocks.stack(
        matrix,
        Observations.of(UnitIds.numbered(1, matrix.size()), List.of(""), present),
        Normalization.NONE);
  }

  WiderSample withEquations(List<Equation> others) {
    return new WiderSample(
        observations, sources, others, absorbed, regimes, weights, matrices, notes, warnings);
  }
}
