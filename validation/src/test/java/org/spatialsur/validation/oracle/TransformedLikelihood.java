package org.spatialsur.validation.oracle;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ejml.simple.SimpleMatrix;
import org.spatialsur.ErrorProcess;

/**
 * The distribution of F'y, where the orthonormal columns of F span all that is orthogonal to the
 * dummies (Lee and Yu, 2010). It is free of the effects if each W maps the dummies' span into
 * itself. An outcome's time lag counts as a regressor.
 */
final class TransformedLikelihood extends Gaussian {
  private final Stack stack;
  private final int equations;
  private final ErrorProcess process;
  private final SimpleMatrix contrasts;
  private final SimpleMatrix identity;
  private final Map<List<Object>, SimpleMatrix> multipliers = new HashMap<>();

  TransformedLikelihood(Stack stack, int equations, ErrorProcess process, List<String> factors) {
    this.stack = stack;
    this.equations = equations;
    this.process = process;
    contrasts = Dense.complement(stack.size(), stack.dummies(factors)).transpose();
    identity = SimpleMatrix.identity(stack.size());
  }

  @Override
  SimpleMatrix outcomes() {
    return Dense.stacked(equations, g -> contrasts.mult(stack.column(g, Values.equation(g))));
  }

  @Override
  SimpleMatrix mean(Values values) {
    return Dense.stacked(
        equations,
        g -> {
          SimpleMatrix sum = new SimpleMatrix(stack.size(), 1);
          for (String term : values.terms(g)) {
            sum = sum.plus(values.get(Values.name(g, term)), stack.column(g, term));
          }
          return contrasts.mult(multiplier(Stack.Role.LAG, g, values.lag(g)).mult(sum));
        });
  }

  @Override
  SimpleMatrix covariance(Values values) {
    SimpleMatrix toOutcomes =
        Dense.blockDiagonal(
            equations,
            g ->
                contrasts.mult(
                    Dense.times(
                        multiplier(Stack.Role.LAG, g, values.lag(g)),
                        process == ErrorProcess.SMA
                            ? identity.plus(values.error(g), stack.weights(Stack.Role.ERROR, g))
                            : multiplier(Stack.Role.ERROR, g, values.error(g)))));
    SimpleMatrix omega = values.matrix(Values.SIGMA, equations).kron(stack.variances());
    return Dense.times(toOutcomes, Dense.times(omega, toOutcomes.transpose()));
  }

  /**
   * Returns what a fit's log-likelihood has beyond this density. It counts the mean logarithm of
   * the observation weights for each contrast, where the density has their determinant.
   */
  double offset() {
    double mean = stack.observationWeights().elementLog().elementSum() / stack.size();
    double exact =
        Math.log(contrasts.mult(stack.variances()).mult(contrasts.transpose()).determinant());
    return equations * (contrasts.getNumRows() * mean + exact) / 2;
  }

  /** Returns {@code (I − c·W)⁻¹}. */
  private SimpleMatrix multiplier(Stack.Role role, int g, double c) {
    return multipliers.computeIfAbsent(
        List.of(role, g, c), key -> identity.plus(-c, stack.weights(role, g)).invert());
  }
}
