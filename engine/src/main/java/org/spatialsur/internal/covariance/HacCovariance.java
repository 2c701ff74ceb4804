package org.spatialsur.internal.covariance;

import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.spatialsur.CovarianceType;
import org.spatialsur.internal.estimator.Estimator;
import org.spatialsur.internal.estimator.LinearScores;
import org.spatialsur.internal.estimator.Solution;
import org.spatialsur.internal.fitted.IndependentGroups;
import org.spatialsur.internal.fitted.JointCovariance;
import org.spatialsur.internal.message.Numbers;
import org.spatialsur.internal.message.Option;
import org.spatialsur.internal.message.Progress;
import org.spatialsur.internal.message.Refusals;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.internal.model.Problem;
import org.spatialsur.internal.settings.CovarianceChoice;
import org.spatialsur.internal.settings.Settings;
import org.spatialsur.internal.stats.Symmetric;
import org.spatialsur.internal.workspace.Workspace;

/**
 * The spatial HAC covariance of Conley (1999) and Kelejian and Prucha (2007): the product of two
 * observations' scores has the weight {@code 1 − d/D} up to the distance D, whatever their periods.
 */
public final class HacCovariance implements CovarianceEstimator {
  /** How many scores are held at once: 256 MB. */
  private static final int ROOM = 1 << 25;

  /** The mean weight of a pair under two equal clusters, which are the fewest that serve. */
  private static final double MOST_WEIGHT = 0.5;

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
  public Optional<JointCovariance> estimate(Solution solution, Workspace work, Remarks remarks) {
    TriangularKernel kernel = kernel(work);
    checkReach(kernel, work.settings().covariance(), remarks);
    LinearScores scores = Sandwiches.linearScores(solution, work);
    DMatrixRMaj covariance = of(scores, kernel, work.problem(), solution.layout().size(), remarks);
    SandwichDoubts doubts = new SandwichDoubts(solution, work.problem(), remarks);
    doubts.crossing(kernel::betweenCells, "are wide beside " + Option.HAC_DISTANCE);
    doubts.rare(covariance, kernel.sites().groups(), "points");
    double[] further = new FurtherVariances(scores, kernel.sites().groups()).linkedBy(kernel, ROOM);
    return Optional.of(
        Sandwiches.withoutUnknownErrors(new JointCovariance(covariance, further), solution));
  }

  static TriangularKernel kernel(Workspace work) {
    Progress.stage("Indexing the points");
    return new TriangularKernel(
        Sites.of(work.problem(), Sandwiches.cells(work)), work.settings().covariance().distance());
  }

  /** Returns the covariance, of which the first {@code joint} rows are positive semidefinite. */
  static DMatrixRMaj of(
      LinearScores linear, TriangularKernel kernel, Problem problem, int joint, Remarks remarks) {
    GroupScores scores = new GroupScores(linear, kernel.sites().groups(), problem);
    DMatrixRMaj covariance = scores.sandwich(KernelMeat.of(scores, kernel, problem, ROOM));
    DMatrixRMaj block = Symmetric.of(joint, covariance::get);
    if (NegativeVariances.exist(block)) {
      remarks.warn(
          "The HAC covariance gave some combinations of the estimates a negative variance, as its weights can on a map. Those have the variance of independent points instead, which raises the standard errors. Compare the results under another %s."
              .formatted(Option.HAC_DISTANCE));
      DMatrixRMaj valid = Symmetric.of(joint, scores.independent()::get);
      CommonOps_DDRM.insert(NegativeVariances.replaced(block, valid), covariance, 0, 0);
    }
    return covariance;
  }

  /** All scores sum to zero, so the covariance shrinks to nothing as the weights approach 1. */
  private static void checkReach(
      TriangularKernel kernel, CovarianceChoice choice, Remarks remarks) {
    String distance =
        "%s of %s (in %s)"
            .formatted(
                Option.HAC_DISTANCE,
                Numbers.brief(choice.distance()),
                choice.onGlobe()
                    ? "kilometres"
                    : "the units of " + String.join(" and ", choice.coordinates()));
    double weight = kernel.meanWeight();
    Refusals.refuseIf(
        weight > MOST_WEIGHT,
        "The %s takes in nearly all units: the mean weight of a pair is %s. The standard errors would shrink towards zero, whatever the errors are."
            .formatted(distance, Numbers.brief(weight)),
        "Use a distance that is a small part of the map's width, and check that the coordinates differ between units.");
    if (weight * IndependentGroups.FEW > 1) {
      remarks.warn(
          "The %s leaves only as much independent information as about %s clusters. With so few (below about %s) the standard errors tend to be too small, and tests reject too often."
              .formatted(distance, Math.round(1 / weight), IndependentGroups.FEW));
    }
    if (!kernel.linksAny()) {
      remarks.warn(
          "The %s reaches from no point to another, so the standard errors allow for no correlation between places. Check its units, or use a longer one."
              .formatted(distance));
    }
  }
}
