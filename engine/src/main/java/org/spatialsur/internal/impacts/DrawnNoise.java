package org.spatialsur.internal.impacts;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.spatialsur.internal.compute.Resampling;
import org.spatialsur.internal.stats.Symmetric;
import org.spatialsur.internal.stats.Vectors;

/** The inner products of one draw's {@link NoiseColumns}, summed over a stratum's sections. */
final class DrawnNoise {
  /** A row for each column of noise, and a column for each vector of the {@link FixedBasis}. */
  private final DMatrixRMaj onBasis;

  /** The products among the columns, without the parts that the sections' dummies take. */
  private final DMatrixRMaj among;

  DrawnNoise(int count, int rank) {
    onBasis = new DMatrixRMaj(count, rank);
    among = new DMatrixRMaj(count, count);
  }

  /** Adds a section, whose fixed columns are the basis and then its own orthonormal dummies. */
  void add(Resampling.Products section) {
    DMatrixRMaj across = section.withFixed();
    int rank = onBasis.numCols;
    Vectors.add(among.data, 1, section.among().data);
    subtractProducts(among, across, rank, across.numCols);
    for (int j = 0; j < onBasis.numRows; j++) {
      for (int i = 0; i < rank; i++) {
        onBasis.data[j * rank + i] += across.data[j * across.numCols + i];
      }
    }
  }

  /** Returns a row for each column: its coordinates on the basis, and then on what that leaves. */
  DMatrixRMaj coordinates() {
    DMatrixRMaj rest = among.copy();
    subtractProducts(rest, onBasis, 0, onBasis.numCols);
    DMatrixRMaj coordinates = new DMatrixRMaj(among.numRows, onBasis.numCols + among.numCols);
    CommonOps_DDRM.insert(onBasis, coordinates, 0, 0);
    CommonOps_DDRM.insert(Symmetric.semidefiniteCholesky(rest), coordinates, 0, onBasis.numCols);
    return coordinates;
  }

  /** Subtracts the inner products of a matrix's rows over some of its columns. */
  private static void subtractProducts(DMatrixRMaj target, DMatrixRMaj rows, int from, int to) {
    int length = rows.numCols;
    for (int a = 0; a < rows.numRows; a++) {
      for (int b = 0; b < rows.numRows; b++) {
        double sum = 0;
        for (int i = from; i < to; i++) {
          sum += rows.data[a * length + i] * rows.data[b * length + i];
        }
        target.data[a * rows.numRows + b] -= sum;
      }
    }
  }
}
