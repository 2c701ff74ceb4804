package org.spatialsur.internal.recentred;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.spatialsur.internal.Lazy;
import org.spatialsur.internal.compute.Philox;
import org.spatialsur.internal.compute.SparseMatrix;
import org.spatialsur.internal.effects.Dummies;
import org.spatialsur.internal.spatial.operator.SpatialOperator;
import org.spatialsur.internal.spatial.traces.ColouredProbes;
import org.spatialsur.internal.stats.Field;
import org.spatialsur.internal.stats.Symmetric;
import org.spatialsur.internal.stats.Vectors;

/**
 * Probes of {@code tr P·K_a = tr H⁻·Z'Ω⁻¹·K_a·Z}, which is a trace over the effects' levels. Each
 * has random signs on the levels of one colour in one equation. Levels whose cells are neighbours
 * get different colours, so only small entries make noise.
 */
final class LevelProbes {
  private static final int BLOCK_VALUES = 1 << 22;
  private static final int WIDEST = 32;

  private final Kernels kernels;
  private final Dummies dummies;
  private final Lazy<List<SparseMatrix>> links;
  private final long seed;

  /**
   * Traces, and the covariance of their errors.
   *
   * @param noise from two sets of signs on the same colours
   */
  record Traces(double[] values, DMatrixRMaj noise) {}

  LevelProbes(Kernels kernels, Dummies dummies, SpatialOperator w, long seed) {
    this.kernels = kernels;
    this.dummies = dummies;
    this.seed = seed;
    links =
        new Lazy<>(
            () ->
                dummies.groupings().stream().map(grouping -> grouping.links(w.matrix())).toList());
  }

  /** Tells whether a probe for each level costs no more than these colours do. */
  boolean isExact(int colours) {
    return 2L * colours >= dummies.levels();
  }

  Traces at(Trial trial, int colours) {
    int size = kernels.size();
    if (isExact(colours)) {
      DMatrixRMaj each =
          byProbe(trial, IntStream.range(0, dummies.levels()).toArray(), dummies.levels(), 0);
      return new Traces(CommonOps_DDRM.sumRows(each, null).data, new DMatrixRMaj(size, size));
    }
    int[] colouring =
        links.get().stream()
            .flatMapToInt(graph -> Arrays.stream(ColouredProbes.colours(graph, colours)))
            .toArray();
    DMatrixRMaj first = byProbe(trial, colouring, colours, 0);
    DMatrixRMaj second = byProbe(trial, colouring, colours, 1);
    DMatrixRMaj gaps = CommonOps_DDRM.subtract(first, second, null);
    return new Traces(
        Vectors.times(
            0.5, CommonOps_DDRM.sumRows(CommonOps_DDRM.add(first, second, null), null).data),
        Symmetric.scaled(0.25, CommonOps_DDRM.multTransB(gaps, gaps, null)));
  }

  /** Returns a row for each kernel, and a column for each equation and colour. */
  private DMatrixRMaj byProbe(Trial trial, int[] colouring, int colours, int set) {
    int equations = kernels.layout().equations();
    EffectsProjection projection = trial.projection();
    int probed = projection.isOrdinary() ? kernels.firstOfSigma() : kernels.size();
    double[] signs = Philox.signs(seed, Philox.EFFECTS_STREAM, -1 - set, colouring.length, 1);
    DMatrixRMaj values = new DMatrixRMaj(kernels.size(), equations * colours);
    int widest = Math.max(1, Math.min(WIDEST, BLOCK_VALUES / dummies.rows()));
    for (int first = 0; first < colours; first += widest) {
      int width = Math.min(widest, colours - first);
      double[] probes = block(colouring, signs, first, width);
      double[] sides = sides(probes, width);
      for (int g = 0; g < equations; g++) {
        Field left = projection.dual(Field.only(equations, g, width, sides));
        IntFunction<Field> images =
            kernels.times(trial, projection.times(Field.only(equations, g, width, probes)));
        for (int k = 0; k < probed; k++) {
          System.arraycopy(
              left.dots(images.apply(k)),
              0,
              values.data,
              values.getIndex(k, g * colours + first),
              width);
        }
      }
    }
    return values;
  }

  private double[] block(int[] colouring, double[] signs, int first, int width) {
    double[] probes = new double[colouring.length * width];
    for (int level = 0; level < colouring.length; level++) {
      int column = colouring[level] - first;
      if (column >= 0 && column < width) {
        probes[level * width + column] = signs[level] / Math.sqrt(dummies.size(level));
      }
    }
    return probes;
  }

  /** H is singular with several factors, so the probes' partners are brought into its range. */
  private double[] sides(double[] probes, int width) {
    double[] identified = dummies.identified(new Field(width, List.of(probes))).part(0);
    double[] sides = new double[identified.length];
    Arrays.setAll(sides, k -> identified[k] * dummies.size(k / width));
    return sides;
  }
}
