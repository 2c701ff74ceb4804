package org.spatialsur.io.internal.results;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.spatialsur.Convergence;
import org.spatialsur.Covariance;
import org.spatialsur.Effects;
import org.spatialsur.ErrorProcess;
import org.spatialsur.Fit;
import org.spatialsur.Likelihood;
import org.spatialsur.Method;
import org.spatialsur.Model;
import org.spatialsur.Parameter;
import org.spatialsur.RunInfo;

/**
 * What the tables of a report read from a {@link Fit}. Unlike the fit, it can outlive the data.
 *
 * @param covariance gives the estimates' matrix, which only JSON needs
 * @param rSquared in the order of the equations
 */
public record FitSummary(
    Model model,
    Method method,
    Effects effects,
    ErrorProcess errorProcess,
    List<String> equations,
    List<Parameter> parameters,
    Supplier<double[][]> covariance,
    Covariance sigma,
    Optional<Covariance> sigmaEffects,
    Optional<Likelihood> likelihood,
    List<Double> rSquared,
    double pooledRSquared,
    Convergence convergence,
    RunInfo run) {
  /** Reads a fit, and keeps it until the covariance is asked for. */
  static FitSummary of(Fit fit) {
    return of(fit, fit::covarianceMatrix);
  }

  /** Reads a fit, and keeps nothing of its data or its weights. */
  static FitSummary detached(Fit fit) {
    double[][] matrix = fit.covarianceMatrix();
    return of(fit, () -> matrix);
  }

  private static FitSummary of(Fit fit, Supplier<double[][]> covariance) {
    return new FitSummary(
        fit.model(),
        fit.method(),
        fit.effects(),
        fit.errorProcess(),
        fit.equations(),
        fit.parameters(),
        covariance,
        fit.sigma(),
        fit.sigmaEffects(),
        fit.likelihood(),
        fit.equations().stream().map(fit::rSquared).toList(),
        fit.pooledRSquared(),
        fit.convergence(),
        fit.run());
  }

  double rSquared(String equation) {
    return rSquared.get(equations.indexOf(equation));
  }

  List<Parameter> parametersOf(String equation) {
    return parameters.stream().filter(p -> p.equation().equals(equation)).toList();
  }

  /** Tells whether standard errors were computed. */
  boolean hasStandardErrors() {
    return parameters.stream().anyMatch(p -> !Double.isNaN(p.standardError()));
  }
}
