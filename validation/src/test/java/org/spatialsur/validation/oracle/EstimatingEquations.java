package org.spatialsur.validation.oracle;

import java.util.List;
import java.util.Map;
import org.ejml.simple.SimpleMatrix;

/** A score ψ in the named parameters, with its variance V and J = −∂ψ/∂θ. */
record EstimatingEquations(
    List<String> names, SimpleMatrix score, SimpleMatrix variance, SimpleMatrix jacobian) {
  /** Returns those of a likelihood, with the expected information for both V and J. */
  static EstimatingEquations of(Derivatives likelihood) {
    return new EstimatingEquations(
        likelihood.names(), likelihood.score(), likelihood.information(), likelihood.information());
  }

  /**
   * Returns the inverse of J in the directions that restrictions leave free.
   *
   * @param restrictions the weights of each linear statement, by parameter
   */
  SimpleMatrix inverse(List<Map<String, Double>> restrictions) {
    SimpleMatrix free =
        Dense.complement(
            names.size(), restrictions.stream().map(r -> new Values(r).vector(names)).toList());
    return free.mult(free.transpose().mult(jacobian).mult(free).solve(free.transpose()));
  }

  /** Returns J⁻¹VJ⁻ᵀ. */
  SimpleMatrix covariance(List<Map<String, Double>> restrictions) {
    SimpleMatrix inverse = inverse(restrictions);
    return inverse.mult(variance).mult(inverse.transpose());
  }

  /** Returns the score statistic: ψ'V⁻¹ψ less the part that the fitted parameters could remove. */
  double statistic(List<String> fitted) {
    SimpleMatrix slopes =
        Dense.sideBySide(
            fitted.stream().map(name -> jacobian.getColumn(names.indexOf(name))).toList());
    SimpleMatrix weighted = variance.solve(slopes).transpose();
    return Dense.inverseForm(variance, score)
        - Dense.inverseForm(weighted.mult(slopes), weighted.mult(score));
  }
}
