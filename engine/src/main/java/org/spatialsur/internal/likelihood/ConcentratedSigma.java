package org.spatialsur.internal.likelihood;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.spatialsur.internal.model.Collinearity;
import org.spatialsur.internal.stats.Matrices;
import org.spatialsur.internal.stats.Symmetric;
import org.spatialsur.internal.stats.Vectors;

/**
 * The strata's covariances that maximise the likelihood for given innovations, in closed form.
 *
 * <p>Under random effects, take the basis V in which the within covariance is I and the between one
 * is diag(d). Where d ≥ 1 the two are estimated apart. Where d &lt; 1 the effects' variance would
 * be negative, so that direction is pooled (Anderson, Anderson and Olkin, 1986).
 *
 * @param sigmas each stratum's Σ
 * @param precisions their inverses
 * @param logLikelihood the log-likelihood without its Jacobian and its constants
 * @param basis V, as columns
 * @param ratios d; all 0 for a single covariance, which is then pooled in every direction
 */
public record ConcentratedSigma(
    List<DMatrixRMaj> sigmas,
    List<DMatrixRMaj> precisions,
    double logLikelihood,
    DMatrixRMaj basis,
    double[] ratios) {

  /** Returns nothing if the innovations are collinear. */
  static Optional<ConcentratedSigma> of(
      List<DMatrixRMaj> products, double[] counts, boolean random, boolean diagonal) {
    int size = products.get(0).numRows;
    double total = Arrays.stream(counts).sum();
    DMatrixRMaj reference =
        Symmetric.of(
            size,
            (g, h) -> {
              double sum = 0;
              for (int s = random ? 1 : 0; s < counts.length; s++) {
                sum += products.get(s).get(g, h);
              }
              return diagonal && g != h ? 0 : sum / (random ? counts[1] : total);
            });
    Optional<DMatrixRMaj> factor = Symmetric.cholesky(reference, Collinearity.SINGULAR_SIGMA);
    if (factor.isEmpty()) {
      return Optional.empty();
    }
    double value = 0;
    for (int g = 0; g < size; g++) {
      value -= total * Math.log(factor.get().get(g, g));
    }
    DMatrixRMaj whitener = Symmetric.invertLower(factor.get());
    if (!random) {
      DMatrixRMaj precision = Matrices.symmetricProduct(whitener, whitener);
      return Optional.of(
          new ConcentratedSigma(
              Collections.nCopies(counts.length, reference),
              Collections.nCopies(counts.length, precision),
              value,
              CommonOps_DDRM.transpose(whitener, null),
              new double[size]));
    }
    DMatrixRMaj between = Symmetric.sandwich(whitener, products.get(0));
    CommonOps_DDRM.scale(1 / counts[0], between);
    Symmetric.Eigen eigen =
        diagonal
            ? new Symmetric.Eigen(Symmetric.diagonal(between), CommonOps_DDRM.identity(size))
            : Symmetric.eigen(between);
    return Optional.of(random(eigen, factor.get(), whitener, counts, value));
  }

  private static ConcentratedSigma random(
      Symmetric.Eigen eigen,
      DMatrixRMaj factor,
      DMatrixRMaj whitener,
      double[] counts,
      double withinValue) {
    DMatrixRMaj basis = CommonOps_DDRM.multTransA(whitener, eigen.vectors(), null);
    DMatrixRMaj dual = CommonOps_DDRM.mult(factor, eigen.vectors(), null);
    List<DMatrixRMaj> sigmas = new ArrayList<>();
    List<DMatrixRMaj> precisions = new ArrayList<>();
    double value = withinValue;
    for (int s = 0; s < 2; s++) {
      boolean between = s == 0;
      double[] variances =
          Arrays.stream(eigen.values())
              .map(d -> d < 1 ? pooled(d, counts) : between ? d : 1)
              .toArray();
      sigmas.add(Symmetric.sandwich(dual, CommonOps_DDRM.diag(variances)));
      precisions.add(
          Symmetric.sandwich(
              basis, CommonOps_DDRM.diag(Arrays.stream(variances).map(v -> 1 / v).toArray())));
      value -= counts[s] / 2 * Arrays.stream(variances).map(Math::log).sum();
    }
    return new ConcentratedSigma(sigmas, precisions, value, basis, eigen.values());
  }

  /** Returns the variance in a direction that is pooled. */
  static double pooled(double ratio, double[] counts) {
    return (counts[0] * ratio + counts[1]) / (counts[0] + counts[1]);
  }

  /** Takes the covariances as given instead; the profile's curvature then has no meaning. */
  static ConcentratedSigma given(
      List<DMatrixRMaj> sigmas, List<DMatrixRMaj> products, double[] counts) {
    int size = sigmas.get(0).numRows;
    List<DMatrixRMaj> precisions =
        sigmas.stream().map(sigma -> Symmetric.inverse(sigma, 0).orElseThrow()).toList();
    double value = 0;
    for (int s = 0; s < counts.length; s++) {
      value -=
          counts[s] / 2 * (logDeterminant(sigmas.get(s)) - size)
              + Vectors.dot(precisions.get(s).data, products.get(s).data) / 2;
    }
    return new ConcentratedSigma(
        sigmas, precisions, value, new DMatrixRMaj(size, size), new double[size]);
  }

  /** The determinant itself underflows with many equations. */
  private static double logDeterminant(DMatrixRMaj sigma) {
    double sum = 0;
    for (double pivot : Symmetric.diagonal(Symmetric.cholesky(sigma, 0).orElseThrow())) {
      sum += 2 * Math.log(pivot);
    }
    return sum;
  }

  /** Returns the innovations' covariance: the last stratum's. */
  public DMatrixRMaj sigma() {
    return sigmas.get(sigmas.size() - 1);
  }

  /** Returns the rank of the random effects' covariance. */
  public int effectsRank() {
    return (int) Arrays.stream(ratios).filter(d -> d > 1).count();
  }

  /**
   * Returns the curvature of {@link #logLikelihood}, beyond that at fixed covariances, in an
   * element of {@code V'·E'E·V} that joins a direction estimated apart with a pooled one: between
   * twice, between and within, within twice. It follows from the second-order perturbation of the
   * eigenvalues d.
   */
  double[] curvatureAcross(int apart, int pooled, double[] counts) {
    double total = counts[0] + counts[1];
    double high = ratios[apart];
    double low = ratios[pooled];
    double free = counts[0] / high / (high - low);
    double bound = counts[0] / pooled(low, counts) / (high - low);
    return new double[] {
      (bound - free) / (counts[0] * counts[0]),
      (free * high - bound * low) / (counts[0] * counts[1]),
      (total + bound * low * low - free * high * high) / (counts[1] * counts[1])
    };
  }
}
