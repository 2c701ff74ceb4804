package org.spatialsur.internal.fitted;

import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import org.spatialsur.Covariance;
import org.spatialsur.internal.model.ParameterLayout;
import org.spatialsur.internal.stats.Symmetric;

/** The record behind {@link Covariance}. */
public record SigmaEstimate(DMatrixRMaj values, DMatrixRMaj errors) implements Covariance {
  /**
   * Returns a covariance in the data's units, with the standard errors of the elements that start
   * {@code offset} places after θ in the estimates' covariance.
   */
  public static SigmaEstimate of(
      ParameterLayout layout,
      DMatrixRMaj working,
      @Nullable JointCovariance covariance,
      int offset) {
    if (covariance == null) {
      return withoutErrors(layout.original(working));
    }
    double[] variances = covariance.ofElements(layout.size());
    return new SigmaEstimate(
        layout.original(working),
        layout.original(
            Symmetric.of(
                working.numRows, (g, h) -> Math.sqrt(variances[offset + g * (g + 1) / 2 + h]))));
  }

  public static SigmaEstimate withoutErrors(DMatrixRMaj values) {
    return new SigmaEstimate(values, Symmetric.of(values.numRows, (g, h) -> Double.NaN));
  }

  @Override
  public int size() {
    return values.numRows;
  }

  @Override
  public double estimate(int row, int column) {
    return values.get(row, column);
  }

  @Override
  public double standardError(int row, int column) {
    return errors.get(row, column);
  }
}
