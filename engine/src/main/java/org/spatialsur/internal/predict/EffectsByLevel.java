package org.spatialsur.internal.predict;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.spatialsur.AllEffects;
import org.spatialsur.Covariance;
import org.spatialsur.Effects;
import org.spatialsur.Estimate;
import org.spatialsur.RunInfo;
import org.spatialsur.internal.effects.FixedEffects;
import org.spatialsur.internal.fitted.FittedEquations;
import org.spatialsur.internal.fitted.FittedModel;
import org.spatialsur.internal.fitted.ParameterEstimates;
import org.spatialsur.internal.impacts.ImpactsByUnit;
import org.spatialsur.internal.message.Option;
import org.spatialsur.internal.message.Progress;
import org.spatialsur.internal.message.Refusals;
import org.spatialsur.internal.model.Problem;
import org.spatialsur.internal.recentred.EffectsProjection;
import org.spatialsur.internal.spatial.traces.Diagonal;
import org.spatialsur.internal.stats.Field;
import org.spatialsur.internal.stats.Symmetric;
import org.spatialsur.internal.stats.Vectors;

/**
 * The record behind {@link AllEffects}.
 *
 * @param values for each equation, by the levels of all the dummies
 */
public record EffectsByLevel(
    List<NamedEffects.Named> named,
    List<double[]> values,
    List<double[]> variances,
    ParameterEstimates estimates,
    RunInfo run)
    implements AllEffects {

  /** Recovers the effects by generalised least squares, at the fitted parameters. */
  public static EffectsByLevel of(FittedModel fitted, Covariance covariance) {
    Problem problem = fitted.problem();
    Refusals.refuseIf(
        !FixedEffects.exist(problem.design(), fitted.spec().effects()),
        "This fit has no fixed effects to recover.",
        "Fit with %s, %s, %s or %s."
            .formatted(
                Option.EFFECTS.with(Effects.FIXED),
                Option.EFFECTS.with(Effects.TWO_WAY),
                Option.EFFECTS.with(Effects.PERIOD),
                Option.ABSORB));
    DMatrixRMaj sigma = Symmetric.of(covariance.size(), covariance::estimate);
    return fitted.onEngine(
        problem.fitWork(),
        (work, remarks) -> {
          Progress.stage("Fixed effects");
          FittedEquations system = new FittedEquations(fitted, work.device());
          NamedEffects names =
              new NamedEffects(problem.design(), fitted.spec().effects(), system.effects());
          names.describe(remarks);
          EqualVariances.noteForEffects(problem.settings(), remarks);
          EffectsProjection levels = system.recovery(system.stacked(), sigma);
          UnaryOperator<Field> recovery = values -> names.normalised(levels.effectsIn(values));
          Field variances = new Field(1, ofParameters(fitted, system, recovery));
          if (fitted.estimates().covariance() != null) {
            int count = system.effects().dummies().levels();
            Diagonal own =
                EffectErrors.of(fitted, system, sigma)
                    .variances(problem.equations(), count, names::normalised);
            variances = variances.plus(1, CovarianceRoot.byEquation(own, problem.equations()));
            ImpactsByUnit.noteProbing("The effects' standard errors", own, remarks);
          } else {
            variances.parts().forEach(part -> Arrays.fill(part, Double.NaN));
          }
          return new EffectsByLevel(
              names.factors(),
              recovery.apply(system.remainders()).parts(),
              variances.parts(),
              fitted.estimates(),
              fitted.runAfter(work, remarks, Map.of()));
        });
  }

  private static List<double[]> ofParameters(
      FittedModel fitted, FittedEquations system, UnaryOperator<Field> recovery) {
    DeltaMethod delta = new DeltaMethod(fitted.estimates());
    system.meanParameters().forEach(a -> delta.add(a, recovery.apply(system.term(a))));
    return delta.variances(system.effects().dummies().levels());
  }

  @Override
  public List<String> factors() {
    return named.stream().map(NamedEffects.Named::name).toList();
  }

  @Override
  public List<String> levels(int factor) {
    return named.get(factor).levels();
  }

  @Override
  public Estimate get(int equation, int factor, int level) {
    int place = named.get(factor).places()[level];
    return estimates.withInterval(values.get(equation)[place], variances.get(equation)[place]);
  }

  /** Returns the effects of the units alone. */
  RecoveredEffects ofUnits() {
    Refusals.refuseIf(
        !factors().contains(UNIT),
        "The units have no effects of their own: an absorbed factor divides them further.",
        "Ask for that factor's effects with " + Option.ALL_EFFECTS + ".");
    NamedEffects.Named units = named.get(factors().indexOf(UNIT));
    UnaryOperator<double[]> select = byLevel -> Vectors.select(byLevel, units.places());
    return new RecoveredEffects(
        units.levels(),
        values.stream().map(select).toList(),
        variances.stream().map(select).toList(),
        estimates,
        run);
  }
}
