package org.spatialsur.internal.spatial.operator;

import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.sparse.csc.decomposition.lu.LuUpLooking_DSCC;
import org.ejml.sparse.csc.linsol.lu.LinearSolverLu_DSCC;
import org.spatialsur.EstimationException;
import org.spatialsur.internal.compute.SparseMatrix;
import org.spatialsur.internal.spatial.ordering.SparseMatrices;

/** EJML's sparse LU of {@code I − cM}, for a c at which elimination needs pivoting. */
final class PivotingLu {
  private PivotingLu() {}

  /** Returns the logarithm of the determinant's modulus, or NaN if that is zero. */
  static double logDeterminant(SparseMatrix matrix, int[] order, double c) {
    LuUpLooking_DSCC lu = new LuUpLooking_DSCC(null);
    if (!lu.decompose(shiftedTranspose(SparseMatrices.permute(matrix, order), c))) {
      return Double.NaN;
    }
    // EJML's own determinant is a raw product, which underflows.
    DMatrixSparseCSC upper = lu.getU();
    double sum = 0;
    for (int j = 0; j < upper.numCols; j++) {
      sum += Math.log(Math.abs(upper.nz_values[upper.col_idx[j + 1] - 1]));
    }
    return sum;
  }

  /** Solves {@code (I − cM)·X = B}, where {@code transposed} is M' and B has one row a unit. */
  static double[] solve(SparseMatrix transposed, int[] order, double c, double[] rightHandSide) {
    int width = rightHandSide.length / order.length;
    LinearSolverLu_DSCC solver = new LinearSolverLu_DSCC(new LuUpLooking_DSCC(null));
    if (!solver.setA(shiftedTranspose(SparseMatrices.permute(transposed, order), c))) {
      throw new EstimationException(
          "I − cW is singular at c = " + c + ". Try another model or other weights.");
    }
    DMatrixRMaj given = new DMatrixRMaj(order.length, width);
    for (int i = 0; i < order.length; i++) {
      System.arraycopy(rightHandSide, order[i] * width, given.data, i * width, width);
    }
    DMatrixRMaj solved = given.createLike();
    solver.solve(given, solved);
    double[] result = new double[rightHandSide.length];
    for (int i = 0; i < order.length; i++) {
      System.arraycopy(solved.data, i * width, result, order[i] * width, width);
    }
    return result;
  }

  /** Returns {@code I − cM'}: a matrix's compressed rows are its transpose's compressed columns. */
  private static DMatrixSparseCSC shiftedTranspose(SparseMatrix matrix, double c) {
    int size = matrix.size();
    DMatrixSparseCSC shifted = new DMatrixSparseCSC(size, size, matrix.entries() + size);
    int at = 0;
    for (int i = 0; i < size; i++) {
      shifted.nz_rows[at] = i;
      shifted.nz_values[at++] = 1;
      for (int k = matrix.rowStarts()[i]; k < matrix.rowStarts()[i + 1]; k++) {
        shifted.nz_rows[at] = matrix.columns()[k];
        shifted.nz_values[at++] = -c * matrix.values()[k];
      }
      shifted.col_idx[i + 1] = at;
    }
    shifted.nz_length = at;
    return shifted;
  }
}
