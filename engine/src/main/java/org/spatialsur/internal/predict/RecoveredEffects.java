package org.spatialsur.internal.predict;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.spatialsur.Covariance;
import org.spatialsur.Effects;
import org.spatialsur.Estimate;
import org.spatialsur.RunInfo;
import org.spatialsur.UnitEffects;
import org.spatialsur.internal.design.Design;
import org.spatialsur.internal.effects.FixedEffects;
import org.spatialsur.internal.fitted.FittedEquations;
import org.spatialsur.internal.fitted.FittedModel;
import org.spatialsur.internal.fitted.ParameterEstimates;
import org.spatialsur.internal.impacts.ImpactsByUnit;
import org.spatialsur.internal.message.Option;
import org.spatialsur.internal.message.Progress;
import org.spatialsur.internal.message.Refusals;
import org.spatialsur.internal.model.Problem;
import org.spatialsur.internal.spatial.operator.ErrorFilter;
import org.spatialsur.internal.spatial.traces.Diagonal;
import org.spatialsur.internal.stats.Field;
import org.spatialsur.internal.stats.Vectors;

/** The record behind {@link UnitEffects}. */
public record RecoveredEffects(
    List<String> units,
    List<double[]> effects,
    List<double[]> variances,
    ParameterEstimates estimates,
    RunInfo run)
    implements UnitEffects {
  /** Recovers the units' effects. */
  public static RecoveredEffects of(FittedModel fitted, Covariance sigma) {
    Effects choice = fitted.spec().effects();
    Design design = fitted.problem().design();
    Refusals.refuseIf(
        choice != Effects.FIXED && choice != Effects.TWO_WAY,
        "Only a fixed-effects fit has unit effects to recover.",
        "Fit with "
            + Option.EFFECTS.with(Effects.FIXED)
            + (FixedEffects.exist(design, choice)
                ? ", or ask for this fit's effects with " + Option.ALL_EFFECTS + "."
                : "."));
    return FixedEffects.of(design, fitted.problem().operators(), choice).areWithinOnly()
        ? timeMeans(fitted, sigma)
        : EffectsByLevel.of(fitted, sigma).ofUnits();
  }

  /**
   * An effect's variance is that of its unit's mean disturbance, {@code σ_gg·(B⁻¹B⁻¹')_ii / T},
   * plus what the coefficients and the lag bring. The two are independent, since those use only the
   * within stratum.
   */
  private static RecoveredEffects timeMeans(FittedModel fitted, Covariance sigma) {
    Problem problem = fitted.problem();
    return fitted.onEngine(
        problem.fitWork(),
        (work, remarks) -> {
          FittedEquations system = new FittedEquations(fitted, work.device());
          EqualVariances.noteForEffects(problem.settings(), remarks);
          DeltaMethod delta = new DeltaMethod(fitted.estimates());
          system
              .meanParameters()
              .forEach(a -> delta.add(a, system.term(a).map((g, part) -> system.unitMeans(part))));
          List<double[]> ofParameters = delta.variances(problem.operators().units());
          Field remainders = system.remainders();
          List<double[]> effects = new ArrayList<>();
          List<double[]> variances = new ArrayList<>();
          Progress.forEach(
              "Unit effects",
              problem.equations(),
              g -> {
                double[] variance = ofParameters.get(g);
                double ofMean = sigma.estimate(g, g) / problem.periods();
                if (fitted.spec().error()) {
                  ErrorFilter inverse = system.filter(g).inverse();
                  Diagonal spread =
                      Diagonal.ofSquare(
                          work.device().engine(),
                          problem.operators().error().get(g),
                          block -> inverse.apply(block, 1e-8),
                          work.settings().seed());
                  Vectors.add(variance, ofMean, spread.values());
                  ImpactsByUnit.noteProbing("The unit effects' variances", spread, remarks);
                } else {
                  Arrays.setAll(variance, i -> variance[i] + ofMean);
                }
                effects.add(system.values(system.unitMeans(remainders.part(g))));
                variances.add(system.variances(variance));
              });
          return new RecoveredEffects(
              problem.design().units(),
              effects,
              variances,
              fitted.estimates(),
              fitted.runAfter(work, remarks, Map.of()));
        });
  }

  @Override
  public Estimate get(int equation, int unit) {
    return estimates.withInterval(effects.get(equation)[unit], variances.get(equation)[unit]);
  }
}
