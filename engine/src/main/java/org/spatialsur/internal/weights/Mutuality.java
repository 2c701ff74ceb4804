package org.spatialsur.internal.weights;

import java.util.Arrays;
import org.spatialsur.Weights;
import org.spatialsur.internal.compute.SparseMatrix;
import org.spatialsur.internal.data.WeightsData;

/**
 * How a matrix's links compare with their reverses.
 *
 * @param oneWay the links without a reverse
 * @param unequal the links whose reverse has another weight
 */
public record Mutuality(int oneWay, int unequal) {
  static Mutuality of(SparseMatrix matrix) {
    int oneWay = 0;
    int unequal = 0;
    for (int row = 0; row < matrix.size(); row++) {
      for (int k = matrix.rowStarts()[row]; k < matrix.rowStarts()[row + 1]; k++) {
        int reverse = find(matrix, matrix.columns()[k], row);
        if (reverse < 0) {
          oneWay++;
        } else if (matrix.values()[reverse] != matrix.values()[k]) {
          unequal++;
        }
      }
    }
    return new Mutuality(oneWay, unequal);
  }

  /** Implements {@link Weights#symmetrized}. */
  public static WeightsData complete(WeightsData weights) {
    SparseMatrix matrix = weights.matrix();
    Links links = Links.of(matrix);
    for (int k = 0; k < matrix.entries(); k++) {
      if (find(matrix, links.to(k), links.from(k)) < 0) {
        links.add(links.to(k), links.from(k), links.value(k));
      }
    }
    WeightsDraft draft = WeightsDraft.continuing(weights);
    draft.note("Added the reverse of " + (links.size() - matrix.entries()) + " one-way links.");
    return draft.finish(weights.ids(), weights.labelled(), links.sorted(matrix.size()));
  }

  private static int find(SparseMatrix matrix, int row, int column) {
    int[] starts = matrix.rowStarts();
    return Arrays.binarySearch(matrix.columns(), starts[row], starts[row + 1], column);
  }
}
