package org.spatialsur.internal.hypothesis.family;

import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.spatialsur.Effects;
import org.spatialsur.TestFamily;
import org.spatialsur.internal.data.DataSettings;
import org.spatialsur.internal.hypothesis.SpatialDependence;
import org.spatialsur.internal.likelihood.ConcentratedLikelihood;
import org.spatialsur.internal.likelihood.Hessian;
import org.spatialsur.internal.likelihood.LikelihoodPoint;
import org.spatialsur.internal.likelihood.Score;
import org.spatialsur.internal.message.Option;
import org.spatialsur.internal.message.Refusals;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.internal.model.Specification;
import org.spatialsur.internal.settings.Settings;
import org.spatialsur.internal.stats.Symmetric;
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
        settings.effects() == Effects.RANDOM || !settings.restrictions().isEmpty(),
        Option.FAMILY.with(choice())
            + " starts from plain least squares, so it allows neither random effects nor restrictions.",
        "Remove " + Option.FAMILY.with(choice()) + ".");
  }

  @Override
  public void run(Workspace work, Remarks remarks, Findings findings) {
    Specification plain = Specification.of(work.problem(), work.settings().effects(), false, false);
    Refusals.refuseIf(
        !work.likelihoods().exists(plain.withTerms(true, true)),
        Option.FAMILY.with(choice())
            + " works from the likelihood, and with these effects, gaps or time lags there is none.",
        "Remove " + Option.FAMILY.with(choice()) + ", for the same tests on the recentred score.");
    LikelihoodPoint point = afterOneStep(work.likelihoods().likelihood(plain));
    SpatialDependence.at(point, plain, work, remarks).all().forEach(findings::add);
  }

  /** Takes Σ from the least-squares residuals, divided by one less than their number. */
  private static LikelihoodPoint afterOneStep(ConcentratedLikelihood likelihood) {
    int size = likelihood.layout().size();
    double count = likelihood.observations();
    List<DMatrixRMaj> sigmas =
        likelihood.at(new double[size]).orElseThrow().covariances().sigmas().stream()
            .map(sigma -> Symmetric.scaled(count / (count - 1), sigma))
            .toList();
    LikelihoodPoint leastSquares = likelihood.at(new double[size], sigmas);
    int[] free = likelihood.layout().present(false, false);
    double[] step =
        Symmetric.solve(
            Symmetric.cholesky(Hessian.atFixedSigma(leastSquares, free), 0).orElseThrow(),
            Score.at(leastSquares, free));
    return likelihood.at(Arrays.copyOf(step, size), sigmas);
  }
}
