package org.spatialsur.internal.predict;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.spatialsur.InputException;
import org.spatialsur.Normalization;
import org.spatialsur.internal.compute.SparseMatrix;
import org.spatialsur.internal.design.Equation;
import org.spatialsur.internal.design.Observations;
import org.spatialsur.internal.design.PeriodBlocks;
import org.spatialsur.internal.design.WiderSample;
import org.spatialsur.internal.fitted.FittedModel;
import org.spatialsur.internal.message.Option;
import org.spatialsur.internal.model.Problem;
import org.spatialsur.internal.spatial.operator.SpatialOperator;
import org.spatialsur.internal.spatial.operator.SystemWeights;
import org.spatialsur.internal.spatial.ordering.SparseMatrices;

/**
 * Moves a fitted model to its own units and new ones together. Its outcomes are zero, so its
 * remainders are −Xβ.
 */
final class WiderModel {
  private WiderModel() {}

  static FittedModel of(FittedModel fitted, WiderSample sample) {
    double[] zeros = new double[sample.observations().size()];
    List<Equation> equations =
        sample.equations().stream()
            .map(
                one ->
                    new Equation(
                        one.name(),
                        one.response().withValues(zeros),
                        one.intercept(),
                        one.regressors(),
                        List.of()))
            .toList();
    return MovedModel.of(
        fitted,
        sample.observations(),
        equations,
        operators(fitted.problem(), sample).weighted(sample.weights()));
  }

  private static SystemWeights operators(Problem past, WiderSample sample) {
    int equations = past.equations();
    if (!past.design().hasWeights()) {
      return SystemWeights.none(PeriodBlocks.units(sample.observations()).size(), equations);
    }
    boolean spectral = MovedModel.normalization(past) == Normalization.SPECTRAL;
    SystemWeights own = past.operators().unscaled();
    List<SpatialOperator> fitted =
        Stream.of(own.lag(), own.error(), own.durbin()).flatMap(List::stream).toList();
    Map<WiderSample.Matrices, SparseMatrix> made = new HashMap<>();
    List<SparseMatrix> all = new ArrayList<>();
    for (WiderSample.Matrices raw : sample.matrices()) {
      SpatialOperator before = fitted.get(all.size());
      all.add(
          made.computeIfAbsent(
              raw,
              unused -> {
                SparseMatrix blocks =
                    PeriodBlocks.stack(raw.wider(), sample.observations(), Normalization.NONE);
                return spectral
                    ? onScale(
                        blocks, sample.observations(), eigenvalues(past, raw.fitted(), before))
                    : blocks;
              }));
    }
    int threads = past.settings().threads();
    Normalization rest = spectral ? Normalization.NONE : MovedModel.normalization(past);
    return SystemWeights.of(
        all.subList(0, equations),
        all.subList(equations, 2 * equations),
        all.subList(2 * equations, 3 * equations),
        threads,
        raw -> SpatialOperator.of(raw, rest, threads, false));
  }

  /** Returns what the fit divided each period's W by. Its parameters belong to that scale. */
  private static double[] eigenvalues(Problem past, SparseMatrix raw, SpatialOperator normalised) {
    Observations observations = past.design().observations();
    double[] before =
        SparseMatrices.rowSums(PeriodBlocks.stack(raw, observations, Normalization.NONE), 1);
    double[] after = past.operators().toGivenOrder(normalised.rowSums());
    int perRow = observations.size() / before.length;
    double[] above = new double[observations.periods().size()];
    double[] below = new double[above.length];
    for (int k = 0; k < observations.size(); k++) {
      above[observations.period(k)] += before[k / perRow];
      below[observations.period(k)] += after[k / perRow];
    }
    Arrays.setAll(above, t -> above[t] / below[t]);
    return above;
  }

  private static SparseMatrix onScale(
      SparseMatrix blocks, Observations observations, double[] eigenvalues) {
    int perRow = observations.size() / blocks.size();
    double[] divisors = new double[blocks.size()];
    for (int row = 0; row < divisors.length; row++) {
      int period = observations.period(row * perRow);
      divisors[row] = eigenvalues[period];
      if (Double.isNaN(divisors[row]) && blocks.rowStarts()[row] < blocks.rowStarts()[row + 1]) {
        throw new InputException(
            "W links no fitted units in %s, so the fit has no scale for the new units' links there.\nFit with %s."
                .formatted(
                    observations.periods().get(period), Option.NORMALIZE.with(Normalization.ROW)));
      }
    }
    return SparseMatrices.divideRows(blocks, divisors, 1);
  }
}
