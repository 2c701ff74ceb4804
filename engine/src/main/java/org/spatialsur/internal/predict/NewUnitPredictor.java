package org.spatialsur.internal.predict;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.spatialsur.Covariance;
import org.spatialsur.internal.design.Observations;
import org.spatialsur.internal.design.WiderSample;
import org.spatialsur.internal.fitted.FittedEquations;
import org.spatialsur.internal.impacts.ImpactsByUnit;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.internal.model.ParameterLayout;
import org.spatialsur.internal.spatial.traces.Diagonal;
import org.spatialsur.internal.stats.Field;
import org.spatialsur.internal.stats.Symmetric;
import org.spatialsur.internal.stats.Vectors;

/**
 * The trend and the best linear predictor over fitted and new units, and the three uncorrelated
 * parts of that predictor's error: from the innovations, from the parameters, and from the effects
 * at known parameters.
 */
final class NewUnitPredictor {
  private final WiderSystem system;
  private final FittedEquations past;
  private final Optional<LastingEffects> effects;
  private final List<BestPredictor> strata;
  private final int equations;
  private final int newCells;
  private final Field trend;
  private final Field best;

  NewUnitPredictor(
      WiderSystem system,
      WiderSample sample,
      FittedEquations past,
      Optional<LastingEffects> effects,
      List<BestPredictor.Stratum> parts) {
    this.system = system;
    this.past = past;
    this.effects = effects;
    FittedEquations wider = system.equations();
    equations = sample.equations().size();
    newCells = system.newRows().length * wider.effects().cells().perRow();
    Field mean = wider.remainders().map((g, part) -> Vectors.times(-1, part));
    trend =
        wider
            .stacked()
            .spread(
                effects.map(fixed -> mean.plus(1, fixed.carried(past.remainders()))).orElse(mean));
    Field surprises = Field.of(equations, 1, g -> surprises(sample, g));
    boolean withVariances = system.model().estimates().covariance() != null;
    strata =
        parts.stream()
            .map(part -> new BestPredictor(system, part, surprises, withVariances))
            .toList();
    best = trend.plus(1, surprises).plus(1, system.widened(sum(BestPredictor::departure)));
  }

  /** Returns the strata of a fit: one, or under random effects the time means and the rest. */
  static List<BestPredictor.Stratum> strata(
      DMatrixRMaj sigma, Optional<Covariance> sigmaEffects, FittedEquations wider) {
    if (sigmaEffects.isEmpty()) {
      return List.of(new BestPredictor.Stratum(sigma, 1, field -> field));
    }
    int periods = wider.effects().cells().periods();
    UnaryOperator<Field> within =
        field ->
            field.map(
                (g, part) -> {
                  double[] centred = part.clone();
                  wider.subtractFromEachPeriod(centred, wider.unitMeans(part));
                  return centred;
                });
    DMatrixRMaj between =
        Symmetric.of(
            sigma.numRows, (g, h) -> periods * sigmaEffects.get().estimate(g, h) + sigma.get(g, h));
    return List.of(
        new BestPredictor.Stratum(
            between, 1.0 / periods, field -> field.plus(-1, within.apply(field))),
        new BestPredictor.Stratum(sigma, 1 - 1.0 / periods, within));
  }

  private double[] surprises(WiderSample sample, int g) {
    FittedEquations wider = system.equations();
    double[] values =
        Vectors.plus(
            sample.equations().get(g).response().values(), -1, wider.values(trend.part(g)));
    Arrays.setAll(values, k -> sample.sources()[k] == Observations.ABSENT ? 0 : values[k]);
    return wider.field(values);
  }

  Field trend() {
    return trend;
  }

  /** Returns the best predictors of the new units, and the outcomes of the fitted ones. */
  Field best() {
    return best;
  }

  /** Returns the variances of the best predictors' errors, unless they are out of reach. */
  Optional<Field> variances(Remarks remarks) {
    if (!strata.stream().allMatch(BestPredictor::hasVariances)) {
      return Optional.empty();
    }
    Field variances = sum(this::innovationVariances).plus(1, parameterVariances());
    if (effects.isPresent()) {
      LastingEffects fixed = effects.get();
      Diagonal ofEffects =
          fixed
              .errors()
              .get()
              .variances(equations, newCells, errors -> response(fixed.placement().apply(errors)));
      ImpactsByUnit.noteProbing(
          "The effects' part of the prediction intervals", ofEffects, remarks);
      variances = variances.plus(1, CovarianceRoot.byEquation(ofEffects, equations));
    }
    return Optional.of(system.widened(variances));
  }

  private Field innovationVariances(BestPredictor stratum) {
    double[] byRow = stratum.variances();
    int rows = system.newRows().length;
    return Field.of(
        equations,
        1,
        g ->
            IntStream.range(0, newCells)
                .mapToDouble(k -> byRow[g * rows + k / (newCells / rows)])
                .toArray());
  }

  private Field parameterVariances() {
    ParameterLayout layout = system.model().layout();
    DeltaMethod delta = new DeltaMethod(system.model().estimates());
    for (int a : system.equations().meanParameters().toArray()) {
      int g = layout.equation(a);
      Field direct =
          layout.isSpatial(a) ? system.lagged(best.only(g), false) : system.equations().term(a);
      Field gradient =
          response(
              effects.map(fixed -> direct.plus(-1, fixed.carried(past.term(a)))).orElse(direct));
      delta.add(
          a, layout.isSpatial(a) ? gradient.plus(1, sum(one -> one.responseToLag(g))) : gradient);
    }
    return new Field(1, delta.variances(newCells));
  }

  private Field response(Field change) {
    return sum(one -> one.response(change));
  }

  private Field sum(Function<BestPredictor, Field> part) {
    return strata.stream().map(part).reduce((first, second) -> first.plus(1, second)).orElseThrow();
  }
}
