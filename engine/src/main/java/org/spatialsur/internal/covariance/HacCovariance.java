package org.spatialsur.internal.covariance;

import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.spatialsur.CovarianceType;
import org.spatialsur.internal.estimator.Estimator;
import org.spatialsur.internal.estimator.Solution;
import org.spatialsur.internal.message.Option;
import org.spatialsur.internal.message.Refusals;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.internal.model.Problem;
import org.spatialsur.internal.settings.Settings;
import org.spatialsur.internal.workspace.Workspace;

/**
 * The spatial HAC covariance of Conley (1999) and Kelejian and Prucha (2007): the product of two
 * observations' scores has the weight {@code 1 − d/D} up to the distance D, whatever their periods.
 */
public final class HacCovariance implements CovarianceEstimator {
  /** How many scores are held at once: 256 MB. */
  private static final int ROOM = 1 << 25;

  @Override
  public boolean isChosenBy(Settings settings) {
    return Sandwiches.isChosen(CovarianceType.HAC, settings);
  }

  @Override
  public void check(Settings settings, Estimator estimator) {
    Refusals.refuseIf(
        settings.covariance().coordinates().isEmpty(),
        Option.VCOV.with(CovarianceType.HAC) + " needs the units' points and a distance.",
        "Give them with " + Option.HAC_COORDINATES + " and " + Option.HAC_DISTANCE + ".");
    Sandwiches.requireLinear(settings, estimator);
  }

  @Override
  public Optional<DMatrixRMaj> estimate(Solution solution, Workspace work, Remarks remarks) {
    Problem problem = work.problem();
    problem.progress("HAC covariance", 0, 0);
    Sites sites = Sites.of(problem, Sandwiches.cells(work));
    TriangularKernel kernel = new TriangularKernel(sites, work.settings().covariance().distance());
    GroupScores scores =
        new GroupScores(Sandwiches.linearScores(solution, work), sites.groups(), problem);
    DMatrixRMaj covariance = scores.sandwich(KernelMeat.of(scores, kernel, problem, ROOM));
    return Optional.of(Sandwiches.withoutUnknownErrors(covariance, solution));
  }
}
