package org.spatialsur.internal.recentred;

import org.ejml.data.DMatrixRMaj;
import org.spatialsur.ErrorProcess;

/**
 * The traces of pairs of {@link Kernels}, with K* the adjoint {@code Ω·K'·Ω⁻¹}.
 *
 * @param between {@code tr M·K_a·M·K_b}, the kernels' part of the score's variance
 * @param adjacent {@code tr M·K_a·K_b}
 * @param adjoint {@code tr M·K_a·P·K_b*}; needed only where b moves M
 */
record KernelProducts(DMatrixRMaj between, DMatrixRMaj adjacent, DMatrixRMaj adjoint) {
  /** Returns zeros, to be added to. */
  static KernelProducts zero(int size) {
    return new KernelProducts(
        new DMatrixRMaj(size, size), new DMatrixRMaj(size, size), new DMatrixRMaj(size, size));
  }

  /**
   * Returns the derivative of {@code tr M·K_a} in b. An error parameter moves M by {@code M·K_b·P +
   * P·K_b*·M}, and an element of Σ by {@code 2·P·K_b·M}.
   */
  DMatrixRMaj slopes(Kernels kernels, ErrorProcess process) {
    DMatrixRMaj slopes = between.createLike();
    for (int a = 0; a < kernels.size(); a++) {
      for (int b = 0; b < kernels.size(); b++) {
        slopes.set(a, b, ofProjection(kernels, a, b) + ofKernel(kernels, process, a, b));
      }
    }
    return slopes;
  }

  private double ofProjection(Kernels kernels, int a, int b) {
    if (kernels.isTerm(b)) {
      return 0;
    }
    return kernels.isSigma(b)
        ? 2 * adjoint.get(a, b)
        : adjacent.get(b, a) - between.get(b, a) + adjoint.get(a, b);
  }

  private double ofKernel(Kernels kernels, ErrorProcess process, int a, int b) {
    if (kernels.isSigma(a) || kernels.isSigma(b)) {
      return kernels.isSigma(a) && kernels.isSigma(b) ? -2 * adjacent.get(a, b) : 0;
    }
    if (kernels.isTerm(a)) {
      return adjacent.get(a, b) - (kernels.isTerm(b) ? 0 : adjacent.get(b, a));
    }
    return a != b ? 0 : (process == ErrorProcess.SAR ? 1 : -1) * adjacent.get(a, a);
  }
}
