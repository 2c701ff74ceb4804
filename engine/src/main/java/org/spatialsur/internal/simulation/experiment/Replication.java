package org.spatialsur.internal.simulation.experiment;

import static org.spatialsur.internal.simulation.experiment.EvaluationOptions.DRAWS;
import static org.spatialsur.internal.simulation.experiment.EvaluationOptions.ESTIMATES;
import static org.spatialsur.internal.simulation.experiment.EvaluationOptions.IMPACTS;
import static org.spatialsur.internal.simulation.experiment.EvaluationOptions.LEVEL;
import static org.spatialsur.internal.simulation.experiment.EvaluationOptions.METHOD;
import static org.spatialsur.internal.simulation.experiment.EvaluationOptions.STRATEGIES;
import static org.spatialsur.internal.simulation.experiment.EvaluationOptions.TESTS;
import static org.spatialsur.internal.simulation.experiment.EvaluationOptions.WALD;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.spatialsur.Covariance;
import org.spatialsur.Estimate;
import org.spatialsur.EstimationException;
import org.spatialsur.Fit;
import org.spatialsur.Impact;
import org.spatialsur.Impacts;
import org.spatialsur.InputException;
import org.spatialsur.Parameter;
import org.spatialsur.RunInfo;
import org.spatialsur.Strategy;
import org.spatialsur.TestFamily;
import org.spatialsur.TestReport;
import org.spatialsur.TestResult;
import org.spatialsur.internal.job.FitJob;
import org.spatialsur.internal.job.Register;
import org.spatialsur.internal.job.SelectJob;
import org.spatialsur.internal.job.StudyRules;
import org.spatialsur.internal.job.TestJob;
import org.spatialsur.internal.simulation.experiment.Measure.Quantity;
import org.spatialsur.internal.simulation.experiment.TrueImpacts.MatrixMeans;
import org.spatialsur.internal.simulation.generator.DrawnSample;
import org.spatialsur.internal.simulation.generator.SimulatedDesign;
import org.spatialsur.internal.simulation.options.GivenOptions;
import org.spatialsur.internal.workspace.Workspace;

/** Applies a cell's estimator, tests and strategies to one data set. */
final class Replication {
  static final String SIGMA = "sigma";
  static final String SIGMA_EFFECTS = "sigma-effects";

  private final CellPlan plan;
  private final GivenOptions options;
  private final DrawnSample sample;
  private final Workspace work;
  private final ReplicationResult result;
  private final Set<String> decided = new HashSet<>();

  Replication(CellPlan plan, DrawnSample sample, Workspace work, ReplicationResult result) {
    this.plan = plan;
    this.options = plan.process().options();
    this.sample = sample;
    this.work = work;
    this.result = result;
  }

  /** Each analysis fails on its own, so that one hard fit costs the others nothing. */
  void run(TrueImpacts trueImpacts) {
    if (plan.needsFit()) {
      result.attempt("fit", () -> examine(fit(), trueImpacts));
    }
    for (TestPattern pattern : options.get(TESTS)) {
      pattern
          .family()
          .ifPresent(family -> result.attempt(pattern.toString(), () -> test(family, pattern)));
    }
    for (Strategy strategy : options.get(STRATEGIES)) {
      result.attempt(strategy.toString(), () -> select(strategy));
    }
  }

  private Fit fit() {
    StudyRules.checkFit(work.settings());
    return FitJob.run(work, plan.model(), plan.effects(), plan.modifiers());
  }

  private void examine(Fit fit, TrueImpacts trueImpacts) {
    if (!options.get(ESTIMATES).isEmpty()) {
      estimates(fit);
    }
    if (!options.get(IMPACTS).isEmpty()) {
      result.attempt("impacts", () -> impacts(fit, trueImpacts));
    }
    for (TestPattern pattern : options.get(TESTS)) {
      if (pattern.family().isEmpty()) {
        result.attempt(pattern.toString(), () -> decide(pattern, fit.tests(), fit.run()));
      }
    }
    if (!options.get(WALD).isEmpty()) {
      String[] hypotheses = options.get(WALD).toArray(String[]::new);
      result.attempt("fit/wald", () -> decide("fit/wald", fit.wald(hypotheses)));
    }
  }

  private void estimates(Fit fit) {
    Map<String, Double> atTruth =
        plan.measures(Quantity.STANDARD_ERROR)
            ? TrueStandardErrors.of(plan, sample, work)
            : Map.of();
    for (Parameter parameter : fit.parameters()) {
      String name = parameter.name();
      measure(options.get(ESTIMATES), name, parameter.value(), plan.trueValue(name), atTruth);
    }
    covariances(SIGMA, fit.sigma(), sample.sigma(), atTruth);
    fit.sigmaEffects()
        .ifPresent(effects -> covariances(SIGMA_EFFECTS, effects, plan.trueEffects(), atTruth));
  }

  private void covariances(
      String name, Covariance estimated, double[][] truth, Map<String, Double> atTruth) {
    // Only a likelihood gives an interval for a covariance.
    boolean pointsOnly = !Register.estimator(options.get(METHOD)).hasLikelihood();
    List<Measure> measures =
        options.get(ESTIMATES).stream()
            .filter(measure -> !pointsOnly || measure.quantity() == Quantity.ERROR)
            .toList();
    for (int g = 0; g < truth.length; g++) {
      for (int h = g; h < truth.length; h++) {
        double value = estimated.estimate(g, h);
        double error = estimated.standardError(g, h);
        double half = plan.halfWidth() * error;
        Estimate estimate = new Estimate(value, error, value - half, value + half);
        measure(measures, elementName(name, g, h), estimate, truth[g][h], atTruth);
      }
    }
  }

  static String elementName(String matrix, int row, int column) {
    return matrix + ":" + SimulatedDesign.outcome(row) + ":" + SimulatedDesign.outcome(column);
  }

  private void impacts(Fit fit, TrueImpacts truth) {
    Impacts impacts = fit.impacts(options.get(DRAWS));
    impacts("", impacts, truth.samePeriod());
    if (!truth.longRun().isEmpty()) {
      result.attempt(
          "long-run impacts",
          () ->
              impacts(
                  "long-run-",
                  impacts
                      .longRun()
                      .orElseThrow(
                          () -> new EstimationException("The estimated system is not stable.")),
                  truth.longRun()));
    }
  }

  private void impacts(String prefix, Impacts impacts, Map<String, MatrixMeans> trueImpacts) {
    List<Measure> measures = options.get(IMPACTS);
    for (Impact impact : impacts.all()) {
      String name = impact.equation() + ":" + impact.variable();
      MatrixMeans truth = trueImpacts.getOrDefault(name, MatrixMeans.ZERO);
      double indirect = truth.total() - truth.direct();
      measure(measures, prefix + "direct:" + name, impact.direct(), truth.direct(), Map.of());
      measure(measures, prefix + "indirect:" + name, impact.indirect(), indirect, Map.of());
      measure(measures, prefix + "total:" + name, impact.total(), truth.total(), Map.of());
    }
  }

  private void measure(
      List<Measure> measures,
      String subject,
      Estimate estimate,
      double truth,
      Map<String, Double> errorsAtTruth) {
    for (Measure measure : measures) {
      if (measure.quantity() == Quantity.ERROR) {
        result.add(subject, measure, estimate.estimate() - truth);
      } else if (estimate.standardError() != 0) { // a value that the model fixes has no interval
        result.add(
            subject,
            measure,
            measure.quantity() == Quantity.COVERED
                ? covered(estimate, truth)
                : estimate.standardError() - errorsAtTruth.getOrDefault(subject, Double.NaN));
      }
    }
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
      double rejected = p < options.get(LEVEL) ? 1 : 0;
      result.add(subject, Measure.REJECTED, Double.isNaN(p) ? p : rejected);
    }
  }

  private void select(Strategy strategy) {
    Measure chosen = Measure.choiceOf(SelectJob.run(work, strategy, options.get(LEVEL)).selected());
    for (Measure choice : Measure.CHOICES) {
      result.add(strategy.toString(), choice, choice == chosen ? 1 : 0);
    }
  }
}
