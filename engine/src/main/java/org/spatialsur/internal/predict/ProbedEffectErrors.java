package org.spatialsur.internal.predict;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.spatialsur.internal.effects.Dummies;
import org.spatialsur.internal.effects.Grouping;
import org.spatialsur.internal.fitted.FittedEquations;
import org.spatialsur.internal.fitted.FittedModel;
import org.spatialsur.internal.recentred.EffectsProjection;
import org.spatialsur.internal.recentred.StackedSystem;
import org.spatialsur.internal.spatial.operator.SpatialOperator;
import org.spatialsur.internal.spatial.operator.SystemWeights;
import org.spatialsur.internal.stats.Field;
import org.spatialsur.internal.stats.Symmetric;

/**
 * The errors that the innovations leave in many fixed effects, at known parameters: the effects
 * that are recovered from probes. The innovations are split into three orthogonal parts.
 *
 * <ul>
 *   <li>Their means at the levels of the largest factor. A probe has levels that lie far apart.
 *   <li>What the small factors explain of the rest. This has few dimensions, and is taken exactly.
 *   <li>The remainder, which matters only with spatial errors or a second large factor.
 * </ul>
 */
final class ProbedEffectErrors implements CovarianceRoot {
  /** The most levels that the small factors have together. */
  private static final int FEW_LEVELS = 256;

  private final StackedSystem system;
  private final EffectsProjection recovery;
  private final DMatrixRMaj sigmaRoot;
  private final long seed;
  private final int widest;
  private final Dummies dummies;
  private final Grouping largest;
  private final Dummies ofLargest;
  private final int[] colours;

  /** The small factors' levels, as levels of all the dummies. */
  private final int[] few;

  /** Turns the small factors' centred dummies into orthonormal columns. */
  private final DMatrixRMaj orthonormal;

  private final boolean hasRemainder;

  ProbedEffectErrors(FittedModel fitted, FittedEquations equations, DMatrixRMaj sigma) {
    system = equations.stacked(TOLERANCE);
    recovery = equations.recovery(system, sigma);
    sigmaRoot = Symmetric.semidefiniteCholesky(sigma);
    seed = fitted.problem().settings().seed();
    dummies = equations.effects().dummies();
    widest = ProbeColumns.widthFor((long) sigma.numRows * dummies.rows());
    largest =
        dummies.groupings().stream().max(Comparator.comparingInt(Grouping::groups)).orElseThrow();
    ofLargest = equations.effects().cells().dummies(List.of(largest));
    SystemWeights operators = fitted.problem().operators();
    SpatialOperator w = (fitted.spec().error() ? operators.error() : operators.lag()).get(0);
    colours = ProbeColumns.colours(largest, w);
    few = fewLevels();
    orthonormal = orthonormal();
    hasRemainder = !recovery.isOrdinary() || largest.groups() + few.length < dummies.levels();
  }

  @Override
  public void exactColumns(int width, Consumer<Field> sink) {
    new ProbeColumns(few.length, orthonormal.numCols, orthonormal::get)
        .inBlocks(Math.min(width, widest), block -> recover(centredDummies(block), sink));
  }

  @Override
  public void probes(int round, int width, Consumer<Field> sink) {
    ProbeColumns.Entries byLevel = ProbeColumns.coloured(colours, seed, round).entries();
    int[] codes = largest.codes();
    double[] lengths =
        IntStream.range(0, largest.groups())
            .mapToDouble(level -> Math.sqrt(ofLargest.size(level)))
            .toArray();
    new ProbeColumns(
            codes.length,
            ProbeColumns.COLOURS,
            (row, column) ->
                ofLargest.entry(row) * byLevel.at(codes[row], column) / lengths[codes[row]])
        .inBlocks(Math.min(width, widest), block -> recover(block, sink));
    if (hasRemainder) {
      ProbeColumns.dense(codes.length, seed, round)
          .inBlocks(Math.min(width, widest), block -> recover(remainder(block), sink));
    }
  }

  private void recover(Field standardised, Consumer<Field> sink) {
    ProbeColumns.acrossEquations(
        sigmaRoot,
        standardised,
        innovations -> sink.accept(recovery.effectsIn(system.colour(innovations))));
  }

  private Field remainder(Field probes) {
    ofLargest.removeFrom(probes.part(0));
    if (few.length == 0) {
      return probes;
    }
    DMatrixRMaj sums = DMatrixRMaj.wrap(few.length, probes.width(), sumsOfFew(probes).part(0));
    DMatrixRMaj coefficients =
        CommonOps_DDRM.mult(orthonormal, CommonOps_DDRM.multTransA(orthonormal, sums, null), null);
    return probes.plus(-1, centredDummies(new Field(probes.width(), List.of(coefficients.data))));
  }

  private int[] fewLevels() {
    IntStream.Builder levels = IntStream.builder();
    int first = 0;
    int taken = 0;
    for (Grouping grouping : dummies.groupings()) {
      if (!grouping.equals(largest) && taken + grouping.groups() <= FEW_LEVELS) {
        IntStream.range(first, first + grouping.groups()).forEach(levels);
        taken += grouping.groups();
      }
      first += grouping.groups();
    }
    return levels.build().toArray();
  }

  private DMatrixRMaj orthonormal() {
    ProbeColumns root =
        InverseRoot.of(few.length, widest, block -> sumsOfFew(centredDummies(block)));
    DMatrixRMaj matrix = new DMatrixRMaj(few.length, root.count());
    Arrays.setAll(matrix.data, k -> root.entries().at(k / root.count(), k % root.count()));
    return matrix;
  }

  /** Returns the small factors' dummies times some values, less the largest factor's means. */
  private Field centredDummies(Field byLevel) {
    int width = byLevel.width();
    double[] all = new double[dummies.levels() * width];
    for (int k = 0; k < few.length; k++) {
      System.arraycopy(byLevel.part(0), k * width, all, few[k] * width, width);
    }
    Field byRow = dummies.times(new Field(width, List.of(all)));
    ofLargest.removeFrom(byRow.part(0));
    return byRow;
  }

  private Field sumsOfFew(Field byRow) {
    int width = byRow.width();
    double[] all = dummies.sums(byRow).part(0);
    double[] sums = new double[few.length * width];
    Arrays.setAll(sums, k -> all[few[k / width] * width + k % width]);
    return new Field(width, List.of(sums));
  }
}
