package org.spatialsur.internal.estimator.gmm;

import java.util.Arrays;
import java.util.Optional;
import org.spatialsur.internal.compute.SparseMatrix;
import org.spatialsur.internal.effects.FixedEffects;
import org.spatialsur.internal.effects.Grouping;
import org.spatialsur.internal.effects.WorkingCells;
import org.spatialsur.internal.spatial.operator.SpatialOperator;
import org.spatialsur.internal.spatial.ordering.SparseMatrices;
import org.spatialsur.internal.stats.Vectors;

/**
 * What is taken off the diagonals of W'W and of W, so that the moments have a zero mean. Under
 * period effects the innovations are centred by C, and it is the diagonal of CAC that must vanish.
 *
 * @param first for each row of W'W
 * @param second for each row of W; nothing without period effects
 */
record Diagonals(double[] first, Optional<double[]> second) {
  static Diagonals of(SpatialOperator w, FixedEffects effects) {
    SparseMatrix matrix = w.matrix();
    double[] squares = new double[w.size()];
    for (int k = 0; k < matrix.entries(); k++) {
      squares[matrix.columns()[k]] += matrix.values()[k] * matrix.values()[k];
    }
    if (!effects.hasPeriods()) {
      return new Diagonals(squares, Optional.empty());
    }
    WorkingCells cells = effects.cells();
    Grouping sections = cells.isBalanced() ? Grouping.of(w.size(), 1, row -> 0) : cells.byPeriod();
    double[] firstSums = new double[w.size()];
    Arrays.setAll(
        firstSums, i -> SparseMatrices.rowProduct(w.transposed(), i, w.rowSums()) - squares[i]);
    double[] bothSums = Vectors.plus(w.rowSums(), 1, SparseMatrices.rowSums(w.transposed(), 1));
    return new Diagonals(
        Vectors.plus(squares, 1, ofCentred(firstSums, sections)),
        Optional.of(ofCentred(Vectors.times(0.5, bothSums), sections)));
  }

  /** Returns the diagonal of CAC, for a symmetric A with these row sums and a zero diagonal. */
  private static double[] ofCentred(double[] rowSums, Grouping sections) {
    double[] centred = rowSums.clone();
    sections.centre(centred);
    double[] diagonal = new double[rowSums.length];
    Arrays.setAll(
        diagonal, i -> -(rowSums[i] + centred[i]) / sections.sizes()[sections.codes()[i]]);
    return diagonal;
  }
}
