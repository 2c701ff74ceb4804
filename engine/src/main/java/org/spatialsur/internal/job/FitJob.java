package org.spatialsur.internal.job;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.spatialsur.Effects;
import org.spatialsur.Fit;
import org.spatialsur.Likelihood;
import org.spatialsur.Model;
import org.spatialsur.TestResult;
import org.spatialsur.internal.estimator.Estimator;
import org.spatialsur.internal.estimator.RSquared;
import org.spatialsur.internal.estimator.Solution;
import org.spatialsur.internal.fitted.FittedModel;
import org.spatialsur.internal.fitted.JointCovariance;
import org.spatialsur.internal.fitted.ParameterEstimates;
import org.spatialsur.internal.hypothesis.TestCovariance;
import org.spatialsur.internal.message.Option;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.internal.model.RegressorNotes;
import org.spatialsur.internal.model.Specification;
import org.spatialsur.internal.settings.Settings;
import org.spatialsur.internal.workspace.Workspace;

/** The steps of a fit, whatever its estimator: the solution, its covariance, and its tests. */
public final class FitJob {
  private FitJob() {}

  /** Fits a model. */
  public static Fit run(Workspace work, Model model) {
    return run(work, model, work.settings().effects());
  }

  /** Fits a model with other effects than those of the settings. */
  public static Fit run(Workspace work, Model model, Effects effects) {
    return run(work, model, effects, Set.of());
  }

  /** Fits a departure from that model. */
  public static Fit run(
      Workspace work, Model model, Effects effects, Set<Specification.Modifier> modifiers) {
    Specification spec = Specification.of(work.problem(), model, effects);
    for (Specification.Modifier modifier : modifiers) {
      spec = spec.with(modifier);
    }
    return run(work, model, spec, work.remarks(), Map.of());
  }

  /** Fits a model after other work, whose remarks and choices the result records too. */
  static Fit run(
      Workspace work, Model model, Specification spec, Remarks remarks, Map<Option, ?> earlier) {
    Settings settings = work.settings();
    Estimator estimator = Register.estimator(settings.method());

    Solution solution = solve(work, estimator, model, spec);
    RegressorNotes.add(work.problem(), model, solution.layout(), remarks);
    work.likelihoods().fixedEffects(spec.effects()).describeRank(remarks);
    // Before the covariance, which frees the filtered columns that this reads.
    RSquared rSquared = solution.rSquared();

    JointCovariance covariance =
        Register.covariance(settings).estimate(solution, work, remarks).orElse(null);
    ParameterEstimates estimates =
        solution
            .estimates(covariance == null ? null : covariance.matrix(), settings.confidence())
            .under(work.problem());

    List<TestResult> tests =
        Register.fitTests().stream()
            .flatMap(test -> test.run(solution, estimates, work, remarks))
            .toList();
    if (!estimator.usesInstruments()) {
      TestCovariance.noteClassical(settings, tests, remarks);
    }
    solution.warn(remarks);
    Optional<Likelihood> likelihood = solution.likelihood();

    Map<Option, Object> choices = new HashMap<>(earlier);
    choices.put(Option.MODEL, model);
    choices.put(Option.EFFECTS, spec.effects());
    return new FitFacade(
        new FittedModel(
            work.problem(),
            model,
            spec,
            estimates,
            solution.logDeterminants(),
            work.run(remarks, choices)),
        estimates.parameters(solution::monteCarloError),
        solution.sigma(covariance),
        solution.sigmaEffects(covariance),
        likelihood,
        rSquared,
        tests,
        solution.convergence());
  }

  /** Returns a solution that the other models, which its tests fit, no longer move. */
  private static Solution solve(
      Workspace work, Estimator estimator, Model model, Specification spec) {
    while (true) {
      Solution solution = estimator.estimate(work, model, spec);
      int revision = work.maxima().revision();
      Register.fitTests().forEach(test -> test.prepare(solution, work));
      if (revision == work.maxima().revision()) {
        return solution;
      }
    }
  }
}
