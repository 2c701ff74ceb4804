package org.spatialsur.internal.recentred;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.spatialsur.internal.compute.Philox;
import org.spatialsur.internal.stats.Field;
import org.spatialsur.internal.stats.Symmetric;

/**
 * Probes {@code x = M·v} that stand for residuals, with v of covariance Ω. Then {@code x'Ω⁻¹·A·x}
 * has the mean {@code tr M·A}, and a relative error near {@code √(2 / (cells·probes))}.
 *
 * @param count how many; 0 for one in each cell of each equation, which gives exact traces
 * @param first serves the first block, which on a large map is the only one
 */
record ResidualProbes(Kernels kernels, int cells, int count, long seed, ResidualMaker first) {
  private static final int WIDEST = 64;

  ResidualProbes(Kernels kernels, int cells, int count, long seed) {
    this(kernels, cells, count, seed, new ResidualMaker());
  }

  /** Returns {@code tr M·K_a}. */
  double[] traces(Trial trial) {
    double[] traces = new double[kernels.size()];
    forEachBlock(
        trial,
        x -> {
          Field weighted = x.mixed(trial.precision());
          IntFunction<Field> images = kernels.times(trial, x);
          double[] ofSigma = kernels.ofSigma(trial, weighted).dots(weighted);
          Arrays.setAll(
              traces,
              k ->
                  traces[k]
                      + (kernels.isSigma(k)
                          ? ofSigma[k - kernels.firstOfSigma()]
                          : weighted.dot(images.apply(k))));
        });
    return traces;
  }

  KernelProducts products(Trial trial) {
    KernelProducts products = KernelProducts.zero(kernels.size());
    forEachBlock(trial, x -> addProducts(trial, x, products));
    return products;
  }

  private void addProducts(Trial trial, Field x, KernelProducts products) {
    Field weighted = x.mixed(trial.precision());
    int ofTheta = kernels.firstOfSigma();
    IntFunction<Field> imageOf = kernels.times(trial, x);
    List<Field> images = IntStream.range(0, ofTheta).mapToObj(imageOf).toList();
    SigmaKernels ofSigma = kernels.ofSigma(trial, weighted);
    DMatrixRMaj adjacent = new DMatrixRMaj(kernels.size(), kernels.size());
    CommonOps_DDRM.insert(ofSigma.among(), adjacent, ofTheta, ofTheta);
    EffectsProjection projection = trial.projection();
    List<Field> explained = new ArrayList<>();
    List<Field> sums = new ArrayList<>();
    List<Field> ofAdjoints = new ArrayList<>();
    // An ordinary P treats all equations alike, so it keeps nothing of any mixture of residuals.
    for (int a = 0; a < (projection.isOrdinary() ? ofTheta : kernels.size()); a++) {
      Field left = kernels.transposedTimes(trial, a, weighted);
      explained.add(projection.coefficients(a < ofTheta ? images.get(a) : imageOf.apply(a)));
      sums.add(projection.sums(left));
      ofAdjoints.add(
          kernels.isTerm(a) || kernels.isSigma(a)
              ? explained.get(a)
              : projection.coefficients(left.mixed(trial.sigma())));
      if (a < ofTheta) {
        for (int b = 0; b < ofTheta; b++) {
          adjacent.set(a, b, left.dot(images.get(b)));
        }
        double[] row = ofSigma.dots(left);
        double[] column = ofSigma.weightedDots(images.get(a));
        for (int k = 0; k < row.length; k++) {
          adjacent.set(a, ofTheta + k, row[k]);
          adjacent.set(ofTheta + k, a, column[k]);
        }
      }
    }
    CommonOps_DDRM.addEquals(products.adjacent(), adjacent);
    CommonOps_DDRM.addEquals(products.between(), adjacent);
    addKept(sums, explained, ofAdjoints, products);
  }

  /** The part that P keeps is an inner product over the effects' levels, which are few. */
  private void addKept(
      List<Field> sums, List<Field> explained, List<Field> ofAdjoints, KernelProducts products) {
    for (int a = 0; a < sums.size(); a++) {
      for (int b = 0; b < sums.size(); b++) {
        double kept = sums.get(a).dot(explained.get(b));
        products.between().add(a, b, -kept);
        if (!kernels.isTerm(b)) {
          products
              .adjoint()
              .add(a, b, kernels.isSigma(b) ? kept : sums.get(a).dot(ofAdjoints.get(b)));
        }
      }
    }
  }

  private void forEachBlock(Trial trial, Consumer<Field> use) {
    int equations = kernels.layout().equations();
    DMatrixRMaj root = Symmetric.cholesky(trial.sigma(), 0).orElseThrow();
    int total = count == 0 ? cells * equations : count;
    for (int next = 0; next < total; next += WIDEST) {
      int from = next;
      int width = Math.min(WIDEST, total - from);
      Field white =
          Field.of(
              equations,
              width,
              g ->
                  count == 0
                      ? unitVectors(from - g * cells, width)
                      : signs(from * equations + g, width));
      use.accept(
          (from == 0 ? first : new ResidualMaker())
              .residuals(trial.projection(), white.mixed(root)));
    }
  }

  private double[] unitVectors(int firstCell, int width) {
    double[] values = new double[cells * width];
    for (int cell = Math.max(0, firstCell); cell < Math.min(cells, firstCell + width); cell++) {
      values[cell * width + cell - firstCell] = 1;
    }
    return values;
  }

  private double[] signs(int group, int width) {
    return Philox.signs(
        seed, Philox.RESIDUAL_PROBE_STREAM, group, cells * width, 1 / Math.sqrt(count));
  }
}
