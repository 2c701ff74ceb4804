package org.spatialsur.internal.sandwich;

import java.util.Arrays;
import org.spatialsur.internal.fitted.JointCovariance;
import org.spatialsur.internal.likelihood.PartitionedInverse;
import org.spatialsur.internal.message.Progress;
import org.spatialsur.internal.stats.IndexRange;
import org.spatialsur.internal.stats.Matrices;
import org.spatialsur.internal.stats.RowProducts;
import org.spatialsur.internal.stats.RowProducts.Operands;
import org.spatialsur.internal.stats.Symmetric;

/**
 * The sum over units of {@code J⁻¹·s_i·s_i'·J⁻ᵀ} for a system with very many covariance elements.
 * Each unit's influence {@code J⁻¹·s_i} is found by the partitioned inverse, so that the elements
 * get their variances without a matrix of their size.
 */
final class UnitInfluences {
  private static final int BATCH = 96;

  private final PartitionedInverse inverse;
  private final SigmaSteps steps;
  private final int[][] cells;
  private final double[][] bread;
  private final double[][] lower;
  private final double[] variances;

  private UnitInfluences(FittedCells fit, PartitionedInverse inverse) {
    this.inverse = inverse;
    steps = new SigmaSteps(fit, inverse);
    cells = fit.units().members();
    bread = Matrices.rows(inverse.ofTheta());
    lower = new double[bread.length][bread.length];
    variances = new double[inverse.elements().size()];
  }

  /** Returns it, from the scores of θ alone. */
  static JointCovariance sum(FittedCells fit, PartitionedInverse inverse, UnitScores scores) {
    UnitInfluences sum = new UnitInfluences(fit, inverse);
    try (Progress.Steps progress = Progress.count("Summing the scores", sum.cells.length)) {
      scores.forEachBand(
          (rows, first) -> {
            for (int from = 0; from < rows.length; from += BATCH) {
              double[][] batch =
                  Arrays.copyOfRange(rows, from, Math.min(rows.length, from + BATCH));
              sum.add(batch, first + from);
              progress.advance(batch.length);
            }
          });
    }
    return new JointCovariance(
        Symmetric.of(sum.lower.length, (a, b) -> sum.lower[a][b]), sum.variances);
  }

  private void add(double[][] scores, int firstUnit) {
    for (int i = 0; i < scores.length; i++) {
      for (int cell : cells[firstUnit + i]) {
        steps.discount(cell, scores[i]);
      }
    }
    double[][] ofTheta = RowProducts.PLAIN.of(scores, bread, scores.length, bread.length);
    IndexRange all = IndexRange.first(bread.length);
    RowProducts.TRANSPOSED.addLower(
        new Operands(lower, 1, ofTheta, ofTheta), all, IndexRange.first(scores.length), all);
    for (int i = 0; i < scores.length; i++) {
      double[] ofElements = new double[variances.length];
      for (int cell : cells[firstUnit + i]) {
        steps.add(cell, ofElements);
      }
      for (int k = 0; k < variances.length; k++) {
        double influence = ofElements[k] + inverse.following(k, ofTheta[i]);
        variances[k] += influence * influence;
      }
    }
  }
}
