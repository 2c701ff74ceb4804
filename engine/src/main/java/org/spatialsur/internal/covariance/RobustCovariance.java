package org.spatialsur.internal.covariance;

import java.util.List;
import java.util.Optional;
import org.spatialsur.CovarianceType;
import org.spatialsur.internal.estimator.Solution;
import org.spatialsur.internal.fitted.JointCovariance;
import org.spatialsur.internal.message.Progress;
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
  public Optional<JointCovariance> estimate(Solution solution, Workspace work, Remarks remarks) {
    return Optional.of(of(solution, work, false, remarks));
  }

  /**
   * Returns it.
   *
   * @param whole whether its matrix must cover the elements of Σ, however many they are
   */
  public static JointCovariance of(
      Solution solution, Workspace work, boolean whole, Remarks remarks) {
    Progress.stage("Robust covariance");
    JointCovariance covariance =
        solution
            .robustCovariance(work, whole, remarks)
            .orElseGet(
                () ->
                    JointCovariance.of(
                        ScoreCovariance.byUnit(solution.linearScores(work).orElseThrow(), work)));
    List<String> units = work.problem().design().observations().units();
    new SandwichDoubts(solution, work.problem(), remarks)
        .ofGroups(
            covariance.matrix(),
            Sandwiches.cells(work).byUnit(),
            unit -> "Unit " + units.get(unit));
    return Sandwiches.withoutUnknownErrors(covariance, solution);
  }
}
