package org.spatialsur.internal.simulation.generator;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.IntFunction;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.CholeskyDecomposition_F64;
import org.spatialsur.InputException;
import org.spatialsur.internal.simulation.options.OptionDeclaration;
import org.spatialsur.internal.stats.Vectors;

/** A covariance across equations, with the Cholesky factor that draws from it. */
public final class CrossEquationCovariance {
  private final double[] variances;
  private final DMatrixRMaj correlation;
  private final DMatrixRMaj factor;

  /** Takes one variance for each equation, and the correlations that an option gives. */
  CrossEquationCovariance(
      double[] variances, OptionDeclaration<?, List<Double>> option, List<Double> correlations) {
    int size = variances.length;
    this.variances = variances;
    correlation = correlationMatrix(size, option, correlations);
    CholeskyDecomposition_F64<DMatrixRMaj> cholesky = DecompositionFactory_DDRM.chol(size, true);
    if (!cholesky.decompose(correlation.copy())) {
      throw new InputException(
          option
              + " "
              + correlations
              + " is impossible for "
              + size
              + " equations: the matrix is not positive definite. Move the values towards 0.");
    }
    factor = cholesky.getT(null);
  }

  private static DMatrixRMaj correlationMatrix(
      int size, OptionDeclaration<?, List<Double>> option, List<Double> correlations) {
    option.requireUsable(correlations);
    double[] pairs =
        TrueParameters.spread(option, correlations, size * (size - 1) / 2, "pair of equations");
    DMatrixRMaj matrix = CommonOps_DDRM.identity(size);
    int pair = 0;
    for (int g = 0; g < size; g++) {
      for (int h = g + 1; h < size; h++) {
        matrix.set(g, h, pairs[pair]);
        matrix.set(h, g, pairs[pair++]);
      }
    }
    return matrix;
  }

  double covariance(int g, int h) {
    return g == h ? variances[g] : correlation.get(g, h) * Math.sqrt(variances[g] * variances[h]);
  }

  /** Returns the whole matrix. */
  public double[][] covariance() {
    double[][] matrix = new double[variances.length][variances.length];
    for (int g = 0; g < matrix.length; g++) {
      int row = g;
      Arrays.setAll(matrix[g], h -> covariance(row, h));
    }
    return matrix;
  }

  /** Draws {@code count} values for each equation from sources of mean 0 and variance 1. */
  double[][] draw(int count, IntFunction<DoubleSupplier> sources) {
    double[][] values = new double[variances.length][count];
    double[] independent = new double[count];
    for (int h = 0; h < values.length; h++) {
      DoubleSupplier source = sources.apply(h);
      Arrays.setAll(independent, i -> source.getAsDouble());
      for (int g = h; g < values.length; g++) {
        Vectors.add(values[g], Math.sqrt(variances[g]) * factor.get(g, h), independent);
      }
    }
    return values;
  }
}
