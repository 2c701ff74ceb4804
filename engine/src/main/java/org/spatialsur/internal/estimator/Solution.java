package org.spatialsur.internal.estimator;

import java.util.Map;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;
import org.spatialsur.Convergence;
import org.spatialsur.Covariance;
import org.spatialsur.Likelihood;
import org.spatialsur.internal.fitted.JointCovariance;
import org.spatialsur.internal.fitted.ParameterEstimates;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.internal.model.ParameterLayout;
import org.spatialsur.internal.model.Restrictions;
import org.spatialsur.internal.model.Specification;
import org.spatialsur.internal.spatial.logdet.LogDeterminant;
import org.spatialsur.internal.spatial.operator.SpatialOperator;
import org.spatialsur.internal.stats.Tails;
import org.spatialsur.internal.workspace.Workspace;

/**
 * An estimator's answer, before a covariance or a test is applied to it. It lives only as long as
 * the workspace that it was found in.
 */
public interface Solution {
  /** Returns what was estimated. */
  Specification spec();

  /** Returns the meaning of θ's elements. */
  ParameterLayout layout();

  /** Returns θ in working units. */
  double[] theta();

  /** Returns the user's restrictions, which θ obeys. */
  Restrictions restrictions();

  /**
   * Returns the estimates by name, in the data's units.
   *
   * @param covariance over the parameters of {@link #information()}; null for no standard errors
   */
  default ParameterEstimates estimates(@Nullable DMatrixRMaj covariance, double confidence) {
    int size = layout().size();
    return new ParameterEstimates(
        layout(),
        layout().present(spec().lag(), spec().error()),
        theta(),
        covariance == null ? null : CommonOps_DDRM.extract(covariance, 0, size, 0, size),
        restrictions(),
        Tails.normalHalfWidth(confidence));
  }

  /** Returns the curvature of the estimator's criterion, which may cost passes over the data. */
  Information information();

  /** Returns the classical covariance, given the inverse of the {@link #information()}. */
  default JointCovariance classicalCovariance(DMatrixRMaj inverse) {
    return JointCovariance.of(inverse);
  }

  /** Returns its scores by cell, which clusters and HAC need; nothing unless they are linear. */
  default Optional<LinearScores> linearScores(Workspace work) {
    return Optional.empty();
  }

  /**
   * Returns the covariance for errors that are independent between units and otherwise free;
   * nothing if the {@link #linearScores} give it.
   *
   * @param whole whether its matrix must cover the elements of Σ, however many they are
   */
  default Optional<JointCovariance> robustCovariance(
      Workspace work, boolean whole, Remarks remarks) {
    return Optional.empty();
  }

  /** Returns how well each equation fits. */
  RSquared rSquared();

  /**
   * Returns Σ in the data's units.
   *
   * @param covariance for Σ's standard errors
   */
  Covariance sigma(@Nullable JointCovariance covariance);

  /** Returns the random effects' covariance, if the model has them; otherwise as {@link #sigma}. */
  default Optional<Covariance> sigmaEffects(@Nullable JointCovariance covariance) {
    return Optional.empty();
  }

  /** Returns the maximised likelihood, if there is one. */
  default Optional<Likelihood> likelihood() {
    return Optional.empty();
  }

  /** Returns the log-determinants that it rests on, which impacts and profiles must use too. */
  default Map<SpatialOperator, LogDeterminant> logDeterminants() {
    return Map.of();
  }

  /** Returns the error that stochastic log-determinants put into a parameter. */
  default double monteCarloError(int a) {
    return 0;
  }

  /** Describes how the solution was reached. */
  Convergence convergence();

  /** Warns of whatever makes it doubtful. */
  void warn(Remarks remarks);
}
