package org.spatialsur.internal.covariance;

import org.ejml.data.DMatrixRMaj;
import org.spatialsur.internal.estimator.LinearScores;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.internal.workspace.Workspace;

/**
 * The covariance of {@code bread · Σ score}, for any estimating equations that are linear in the
 * errors.
 */
public final class ScoreCovariance {
  private ScoreCovariance() {}

  /** Takes the units to be independent. */
  public static DMatrixRMaj byUnit(LinearScores scores, Workspace work) {
    return new GroupScores(scores, Sandwiches.cells(work).byUnit(), work.problem()).independent();
  }

  /** Uses the clusters or the HAC distance if the user chose them, and otherwise the units. */
  public static DMatrixRMaj ofChosenType(LinearScores scores, Workspace work) {
    return switch (work.settings().covariance().type()) {
      case CLASSICAL, ROBUST -> byUnit(scores, work);
      case CLUSTER ->
          ClusterCovariance.of(scores, ClusterCovariance.clusters(work), work.problem());
      case HAC ->
          HacCovariance.of(
              scores,
              HacCovariance.kernel(work),
              work.problem(),
              scores.bread().numRows,
              new Remarks());
    };
  }
}
