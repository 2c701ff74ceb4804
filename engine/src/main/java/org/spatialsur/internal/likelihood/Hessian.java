package org.spatialsur.internal.likelihood;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.spatialsur.internal.Parallel;
import org.spatialsur.internal.SpareThreads;
import org.spatialsur.internal.model.ParameterLayout;
import org.spatialsur.internal.stats.Matrices;
import org.spatialsur.internal.stats.Symmetric;

/**
 * The exact Hessian of the {@linkplain LogLikelihood log-likelihood}, negated so that it is
 * positive definite at a maximum. For parameters a and b of equations g and h, at fixed Σ,
 *
 * <pre>
 * −∂²ℓ/∂a∂b = Σₛ [σ^gh·D_a'D_b + Σ_k σ^gk·(∂²e_g/∂a∂b)'e_k] − ∂²(log-Jacobian)/∂a∂b</pre>
 *
 * <p>Concentrating Σ out makes ℓ flatter, by the {@link SigmaResponse}. All the methods take
 * parameters that ascend.
 */
public final class Hessian {
  private Hessian() {}

  /** Returns that of the concentrated likelihood. */
  public static DMatrixRMaj concentrated(LikelihoodPoint point, int[] parameters) {
    return Symmetric.ofUpper(concentratedRows(point, parameters));
  }

  /** Returns the same as rows, of which only the upper triangle is meaningful. */
  public static double[][] concentratedRows(LikelihoodPoint point, int[] parameters) {
    double[][] upper = rowsAtFixedSigma(point, parameters);
    new SigmaResponse(point.likelihood().layout(), parameters, upper).subtractAt(point);
    return upper;
  }

  /** Returns that at fixed covariances. */
  public static DMatrixRMaj atFixedSigma(LikelihoodPoint point, int[] parameters) {
    return Symmetric.ofUpper(rowsAtFixedSigma(point, parameters));
  }

  /** Returns that at fixed covariances, without the Jacobian's part. */
  public static DMatrixRMaj ofInnovations(LikelihoodPoint point, int[] parameters) {
    return Symmetric.ofUpper(rowsOfInnovations(point, parameters));
  }

  /** Returns only its first term, {@code Σₛ σ^gh·D_a'D_b}, which is never indefinite. */
  public static DMatrixRMaj ofFirstDerivatives(LikelihoodPoint point, int[] parameters) {
    return Symmetric.ofUpper(rowsOfFirstDerivatives(point, parameters));
  }

  private static double[][] rowsAtFixedSigma(LikelihoodPoint point, int[] parameters) {
    double[][] upper = rowsOfInnovations(point, parameters);
    for (int i = 0; i < parameters.length; i++) {
      if (point.likelihood().layout().isSpatial(parameters[i])) {
        upper[i][i] -= point.jacobian().curvature(parameters[i]);
      }
    }
    return upper;
  }

  private static double[][] rowsOfInnovations(LikelihoodPoint point, int[] parameters) {
    ParameterLayout layout = point.likelihood().layout();
    double[][] upper = rowsOfFirstDerivatives(point, parameters);
    for (int j = firstError(layout, parameters); j < parameters.length; j++) {
      for (int i = 0; i <= j; i++) {
        if (layout.equation(parameters[i]) == layout.equation(parameters[j])) {
          upper[i][j] += ofSecondDerivative(point, parameters[j], parameters[i]);
        }
      }
    }
    return upper;
  }

  private static double ofSecondDerivative(LikelihoodPoint point, int error, int b) {
    int g = point.likelihood().layout().equation(error);
    double sum = 0;
    for (int s = 0; s < point.innovations().size(); s++) {
      InnovationProducts innovations = point.innovations().get(s);
      DMatrixRMaj precision = point.covariances().precisions().get(s);
      for (int k = 0; k < precision.numRows; k++) {
        sum += precision.get(g, k) * innovations.secondDerivativeTimesE(error, b, k);
      }
    }
    return sum;
  }

  private static double[][] rowsOfFirstDerivatives(LikelihoodPoint point, int[] parameters) {
    double[][] upper = new double[parameters.length][parameters.length];
    for (int s = 0; s < point.innovations().size(); s++) {
      addFirstDerivatives(point, s, parameters, upper);
    }
    return upper;
  }

  /** Adds one stratum's {@code σ^gh·D_a'D_b} to an upper triangle. */
  static void addFirstDerivatives(
      LikelihoodPoint point, int stratum, int[] parameters, double[][] upper) {
    ParameterLayout layout = point.likelihood().layout();
    InnovationProducts innovations = point.innovations().get(stratum);
    double[][] precision = Matrices.rows(point.covariances().precisions().get(stratum));
    int[] equations = layout.equations(parameters);
    int[] columns = new int[firstError(layout, parameters)];
    for (int i = 0; i < columns.length; i++) {
      columns[i] = layout.column(parameters[i]);
    }
    Parallel.forEachWithWorkspace(
        SpareThreads.forWork((double) columns.length * layout.size()),
        columns.length,
        () -> {
          double[] products = new double[layout.size()];
          return i -> {
            innovations.readDerivativeTimesColumns(parameters[i], products);
            addRow(upper[i], i, precision[equations[i]], equations, products, columns);
          };
        });
    for (int j = columns.length; j < parameters.length; j++) {
      double[] weights = precision[equations[j]];
      for (int i = 0; i <= j; i++) {
        upper[i][j] +=
            weights[equations[i]] * innovations.errorProduct(parameters[j], parameters[i]);
      }
    }
  }

  private static void addRow(
      double[] row, int from, double[] weights, int[] equations, double[] products, int[] columns) {
    for (int j = from; j < columns.length; j++) {
      row[j] += weights[equations[j]] * products[columns[j]];
    }
  }

  private static int firstError(ParameterLayout layout, int[] parameters) {
    int found = Arrays.binarySearch(parameters, layout.error(0));
    return found >= 0 ? found : -found - 1;
  }
}
