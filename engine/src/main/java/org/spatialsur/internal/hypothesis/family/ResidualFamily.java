package org.spatialsur.internal.hypothesis.family;

import java.util.Optional;
import java.util.function.Function;
import org.spatialsur.CovarianceType;
import org.spatialsur.Effects;
import org.spatialsur.Method;
import org.spatialsur.Model;
import org.spatialsur.TestFamily;
import org.spatialsur.TestResult;
import org.spatialsur.internal.estimator.Estimator;
import org.spatialsur.internal.estimator.Solution;
import org.spatialsur.internal.hypothesis.LagrangeMultiplier;
import org.spatialsur.internal.hypothesis.ModelTerms;
import org.spatialsur.internal.hypothesis.residual.Diagnostic;
import org.spatialsur.internal.hypothesis.residual.EquationTests;
import org.spatialsur.internal.hypothesis.residual.ResidualTests;
import org.spatialsur.internal.message.Option;
import org.spatialsur.internal.message.Progress;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.internal.model.RegressorNotes;
import org.spatialsur.internal.model.Specification;
import org.spatialsur.internal.settings.Settings;
import org.spatialsur.internal.workspace.Workspace;

/** The {@link Diagnostic}s of each equation, after a fit of the user's own model by any method. */
public final class ResidualFamily implements Family {
  private final Function<Method, Estimator> estimators;

  /** Takes the source of the estimator behind each method. */
  public ResidualFamily(Function<Method, Estimator> estimators) {
    this.estimators = estimators;
  }

  @Override
  public TestFamily choice() {
    return TestFamily.RESIDUALS;
  }

  @Override
  public void run(Workspace work, Remarks remarks, Findings findings) {
    Model model = work.settings().model();
    Estimator estimator = estimators.apply(work.settings().method());
    Specification spec = Specification.of(work.problem(), model, work.settings().effects());
    Solution solution = estimator.estimate(work, model, spec);
    RegressorNotes.add(work.problem(), model, solution.layout(), remarks);
    work.likelihoods().fixedEffects(spec.effects()).describeRank(remarks);
    solution.warn(remarks);

    ResidualTests tests = new ResidualTests(work, solution, estimator.usesInstruments(), remarks);
    Progress.forEach(
        "Residual tests",
        work.problem().equations(),
        g -> {
          addEquation(tests.of(g), solution.layout().bases().get(g).name(), model, findings);
        });
    if (work.problem().design().hasWeights()
        && estimator.hasLikelihood()
        && !spec.error()
        && (spec.lag() || tests.timeLagsMoveMoran())) {
      findings.add(
          LagrangeMultiplier.name(
              ModelTerms.ERROR,
              new ModelTerms(spec.lag(), false, spec.effects() == Effects.RANDOM)),
          Diagnostic.MORAN.remedy(model),
          () -> spatialErrors(work, spec, remarks));
    }
    describe(work.settings(), remarks);
  }

  /** Unlike Moran's I, the LM test needs no instrument, and it pools the equations. */
  private static Optional<TestResult> spatialErrors(
      Workspace work, Specification spec, Remarks remarks) {
    return new LagrangeMultiplier(work, remarks)
        .guarded(spec, ModelTerms.ERROR)
        .map(
            test ->
                new TestResult(
                    test.name(),
                    test.nullHypothesis() + ", for errors of one variance",
                    test.statistic(),
                    test.df(),
                    test.logPValue()));
  }

  private static void addEquation(
      EquationTests tests, String name, Model model, Findings findings) {
    for (Diagnostic test : Diagnostic.values()) {
      findings.add(test.of(name), test.remedy(model), () -> tests.run(test));
    }
    if (findings.wantsModelTable()) {
      tests.index().ifPresent(findings::addMoran);
    }
  }

  private static void describe(Settings settings, Remarks remarks) {
    if (settings.byPeriod()) {
      remarks.note(
          "Each period is an equation, so there are no panel tests. The fit's breusch-pagan tests for correlation over time.");
    }
    if (settings.covariance().type() != CovarianceType.CLASSICAL) {
      remarks.note(Option.VCOV + " changes no residual, and so none of these tests.");
    }
  }
}
