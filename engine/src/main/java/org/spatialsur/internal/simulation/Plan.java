package org.spatialsur.internal.simulation;

import java.util.stream.Stream;
import org.spatialsur.EngineChoice;
import org.spatialsur.InputException;
import org.spatialsur.Method;
import org.spatialsur.Model;
import org.spatialsur.internal.design.Regressor;
import org.spatialsur.internal.settings.Settings;
import org.spatialsur.internal.simulation.Measure.Source;
import org.spatialsur.internal.stats.Tails;

/**
 * One cell, checked and ready to be replicated.
 *
 * @param fitted the frame that the fits see, whose weights may be the wrong ones
 * @param halfWidth of a normal interval, in standard errors
 */
record Plan(Generator generator, SimulatedDesign fitted, double halfWidth) {
  static Plan of(GivenOptions recipe) {
    Generator generator = new Generator(recipe);
    Plan plan =
        new Plan(
            generator,
            generator.frame().asFitted(recipe),
            Tails.normalHalfWidth(1 - recipe.get(Key.LEVEL)));
    if (!plan.needsFit()
        && recipe.get(Key.TESTS).isEmpty()
        && recipe.get(Key.STRATEGIES).isEmpty()) {
      throw new InputException(
          "Nothing is measured. Set one of estimates, impacts, tests, wald and strategies.");
    }
    boolean misspecified =
        Stream.of(Key.FIT_MODEL, Key.FIT_EFFECTS, Key.FIT_PROCESS, Key.FIT_WEIGHTS, Key.RESTRICT)
            .anyMatch(recipe::has);
    if (plan.measures(Source.STANDARD_ERROR)
        && (misspecified || recipe.get(Key.METHOD) != Method.ML)) {
      throw new InputException(
          "se-bias and se-rmse compare with the information of the true model, so they need maximum"
              + " likelihood without restrict and fit-... options.");
    }
    return plan;
  }

  /** Returns the model that is fitted. */
  Model model() {
    return generator.recipe().get(Key.FIT_MODEL, generator.truth().model());
  }

  boolean needsFit() {
    return !generator.recipe().get(Key.ESTIMATES).isEmpty() || needsStandardErrors();
  }

  /** Whether a measure of the estimates has this source. */
  boolean measures(Source source) {
    return generator.recipe().get(Key.ESTIMATES).stream().anyMatch(m -> m.source() == source);
  }

  /** Returns the true Ω_μ, which is zero without unit effects. */
  double[][] trueEffects() {
    int size = fitted.equations().size();
    return generator
        .truth()
        .effects()
        .map(CovarianceRoot::covariance)
        .orElse(new double[size][size]);
  }

  /** Returns the options of one replication's analyses, which use a single thread. */
  Settings settings(DrawnSample sample, long seed) {
    GivenOptions recipe = generator.recipe();
    return Settings.of(model(), "")
        .with(
            draft -> {
              draft.method = recipe.get(Key.METHOD);
              draft.sharedInstruments = recipe.get(Key.SHARED_INSTRUMENTS);
              draft.effects = recipe.get(Key.FIT_EFFECTS, recipe.get(Key.EFFECTS));
              draft.errorProcess = recipe.get(Key.FIT_PROCESS, recipe.get(Key.PROCESS));
              draft.restrictions = recipe.get(Key.RESTRICT);
              draft.standardErrors = needsStandardErrors();
              draft.confidence = 1 - recipe.get(Key.LEVEL);
              draft.engine = EngineChoice.CPU;
              draft.threads = 1;
              draft.seed = seed;
              if (draft.method == Method.THREE_SLS) {
                draft.endogenous = sample.endogenous();
                draft.instruments = sample.instruments().stream().map(Regressor::name).toList();
              }
            });
  }

  private boolean needsStandardErrors() {
    GivenOptions recipe = generator.recipe();
    return measures(Source.COVERED)
        || measures(Source.STANDARD_ERROR)
        || !recipe.get(Key.IMPACTS).isEmpty()
        || !recipe.get(Key.WALD).isEmpty()
        || recipe.get(Key.TESTS).stream().anyMatch(pattern -> pattern.family().isEmpty());
  }
}
