package org.spatialsur.internal.simulation;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.spatialsur.Covariance;
import org.spatialsur.Estimate;
import org.spatialsur.Fit;
import org.spatialsur.Impact;
import org.spatialsur.InputException;
import org.spatialsur.Method;
import org.spatialsur.Model;
import org.spatialsur.Parameter;
import org.spatialsur.RunInfo;
import org.spatialsur.Strategy;
import org.spatialsur.TestFamily;
import org.spatialsur.TestReport;
import org.spatialsur.TestResult;
import org.spatialsur.internal.job.FitJob;
import org.spatialsur.internal.job.SelectJob;
import org.spatialsur.internal.job.TestJob;
import org.spatialsur.internal.simulation.Measure.Source;
import org.spatialsur.internal.simulation.TrueImpacts.Means;
import org.spatialsur.internal.workspace.Workspace;

/** Applies a cell's estimator, tests and strategies to one data set. */
final class Replication {
  static final String SIGMA = "sigma";
  static final String SIGMA_EFFECTS = "sigma-effects";

  private final Plan plan;
  private final GivenOptions recipe;
  private final DrawnSample sample;
  private final Workspace work;
  private final Outcome outcome;
  private final Set<String> decided = new HashSet<>();

  Replication(Plan plan, DrawnSample sample, Workspace work, Outcome outcome) {
    this.plan = plan;
    this.recipe = plan.generator().recipe();
    this.sample = sample;
    this.work = work;
    this.outcome = outcome;
  }

  /** Each analysis fails on its own, so that one hard fit costs the others nothing. */
  void run(Map<String, Means> trueImpacts) {
    if (plan.needsFit()) {
      outcome.attempt("fit", () -> examine(FitJob.run(work, plan.model()), trueImpacts));
    }
    for (TestPattern pattern : recipe.get(Key.TESTS)) {
      pattern
          .family()
          .ifPresent(family -> outcome.attempt(pattern.toString(), () -> test(family, pattern)));
    }
    for (Strategy strategy : recipe.get(Key.STRATEGIES)) {
      outcome.attempt(strategy.toString(), () -> select(strategy));
    }
  }

  private void examine(Fit fit, Map<String, Means> trueImpacts) {
    if (!recipe.get(Key.ESTIMATES).isEmpty()) {
      estimates(fit);
    }
    if (!recipe.get(Key.IMPACTS).isEmpty()) {
      outcome.attempt("impacts", () -> impacts(fit, trueImpacts));
    }
    for (TestPattern pattern : recipe.get(Key.TESTS)) {
      if (pattern.family().isEmpty()) {
        outcome.attempt(pattern.toString(), () -> decide(pattern, fit.tests(), fit.run()));
      }
    }
    if (!recipe.get(Key.WALD).isEmpty()) {
      String[] hypotheses = recipe.get(Key.WALD).toArray(String[]::new);
      outcome.attempt("fit/wald", () -> decide("fit/wald", fit.wald(hypotheses)));
    }
  }

  private void estimates(Fit fit) {
    Map<String, Double> atTruth =
        plan.measures(Source.STANDARD_ERROR) ? TrueErrors.of(plan, sample, work) : Map.of();
    Map<String, Double> truth = plan.generator().truth().parameters();
    for (Parameter parameter : fit.parameters()) {
      String name = parameter.name();
      measure(Key.ESTIMATES, name, parameter.value(), truth.getOrDefault(name, 0.0), atTruth);
    }
    covariances(SIGMA, fit.sigma(), sample.sigma(), atTruth);
    fit.sigmaEffects()
        .ifPresent(effects -> covariances(SIGMA_EFFECTS, effects, plan.trueEffects(), atTruth));
  }

  private void covariances(
      String name, Covariance estimated, double[][] truth, Map<String, Double> atTruth) {
    for (int g = 0; g < truth.length; g++) {
      for (int h = g; h < truth.length; h++) {
        double value = estimated.estimate(g, h);
        double error = estimated.standardError(g, h);
        double half = plan.halfWidth() * error;
        Estimate estimate = new Estimate(value, error, value - half, value + half);
        measure(Key.ESTIMATES, elementName(name, g, h), estimate, truth[g][h], atTruth);
      }
    }
  }

  static String elementName(String matrix, int row, int column) {
    return matrix + ":" + SimulatedDesign.outcome(row) + ":" + SimulatedDesign.outcome(column);
  }

  private void impacts(Fit fit, Map<String, Means> trueImpacts) {
    for (Impact impact : fit.impacts(recipe.get(Key.DRAWS)).all()) {
      String name = impact.equation() + ":" + impact.variable();
      Means truth = trueImpacts.getOrDefault(name, Means.ZERO);
      double indirect = truth.total() - truth.direct();
      measure(Key.IMPACTS, "direct:" + name, impact.direct(), truth.direct(), Map.of());
      measure(Key.IMPACTS, "indirect:" + name, impact.indirect(), indirect, Map.of());
      measure(Key.IMPACTS, "total:" + name, impact.total(), truth.total(), Map.of());
    }
  }

  private void measure(
      Key<List<Measure>> option,
      String subject,
      Estimate estimate,
      double truth,
      Map<String, Double> errorsAtTruth) {
    for (Measure measure : recipe.get(option)) {
      if (measure.source() == Source.ERROR) {
        outcome.add(subject, measure, estimate.estimate() - truth);
      } else if (hasInterval(subject, estimate)) {
        outcome.add(
            subject,
            measure,
            measure.source() == Source.COVERED
                ? covered(estimate, truth)
                : estimate.standardError() - errorsAtTruth.getOrDefault(subject, Double.NaN));
      }
    }
  }

  /** A value that the model fixes has no interval, and 3SLS gives none for Σ. */
  private boolean hasInterval(String subject, Estimate estimate) {
    return estimate.standardError() != 0
        && !(recipe.get(Key.METHOD) == Method.THREE_SLS && subject.startsWith(SIGMA));
  }

  private static double covered(Estimate estimate, double truth) {
    if (Double.isNaN(estimate.lower() + estimate.upper())) {
      return Double.NaN;
    }
    return estimate.lower() <= truth && truth <= estimate.upper() ? 1 : 0;
  }

  private void test(TestFamily family, TestPattern pattern) {
    TestReport report = TestJob.run(work, family, pattern.filter());
    decide(pattern, report.tests(), report.run());
  }

  private void decide(TestPattern pattern, List<TestResult> tests, RunInfo run) {
    List<TestResult> wanted = tests.stream().filter(test -> pattern.matches(test.name())).toList();
    if (wanted.isEmpty()) {
      throw new InputException(
          "There is no test "
              + pattern
              + " for these data. "
              + String.join(" ", run.notes())
              + (run.notes().isEmpty() ? "" : " ")
              + "The commands test and fit list the names.");
    }
    wanted.forEach(test -> decide(pattern.qualify(test.name()), test));
  }

  private void decide(String subject, TestResult test) {
    if (decided.add(subject)) { // two patterns may match one test
      double p = test.pValue();
      double rejected = p < recipe.get(Key.LEVEL) ? 1 : 0;
      outcome.add(subject, Measure.REJECTED, Double.isNaN(p) ? p : rejected);
    }
  }

  private void select(Strategy strategy) {
    Model chosen = Measure.choice(SelectJob.run(work, strategy, recipe.get(Key.LEVEL)).selected());
    Measure.CHOICES.forEach(
        (model, measure) -> outcome.add(strategy.toString(), measure, model == chosen ? 1 : 0));
  }
}
