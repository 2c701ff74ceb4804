package org.spatialsur.internal.estimator.iv;

import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Some rows or columns of a small matrix, which may be none. */
final class Slices {
  private Slices() {}

  static DMatrixRMaj rows(DMatrixRMaj matrix, int[] rows) {
    return of(matrix, rows, IntStream.range(0, matrix.numCols).toArray());
  }

  static DMatrixRMaj columns(DMatrixRMaj matrix, int[] columns) {
    return of(matrix, IntStream.range(0, matrix.numRows).toArray(), columns);
  }

  static DMatrixRMaj of(DMatrixRMaj matrix, int[] rows, int[] columns) {
    return CommonOps_DDRM.extract(matrix, rows, rows.length, columns, columns.length, null);
  }
}
