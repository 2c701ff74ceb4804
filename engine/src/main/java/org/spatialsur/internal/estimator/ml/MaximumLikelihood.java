package org.spatialsur.internal.estimator.ml;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;
import org.spatialsur.Covariance;
import org.spatialsur.Effects;
import org.spatialsur.EstimationException;
import org.spatialsur.Fit;
import org.spatialsur.Likelihood;
import org.spatialsur.Model;
import org.spatialsur.Parameter;
import org.spatialsur.TestResult;
import org.spatialsur.internal.estimator.RSquared;
import org.spatialsur.internal.estimator.Workspace;
import org.spatialsur.internal.fitted.FittedModel;
import org.spatialsur.internal.fitted.ParameterEstimates;
import org.spatialsur.internal.fitted.SigmaEstimate;
import org.spatialsur.internal.hypothesis.Hausman;
import org.spatialsur.internal.hypothesis.LagrangeMultiplier;
import org.spatialsur.internal.hypothesis.PooledVersusFixed;
import org.spatialsur.internal.job.FitFacade;
import org.spatialsur.internal.likelihood.ConcentratedLikelihood;
import org.spatialsur.internal.likelihood.ExpectedInformation;
import org.spatialsur.internal.likelihood.LikelihoodPoint;
import org.spatialsur.internal.likelihood.LogDeterminantInfluence;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.internal.model.ParameterLayout;
import org.spatialsur.internal.model.ParameterSpace;
import org.spatialsur.internal.model.Specification;
import org.spatialsur.internal.optimize.GlobalSearch;
import org.spatialsur.internal.spatial.logdet.MonteCarloError;
import org.spatialsur.internal.stats.Symmetric;
import org.spatialsur.internal.stats.Tails;

/** Turns a specification's maximum into a {@link Fit}, with its standard errors and tests. */
public final class MaximumLikelihood {
  private final Workspace work;
  private final Remarks remarks;
  private final LagrangeMultiplier statistics;
  private final Model model;
  private final Specification spec;

  public MaximumLikelihood(Workspace work, Remarks remarks, Model model, Specification spec) {
    this.work = work;
    this.remarks = remarks;
    this.statistics = new LagrangeMultiplier(work, remarks);
    this.model = model;
    this.spec = spec;
  }

  public Fit result(Map<String, String> choices) {
    // Tests that fit other models come first: they may improve the log-determinants.
    List<TestResult> ratios = ratioTests();
    GlobalSearch search = work.maxima().search(spec);
    LikelihoodPoint point = search.maxima().get(0).point();
    ConcentratedLikelihood likelihood = point.likelihood();
    ParameterLayout layout = likelihood.layout();
    SearchReport.regressors(work.problem(), model, layout, remarks);
    SearchReport.search(search, remarks);
    RSquared rSquared =
        RSquared.of(
            work.likelihoods().sample(layout),
            layout,
            spec.effects(),
            s -> likelihood.dataTimesInnovations(s, point.theta()),
            point::products);
    ExpectedInformation information =
        work.settings().standardErrors()
            ? work.information(point, spec.lag() || spec.error())
            : null;
    likelihood.release();
    DMatrixRMaj covariance =
        information == null
            ? null
            : information
                .covariance(information.fitted(search.space()))
                .orElseThrow(MaximumLikelihood::notIdentified);
    int size = layout.size();
    ParameterEstimates estimates =
        new ParameterEstimates(
            layout,
            layout.present(spec.lag(), spec.error()),
            point.theta(),
            covariance == null ? null : CommonOps_DDRM.extract(covariance, 0, size, 0, size),
            work.likelihoods().restrictions(spec),
            Tails.normalHalfWidth(work.settings().confidence()));
    List<TestResult> tests = new ArrayList<>();
    breuschPagan(point).ifPresent(tests::add);
    if (information != null && spec.lag() != spec.error()) {
      statistics
          .multiplier(
              spec, spec.lag() ? LagrangeMultiplier.Blocks.ERROR : LagrangeMultiplier.Blocks.LAG)
          .ifPresent(tests::add);
    }
    tests.addAll(ratios);
    if (information != null && spec.effects() == Effects.RANDOM) {
      Hausman.test(work, statistics, spec, information, estimates).ifPresent(tests::add);
    }
    List<Parameter> parameters = estimates.parameters(monteCarloErrors(point, search.space()));
    Optional<Covariance> sigmaEffects = effectsCovariance(point, covariance);
    Map<String, String> all = new HashMap<>(choices);
    all.put("model", model.toString());
    all.put("effects", spec.effects().toString());
    Likelihood maximum = statistics.likelihood(spec);
    return new FitFacade(
        new FittedModel(
            work.problem(),
            model,
            spec,
            estimates,
            work.logDeterminants().snapshot(),
            work.run(remarks, all)),
        parameters,
        covarianceOf(layout, point.covariances().sigma(), covariance, 0),
        sigmaEffects,
        Optional.of(maximum),
        rSquared,
        List.copyOf(tests),
        SearchReport.convergence(search, work.settings().tolerance()));
  }

  private List<TestResult> ratioTests() {
    List<TestResult> tests = new ArrayList<>();
    work.maxima().search(spec);
    if (spec.effects() == Effects.RANDOM && work.settings().standardErrors()) {
      Hausman.prepare(work, spec);
    }
    if (spec.has(Specification.Modifier.RESTRICTED)) {
      statistics
          .ratio(
              "lr-restrictions",
              work.likelihoods().restrictions(spec).text(),
              spec,
              spec.without(Specification.Modifier.RESTRICTED))
          .ifPresent(tests::add);
    }
    if (spec.effects() == Effects.FIXED) {
      PooledVersusFixed.of(work, statistics, spec).ifPresent(tests::add);
    }
    return tests;
  }

  private Optional<TestResult> breuschPagan(LikelihoodPoint point) {
    DMatrixRMaj sigma = point.covariances().sigma();
    int equations = sigma.numRows;
    double sum = 0;
    for (int g = 0; g < equations; g++) {
      for (int h = 0; h < g; h++) {
        sum += sigma.get(g, h) * sigma.get(g, h) / (sigma.get(g, g) * sigma.get(h, h));
      }
    }
    double count =
        spec.effects() == Effects.RANDOM
            ? point.likelihood().counts()[1]
            : point.likelihood().observations();
    return equations == 1
        ? Optional.empty()
        : Optional.of(
            LagrangeMultiplier.chiSquared(
                "breusch-pagan",
                "the equations' errors are uncorrelated",
                count * sum,
                equations * (equations - 1) / 2));
  }

  private IntToDoubleFunction monteCarloErrors(LikelihoodPoint point, ParameterSpace space) {
    LogDeterminantInfluence influence = new LogDeterminantInfluence(point, space);
    MonteCarloError error = work.logDeterminants().error(point.theta().length, influence);
    work.logDeterminants().warn(error, remarks);
    return a -> error.parameters()[a] == 0 ? 0 : error.parameters()[a] * influence.standardError(a);
  }

  private Optional<Covariance> effectsCovariance(
      LikelihoodPoint point, @Nullable DMatrixRMaj covariance) {
    if (spec.effects() != Effects.RANDOM) {
      return Optional.empty();
    }
    int equations = work.problem().equations();
    int rank = point.covariances().effectsRank();
    if (rank < equations) {
      remarks.warn(
          "The random effects' covariance is on the boundary: "
              + (rank == 0
                  ? "it is zero, so the fit is the pooled one"
                  : "it is singular, of rank " + rank)
              + ". The fit has converged, but the standard errors of that covariance are only a"
              + " guide.");
    }
    List<DMatrixRMaj> sigmas = point.covariances().sigmas();
    DMatrixRMaj effects =
        Symmetric.scaled(
            1.0 / work.problem().periods(),
            CommonOps_DDRM.subtract(sigmas.get(0), sigmas.get(1), null));
    return Optional.of(
        covarianceOf(
            point.likelihood().layout(), effects, covariance, equations * (equations + 1) / 2));
  }

  /** Takes the standard errors from the elements that start {@code offset} places after θ. */
  private static Covariance covarianceOf(
      ParameterLayout layout, DMatrixRMaj working, @Nullable DMatrixRMaj covariance, int offset) {
    if (covariance == null) {
      return SigmaEstimate.withoutErrors(layout.original(working));
    }
    double[] variances = Symmetric.diagonal(covariance);
    return new SigmaEstimate(
        layout.original(working),
        layout.original(
            Symmetric.of(
                working.numRows,
                (g, h) -> Math.sqrt(variances[layout.size() + offset + g * (g + 1) / 2 + h]))));
  }

  private static EstimationException notIdentified() {
    return new EstimationException(
        "The information matrix is singular: these data cannot tell some parameters apart, such as"
            + " a lag and an error parameter in an equation without useful regressors.\n"
            + "Try a smaller model, or add regressors.");
  }
}
