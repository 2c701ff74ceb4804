package org.spatialsur.internal.predict;

import java.util.List;
import org.spatialsur.Effects;
import org.spatialsur.ErrorProcess;
import org.spatialsur.Normalization;
import org.spatialsur.internal.design.Design;
import org.spatialsur.internal.design.WiderSample;
import org.spatialsur.internal.fitted.FittedModel;
import org.spatialsur.internal.message.Names;
import org.spatialsur.internal.message.Option;
import org.spatialsur.internal.message.Refusals;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.internal.model.Problem;
import org.spatialsur.internal.spatial.operator.SpatialOperator;
import org.spatialsur.internal.spatial.operator.SystemWeights;

/** Refuses the fits that cannot predict new units, and warns of predictions that may mislead. */
final class NewUnitChecks {
  private NewUnitChecks() {}

  static void requireFeasible(FittedModel fitted) {
    Design design = fitted.problem().design();
    Effects effects = fitted.spec().effects();
    Refusals.refuseIf(
        effects == Effects.FIXED || effects == Effects.TWO_WAY,
        "With %s each unit has a level of its own, and the fit knows none for a new unit."
            .formatted(Option.EFFECTS.with(effects)),
        "Fit with %s or %s, or absorb a coarser grouping with %s."
            .formatted(
                Option.EFFECTS.with(Effects.RANDOM),
                Option.EFFECTS.with(Effects.PERIOD),
                Option.ABSORB));
    Refusals.refuseIf(
        design.isDynamic(),
        "The formula has an outcome's time lag, so a new unit's prediction would need its own earlier outcomes, which are taken as unknown.",
        "Remove that term, or fit all the units and predict without " + Option.NEW_UNITS + ".");
    List<String> outcomes = ForecastChecks.outcomesAmongRegressors(design);
    Refusals.refuseIf(
        !outcomes.isEmpty(),
        "%s is both an outcome and a regressor, so predicting the new units would need their own outcomes."
            .formatted(outcomes.stream().findFirst().orElse("")),
        "Fit the reduced form, in which no outcome is a regressor.");
    fitted.requireStable("predictions");
  }

  static void requireFeasible(FittedModel model, WiderSample sample, boolean randomEffects) {
    Refusals.refuseIf(
        randomEffects && !sample.observations().isBalanced(),
        "With %s a new unit needs all the fitted periods, and one observation weight in all, as the fitted units do."
            .formatted(Option.EFFECTS.with(Effects.RANDOM)),
        "Complete the new units' rows.");
    for (int g = 0; g < model.problem().equations(); g++) {
      double error = model.estimates().value(model.layout().error(g));
      SystemWeights operators = model.problem().operators();
      Refusals.refuseIf(
          !admits(operators.lag().get(g), model.lag(g))
              || !admits(
                  operators.error().get(g),
                  model.spec().process() == ErrorProcess.SMA ? -error : error),
          "A spatial parameter of %s is outside the range of W over the fitted and the new units, so the model has no solution there."
              .formatted(model.layout().bases().get(g).name()),
          "Fit with "
              + Option.NORMALIZE.with(Normalization.ROW)
              + ", or predict fewer units at a time.");
    }
  }

  private static boolean admits(SpatialOperator w, double c) {
    return c == 0 || w.admits(c);
  }

  static void describe(Problem problem, WiderSample sample, Remarks remarks) {
    List<String> endogenous = List.copyOf(problem.settings().endogenous());
    if (!endogenous.isEmpty()) {
      remarks.warn(
          "The new units' values of %s are taken as set from outside, although they are endogenous. The predictions show what those values would bring about, and not what to expect."
              .formatted(Names.list(endogenous)));
    }
    if (problem.design().hasWeights()) {
      WiderLinks.describe(problem, sample, remarks);
    }
    EqualVariances.noteForNewUnits(problem.settings(), remarks);
  }
}
