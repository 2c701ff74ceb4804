package org.spatialsur;

import java.util.Arrays;
import java.util.List;
import org.spatialsur.internal.compute.SparseMatrix;
import org.spatialsur.internal.data.WeightsData;
import org.spatialsur.internal.weights.Links;
import org.spatialsur.internal.weights.Summaries;

/**
 * A spatial weights matrix W before normalisation, with the ids of its units. Immutable, and not
 * for users to implement.
 *
 * <p>Every way of making one applies the same rules. A negative or non-finite weight is an {@link
 * InputException}, and so is a pair given twice with different weights. A weight on the diagonal
 * and a pair that merely repeats are left out, with a {@linkplain #warnings() warning}.
 */
public interface Weights {
  /**
   * Takes a square matrix whose units are in the order of the table's rows.
   *
   * @param source what messages call the matrix
   */
  static Weights ofDense(String source, double[][] matrix) {
    return WeightsData.ofDense(source, null, matrix);
  }

  /** Takes a square matrix, and the distinct ids of its rows. */
  static Weights ofDense(String source, List<String> ids, double[][] matrix) {
    return WeightsData.ofDense(source, ids, matrix);
  }

  /**
   * Takes the entries W[from[k], to[k]] = weights[k] of a matrix whose units, counted from 0, are
   * in the order of the table's rows. A mutual link is given in both directions.
   */
  static Weights ofLinks(String source, int units, int[] from, int[] to, double[] weights) {
    return WeightsData.ofLinks(
        source, null, units, Links.ofArrays(source, units, from, to, weights));
  }

  /** Takes the entries W[from[k], to[k]] = weights[k], where units are positions in {@code ids}. */
  static Weights ofLinks(String source, List<String> ids, int[] from, int[] to, double[] weights) {
    int units = ids.size();
    return WeightsData.ofLinks(
        source, ids, units, Links.ofArrays(source, units, from, to, weights));
  }

  /** Returns what messages call the matrix. */
  String source();

  /** Returns the number of units. */
  int units();

  /** Returns the units' ids; 1 to N if the source has none. */
  List<String> ids();

  /** Returns the table column that the source names for its ids, or an empty string. */
  String idColumn();

  /** Returns sentences on how the source was read. */
  List<String> notes();

  /** Returns sentences on what was doubtful in the source, or left out. */
  List<String> warnings();

  /** Returns the positions in {@link #ids()} of a unit's neighbours, in ascending order. */
  default int[] neighbours(int unit) {
    SparseMatrix matrix = WeightsData.of(this).matrix();
    int[] starts = matrix.rowStarts();
    return Arrays.copyOfRange(matrix.columns(), starts[unit], starts[unit + 1]);
  }

  /** Returns the weights that a unit gives to its {@link #neighbours}. */
  default double[] weights(int unit) {
    SparseMatrix matrix = WeightsData.of(this).matrix();
    int[] starts = matrix.rowStarts();
    return Arrays.copyOfRange(matrix.values(), starts[unit], starts[unit + 1]);
  }

  /** Returns weights in which each one-way link also has its reverse, with the same weight. */
  default Weights symmetrized() {
    return WeightsData.of(this).symmetrized();
  }

  /** Counts links, islands and components, and finds the range of a spatial parameter. */
  default WeightsSummary summary(Normalization normalization) {
    return Summaries.of(WeightsData.of(this).matrix(), ids(), normalization);
  }
}
