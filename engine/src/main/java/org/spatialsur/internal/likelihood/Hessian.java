package org.spatialsur.internal.likelihood;

import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.spatialsur.Effects;
import org.spatialsur.internal.model.ParameterLayout;
import org.spatialsur.internal.stats.Symmetric;
import org.spatialsur.internal.stats.Vectors;

/**
 * The exact Hessian of the {@linkplain LogLikelihood log-likelihood}, negated so that it is
 * positive definite at a maximum. For parameters a and b of equations g and h, at fixed Σ,
 *
 * <pre>
 * −∂²ℓ/∂a∂b = Σₛ [σ^gh·D_a'D_b + Σ_k σ^gk·(∂²e_g/∂a∂b)'e_k] − ∂²(log-Jacobian)/∂a∂b</pre>
 *
 * <p>Concentrating Σ out makes ℓ flatter, since Σ̂ follows θ.
 */
public final class Hessian {
  private Hessian() {}

  /** Returns that of the concentrated likelihood in the given parameters, which ascend. */
  public static DMatrixRMaj concentrated(LikelihoodPoint point, int[] parameters) {
    DMatrixRMaj curvature = atFixedSigma(point, parameters);
    subtractSigmasResponse(curvature, point, parameters);
    return curvature;
  }

  /** Returns that at fixed covariances in the given parameters, which ascend. */
  public static DMatrixRMaj atFixedSigma(LikelihoodPoint point, int[] parameters) {
    return Symmetric.of(parameters.length, (i, j) -> element(point, parameters[i], parameters[j]));
  }

  private static double element(LikelihoodPoint point, int a, int b) {
    double sum = ofInnovations(point, a, b);
    return a == b && point.likelihood().layout().isSpatial(a)
        ? sum - point.jacobian().curvature(a)
        : sum;
  }

  /** Returns an element at fixed covariances, without the Jacobian's part, for a ≥ b. */
  public static double ofInnovations(LikelihoodPoint point, int a, int b) {
    ParameterLayout layout = point.likelihood().layout();
    int g = layout.equation(a);
    double sum = 0;
    for (int s = 0; s < point.innovations().size(); s++) {
      InnovationProducts innovations = point.innovations().get(s);
      DMatrixRMaj precision = point.covariances().precisions().get(s);
      sum += precision.get(g, layout.equation(b)) * innovations.derivativeProduct(a, b);
      if (layout.isError(a) && layout.equation(b) == g) {
        for (int k = 0; k < precision.numRows; k++) {
          sum += precision.get(g, k) * innovations.secondDerivativeTimesE(a, b, k);
        }
      }
    }
    return sum;
  }

  private static void subtractSigmasResponse(
      DMatrixRMaj curvature, LikelihoodPoint point, int[] parameters) {
    ConcentratedLikelihood likelihood = point.likelihood();
    ConcentratedSigma covariances = point.covariances();
    List<InnovationProducts> innovations = point.innovations();
    int count = parameters.length;
    int equations = likelihood.layout().equations();
    DMatrixRMaj basis = covariances.basis();
    // Parameter a changes V'·E'E·V by −(own·other' + other·own'), where own is its equation's row
    // of V.
    double[][] own = new double[count][];
    double[][][] other = new double[2][count][equations];
    DMatrixRMaj transposed = CommonOps_DDRM.transpose(basis, null);
    for (int a = 0; a < count; a++) {
      int g = likelihood.layout().equation(parameters[a]);
      own[a] = Arrays.copyOfRange(basis.data, g * equations, (g + 1) * equations);
      for (int s = 0; s < innovations.size(); s++) {
        other[s][a] =
            Symmetric.times(transposed, innovations.get(s).derivativeTimesE(parameters[a]));
      }
    }
    boolean random = likelihood.effects() == Effects.RANDOM;
    double[] counts = likelihood.counts();
    double[] first = new double[count];
    double[] second = new double[count];
    for (int i = 0; i < equations; i++) {
      for (int j = likelihood.diagonal() ? i : 0; j <= i; j++) {
        double[] weights =
            Vectors.times(i == j ? 0.5 : 1, covariances.curvature(i, j, counts, random));
        for (int a = 0; a < count; a++) {
          first[a] = own[a][i] * other[0][a][j] + own[a][j] * other[0][a][i];
          second[a] = own[a][i] * other[1][a][j] + own[a][j] * other[1][a][i];
        }
        subtractForm(curvature.data, weights, first, second);
      }
    }
  }

  private static void subtractForm(
      double[] matrix, double[] weights, double[] first, double[] second) {
    int count = first.length;
    for (int a = 0; a < count; a++) {
      double onFirst = weights[0] * first[a] + weights[1] * second[a];
      double onSecond = weights[1] * first[a] + weights[2] * second[a];
      for (int b = 0; b < count; b++) {
        matrix[a * count + b] -= onFirst * first[b] + onSecond * second[b];
      }
    }
  }
}
