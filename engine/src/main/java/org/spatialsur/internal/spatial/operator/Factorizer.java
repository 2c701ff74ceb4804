package org.spatialsur.internal.spatial.operator;

import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.sparse.csc.decomposition.chol.CholeskyUpLooking_DSCC;
import org.ejml.sparse.csc.decomposition.lu.LuUpLooking_DSCC;
import org.ejml.sparse.csc.linsol.lu.LinearSolverLu_DSCC;
import org.spatialsur.EstimationException;
import org.spatialsur.LogDetMethod;
import org.spatialsur.internal.Memory;
import org.spatialsur.internal.Parallel;
import org.spatialsur.internal.compute.SparseMatrix;
import org.spatialsur.internal.message.Option;
import org.spatialsur.internal.spatial.ordering.MinimumDegree;
import org.spatialsur.internal.spatial.ordering.SparseMatrices;

/** Sparse factorisations of {@code I − cW} in a fill-reducing order. */
public final class Factorizer {
  private static final int BYTES_PER_ENTRY = 12;

  private final SpatialOperator operator;
  private final MinimumDegree.Result ordering;
  private final SparseMatrix reordered;

  Factorizer(SpatialOperator operator) {
    this.operator = operator;
    ordering = MinimumDegree.order(operator.matrix(), operator.transposed());
    reordered = SparseMatrices.permute(operator.similar(), ordering.order());
  }

  /** Returns the multiply-adds of one factorisation, with an allowance for each entry. */
  public double work() {
    return (operator.hasRealSpectrum() ? 1 : 4)
        * (ordering.work() + 10.0 * ordering.factorEntries());
  }

  /** Returns {@code ln|I − cW|} at each point, or NaN where the factorisation fails. */
  public double[] logDeterminants(double[] points) {
    // An LU factor's arrays grow by doubling, and there are two.
    double bytes =
        (operator.hasRealSpectrum() ? 1.0 : 5.0) * BYTES_PER_ENTRY * ordering.factorEntries();
    double resident = 10.0 * BYTES_PER_ENTRY * reordered.entries();
    Memory.require(
        resident + bytes,
        "The exact log-determinant",
        "use " + Option.LOGDET.with(LogDetMethod.STOCHASTIC));
    int threads = operator.threads();
    while (threads > 1 && !Memory.fits(2 * (resident + threads * bytes))) {
      threads--;
    }
    double[] values = new double[points.length];
    Parallel.forEachWithWorkspace(
        threads,
        points.length,
        () -> {
          DoubleUnaryOperator method = operator.hasRealSpectrum() ? byCholesky() : byLu();
          return i -> values[i] = method.applyAsDouble(points[i]);
        });
    return values;
  }

  private DoubleUnaryOperator byCholesky() {
    CholeskyUpLooking_DSCC cholesky = new CholeskyUpLooking_DSCC();
    return c -> {
      if (!cholesky.decompose(shiftedTranspose(reordered, c))) {
        return Double.NaN;
      }
      cholesky.setStructureLocked(true);
      DMatrixSparseCSC lower = cholesky.getL();
      return 2 * sumOfLogs(lower.numCols, j -> lower.nz_values[lower.col_idx[j]]);
    };
  }

  private DoubleUnaryOperator byLu() {
    LuUpLooking_DSCC lu = new LuUpLooking_DSCC(null);
    return c -> {
      // The transpose is dominant by columns, so pivoting keeps to the order.
      if (!lu.decompose(shiftedTranspose(reordered, c))) {
        return Double.NaN;
      }
      DMatrixSparseCSC upper = lu.getU();
      return sumOfLogs(upper.numCols, j -> upper.nz_values[upper.col_idx[j + 1] - 1]);
    };
  }

  /** Solves {@code (I − cM)·X = B}, where {@code transposed} is M' and B has one row a unit. */
  double[] solve(SparseMatrix transposed, double c, double[] rightHandSide) {
    int[] order = ordering.order();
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

  /** EJML's own determinant is a raw product, which underflows. */
  private static double sumOfLogs(int count, IntToDoubleFunction pivot) {
    double sum = 0;
    for (int j = 0; j < count; j++) {
      sum += Math.log(Math.abs(pivot.applyAsDouble(j)));
    }
    return sum;
  }
}
