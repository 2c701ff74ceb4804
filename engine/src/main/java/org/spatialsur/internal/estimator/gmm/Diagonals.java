package org.spatialsur.internal.estimator.gmm;

import java.util.Optional;
import java.util.stream.IntStream;
import org.spatialsur.internal.compute.SparseMatrix;
import org.spatialsur.internal.effects.Dummies;
import org.spatialsur.internal.effects.FixedEffects;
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
    Dummies sections = effects.cells().sections();
    double[] constant = IntStream.range(0, w.size()).mapToDouble(sections::entry).toArray();
    double[] lagged = SparseMatrices.times(matrix, constant);
    double[] first =
        Vectors.plus(
            SparseMatrices.times(w.transposed(), lagged), -1, Vectors.product(squares, constant));
    double[] second =
        Vectors.times(0.5, Vectors.plus(lagged, 1, SparseMatrices.times(w.transposed(), constant)));
    return new Diagonals(
        Vectors.plus(squares, 1, ofCentred(first, sections)),
        Optional.of(ofCentred(second, sections)));
  }

  /** Returns the diagonal of CAC, from a symmetric A with a zero diagonal times the constant. */
  private static double[] ofCentred(double[] image, Dummies sections) {
    double[] centred = image.clone();
    sections.removeFrom(centred);
    int[] levels = sections.groupings().get(0).codes();
    return IntStream.range(0, image.length)
        .mapToDouble(i -> -sections.entry(i) * (image[i] + centred[i]) / sections.size(levels[i]))
        .toArray();
  }
}
