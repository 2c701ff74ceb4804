package org.spatialsur.internal.simulation.generator;

import java.util.List;
import org.spatialsur.internal.design.Equation;
import org.spatialsur.internal.design.Regressor;

/**
 * One simulated data set.
 *
 * @param equations without their time lags, and with values in all cells, the absent ones too
 * @param sigma the true covariance of its innovations, averaged over the cells
 * @param precisions inversely proportional to the first equation's variances; none if those are
 *     equal
 */
public record DrawnSample(
    List<Equation> equations, double[][] sigma, DrawnPanel panel, double[] precisions) {
  /** Returns the names of the endogenous regressors: each equation's first, if any. */
  public List<String> endogenous() {
    return equations.stream()
        .filter(equation -> !equation.instruments().isEmpty())
        .map(equation -> equation.regressors().get(0).name())
        .toList();
  }

  /** Returns the outside instruments, which all equations share. */
  public List<Regressor> instruments() {
    return equations.get(0).instruments();
  }
}
