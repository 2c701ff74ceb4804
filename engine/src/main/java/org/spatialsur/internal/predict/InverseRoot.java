package org.spatialsur.internal.predict;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.spatialsur.internal.stats.Field;
import org.spatialsur.internal.stats.PivotedCholesky;
import org.spatialsur.internal.stats.Symmetric;

/** A dense R with {@code RR'} a generalised inverse of a positive semidefinite matrix. */
final class InverseRoot {
  /** A column that keeps less of its size than this repeats others. */
  private static final double REDUNDANT = 1e-8;

  private InverseRoot() {}

  /**
   * Returns R's columns.
   *
   * @param matrix multiplies a block of columns, given as a field of one part
   */
  static ProbeColumns of(int size, int width, UnaryOperator<Field> matrix) {
    DMatrixRMaj dense = new DMatrixRMaj(size, size);
    int[] filled = {0};
    ProbeColumns.identity(size)
        .inBlocks(
            width,
            block -> {
              DMatrixRMaj image =
                  DMatrixRMaj.wrap(size, block.width(), matrix.apply(block).part(0));
              CommonOps_DDRM.insert(image, dense, 0, filled[0]);
              filled[0] += block.width();
            });
    PivotedCholesky factor = PivotedCholesky.of(dense, Symmetric.diagonal(dense), REDUNDANT);
    DMatrixRMaj inverse = Symmetric.invertLower(factor.lower());
    int[] place = new int[size];
    Arrays.fill(place, -1);
    for (int k = 0; k < inverse.numRows; k++) {
      place[factor.pivots().get(k)] = k;
    }
    return new ProbeColumns(
        size,
        inverse.numRows,
        (row, column) -> place[row] < 0 ? 0 : inverse.get(column, place[row]));
  }
}
