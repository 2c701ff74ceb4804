package org.spatialsur.internal.recentred;

import java.util.function.ToDoubleFunction;
import org.ejml.data.DMatrixRMaj;
import org.spatialsur.internal.likelihood.ConcentratedLikelihood;
import org.spatialsur.internal.spatial.logdet.LogDeterminant;
import org.spatialsur.internal.stats.Symmetric;
import org.spatialsur.internal.stats.Vectors;

/**
 * The means that the likelihood with dummies assumes: {@code tr K_a}, scaled to the observations
 * that the effects leave. Their root is the biased within estimate.
 */
record UncorrectedMeans(Kernels kernels, ConcentratedLikelihood likelihood, int cells)
    implements ScoreMeans {
  /** Returns {@code tr K_a}. A time lag's kernel looks only backwards, so its trace is zero. */
  double[] whole(Trial trial) {
    double[] traces = new double[kernels.size()];
    for (int k = 0; k < traces.length; k++) {
      int a = kernels.unknown(k);
      if (kernels.isSigma(k)) {
        traces[k] = cells * SigmaKernels.halfSum(kernels.element(k), trial.precision());
      } else if (likelihood.layout().isSpatial(a) && trial.theta()[a] != 0) {
        traces[k] = sections() * logDeterminant(a).trace(likelihood.sign(a) * trial.theta()[a]);
      }
    }
    return traces;
  }

  /** Returns the share of the observations that the effects leave. */
  double share() {
    return likelihood.observations() / cells;
  }

  @Override
  public double[] at(Trial trial) {
    return Vectors.times(share(), whole(trial));
  }

  /** Has only the elements that the slopes need. */
  @Override
  public KernelProducts products(Trial trial, boolean accurate) {
    DMatrixRMaj products = Symmetric.of(kernels.size(), (k, j) -> share() * product(trial, k, j));
    return new KernelProducts(products, products, products.createLike());
  }

  private double product(Trial trial, int k, int j) {
    if (kernels.isSigma(k) && kernels.isSigma(j)) {
      return cells
          * SigmaKernels.halfSum(
              kernels.element(k), trial.precision(), kernels.element(j), trial.precision());
    }
    int a = kernels.unknown(k);
    return k == j && likelihood.layout().isSpatial(a)
        ? -sections() * logDeterminant(a).at(likelihood.sign(a) * trial.theta()[a]).curvature()
        : 0;
  }

  private double sections() {
    return (double) cells / likelihood.operators().units();
  }

  private LogDeterminant logDeterminant(int a) {
    return likelihood.logDeterminants().apply(likelihood.weights(a));
  }

  @Override
  public DMatrixRMaj anchor(Trial trial, ToDoubleFunction<DMatrixRMaj> share) {
    return new DMatrixRMaj(kernels.size(), kernels.size());
  }

  @Override
  public double reach() {
    return Double.POSITIVE_INFINITY;
  }

  @Override
  public boolean isExact() {
    return true;
  }

  @Override
  public String describe() {
    return "log-determinants";
  }
}
