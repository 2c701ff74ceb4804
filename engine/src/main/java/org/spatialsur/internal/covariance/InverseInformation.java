package org.spatialsur.internal.covariance;

import java.util.Optional;
import org.spatialsur.CovarianceType;
import org.spatialsur.EstimationException;
import org.spatialsur.internal.estimator.Solution;
import org.spatialsur.internal.fitted.JointCovariance;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.internal.settings.Settings;
import org.spatialsur.internal.workspace.Workspace;

/**
 * The classical covariance, for errors of equal variance that are independent over units. It is the
 * inverse of the expected information for the likelihood, and {@code (X̂'(Σ⁻¹ ⊗ I)X̂)⁻¹} for 3SLS.
 */
public final class InverseInformation implements CovarianceEstimator {
  @Override
  public boolean isChosenBy(Settings settings) {
    return settings.standardErrors() && settings.covariance().type() == CovarianceType.CLASSICAL;
  }

  @Override
  public Optional<JointCovariance> estimate(Solution solution, Workspace work, Remarks remarks) {
    return Optional.of(
        solution.classicalCovariance(
            solution.information().inverse().orElseThrow(InverseInformation::notIdentified)));
  }

  private static EstimationException notIdentified() {
    return new EstimationException(
        "The information matrix is singular: these data cannot tell some parameters apart, such as"
            + " a lag and an error parameter in an equation without useful regressors.\n"
            + "Try a smaller model, or add regressors.");
  }
}
