package org.spatialsur.internal.covariance;

import java.util.List;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.spatialsur.CovarianceType;
import org.spatialsur.internal.estimator.Solution;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.internal.settings.Settings;
import org.spatialsur.internal.workspace.Workspace;

/**
 * The covariance for errors that are independent between units and otherwise free. Where the scores
 * are linear it is White's (1980) HC0, and in a panel Arellano's (1987) clustering by unit.
 */
public final class RobustCovariance implements CovarianceEstimator {
  @Override
  public boolean isChosenBy(Settings settings) {
    return Sandwiches.isChosen(CovarianceType.ROBUST, settings);
  }

  @Override
  public Optional<DMatrixRMaj> estimate(Solution solution, Workspace work, Remarks remarks) {
    work.problem().progress("Robust covariance", 0, 0);
    DMatrixRMaj covariance =
        solution
            .robustCovariance(work, remarks)
            .orElseGet(
                () -> ScoreCovariance.byUnit(solution.linearScores(work).orElseThrow(), work));
    List<String> units = work.problem().design().observations().units();
    new SandwichDoubts(solution, work.problem(), remarks)
        .ofGroups(covariance, Sandwiches.cells(work).byUnit(), unit -> "Unit " + units.get(unit));
    return Optional.of(Sandwiches.withoutUnknownErrors(covariance, solution));
  }
}
