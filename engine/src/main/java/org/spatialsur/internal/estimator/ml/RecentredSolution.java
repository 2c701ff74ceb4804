package org.spatialsur.internal.estimator.ml;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.spatialsur.Convergence;
import org.spatialsur.Covariance;
import org.spatialsur.internal.design.Design;
import org.spatialsur.internal.effects.FixedEffects;
import org.spatialsur.internal.estimator.Information;
import org.spatialsur.internal.estimator.RSquared;
import org.spatialsur.internal.estimator.Solution;
import org.spatialsur.internal.fitted.JointCovariance;
import org.spatialsur.internal.fitted.SigmaEstimate;
import org.spatialsur.internal.likelihood.ExpectedInformation;
import org.spatialsur.internal.message.Listing;
import org.spatialsur.internal.message.Option;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.internal.model.ParameterLayout;
import org.spatialsur.internal.model.Restrictions;
import org.spatialsur.internal.model.Specification;
import org.spatialsur.internal.recentred.Root;
import org.spatialsur.internal.sandwich.FittedCells;
import org.spatialsur.internal.sandwich.LikelihoodSandwich;
import org.spatialsur.internal.spatial.logdet.LogDeterminant;
import org.spatialsur.internal.spatial.operator.SpatialOperator;
import org.spatialsur.internal.workspace.Workspace;

/**
 * The root of the recentred score, which takes the maximum's place where the effects, gaps or time
 * lags leave no likelihood.
 *
 * @param within the uncorrected maximum from which it was reached
 */
public record RecentredSolution(Workspace work, Root root, LikelihoodMaximum within)
    implements Solution {
  @Override
  public Specification spec() {
    return within.spec();
  }

  @Override
  public ParameterLayout layout() {
    return root.layout();
  }

  @Override
  public double[] theta() {
    return root.theta();
  }

  @Override
  public Restrictions restrictions() {
    return within.restrictions();
  }

  @Override
  public Information information() {
    return new Information(
        root.information(), root.space(), root.unknowns().length, ExpectedInformation.SINGULAR);
  }

  @Override
  public Optional<JointCovariance> robustCovariance(
      Workspace work, boolean whole, Remarks remarks) {
    FittedCells cells = new FittedCells(work, spec(), root.theta(), List.of(root.sigma()));
    return Optional.of(
        LikelihoodSandwich.of(cells, LikelihoodMaximum.regular(root.inverseSlope()), remarks));
  }

  @Override
  public RSquared rSquared() {
    return RSquared.of(
        work.likelihoods().sample(layout()), layout(), spec().effects(), root.residuals());
  }

  @Override
  public Covariance sigma(@Nullable JointCovariance covariance) {
    return SigmaEstimate.of(layout(), root.sigma(), covariance, 0);
  }

  @Override
  public Map<SpatialOperator, LogDeterminant> logDeterminants() {
    return within.logDeterminants();
  }

  @Override
  public double monteCarloError(int a) {
    return Math.hypot(root.monteCarloError(a), within.monteCarloError(a));
  }

  @Override
  public Convergence convergence() {
    return root.convergence();
  }

  @Override
  public void warn(Remarks remarks) {
    within.warn(remarks);
    root.describe(remarks);
    root.warn("", remarks);
    warnOfReturns(remarks);
  }

  /** The first value after a gap counts as given, but it may remember the unit's earlier errors. */
  private void warnOfReturns(Remarks remarks) {
    Design design = work.problem().design();
    FixedEffects effects = work.likelihoods().fixedEffects(spec().effects());
    int returning =
        design.isDynamic() && effects.hasUnits() ? design.observations().returningUnits() : 0;
    if (returning > 0) {
      remarks.warn(
          Listing.counted(returning, "unit returns", "units return")
              + " after a gap. The fit takes a unit's first outcome after a gap as a new start. If the outcome went on unobserved instead,"
              + " that start depends on errors that share the unit's effect, and some downward bias stays in the time lags. To be safe from"
              + " it, number each unit's unbroken spells in a column and pass that to "
              + Option.ABSORB
              + ".");
    }
  }
}
