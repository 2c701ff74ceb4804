package org.spatialsur.internal.spatial.traces;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.spatialsur.internal.compute.Block;
import org.spatialsur.internal.compute.ComputeEngine;
import org.spatialsur.internal.compute.Philox;
import org.spatialsur.internal.compute.SparseMatrix;
import org.spatialsur.internal.message.Progress;
import org.spatialsur.internal.spatial.operator.Basis;
import org.spatialsur.internal.spatial.operator.EntrySums;
import org.spatialsur.internal.spatial.operator.ResidentOperator;
import org.spatialsur.internal.stats.Symmetric;
import org.spatialsur.internal.stats.Vectors;

/**
 * Estimates {@code tr K_a'K_b} under a dense W, where a few directions hold most of a trace and
 * every unit is near every other. Those directions get a probe each. Outside them K is close to W,
 * whose traces are sums over its entries, so that only the difference is left to random probes.
 */
final class DenseTraces {
  private static final int DIRECTIONS = 16;
  private static final int FIRST_COLOURS = 8;
  private static final int MOST_GROWTH = 8;
  private static final int WIDEST_BLOCK = 64;

  private static final double TOLERANCE = 1e-4;

  /** The Monte Carlo error, as a share of a trace without its largest direction. */
  private static final double GOAL = 1e-3;

  private final ComputeEngine engine;
  private final List<SpatialKernel> kernels;
  private final int size;

  /**
   * The sums over some probes z.
   *
   * @param products of {@code (K_a·z)·(K_b·z) − (W_a·z)·(W_b·z)}
   * @param squares for each kernel and probe, the term with a = b
   */
  private record Sums(DMatrixRMaj products, List<double[]> squares) {}

  private DenseTraces(ComputeEngine engine, List<SpatialKernel> kernels) {
    this.engine = engine;
    this.kernels = kernels;
    size = kernels.get(0).w().operator().size();
  }

  /** Returns the matrix of {@code tr K_a'K_b}. */
  static DMatrixRMaj of(ComputeEngine engine, List<SpatialKernel> kernels, long seed) {
    return new DenseTraces(engine, kernels).settle(seed);
  }

  /** Returns {@code tr K_aK_b} as well, which is that of K_a' and K_b. */
  static KernelTraces both(ComputeEngine engine, List<SpatialKernel> kernels, long seed) {
    int count = kernels.size();
    DMatrixRMaj all =
        of(
            engine,
            Stream.concat(kernels.stream(), kernels.stream().map(SpatialKernel::transposed))
                .toList(),
            seed);
    return new KernelTraces(
        Symmetric.of(count, (a, b) -> (all.get(a, count + b) + all.get(count + a, b)) / 2),
        Symmetric.of(count, (a, b) -> (all.get(a, b) + all.get(count + a, count + b)) / 2));
  }

  private DMatrixRMaj settle(long seed) {
    DMatrixRMaj known = ofWeights();
    if (kernels.stream().allMatch(DenseTraces::isWeights)) {
      return known;
    }
    try (Basis leading = leading()) {
      double[] largest = new double[kernels.size()];
      for (Block block : leading.blocks()) {
        Sums sums = sums(engine.download(block));
        CommonOps_DDRM.addEquals(known, sums.products());
        for (int a = 0; a < largest.length; a++) {
          largest[a] = Math.max(largest[a], max(sums.squares().get(a)));
        }
      }
      SparseMatrix links = StrongLinks.of(kernels.get(0).w().operator());
      for (int colours = FIRST_COLOURS; ; ) {
        double[] variances = new double[largest.length];
        DMatrixRMaj traces =
            probed(leading, ColouredProbes.colours(links, colours), colours, seed, variances);
        CommonOps_DDRM.addEquals(traces, known);
        double excess =
            IntStream.range(0, largest.length)
                .mapToDouble(
                    a -> variances[a] / Math.pow(GOAL * (traces.get(a, a) - largest[a]), 2))
                .max()
                .orElseThrow();
        if (colours == size || excess <= 1) {
          return traces;
        }
        colours *= (int) Math.min(MOST_GROWTH, Math.max(2, Math.ceil(excess)));
        colours = 4 * colours > size ? size : colours;
      }
    }
  }

  private static double max(double[] values) {
    return Arrays.stream(values).max().orElseThrow();
  }

  private static boolean isWeights(SpatialKernel kernel) {
    return kernel.c() == 0 && kernel.filter() == null;
  }

  /** Returns the matrix of {@code tr W_a'W_b}. */
  private DMatrixRMaj ofWeights() {
    Map<List<ResidentOperator>, Double> sums = new HashMap<>();
    return Symmetric.of(
        kernels.size(),
        (a, b) ->
            sums.computeIfAbsent(
                List.of(kernels.get(a).w(), kernels.get(b).w()),
                pair ->
                    EntrySums.inner(
                        pair.get(0).onHost(),
                        pair.get(1).onHost(),
                        pair.get(0).operator().threads())));
  }

  /** Returns the directions that the kernels stretch most, which their transposes fill most. */
  private Basis leading() {
    Basis basis = new Basis(engine, List.of());
    for (ResidentOperator w : kernels.stream().map(SpatialKernel::w).distinct().toList()) {
      double[] points =
          kernels.stream().filter(k -> k.w().equals(w)).mapToDouble(SpatialKernel::c).toArray();
      try (Block directions = w.transposed().dominantSpace().leading(points, DIRECTIONS)) {
        basis = basis.spanning(directions);
      }
    }
    return basis;
  }

  /**
   * Probes outside some directions, with two sets of signs for each colour, and adds up the
   * variances that their gaps show. With a colour for each unit, one set is exact.
   */
  private DMatrixRMaj probed(
      Basis leading, int[] colours, int count, long seed, double[] variances) {
    int sets = count == size ? 1 : 2;
    double[] signs = Philox.signs(seed, Philox.SIGN_STREAM, -count, sets * size, 1);
    DMatrixRMaj traces = new DMatrixRMaj(kernels.size(), kernels.size());
    try (Progress.Steps steps = Progress.count("Information matrix", count)) {
      for (int first = 0; first < count; first += WIDEST_BLOCK / sets) {
        int width = Math.min(WIDEST_BLOCK, sets * (count - first));
        double[] values = new double[size * width];
        for (int i = 0; i < size; i++) {
          int column = sets * (colours[i] - first);
          if (column >= 0 && column < width) {
            System.arraycopy(signs, sets * i, values, i * width + column, sets);
          }
        }
        try (Block probes = engine.upload(size, 1, width, values);
            Block outside = leading.outside(probes)) {
          Sums sums = sums(engine.download(outside));
          CommonOps_DDRM.addEquals(traces, 1.0 / sets, sums.products());
          for (int a = 0; a < variances.length; a++) {
            double[] squares = sums.squares().get(a);
            for (int j = 0; j < width; j += sets) {
              variances[a] += Math.pow((squares[j] - squares[j + sets - 1]) / 2, 2);
            }
          }
        }
        steps.advance(width / sets);
      }
    }
    return traces;
  }

  private Sums sums(double[] probes) {
    Map<ResidentOperator, Block> lags = new HashMap<>();
    List<Block> plain = new ArrayList<>();
    List<Block> images = new ArrayList<>();
    List<double[]> squares = new ArrayList<>();
    try (Block block = engine.upload(size, probes.length / size, 1, probes)) {
      for (SpatialKernel kernel : kernels) {
        Block lag = lags.computeIfAbsent(kernel.w(), w -> w.multiply(1, block, 0));
        // Without a filter K·z = (I − cW)⁻¹·Wz, and the kernels share the product.
        Block image =
            kernel.filter() == null
                ? kernel.w().solve(kernel.c(), lag, TOLERANCE)
                : kernel.apply(block, TOLERANCE);
        plain.add(lag);
        images.add(image);
        squares.add(Vectors.plus(Basis.squares(engine, image), -1, Basis.squares(engine, lag)));
      }
    }
    DMatrixRMaj products =
        CommonOps_DDRM.subtract(engine.crossProduct(images), engine.crossProduct(plain), null);
    plain.forEach(Block::close);
    images.forEach(Block::close);
    return new Sums(products, squares);
  }
}
