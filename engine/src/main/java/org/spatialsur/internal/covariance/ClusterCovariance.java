package org.spatialsur.internal.covariance;

import java.util.Objects;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.spatialsur.CovarianceType;
import org.spatialsur.internal.design.Factor;
import org.spatialsur.internal.effects.Grouping;
import org.spatialsur.internal.estimator.Estimator;
import org.spatialsur.internal.estimator.Solution;
import org.spatialsur.internal.message.Option;
import org.spatialsur.internal.message.Refusals;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.internal.settings.Settings;
import org.spatialsur.internal.stats.Symmetric;
import org.spatialsur.internal.workspace.Workspace;

/**
 * Liang and Zeger's (1986) covariance for errors that are independent between C clusters, times
 * {@code C/(C − 1)}. The clusters' scores sum to zero, so its rank is below C.
 */
public final class ClusterCovariance implements CovarianceEstimator {
  @Override
  public boolean isChosenBy(Settings settings) {
    return Sandwiches.isChosen(CovarianceType.CLUSTER, settings);
  }

  @Override
  public void check(Settings settings, Estimator estimator) {
    Refusals.refuseIf(
        settings.covariance().cluster() == null,
        Option.VCOV.with(CovarianceType.CLUSTER) + " needs a column of clusters.",
        "Name it with " + Option.CLUSTER + ".");
    Sandwiches.requireLinear(settings, estimator);
  }

  @Override
  public Optional<DMatrixRMaj> estimate(Solution solution, Workspace work, Remarks remarks) {
    work.problem().progress("Clustered covariance", 0, 0);
    Factor factor = Objects.requireNonNull(work.problem().design().side().clusters());
    Grouping clusters = Sandwiches.cells(work).by(factor);
    int count = clusters.groups();
    Refusals.refuseIf(
        count < 2,
        "Column %s of %s has the one value %s, and a single cluster gives no standard errors."
            .formatted(factor.name(), Option.CLUSTER, factor.levels().get(0)),
        "Name a column with many values, or use " + Option.VCOV.with(CovarianceType.ROBUST) + ".");
    GroupScores scores =
        new GroupScores(Sandwiches.linearScores(solution, work), clusters, work.problem());
    DMatrixRMaj covariance = Symmetric.scaled(count / (count - 1.0), scores.independent());
    return Optional.of(Sandwiches.withoutUnknownErrors(covariance, solution));
  }
}
