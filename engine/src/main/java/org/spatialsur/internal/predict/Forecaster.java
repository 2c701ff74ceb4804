package org.spatialsur.internal.predict;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.spatialsur.internal.design.Observations;
import org.spatialsur.internal.effects.WorkingCells;
import org.spatialsur.internal.fitted.FittedEquations;
import org.spatialsur.internal.fitted.FittedModel;
import org.spatialsur.internal.recentred.Feedback;
import org.spatialsur.internal.recentred.StackedSystem;
import org.spatialsur.internal.spatial.traces.Diagonal;
import org.spatialsur.internal.stats.Field;
import org.spatialsur.internal.stats.Vectors;

/**
 * The outcomes to come, {@code S⁻¹(Xβ + effects + B⁻¹e)} over the future's cells, and the three
 * uncorrelated parts of their variance: from the parameters, from the effects at known parameters,
 * and from the innovations e.
 */
final class Forecaster {

  private final FittedModel model;
  private final FittedEquations past;
  private final FittedEquations ahead;
  private final Optional<LastingEffects> effects;
  private final int equations;
  private final int cells;
  private final Field expected;

  /** By observation to come: its innovations' standard deviation over that of Σ. */
  private final double[] deviations;

  /** Forecasts with a {@link FutureModel}, whose equations are {@code ahead}. */
  Forecaster(
      FittedModel model,
      FittedEquations past,
      FittedEquations ahead,
      Optional<LastingEffects> effects,
      double[] deviations) {
    this.deviations = deviations;
    this.model = model;
    this.past = past;
    this.ahead = ahead;
    this.effects = effects;
    equations = model.problem().equations();
    cells = model.problem().design().observations().size();
    // The future's outcomes are zero, so its remainders are −Xβ.
    Field mean = ahead.remainders().map((g, part) -> Vectors.times(-1, part));
    expected =
        ahead
            .stacked()
            .spread(
                effects
                    .map(lasting -> mean.plus(1, lasting.carried(past.remainders())))
                    .orElse(mean));
  }

  Field expected() {
    return expected;
  }

  /** Returns the variances that the parameters bring, directly and by moving the effects. */
  Field parameterVariances() {
    DeltaMethod delta = new DeltaMethod(model.estimates());
    for (int a : ahead.meanParameters().toArray()) {
      Field direct = ahead.term(a);
      for (Feedback term : ahead.feedback()) {
        direct = term.parameter() == a ? direct.plus(1, ahead.read(term, expected)) : direct;
      }
      delta.add(
          a,
          ahead
              .stacked()
              .spread(
                  effects.isEmpty()
                      ? direct
                      : direct.plus(-1, effects.get().carried(past.term(a)))));
    }
    return new Field(1, delta.variances(cells));
  }

  Diagonal effectVariances() {
    StackedSystem system = ahead.stacked(CovarianceRoot.TOLERANCE);
    return effects
        .map(
            lasting ->
                lasting
                    .errors()
                    .get()
                    .variances(
                        equations,
                        cells,
                        errors -> system.spread(lasting.placement().apply(errors))))
        .orElseGet(() -> new Diagonal(new double[equations * cells], 0));
  }

  Diagonal innovationVariances(DMatrixRMaj sigma) {
    Observations observations = model.problem().design().observations();
    int periods = observations.periods().size();
    int[] colours = ProbeColumns.colours(model.problem().operators().lag().get(0));
    if (observations.isBalanced()) {
      // Every period has the same W, so later innovations repeat the first period's path.
      Diagonal first = ofPeriod(0, sigma, colours);
      double[] sums = first.values();
      for (int k = 0; k < sums.length; k++) {
        sums[k] += k % periods == 0 ? 0 : sums[k - 1];
      }
      return first;
    }
    double[] sums = new double[equations * cells];
    double error = 0;
    for (int period = 0; period < periods; period++) {
      Diagonal one = ofPeriod(period, sigma, colours);
      Vectors.add(sums, 1, one.values());
      error = Math.max(error, one.relativeError());
    }
    return new Diagonal(sums, error);
  }

  /** Returns the variances that one period's innovations bring, then and later. */
  private Diagonal ofPeriod(int period, DMatrixRMaj sigma, int[] colours) {
    WorkingCells working = ahead.effects().cells();
    Observations observations = model.problem().design().observations();
    int[] own =
        IntStream.range(0, cells)
            .filter(cell -> observations.period(working.observation(cell)) == period)
            .toArray();
    StackedSystem system = ahead.stacked(CovarianceRoot.TOLERANCE);
    return new IndependentErrors(
            sigma,
            Arrays.stream(own).map(cell -> colours[cell / working.perRow()]).toArray(),
            model.problem().settings().seed())
        .variances(
            equations,
            cells,
            errors -> system.spread(system.colour(errors.map((g, part) -> placed(part, own)))));
  }

  private double[] placed(double[] values, int[] at) {
    int width = values.length / at.length;
    double[] field = new double[cells * width];
    WorkingCells working = ahead.effects().cells();
    for (int i = 0; i < at.length; i++) {
      double deviation = deviations[working.observation(at[i])];
      for (int j = 0; j < width; j++) {
        field[at[i] * width + j] = deviation * values[i * width + j];
      }
    }
    return field;
  }
}
