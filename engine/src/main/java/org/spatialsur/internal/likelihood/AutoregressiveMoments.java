package org.spatialsur.internal.likelihood;

import java.util.Arrays;
import java.util.function.Supplier;
import org.ejml.data.DMatrixRMaj;
import org.spatialsur.internal.Lazy;
import org.spatialsur.internal.model.ParameterLayout;
import org.spatialsur.internal.stats.Matrices;
import org.spatialsur.internal.stats.Symmetric;
import org.spatialsur.internal.stats.Vectors;

/**
 * The moments of columns {@code t − error·Wt}. They are quadratic in the error parameters, so only
 * the products of t and Wt are stored, and those of Wt only once they are needed.
 */
final class AutoregressiveMoments implements ColumnMoments {
  private final Products products;
  private final ParameterLayout layout;
  private final double[] errors;
  private final double[] byColumn;
  private final boolean unfiltered;

  /** The products (Wt)'t, t'(Wt) and (Wt)'(Wt). */
  record Lagged(double[][] laggedOwn, double[][] ownLagged, double[][] laggedLagged) {}

  /** The products that hold for all values of the error parameters. */
  record Products(double[][] ownOwn, Lazy<Lagged> lagged) {
    /** Takes t and Wt as short rows that have the long columns' inner products. */
    static Products of(DMatrixRMaj own, Supplier<DMatrixRMaj> lags) {
      return new Products(
          Matrices.rows(Matrices.ofRowPairs(own)),
          new Lazy<>(
              () -> {
                DMatrixRMaj lagged = lags.get();
                // The own rows are a staircase, whose zeros a left factor skips.
                DMatrixRMaj across = Matrices.productWithTransposed(own, lagged);
                return new Lagged(
                    Matrices.columns(across),
                    Matrices.rows(across),
                    Matrices.rows(Matrices.ofRowPairs(lagged)));
              }));
    }

    /** Returns the inner products among some consecutive columns t, followed by their Wt. */
    DMatrixRMaj among(int first, int size) {
      Lagged lags = lagged.get();
      return Symmetric.of(
          2 * size,
          (i, j) ->
              (i < size ? ownOwn : j < size ? lags.laggedOwn() : lags.laggedLagged())
                  [first + (i % size)][first + (j % size)]);
    }
  }

  AutoregressiveMoments(Products products, ParameterLayout layout, double[] errors) {
    this.products = products;
    this.layout = layout;
    this.errors = errors;
    byColumn = byColumn(layout, errors);
    unfiltered = Vectors.dot(errors, errors) == 0;
  }

  /** Returns the error parameter of each working column. */
  static double[] byColumn(ParameterLayout layout, double[] errors) {
    double[] byColumn = new double[layout.size()];
    for (int g = 0; g < errors.length; g++) {
      Arrays.fill(byColumn, layout.firstColumn(g), layout.firstColumn(g + 1), errors[g]);
    }
    return byColumn;
  }

  @Override
  public void readRow(int i, double[] row) {
    double[] ownOwn = products.ownOwn()[i];
    if (unfiltered) {
      System.arraycopy(ownOwn, 0, row, 0, ownOwn.length);
      return;
    }
    Lagged lagged = products.lagged().get();
    double[] laggedOwn = lagged.laggedOwn()[i];
    double[] ownLagged = lagged.ownLagged()[i];
    double[] laggedLagged = lagged.laggedLagged()[i];
    double error = byColumn[i];
    for (int j = 0; j < ownOwn.length; j++) {
      row[j] =
          ownOwn[j]
              - byColumn[j] * ownLagged[j]
              + error * (byColumn[j] * laggedLagged[j] - laggedOwn[j]);
    }
  }

  @Override
  public InnovationProducts innovations(double[] weights) {
    double[][] withColumns = ColumnMoments.byEquation(layout, weights, products.ownOwn());
    Lazy<Slopes> slopes = new Lazy<>(() -> slopes(weights));
    for (int g = 0; g < errors.length && !unfiltered; g++) {
      filter(withColumns[g], errors[g], slopes.get(), g);
    }
    return new InnovationProducts(layout, this, weights, withColumns, slopes);
  }

  /** With {@code e = u + error·∂e} and {@code T = t + errors·∂T}, turns u't into e'T. */
  private void filter(double[] row, double error, Slopes slopes, int g) {
    double[] withSlopes = slopes.withSlopes()[g];
    double[] withColumns = slopes.withColumns()[g];
    double[] twice = slopes.twice()[g];
    for (int j = 0; j < row.length; j++) {
      row[j] += error * withColumns[j] + byColumn[j] * (withSlopes[j] - error * twice[j]);
    }
  }

  private Slopes slopes(double[] weights) {
    Lagged lagged = products.lagged().get();
    double[][] withSlopes = ColumnMoments.byEquation(layout, weights, lagged.ownLagged());
    double[][] withColumns = ColumnMoments.byEquation(layout, weights, lagged.laggedOwn());
    double[][] twice = ColumnMoments.byEquation(layout, weights, lagged.laggedLagged());
    for (int g = 0; g < errors.length; g++) {
      for (int j = 0; j < weights.length; j++) {
        withSlopes[g][j] = errors[g] * twice[g][j] - withSlopes[g][j];
        withColumns[g][j] = byColumn[j] * twice[g][j] - withColumns[g][j];
      }
    }
    return new Slopes(withSlopes, withColumns, twice, null);
  }
}
