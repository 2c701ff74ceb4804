package org.spatialsur.internal.recentred;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.spatialsur.internal.Lazy;
import org.spatialsur.internal.compute.Philox;
import org.spatialsur.internal.compute.Probes;
import org.spatialsur.internal.effects.Dummies;
import org.spatialsur.internal.message.Progress;
import org.spatialsur.internal.settings.Settings;
import org.spatialsur.internal.stats.Field;
import org.spatialsur.internal.stats.Matrices;
import org.spatialsur.internal.stats.Symmetric;
import org.spatialsur.internal.stats.Vectors;

/**
 * Probes of {@code tr P·K_a = tr H⁻·Z'Ω⁻¹·K_a·Z}, which is a trace over the effects' levels. Each
 * has random signs on the levels of one colour in one equation. Levels whose cells are neighbours
 * get different colours, so only small entries make noise.
 */
final class LevelProbes {
  private static final int BLOCK_VALUES = 1 << 23;

  /** Cells times colours that get a second set of signs, but at least one group of probes. */
  private static final int REPEATED_VALUES = 1 << 22;

  private static final int WIDEST = 32;

  private final Kernels kernels;
  private final IntPredicate wanted;
  private final Dummies dummies;
  private final LevelColours colourings;
  private final long seed;

  /**
   * Traces, and the covariance of their errors.
   *
   * @param noise from a second set of signs on some of the colours
   */
  record Traces(double[] values, DMatrixRMaj noise) {}

  /** Prepares to probe the kernels that are wanted; the others' traces are left at zero. */
  LevelProbes(Kernels kernels, IntPredicate wanted, LevelColours colourings, Settings settings) {
    this.wanted = wanted;
    this.kernels = kernels;
    this.colourings = colourings;
    dummies = colourings.dummies();
    seed = settings.seed();
  }

  /** Tells whether a probe for each level costs no more than these colours do. */
  boolean isExact(int colours) {
    return colours + repeated(colours) >= dummies.levels();
  }

  /** Returns how many of the colours get a second set of signs. */
  int repeated(int colours) {
    return Math.min(colours, Math.max(Probes.GROUP, REPEATED_VALUES / dummies.rows()));
  }

  Traces at(Trial trial, int colours) {
    int size = kernels.size();
    if (isExact(colours)) {
      DMatrixRMaj each =
          byProbe(trial, IntStream.range(0, dummies.levels()).toArray(), dummies.levels(), 0);
      return new Traces(CommonOps_DDRM.sumRows(each, null).data, new DMatrixRMaj(size, size));
    }
    int[] colouring = colourings.of(colours);
    DMatrixRMaj first = byProbe(trial, colouring, colours, 0);
    int repeated = repeated(colours);
    DMatrixRMaj gaps = byProbe(trial, colouring, repeated, 1);
    CommonOps_DDRM.subtractEquals(gaps, CommonOps_DDRM.extract(first, 0, size, 0, gaps.numCols));
    // A gap has twice one colour's variance, and the mean of two sets has half.
    return new Traces(
        Vectors.plus(
            CommonOps_DDRM.sumRows(first, null).data, 0.5, CommonOps_DDRM.sumRows(gaps, null).data),
        Symmetric.scaled((colours - 0.5 * repeated) / (2 * repeated), Matrices.ofRowPairs(gaps)));
  }

  /**
   * Returns a row for each kernel, and a column for each of the first colours and each equation.
   */
  private DMatrixRMaj byProbe(Trial trial, int[] colouring, int colours, int set) {
    int equations = kernels.layout().equations();
    EffectsProjection projection = trial.projection();
    int[] probed =
        IntStream.range(0, projection.isOrdinary() ? kernels.firstOfSigma() : kernels.size())
            .filter(wanted)
            .toArray();
    double[] signs = Philox.signs(seed, Philox.EFFECTS_STREAM, -1 - set, colouring.length, 1);
    // Conjugate gradients leave a residual that is orthogonal to the probe's own Krylov space, so a
    // trace's error is of the order of its square.
    double tolerance =
        colours == dummies.levels()
            ? trial.system().tolerance()
            : Math.sqrt(trial.system().tolerance()) / 4;
    DMatrixRMaj values = new DMatrixRMaj(kernels.size(), equations * colours);
    int widest =
        Math.min(WIDEST, Integer.highestOneBit(Math.max(1, BLOCK_VALUES / dummies.rows())));
    int batches = probed.length == 0 ? 0 : (colours + widest - 1) / widest;
    Progress.forEach(
        "Probing the fixed effects",
        batches,
        batch -> {
          int first = batch * widest;
          int width = Math.min(widest, colours - first);
          double[] probes = block(colouring, signs, first, width);
          IntFunction<Field> lefts =
              inEachEquation(
                  projection,
                  sides(probes, width, trial.system().tolerance() / 10),
                  width,
                  sides -> projection.dual(sides, tolerance));
          IntFunction<Field> rights = inEachEquation(projection, probes, width, projection::times);
          for (int g = 0; g < equations; g++) {
            Field left = lefts.apply(g);
            Field right = rights.apply(g);
            Field byLevel = Field.only(equations, g, width, probes);
            IntFunction<Field> images =
                projection.isOrdinary()
                    ? kernels.times(trial, right)
                    : kernels.times(trial, right, () -> dummies.times(byLevel));
            Lazy<double[][]> withRight = new Lazy<>(() -> byEquation(left, right));
            double[] precision = CommonOps_DDRM.extractRow(trial.precision(), g, null).data;
            for (int k : probed) {
              double[] products =
                  kernels.isSigma(k)
                      ? Arrays.stream(withRight.get())
                          .mapToDouble(
                              dots -> SigmaKernels.halfSum(kernels.element(k), dots, precision))
                          .toArray()
                      : left.dots(images.apply(k));
              for (int j = 0; j < width; j++) {
                values.set(k, (first + j) * equations + g, products[j]);
              }
            }
          }
        });
    return values;
  }

  /** Returns, for each probe, each part's inner product with a field that has only one part. */
  private static double[][] byEquation(Field left, Field single) {
    double[] part =
        single.parts().stream().filter(values -> values.length > 0).findFirst().orElseThrow();
    int equations = left.parts().size();
    double[][] products = new double[left.width()][equations];
    for (int h = 0; h < equations; h++) {
      double[] dots = left.dots(Field.only(equations, h, left.width(), part));
      for (int j = 0; j < dots.length; j++) {
        products[j][h] = dots[j];
      }
    }
    return products;
  }

  /** An ordinary projection treats all equations alike, so its work is done once. */
  private IntFunction<Field> inEachEquation(
      EffectsProjection projection, double[] byLevel, int width, UnaryOperator<Field> operation) {
    int equations = kernels.layout().equations();
    if (!projection.isOrdinary()) {
      return g -> operation.apply(Field.only(equations, g, width, byLevel));
    }
    double[] shared = operation.apply(new Field(width, List.of(byLevel))).part(0);
    return g -> Field.only(equations, g, width, shared);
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
  private double[] sides(double[] probes, int width, double tolerance) {
    double[] identified = dummies.identified(new Field(width, List.of(probes)), tolerance).part(0);
    double[] sides = new double[identified.length];
    Arrays.setAll(sides, k -> identified[k] * dummies.size(k / width));
    return sides;
  }
}
