package org.spatialsur.internal.fitted;

import org.ejml.data.DMatrixRMaj;
import org.spatialsur.Covariance;
import org.spatialsur.internal.stats.Symmetric;

/** The record behind {@link Covariance}. */
public record SigmaEstimate(DMatrixRMaj values, DMatrixRMaj errors) implements Covariance {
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
