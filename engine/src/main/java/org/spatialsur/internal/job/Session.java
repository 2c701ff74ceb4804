package org.spatialsur.internal.job;

import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.spatialsur.Effects;
import org.spatialsur.Fit;
import org.spatialsur.Method;
import org.spatialsur.Model;
import org.spatialsur.Selection;
import org.spatialsur.Strategy;
import org.spatialsur.TestFamily;
import org.spatialsur.TestReport;
import org.spatialsur.internal.compute.ComputeEngine;
import org.spatialsur.internal.design.Design;
import org.spatialsur.internal.estimator.Workspace;
import org.spatialsur.internal.estimator.iv.ThreeStageSolution;
import org.spatialsur.internal.estimator.ml.LikelihoodAtValues;
import org.spatialsur.internal.estimator.ml.MaximumLikelihood;
import org.spatialsur.internal.hypothesis.Families;
import org.spatialsur.internal.model.OperatorCache;
import org.spatialsur.internal.model.Problem;
import org.spatialsur.internal.model.RegressorSet;
import org.spatialsur.internal.model.Specification;
import org.spatialsur.internal.selection.ModelSelection;
import org.spatialsur.internal.settings.Settings;
import org.spatialsur.internal.spatial.operator.OpenEngine;

/**
 * Fits, tests and selections on one data set, which share its moments, log-determinants and maxima.
 */
public final class Session {
  private final Workspace work;

  Session(Workspace work) {
    this.work = work;
  }

  /** Starts on a data set; the caller closes the engine. */
  public static Session open(
      Settings settings, Design design, ComputeEngine engine, OperatorCache cache) {
    Problem problem = new Problem(settings, design, cache.operators(design), Map.of());
    return new Session(
        new Workspace(
            problem, new OpenEngine(engine, problem::stopIfCancelled), List.of(), Map.of()));
  }

  /** Fits a model. */
  public Fit fit(Model model) {
    return fit(model, work.settings().effects());
  }

  /** Fits a model with other effects than those of the settings. */
  public Fit fit(Model model, Effects effects) {
    if (work.settings().method() == Method.THREE_SLS) {
      Problem problem =
          work.problem()
              .with(work.settings().with(draft -> draft.model = model), work.problem().design());
      return new ThreeStageSolution(
              new Workspace(problem, work.device(), List.of(), Map.of()), spec(model, effects))
          .result(work.remarks());
    }
    return new MaximumLikelihood(work, work.remarks(), model, spec(model, effects))
        .result(Map.of());
  }

  /** Runs a family of tests. */
  public TestReport test(TestFamily family) {
    return test(family, name -> true);
  }

  /**
   * Runs the wanted tests of a family; the table of models comes only if the empty name is wanted.
   */
  public TestReport test(TestFamily family, Predicate<String> wanted) {
    return new Families(work, work.remarks(), wanted).run(family);
  }

  /** Chooses a model. */
  public Selection select(Strategy strategy, double level) {
    return new ModelSelection(work, work.remarks(), level).run(strategy);
  }

  /**
   * Evaluates a model's likelihood at given parameters.
   *
   * @param sigmaEffects read only under random effects
   */
  public LikelihoodAtValues evaluate(
      Model model,
      Effects effects,
      Map<String, Double> values,
      double[][] sigma,
      double[][] sigmaEffects) {
    return LikelihoodAtValues.of(work, spec(model, effects), values, sigma, sigmaEffects);
  }

  private Specification spec(Model model, Effects effects) {
    return Specification.of(
        work.settings(),
        RegressorSet.of(model, work.problem().design()),
        effects,
        model.hasLag(),
        model.hasError());
  }
}
