package org.spatialsur.internal.hypothesis.family;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.spatialsur.Effects;
import org.spatialsur.Model;
import org.spatialsur.TestFamily;
import org.spatialsur.internal.data.DataSettings;
import org.spatialsur.internal.hypothesis.ComparedModels;
import org.spatialsur.internal.hypothesis.SpatialDependence;
import org.spatialsur.internal.hypothesis.TestCovariance;
import org.spatialsur.internal.likelihood.ConcentratedLikelihood;
import org.spatialsur.internal.likelihood.Hessian;
import org.spatialsur.internal.likelihood.LikelihoodPoint;
import org.spatialsur.internal.likelihood.Score;
import org.spatialsur.internal.message.Option;
import org.spatialsur.internal.message.Refusals;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.internal.model.ParameterSpace;
import org.spatialsur.internal.model.Specification;
import org.spatialsur.internal.settings.Settings;
import org.spatialsur.internal.stats.Symmetric;
import org.spatialsur.internal.stats.Vectors;
import org.spatialsur.internal.workspace.Workspace;

/** The tests for {@link SpatialDependence} after one step of feasible GLS, as spsur has them. */
public final class TwoStepFamily implements Family {
  @Override
  public TestFamily choice() {
    return TestFamily.SPATIAL_TWO_STEP;
  }

  @Override
  public void check(Settings settings, DataSettings data) {
    Refusals.refuseIf(
        settings.effects() == Effects.RANDOM,
        Option.FAMILY.with(choice())
            + " starts from plain least squares, so it allows no random effects.",
        "Remove " + Option.FAMILY.with(choice()) + ".");
  }

  @Override
  public void run(Workspace work, Remarks remarks, Findings findings) {
    String job = Option.FAMILY.with(choice());
    TestCovariance.requireClassical(
        work.settings(), job, "remove " + job + " for tests that take the robust covariance");
    Specification plain = ComparedModels.of(work, Model.SIM);
    Refusals.refuseIf(
        !work.likelihoods().exists(plain.withTerms(true, true)),
        Option.FAMILY.with(choice())
            + " works from the likelihood, and with these effects, gaps or time lags there is none.",
        "Remove " + Option.FAMILY.with(choice()) + ", for the same tests on the recentred score.");
    ComparedModels.readRestrictions(work, plain, remarks);
    ComparedModels.requirePlain(work, job);
    LikelihoodPoint point =
        afterOneStep(
            work.likelihoods().likelihood(plain), work.likelihoods().space(plain, false, false));
    SpatialDependence.at(point, plain, work, remarks).all().forEach(findings::add);
  }

  /**
   * Takes Σ from the residuals of unrestricted least squares, divided by one less than their
   * number.
   */
  private static LikelihoodPoint afterOneStep(
      ConcentratedLikelihood likelihood, ParameterSpace space) {
    int size = likelihood.layout().size();
    double count = likelihood.observations();
    List<DMatrixRMaj> sigmas =
        likelihood.at(new double[size]).orElseThrow().covariances().sigmas().stream()
            .map(sigma -> Symmetric.scaled(count / (count - 1), sigma))
            .toList();
    LikelihoodPoint start =
        likelihood.at(space.nearest(new double[size], likelihood.layout()), sigmas);
    double[] step =
        Symmetric.solve(
            Symmetric.cholesky(space.reduce(Hessian.atFixedSigma(start, space.free())), 0)
                .orElseThrow(),
            space.reduce(Score.at(start, space.free())));
    return likelihood.at(Vectors.plus(start.theta(), 1, space.expand(step, size)), sigmas);
  }
}
