package org.spatialsur.internal.likelihood;

import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.spatialsur.Effects;
import org.spatialsur.internal.stats.Symmetric;
import org.spatialsur.internal.stats.Vectors;

/** The part of the profile likelihood's Hessian that comes from the covariances following θ. */
final class Hessian {
  private Hessian() {}

  /** Subtracts that part from a negated Hessian. */
  static void subtract(
      DMatrixRMaj curvature,
      ConcentratedLikelihood likelihood,
      ConcentratedSigma covariances,
      List<InnovationProducts> innovations,
      int[] parameters) {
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
