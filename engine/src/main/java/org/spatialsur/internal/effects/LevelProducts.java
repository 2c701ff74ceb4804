package org.spatialsur.internal.effects;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.spatialsur.Normalization;
import org.spatialsur.internal.compute.SparseMatrix;
import org.spatialsur.internal.spatial.operator.SpatialOperator;
import org.spatialsur.internal.spatial.ordering.SparseMatrices;

/**
 * The sparse cross-products of D and W·D, which have a row and a column for each level. A unit has
 * much the same neighbours in every period, so for unit effects they are far smaller than W.
 *
 * @param plain D'D
 * @param lagged D'WD
 * @param twiceLagged D'W'WD
 */
public record LevelProducts(
    SpatialOperator plain, SpatialOperator lagged, SpatialOperator twiceLagged) {
  /** They are worth forming up to this many entries for each of W's, in all its periods. */
  private static final double MOST_ENTRIES = 4;

  /** Beyond this many neighbours a cell, forming them costs more than they save. */
  private static final double MOST_NEIGHBOURS = 40;

  /**
   * Returns them, unless they could be larger than is worth it.
   *
   * @param unitPeriods the cells of a unit, if the first grouping is by unit, and otherwise 1
   */
  static Optional<LevelProducts> of(Dummies dummies, SpatialOperator w, double unitPeriods) {
    double neighbours = (double) w.matrix().entries() / w.size();
    double pairs = dummies.rows() * neighbours * neighbours;
    List<Grouping> groupings = dummies.groupings();
    double bound = 0;
    for (int f = 0; f < groupings.size(); f++) {
      for (int e = 0; e < groupings.size(); e++) {
        bound +=
            Math.min(
                e + f == 0 ? pairs / unitPeriods : pairs,
                (double) groupings.get(f).groups() * groupings.get(e).groups());
      }
    }
    if (neighbours > MOST_NEIGHBOURS || bound > MOST_ENTRIES * dummies.rows() * neighbours) {
      return Optional.empty();
    }
    DMatrixSparseCSC own = transposed(dummies, SparseMatrices.identity(w.size()));
    DMatrixSparseCSC lagged = transposed(dummies, w.matrix());
    return Optional.of(
        new LevelProducts(product(own, own), product(own, lagged), product(lagged, lagged)));
  }

  /** Returns {@code (W·D)'}, with a column for each cell. */
  private static DMatrixSparseCSC transposed(Dummies dummies, SparseMatrix w) {
    int periods = dummies.rows() / w.size();
    DMatrixSparseCSC matrix =
        new DMatrixSparseCSC(
            dummies.levels(), dummies.rows(), w.entries() * periods * dummies.groupings().size());
    int[] places = new int[dummies.levels()];
    Arrays.fill(places, -1);
    for (int cell = 0; cell < dummies.rows(); cell++) {
      int first = 0;
      for (Grouping grouping : dummies.groupings()) {
        for (int k = w.rowStarts()[cell / periods]; k < w.rowStarts()[cell / periods + 1]; k++) {
          int other = w.columns()[k] * periods + cell % periods;
          int level = first + grouping.codes()[other];
          if (places[level] < matrix.col_idx[cell]) {
            places[level] = matrix.nz_length;
            matrix.nz_rows[matrix.nz_length++] = level;
          }
          matrix.nz_values[places[level]] += w.values()[k] * dummies.entry(other);
        }
        first += grouping.groups();
      }
      matrix.col_idx[cell + 1] = matrix.nz_length;
    }
    return matrix;
  }

  /** Returns {@code left·right'}. */
  private static SpatialOperator product(DMatrixSparseCSC left, DMatrixSparseCSC right) {
    // The columns of the transpose are the rows, and transposing sorts them.
    DMatrixSparseCSC rows =
        CommonOps_DSCC.transpose(
            CommonOps_DSCC.mult(left, CommonOps_DSCC.transpose(right, null, null), null),
            null,
            null);
    return SpatialOperator.of(
        new SparseMatrix(rows.col_idx, rows.nz_rows, rows.nz_values), Normalization.NONE);
  }
}
