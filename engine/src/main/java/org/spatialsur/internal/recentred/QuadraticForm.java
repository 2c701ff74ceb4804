package org.spatialsur.internal.recentred;

import java.util.Optional;
import org.ejml.data.DMatrixRMaj;

/** The half of the score that depends on the data: the derivatives of {@code −½·ê'Ω⁻¹ê}. */
interface QuadraticForm {
  /**
   * Its second derivatives, over all the unknowns.
   *
   * @param curvature {@code −∂(z_a'Ω⁻¹ê)/∂b}
   * @param variance {@code z_a'Ω⁻¹·M·z_b}
   */
  record Second(DMatrixRMaj curvature, DMatrixRMaj variance) {}

  /** Returns {@code z_a'Ω⁻¹ê} for all the unknowns. */
  double[] slopes(Trial trial);

  Second second(Trial trial);

  /** Returns the Σ that solves its own equations at θ, if that has a closed form. */
  Optional<DMatrixRMaj> sigma(double[] theta);

  ResidualProducts residuals(Trial trial);
}
