package org.spatialsur.internal.fitted;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.ejml.data.DMatrixRMaj;
import org.spatialsur.internal.stats.Symmetric;

/**
 * The covariance of a solution's parameters, in working units: θ, then the elements of Σ by rows,
 * then those of Ω_μ.
 *
 * @param matrix that of θ, and of as many elements as it covers
 * @param further the variances alone of the elements beyond those
 */
public record JointCovariance(DMatrixRMaj matrix, double[] further) {
  /** Takes a matrix that covers all there is. */
  public static JointCovariance of(DMatrixRMaj matrix) {
    return new JointCovariance(matrix, new double[0]);
  }

  /** Returns the variances of the elements, given the length of θ. */
  public double[] ofElements(int parameters) {
    return DoubleStream.concat(
            Arrays.stream(Symmetric.diagonal(matrix)).skip(parameters), Arrays.stream(further))
        .toArray();
  }
}
