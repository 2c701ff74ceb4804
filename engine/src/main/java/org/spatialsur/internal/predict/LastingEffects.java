package org.spatialsur.internal.predict;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.spatialsur.internal.design.Future;
import org.spatialsur.internal.design.WiderSample;
import org.spatialsur.internal.effects.WorkingCells;
import org.spatialsur.internal.fitted.FittedEquations;
import org.spatialsur.internal.fitted.FittedModel;
import org.spatialsur.internal.spatial.operator.SystemWeights;
import org.spatialsur.internal.stats.Field;

/**
 * The effects that a forecast carries forward, or a prediction to new units.
 *
 * @param recovery finds them in the sample's remainders, {@code y − lag·Wy − Xβ}
 * @param placement gives each cell of the future its effects
 * @param errors what the sample's innovations leave in them
 */
record LastingEffects(
    UnaryOperator<Field> recovery,
    UnaryOperator<Field> placement,
    Supplier<CovarianceRoot> errors) {

  /** Returns the future's effects, given the sample's remainders. */
  Field carried(Field remainders) {
    return placement.apply(recovery.apply(remainders));
  }

  /** Carries the best linear predictor of random effects, which lie inside the error process. */
  static LastingEffects random(
      FittedModel fitted,
      FittedEquations past,
      RandomEffects effects,
      Future future,
      FittedEquations ahead) {
    SystemWeights operators = fitted.problem().operators();
    WorkingCells cells = ahead.effects().cells();
    int[] rows = new int[cells.size()];
    Arrays.setAll(
        rows,
        cell ->
            operators
                .position()[
                future.fittedUnits()[future.observations().unit(cells.observation(cell))]]);
    return new LastingEffects(
        remainders ->
            past.stacked()
                .whiten(remainders)
                .map((g, part) -> past.unitMeans(part))
                .mixed(effects.weights()),
        byUnit ->
            ahead
                .stacked()
                .colour(
                    gathered(
                        byUnit.map((g, part) -> operators.timesRoots(part, -1)), List.of(rows))),
        () ->
            new IndependentErrors(
                effects.errors(),
                ProbeColumns.colours(operators.lag().get(0)),
                fitted.problem().settings().seed()));
  }

  /** Carries fixed effects, at the levels that {@link FutureLevels} gives. */
  static LastingEffects fixed(
      FittedModel fitted, FittedEquations past, DMatrixRMaj sigma, List<int[]> places) {
    return new LastingEffects(
        past.recovery(past.stacked(), sigma)::effectsIn,
        byLevel -> gathered(byLevel, places),
        () -> EffectErrors.of(fitted, past, sigma));
  }

  /**
   * Gives new units the fixed effects of the periods and levels that they share with fitted ones.
   */
  static LastingEffects shared(
      FittedModel fitted,
      FittedEquations past,
      DMatrixRMaj sigma,
      WiderSample sample,
      WiderSystem system) {
    NamedEffects names =
        new NamedEffects(fitted.problem().design(), fitted.spec().effects(), past.effects());
    WorkingCells cells = system.equations().effects().cells();
    List<int[]> places = new ArrayList<>();
    for (NamedEffects.Named factor : names.factors()) {
      IntUnaryOperator level =
          factor.absorbed() < 0
              ? sample.observations()::period
              : k -> sample.absorbed().get(factor.absorbed()).codes()[k];
      places.add(
          IntStream.range(0, cells.size())
              .map(cells::observation)
              .map(level)
              .map(own -> factor.places()[own])
              .toArray());
    }
    if (names.undetermined() > 0) {
      FutureLevels.requireDetermined(past.effects(), places, cells, sample.observations());
    }
    LastingEffects plain = fixed(fitted, past, sigma, places);
    return new LastingEffects(
        plain.recovery(),
        byLevel ->
            plain
                .placement()
                .apply(byLevel)
                .map((g, part) -> system.operators().timesRoots(part, 1)),
        plain.errors());
  }

  /** Returns for each cell the sum of some rows, one from each of the lists. */
  static Field gathered(Field values, List<int[]> rows) {
    int width = values.width();
    return values.map(
        (g, part) -> {
          double[] sums = new double[rows.get(0).length * width];
          for (int[] row : rows) {
            for (int k = 0; k < sums.length; k++) {
              sums[k] += part[row[k / width] * width + k % width];
            }
          }
          return sums;
        });
  }
}
