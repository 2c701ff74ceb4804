package org.spatialsur.internal.estimator;

import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.spatialsur.internal.model.ParameterSpace;
import org.spatialsur.internal.stats.Symmetric;

/**
 * The curvature of an estimator's criterion at its solution: the matrix whose inverse is the
 * classical covariance, and the bread of a sandwich.
 *
 * @param matrix in the directions of the space
 * @param space what the model and the restrictions leave free
 * @param parameters how many there are: θ, then any elements of the errors' covariances
 * @param singular the share of its own information below which a parameter is not identified
 */
public record Information(
    DMatrixRMaj matrix, ParameterSpace space, int parameters, double singular) {
  /**
   * Returns the inverse over all the parameters, zero for those held; nothing if it is singular.
   */
  public Optional<DMatrixRMaj> inverse() {
    return Symmetric.inverse(matrix, singular).map(inverse -> space.expand(inverse, parameters));
  }
}
