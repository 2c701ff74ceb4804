package org.spatialsur.internal.spatial.traces;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.spatialsur.internal.compute.Block;
import org.spatialsur.internal.compute.ComputeEngine;
import org.spatialsur.internal.spatial.logdet.LocalTraces;
import org.spatialsur.internal.spatial.logdet.LogDeterminant;
import org.spatialsur.internal.spatial.operator.ResidentOperator;
import org.spatialsur.internal.spatial.operator.SpatialOperator;
import org.spatialsur.internal.stats.Symmetric;

/**
 * The traces that the information matrix needs, for each pair of kernels.
 *
 * @param products {@code tr K_a·K_b}
 * @param transposedProducts {@code tr K_a'·K_b}
 */
public record KernelTraces(DMatrixRMaj products, DMatrixRMaj transposedProducts) {
  /** Up to this size, every unit gets its own probe. */
  private static final int ALL_UNITS = 512;

  /** Up to this size, the colours are doubled until the traces settle. */
  private static final int CHECKED_UNITS = 5_000;

  private static final int FIRST_COLOURS = 16;
  private static final double SETTLED = 6e-4;

  /** Units times probes times slack that give a large map's traces three digits. */
  private static final double PROBING_EFFORT = 4e4;

  private static final int MOST_LARGE_COLOURS = 64;

  /** Computes the traces; {@code logDeterminants} gives the function of a kernel's W. */
  public static KernelTraces of(
      ComputeEngine engine,
      List<SpatialKernel> kernels,
      Function<SpatialOperator, LogDeterminant> logDeterminants,
      long seed) {
    List<SpatialKernel> distinct = List.copyOf(new LinkedHashSet<>(kernels));
    KernelTraces traces = ofDistinct(engine, distinct, logDeterminants, seed);
    int[] index = kernels.stream().mapToInt(distinct::indexOf).toArray();
    return new KernelTraces(
        Symmetric.select(traces.products, index),
        Symmetric.select(traces.transposedProducts, index));
  }

  private static KernelTraces ofDistinct(
      ComputeEngine engine,
      List<SpatialKernel> kernels,
      Function<SpatialOperator, LogDeterminant> logDeterminants,
      long seed) {
    ResidentOperator w = kernels.get(0).w();
    if (!kernels.stream().allMatch(kernel -> kernel.filter() == null && kernel.w().equals(w))) {
      return probed(engine, kernels, seed, 8, UnaryOperator.identity());
    }
    double[] values = kernels.stream().mapToDouble(SpatialKernel::c).toArray();
    DMatrixRMaj products =
        Symmetric.of(
            values.length,
            (a, b) ->
                values[a] == 0 && values[b] == 0
                    ? LocalTraces.ofSquare(w.operator())
                    : logDeterminants.apply(w.operator()).traceOfProduct(values[a], values[b]));
    Optional<EigenTraces> exact = EigenTraces.of(w.operator());
    if (exact.isPresent()) {
      return new KernelTraces(products, exact.get().transposedProducts(values));
    }
    // The two traces differ by half the product of the kernels' antisymmetric parts. That is
    // small, so probing only the difference removes most of the noise.
    return probed(
        engine,
        kernels,
        seed,
        1,
        rough ->
            new KernelTraces(
                products,
                Symmetric.of(
                    values.length,
                    (a, b) ->
                        products.get(a, b)
                            + rough.transposedProducts.get(a, b)
                            - rough.products.get(a, b))));
  }

  private static KernelTraces probed(
      ComputeEngine engine,
      List<SpatialKernel> kernels,
      long seed,
      int effort,
      UnaryOperator<KernelTraces> correction) {
    SpatialOperator w = kernels.get(0).w().operator();
    if (w.size() > CHECKED_UNITS) {
      double slack =
          kernels.stream()
              .mapToDouble(
                  kernel -> kernel.c() == 0 ? 1 : kernel.w().operator().range().slack(kernel.c()))
              .min()
              .orElseThrow();
      int colours =
          (int)
              Math.min(MOST_LARGE_COLOURS, Math.ceil(effort * PROBING_EFFORT / (w.size() * slack)));
      return correction.apply(probe(engine, kernels, ColouredProbes.of(w, colours, seed), 1e-3));
    }
    KernelTraces coarser = null;
    for (int colours = w.size() <= ALL_UNITS ? w.size() : FIRST_COLOURS; ; colours *= 2) {
      ColouredProbes probes = ColouredProbes.of(w, colours, seed);
      KernelTraces traces =
          correction.apply(probe(engine, kernels, probes, probes.isExact() ? 1e-10 : 1e-4));
      if (probes.isExact() || (coarser != null && traces.isNear(coarser))) {
        return traces;
      }
      coarser = traces;
    }
  }

  private boolean isNear(KernelTraces other) {
    for (int a = 0; a < products.numRows; a++) {
      for (int b = 0; b <= a; b++) {
        double gap =
            Math.max(
                Math.abs(products.get(a, b) - other.products.get(a, b)),
                Math.abs(transposedProducts.get(a, b) - other.transposedProducts.get(a, b)));
        if (gap
            > SETTLED * Math.sqrt(transposedProducts.get(a, a) * transposedProducts.get(b, b))) {
          return false;
        }
      }
    }
    return true;
  }

  private static KernelTraces probe(
      ComputeEngine engine, List<SpatialKernel> kernels, ColouredProbes probes, double tolerance) {
    int count = kernels.size();
    DMatrixRMaj sums = new DMatrixRMaj(2 * count, 2 * count);
    for (int first = 0; first < probes.count(); first += probes.blockWidth()) {
      List<Block> images = new ArrayList<>();
      try (Block block = probes.upload(engine, first)) {
        for (SpatialKernel kernel : kernels) {
          images.add(kernel.apply(block, tolerance));
          images.add(kernel.transposed().apply(block, tolerance));
        }
      }
      CommonOps_DDRM.addEquals(sums, engine.crossProduct(images));
      images.forEach(Block::close);
    }
    return new KernelTraces(
        Symmetric.of(
            count, (a, b) -> (sums.get(2 * a, 2 * b + 1) + sums.get(2 * a + 1, 2 * b)) / 2),
        Symmetric.of(
            count, (a, b) -> (sums.get(2 * a, 2 * b) + sums.get(2 * a + 1, 2 * b + 1)) / 2));
  }
}
