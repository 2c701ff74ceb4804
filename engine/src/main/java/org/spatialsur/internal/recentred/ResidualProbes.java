package org.spatialsur.internal.recentred;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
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
          Arrays.setAll(traces, k -> traces[k] + weighted.dot(images.apply(k)));
        });
    return traces;
  }

  KernelProducts products(Trial trial) {
    KernelProducts products = KernelProducts.zero(kernels.size());
    forEachBlock(trial, x -> addProducts(trial, x, products));
    return products;
  }

  /** The part that P keeps is an inner product over the effects' levels, which are few. */
  private void addProducts(Trial trial, Field x, KernelProducts products) {
    EffectsProjection projection = trial.projection();
    Field weighted = x.mixed(trial.precision());
    List<Field> images =
        IntStream.range(0, kernels.size()).mapToObj(kernels.times(trial, x)).toList();
    List<Field> explained = images.stream().map(projection::coefficients).toList();
    List<Field> sums = new ArrayList<>();
    List<Field> ofAdjoints = new ArrayList<>(explained);
    for (int a = 0; a < images.size(); a++) {
      Field left = kernels.transposedTimes(trial, a, weighted);
      sums.add(projection.sums(left));
      if (!kernels.isTerm(a) && !kernels.isSigma(a)) {
        ofAdjoints.set(a, projection.coefficients(left.mixed(trial.sigma())));
      }
      for (int b = 0; b < images.size(); b++) {
        double adjacent = left.dot(images.get(b));
        products.adjacent().add(a, b, adjacent);
        products.between().add(a, b, adjacent - sums.get(a).dot(explained.get(b)));
      }
    }
    for (int a = 0; a < images.size(); a++) {
      for (int b = kernels.terms().size(); b < images.size(); b++) {
        products.adjoint().add(a, b, sums.get(a).dot(ofAdjoints.get(b)));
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
