package org.spatialsur.internal.weights;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spatialsur.InputException;
import org.spatialsur.Weights;
import org.spatialsur.internal.data.WeightsData;

/** Checks the arrays that a Java caller gives as weights. */
public final class ArrayWeights {
  private ArrayWeights() {}

  /** Implements {@link Weights#ofDense}. */
  public static WeightsData dense(String source, @Nullable List<String> ids, double[][] matrix) {
    int units = matrix.length;
    if (ids != null && ids.size() != units) {
      throw new InputException(
          "%s has %s rows but %s ids. Give one id for each row."
              .formatted(source, units, ids.size()));
    }
    Links links = new Links();
    for (int row = 0; row < units; row++) {
      if (matrix[row].length != units) {
        throw new InputException(
            "%s has %s rows, but row %s has %s entries. Give a square matrix."
                .formatted(source, units, row + 1, matrix[row].length));
      }
      for (int column = 0; column < units; column++) {
        if (matrix[row][column] != 0) {
          links.add(row, column, matrix[row][column]);
        }
      }
    }
    return finish(source, ids, units, links);
  }

  /** Implements {@link Weights#ofLinks}. */
  public static WeightsData links(
      String source,
      @Nullable List<String> ids,
      int units,
      int[] from,
      int[] to,
      double[] weights) {
    if (from.length != to.length || from.length != weights.length) {
      throw new InputException(
          "%s: from, to and weights have %s, %s and %s entries. Give arrays of one length."
              .formatted(source, from.length, to.length, weights.length));
    }
    Links links = new Links();
    for (int k = 0; k < from.length; k++) {
      if (Math.min(from[k], to[k]) < 0 || Math.max(from[k], to[k]) >= units) {
        throw new InputException(
            "%s: link %s goes from %s to %s. Number the units from 0 to %s."
                .formatted(source, k, from[k], to[k], units - 1));
      }
      links.add(from[k], to[k], weights[k]);
    }
    return finish(source, ids, units, links);
  }

  private static WeightsData finish(
      String source, @Nullable List<String> ids, int units, Links links) {
    WeightsDraft draft = new WeightsDraft(source);
    return ids == null
        ? draft.unlabelled(units, links)
        : draft.labelled(draft.distinct(ids), links);
  }
}
