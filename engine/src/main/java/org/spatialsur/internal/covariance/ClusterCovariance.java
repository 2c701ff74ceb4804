package org.spatialsur.internal.covariance;

import java.util.Objects;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.spatialsur.CovarianceType;
import org.spatialsur.Effects;
import org.spatialsur.internal.design.Factor;
import org.spatialsur.internal.design.Observations;
import org.spatialsur.internal.effects.Grouping;
import org.spatialsur.internal.estimator.Estimator;
import org.spatialsur.internal.estimator.LinearScores;
import org.spatialsur.internal.estimator.Solution;
import org.spatialsur.internal.fitted.JointCovariance;
import org.spatialsur.internal.message.Option;
import org.spatialsur.internal.message.Refusals;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.internal.model.Problem;
import org.spatialsur.internal.settings.Settings;
import org.spatialsur.internal.stats.Symmetric;
import org.spatialsur.internal.stats.Vectors;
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
  public Optional<JointCovariance> estimate(Solution solution, Workspace work, Remarks remarks) {
    Grouping clusters = clusters(work);
    checkSplitUnits(solution, work.problem(), remarks);
    LinearScores scores = Sandwiches.linearScores(solution, work);
    DMatrixRMaj covariance = of(scores, clusters, work.problem());
    Factor factor = factor(work.problem());
    new SandwichDoubts(solution, work.problem(), remarks)
        .ofGroups(
            covariance,
            clusters,
            level -> "Cluster " + factor.levels().get(level) + " of " + factor.name());
    double[] further =
        Vectors.times(correction(clusters), new FurtherVariances(scores, clusters).independent());
    return Optional.of(
        Sandwiches.withoutUnknownErrors(new JointCovariance(covariance, further), solution));
  }

  static DMatrixRMaj of(LinearScores scores, Grouping clusters, Problem problem) {
    return Symmetric.scaled(
        correction(clusters), new GroupScores(scores, clusters, problem).independent());
  }

  private static double correction(Grouping clusters) {
    return clusters.groups() / (clusters.groups() - 1.0);
  }

  /** Groups the working cells. */
  static Grouping clusters(Workspace work) {
    Factor factor = factor(work.problem());
    Refusals.refuseIf(
        factor.levels().size() < 2,
        "Column %s of %s has the one value %s, and a single cluster gives no standard errors."
            .formatted(factor.name(), Option.CLUSTER, factor.levels().get(0)),
        "Name a column with many values, or use " + Option.VCOV.with(CovarianceType.ROBUST) + ".");
    return Sandwiches.cells(work).by(factor);
  }

  private static Factor factor(Problem problem) {
    return Objects.requireNonNull(problem.design().side().clusters());
  }

  private static void checkSplitUnits(Solution solution, Problem problem, Remarks remarks) {
    Factor factor = factor(problem);
    Optional<String> unit = splitUnit(factor, problem.design().observations());
    if (unit.isEmpty()) {
      return;
    }
    String cause =
        "Column %s of %s puts the periods of a unit, such as %s, in different clusters"
            .formatted(factor.name(), Option.CLUSTER, unit.get());
    String remedy =
        "Use clusters of whole units, or " + Option.VCOV.with(CovarianceType.ROBUST) + ".";
    Refusals.refuseIf(
        solution.spec().effects() == Effects.RANDOM,
        cause + ", but they share its random effect, so the clusters are not independent.",
        remedy);
    remarks.warn(
        cause
            + ", so the standard errors are wrong if a unit's errors are correlated over time. "
            + remedy);
  }

  private static Optional<String> splitUnit(Factor factor, Observations observations) {
    return observations.firstChange(k -> factor.codes()[k]).stream()
        .mapToObj(k -> observations.units().get(observations.unit(k)))
        .findFirst();
  }
}
