package org.spatialsur.internal.covariance;

import java.util.Optional;
import org.spatialsur.CovarianceType;
import org.spatialsur.internal.estimator.Estimator;
import org.spatialsur.internal.estimator.Solution;
import org.spatialsur.internal.fitted.JointCovariance;
import org.spatialsur.internal.message.Option;
import org.spatialsur.internal.message.Refusals;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.internal.settings.Settings;
import org.spatialsur.internal.workspace.Workspace;

/** Skips the standard errors, and the passes over the data that they cost. */
public final class NoCovariance implements CovarianceEstimator {
  @Override
  public boolean isChosenBy(Settings settings) {
    return !settings.standardErrors();
  }

  @Override
  public void check(Settings settings, Estimator estimator) {
    CovarianceType type = settings.covariance().type();
    Refusals.refuseIf(
        type != CovarianceType.CLASSICAL,
        Option.VCOV.with(type)
            + " chooses the standard errors, which "
            + Option.NO_STANDARD_ERRORS
            + " skips.",
        "Remove one of the two options.");
  }

  @Override
  public Optional<JointCovariance> estimate(Solution solution, Workspace work, Remarks remarks) {
    return Optional.empty();
  }
}
