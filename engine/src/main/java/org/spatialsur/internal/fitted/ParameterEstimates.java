package org.spatialsur.internal.fitted;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import org.spatialsur.Estimate;
import org.spatialsur.InputException;
import org.spatialsur.Parameter;
import org.spatialsur.internal.message.Names;
import org.spatialsur.internal.model.ParameterLayout;
import org.spatialsur.internal.model.Problem;
import org.spatialsur.internal.model.Restrictions;
import org.spatialsur.internal.stats.Matrices;
import org.spatialsur.internal.stats.Symmetric;

/**
 * A system's estimates and their joint uncertainty.
 *
 * @param present the indices in θ of the model's parameters
 * @param covariance of the working parameters; null if standard errors were skipped
 * @param halfWidth of an interval, in standard errors
 * @param groups what a sandwich covariance rests on
 */
public record ParameterEstimates(
    ParameterLayout layout,
    int[] present,
    double[] theta,
    @Nullable DMatrixRMaj covariance,
    Restrictions restrictions,
    double halfWidth,
    IndependentGroups groups) {
  /** Makes those with a covariance of full rank. */
  public ParameterEstimates(
      ParameterLayout layout,
      int[] present,
      double[] theta,
      @Nullable DMatrixRMaj covariance,
      Restrictions restrictions,
      double halfWidth) {
    this(layout, present, theta, covariance, restrictions, halfWidth, IndependentGroups.NONE);
  }

  /** Returns them with the limits of the covariance that the problem's settings choose. */
  public ParameterEstimates under(Problem problem) {
    return new ParameterEstimates(
        layout, present, theta, covariance, restrictions, halfWidth, IndependentGroups.of(problem));
  }

  /** Returns a parameter in the data's units; one that the model lacks is zero. */
  public double value(int a) {
    return fixedValue(a).orElseGet(() -> layout.original(a, theta));
  }

  /** Returns the covariances of some parameters, in the data's units. */
  public DMatrixRMaj covariance(int... parameters) {
    if (covariance == null) {
      return Symmetric.of(parameters.length, (a, b) -> Double.NaN);
    }
    return Symmetric.sandwich(Matrices.ofRows(gradients(parameters), theta.length), covariance);
  }

  private double[][] gradients(int[] parameters) {
    return Arrays.stream(parameters)
        .mapToObj(
            a -> fixedValue(a).isEmpty() ? layout.gradientOfOriginal(a) : new double[theta.length])
        .toArray(double[][]::new);
  }

  private double[] variances() {
    return covariance == null
        ? Arrays.stream(present).mapToDouble(a -> Double.NaN).toArray()
        : Symmetric.quadratics(covariance, gradients(present));
  }

  /** Gives a value its normal interval. */
  public Estimate withInterval(double value, double variance) {
    double error = Math.sqrt(Math.max(0, variance));
    return new Estimate(value, error, value - halfWidth * error, value + halfWidth * error);
  }

  public List<Parameter> parameters(IntToDoubleFunction monteCarloError) {
    double[] variances = variances();
    return IntStream.range(0, present.length)
        .mapToObj(
            i ->
                new Parameter(
                    layout.bases().get(layout.equation(present[i])).name(),
                    layout.term(present[i]),
                    withInterval(value(present[i]), variances[i]),
                    monteCarloError.applyAsDouble(present[i])))
        .toList();
  }

  /** Returns the position of a name among the model's parameters. */
  public int position(String name) {
    List<String> names = Arrays.stream(present).mapToObj(layout::name).toList();
    if (!names.contains(name)) {
      throw new InputException(
          "The fit has no parameter " + name + "." + Names.suggestion(name, names));
    }
    return names.indexOf(name);
  }

  boolean has(int a) {
    return Arrays.binarySearch(present, a) >= 0;
  }

  private OptionalDouble fixedValue(int a) {
    int i = Arrays.binarySearch(present, a);
    return i < 0 ? OptionalDouble.of(0) : restrictions.fixedValue(i);
  }
}
