package org.spatialsur.internal.hypothesis.residual;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spatialsur.CovarianceType;
import org.spatialsur.ErrorProcess;
import org.spatialsur.TestResult;
import org.spatialsur.internal.design.Regressor;
import org.spatialsur.internal.design.Variable;
import org.spatialsur.internal.effects.Grouping;
import org.spatialsur.internal.estimator.Solution;
import org.spatialsur.internal.estimator.iv.Instruments;
import org.spatialsur.internal.fitted.ParameterEstimates;
import org.spatialsur.internal.hypothesis.FitTest;
import org.spatialsur.internal.message.Names;
import org.spatialsur.internal.message.Option;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.internal.model.EquationBasis;
import org.spatialsur.internal.model.Specification;
import org.spatialsur.internal.workspace.Workspace;

/**
 * Warns if a fit's standard errors assume equal variances, and its residuals plainly differ in
 * variance.
 */
public final class UnequalVariances implements FitTest {
  /** The first so many regressors of an equation are tried. */
  private static final int MOST_REGRESSORS = 20;

  @Override
  public Stream<TestResult> run(
      Solution solution, ParameterEstimates estimates, Workspace work, Remarks remarks) {
    if (applies(work)) {
      Specification spec = solution.spec();
      ResidualSample sample = new ResidualSample(work, solution, canFilter(solution, work));
      Instruments instruments = new Instruments(work.problem(), spec.model(), spec);
      List<String> findings =
          IntStream.range(0, solution.layout().equations())
              .mapToObj(g -> finding(sample, g, solution.layout().bases().get(g), instruments))
              .flatMap(Optional::stream)
              .toList();
      if (!findings.isEmpty()) {
        remarks.warn(
            "The residuals have unequal variances (%s), so these standard errors may mislead: use %s."
                .formatted(Names.list(findings), Option.VCOV.with(CovarianceType.ROBUST)));
      }
    }
    return Stream.empty();
  }

  /** Nobody reads the warnings of an experiment's replications, which have no provenance. */
  private static boolean applies(Workspace work) {
    return work.settings().standardErrors()
        && !work.problem().provenance().inputs().isEmpty()
        && work.settings().covariance().type() == CovarianceType.CLASSICAL;
  }

  /** Otherwise the disturbances stand in for the innovations, whose variances they follow. */
  private static boolean canFilter(Solution solution, Workspace work) {
    Specification spec = solution.spec();
    return spec.error()
        && spec.process() == ErrorProcess.SAR
        && work.likelihoods().filterKeepsEffects(spec);
  }

  private static Optional<String> finding(
      ResidualSample sample, int g, EquationBasis basis, Instruments instruments) {
    double[] residuals = sample.residuals(g);
    Stream<Optional<String>> alongRegressors =
        exogenous(basis, instruments)
            .map(x -> along(sample.fifths(x), "with " + x.name(), residuals, sample));
    return alongRegressors
        .flatMap(Optional::stream)
        .findFirst()
        .or(() -> sample.isPanel() ? overPanel(residuals, sample) : Optional.empty())
        .map(how -> basis.name() + ": " + how);
  }

  /** An endogenous regressor goes with the squared errors even if their variance is constant. */
  private static Stream<Variable> exogenous(EquationBasis basis, Instruments instruments) {
    Set<Variable> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    return basis.predictors().stream()
        .filter(predictor -> !instruments.isEndogenous(predictor))
        .flatMap(predictor -> Stream.ofNullable(predictor.regressor()))
        .map(Regressor::variable)
        .filter(variable -> variable.outcomeLag() == null)
        .filter(seen::add)
        .limit(MOST_REGRESSORS);
  }

  private static Optional<String> overPanel(double[] residuals, ResidualSample sample) {
    return VarianceContrasts.betweenUnits(sample.units(), residuals)
        ? Optional.of("between units")
        : along(VarianceContrasts.fifths(sample.periods()), "over time", residuals, sample);
  }

  private static Optional<String> along(
      Grouping bins, String words, double[] residuals, ResidualSample sample) {
    return VarianceContrasts.along(bins, residuals, sample.dependent()).stream()
        .mapToObj(ratio -> Math.round(ratio) + "-fold " + words)
        .findFirst();
  }
}
