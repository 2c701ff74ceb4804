package org.spatialsur.internal.estimator.ml;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;
import org.spatialsur.Convergence;
import org.spatialsur.Covariance;
import org.spatialsur.Effects;
import org.spatialsur.EstimationException;
import org.spatialsur.Likelihood;
import org.spatialsur.internal.Lazy;
import org.spatialsur.internal.estimator.Information;
import org.spatialsur.internal.estimator.LinearScores;
import org.spatialsur.internal.estimator.RSquared;
import org.spatialsur.internal.estimator.Solution;
import org.spatialsur.internal.fitted.JointCovariance;
import org.spatialsur.internal.fitted.SigmaEstimate;
import org.spatialsur.internal.likelihood.ExpectedInformation;
import org.spatialsur.internal.likelihood.LikelihoodPoint;
import org.spatialsur.internal.likelihood.LogDeterminantInfluence;
import org.spatialsur.internal.likelihood.PartitionedInformation;
import org.spatialsur.internal.likelihood.PartitionedInverse;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.internal.model.ParameterLayout;
import org.spatialsur.internal.model.ParameterSpace;
import org.spatialsur.internal.model.Restrictions;
import org.spatialsur.internal.model.Specification;
import org.spatialsur.internal.optimize.GlobalSearch;
import org.spatialsur.internal.optimize.SearchReport;
import org.spatialsur.internal.sandwich.FittedCells;
import org.spatialsur.internal.sandwich.LikelihoodSandwich;
import org.spatialsur.internal.sandwich.RegressionScores;
import org.spatialsur.internal.spatial.logdet.LogDeterminant;
import org.spatialsur.internal.spatial.logdet.MonteCarloError;
import org.spatialsur.internal.spatial.operator.SpatialOperator;
import org.spatialsur.internal.stats.Symmetric;
import org.spatialsur.internal.workspace.Workspace;

/** The highest maximum that a search found. */
public final class LikelihoodMaximum implements Solution {
  private final Workspace work;
  private final Specification spec;
  private final GlobalSearch search;
  private final LikelihoodPoint point;
  private final LogDeterminantInfluence influence;
  private final Lazy<ExpectedInformation> expected;
  private final Lazy<PartitionedInformation> partitioned;
  private final Lazy<MonteCarloError> error;

  LikelihoodMaximum(Workspace work, Specification spec, GlobalSearch search) {
    this.work = work;
    this.spec = spec;
    this.search = search;
    point = search.maxima().get(0).point();
    influence = work.maxima().influence(point, search.space());
    expected = new Lazy<>(() -> work.information(point, spec.lag() || spec.error()));
    partitioned = new Lazy<>(() -> expected.get().fitted());
    error = new Lazy<>(() -> work.logDeterminants().error(point.theta().length, influence));
  }

  /** Returns the likelihood there. */
  public LikelihoodPoint point() {
    return point;
  }

  /** Returns the score and the expected information there, stratum by stratum. */
  public ExpectedInformation expectedInformation() {
    return expected.get();
  }

  @Override
  public Specification spec() {
    return spec;
  }

  @Override
  public ParameterLayout layout() {
    return point.likelihood().layout();
  }

  @Override
  public double[] theta() {
    return point.theta();
  }

  @Override
  public Restrictions restrictions() {
    return work.likelihoods().restrictions(spec);
  }

  @Override
  public Information information() {
    ParameterSpace space = search.space();
    return new Information(
        partitioned.get().within(space), space, layout().size(), ExpectedInformation.SINGULAR);
  }

  @Override
  public JointCovariance classicalCovariance(DMatrixRMaj inverse) {
    return new JointCovariance(
        inverse, new PartitionedInverse(partitioned.get(), inverse).elementVariances());
  }

  @Override
  public Optional<LinearScores> linearScores(Workspace work) {
    return RegressionScores.holdFor(spec, work.problem().design())
        ? Optional.of(
            new RegressionScores(cells(), regular(partitioned.get().inverse(search.space()))))
        : Optional.empty();
  }

  /** The spatial rows of the expected information, which cost solves on the map, are not needed. */
  @Override
  public Optional<JointCovariance> robustCovariance(
      Workspace work, boolean whole, Remarks remarks) {
    if (!spec.lag() && !spec.error()) {
      return Optional.of(
          LikelihoodSandwich.ofLinear(
              cells(), regular(partitioned.get().inverse(search.space())), whole));
    }
    PartitionedInformation observed =
        PartitionedInformation.observed(point, layout().present(spec.lag(), spec.error()));
    point.likelihood().release();
    return Optional.of(
        LikelihoodSandwich.of(cells(), regular(observed.inverse(search.space())), whole, remarks));
  }

  /** Returns the inverse of the score's slope, or explains why there is none. */
  static <T> T regular(Optional<T> inverse) {
    return inverse.orElseThrow(
        () ->
            new EstimationException(
                "The likelihood is flat in some direction at its maximum, so there are no robust standard errors: these data cannot tell"
                    + " some parameters apart, or a spatial parameter is at the end of its range.\nTry a smaller model, or add regressors."));
  }

  private FittedCells cells() {
    return new FittedCells(work, spec, point.theta(), point.covariances().sigmas());
  }

  @Override
  public RSquared rSquared() {
    return RSquared.of(
        work.likelihoods().sample(layout()),
        layout(),
        spec.effects(),
        s -> point.likelihood().dataTimesInnovations(s, point.theta()),
        point::products);
  }

  @Override
  public Covariance sigma(@Nullable JointCovariance covariance) {
    return SigmaEstimate.of(layout(), point.covariances().sigma(), covariance, 0);
  }

  @Override
  public Optional<Covariance> sigmaEffects(@Nullable JointCovariance covariance) {
    if (spec.effects() != Effects.RANDOM) {
      return Optional.empty();
    }
    List<DMatrixRMaj> sigmas = point.covariances().sigmas();
    DMatrixRMaj effects =
        Symmetric.scaled(
            1.0 / work.problem().periods(),
            CommonOps_DDRM.subtract(sigmas.get(0), sigmas.get(1), null));
    int equations = layout().equations();
    return Optional.of(
        SigmaEstimate.of(layout(), effects, covariance, equations * (equations + 1) / 2));
  }

  @Override
  public Optional<Likelihood> likelihood() {
    return Optional.of(work.maxima().summary(spec));
  }

  @Override
  public Map<SpatialOperator, LogDeterminant> logDeterminants() {
    return work.logDeterminants().snapshot();
  }

  @Override
  public double monteCarloError(int a) {
    double share = error.get().parameters()[a];
    return share == 0 ? 0 : share * influence.standardError(a);
  }

  @Override
  public Convergence convergence() {
    return SearchReport.convergence(search, work.settings().tolerance());
  }

  @Override
  public void warn(Remarks remarks) {
    SearchReport.warn(search, remarks);
    work.logDeterminants().warn(error.get(), remarks);
    int rank = point.covariances().effectsRank();
    if (spec.effects() == Effects.RANDOM && rank < layout().equations()) {
      remarks.warn(
          "The random effects' covariance is on the boundary: "
              + (rank == 0
                  ? "it is zero, so the fit is the pooled one"
                  : "it is singular, of rank " + rank)
              + ". The fit has converged, but the standard errors of that covariance are only a"
              + " guide.");
    }
  }
}
