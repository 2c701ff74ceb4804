package org.spatialsur.internal.recentred;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.ejml.data.DMatrixRMaj;
import org.spatialsur.internal.effects.FixedEffects;
import org.spatialsur.internal.likelihood.SigmaElement;
import org.spatialsur.internal.model.ParameterLayout;
import org.spatialsur.internal.stats.Symmetric;

/**
 * The model at one value of the unknowns. Each equation is divided by its scale.
 *
 * @param unknowns θ in working units, and then Σ's lower triangle by rows
 * @param values θ as the coefficients of the formula's terms
 */
public record Trial(
    double[] unknowns,
    double[] theta,
    double[] values,
    DMatrixRMaj sigma,
    DMatrixRMaj precision,
    StackedSystem system,
    FixedEffects effects,
    EffectsProjection projection) {
  /** Returns the unknowns of θ and Σ. */
  static double[] unknowns(double[] theta, DMatrixRMaj sigma) {
    return DoubleStream.concat(
            Arrays.stream(theta),
            SigmaElement.all(false, sigma.numRows).stream()
                .mapToDouble(element -> sigma.get(element.row(), element.column())))
        .toArray();
  }

  /** Returns the Σ among some unknowns. */
  static DMatrixRMaj sigma(double[] unknowns, ParameterLayout layout) {
    return Symmetric.of(
        layout.equations(), (g, h) -> unknowns[layout.size() + g * (g + 1) / 2 + h]);
  }

  /** Returns the model at θ and Σ, whose operators are those at {@link Kernels#values}. */
  public static Trial at(
      Kernels kernels,
      double[] theta,
      DMatrixRMaj sigma,
      StackedSystem system,
      FixedEffects effects) {
    return of(unknowns(theta, sigma), theta, kernels.values(theta), sigma, system, effects);
  }

  static Trial of(
      double[] unknowns,
      double[] theta,
      double[] values,
      DMatrixRMaj sigma,
      StackedSystem system,
      FixedEffects effects) {
    return new Trial(
        unknowns,
        theta,
        values,
        sigma,
        Symmetric.inverse(sigma, 0).orElseThrow(),
        system,
        effects,
        new EffectsProjection(effects, system, sigma));
  }

  /** Returns the same point with solves of another accuracy. */
  public Trial withTolerance(double tolerance) {
    return of(unknowns, theta, values, sigma, system.withTolerance(tolerance), effects);
  }
}
