package org.spatialsur.internal.covariance;

import java.util.Optional;
import org.spatialsur.internal.estimator.Estimator;
import org.spatialsur.internal.estimator.Solution;
import org.spatialsur.internal.fitted.JointCovariance;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.internal.settings.Settings;
import org.spatialsur.internal.workspace.Workspace;

/** One way to estimate the covariance of a solution's parameters. Implementations hold no state. */
public interface CovarianceEstimator {
  /** Tells whether the user asked for this one. */
  boolean isChosenBy(Settings settings);

  /** Refuses an estimator or a model that it does not hold for, with the reason. */
  default void check(Settings settings, Estimator estimator) {}

  /** Returns the covariance; or nothing, for a fit without standard errors. */
  Optional<JointCovariance> estimate(Solution solution, Workspace work, Remarks remarks);
}
