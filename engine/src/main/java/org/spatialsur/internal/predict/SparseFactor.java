package org.spatialsur.internal.predict;

import java.util.Arrays;
import java.util.Optional;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.ejml.sparse.csc.decomposition.chol.CholeskyUpLooking_DSCC;
import org.ejml.sparse.csc.misc.TriangularSolver_DSCC;
import org.spatialsur.EstimationException;
import org.spatialsur.internal.Memory;
import org.spatialsur.internal.compute.SparseMatrix;
import org.spatialsur.internal.message.Option;
import org.spatialsur.internal.spatial.ordering.MinimumDegree;
import org.spatialsur.internal.spatial.ordering.SparseMatrices;
import org.spatialsur.internal.stats.Field;

/** The Cholesky factor of a sparse matrix over all equations' units, in a fill-reducing order. */
final class SparseFactor {
  private static final double MOST_WORK = 1e10;

  /** The matrix, its pattern, its factor and the inverse's entries are held at once. */
  private static final double BYTES_PER_ENTRY = 100;

  private final DMatrixSparseCSC lower;
  private final int[] position;
  private final Runnable checkpoint;

  private SparseFactor(DMatrixSparseCSC lower, int[] position, Runnable checkpoint) {
    this.lower = lower;
    this.position = position;
    this.checkpoint = checkpoint;
  }

  /** Tells whether there is memory for a triangle with so many entries. */
  static boolean fits(double entries) {
    return Memory.fits(BYTES_PER_ENTRY * entries);
  }

  /**
   * Factorises a matrix, given its upper triangle; nothing if that would take too long.
   *
   * @param checkpoint may throw to cancel
   */
  static Optional<SparseFactor> of(DMatrixSparseCSC upper, Runnable checkpoint) {
    SparseMatrix pattern = offDiagonal(upper);
    MinimumDegree.Result ordering = MinimumDegree.order(pattern, SparseMatrices.transpose(pattern));
    if (ordering.work() > MOST_WORK || !fits(ordering.factorEntries() / 2.0)) {
      return Optional.empty();
    }
    int[] position = SparseMatrices.inverse(ordering.order());
    DMatrixSparseCSC permuted = new DMatrixSparseCSC(upper.numRows, upper.numCols, upper.nz_length);
    CommonOps_DSCC.permuteSymmetric(upper, position, permuted, null);
    CholeskyUpLooking_DSCC cholesky = new CholeskyUpLooking_DSCC();
    if (!cholesky.decompose(permuted)) {
      throw new EstimationException(
          "The new units' covariance is singular: a spatial parameter is at the end of its range, or Σ is singular.\nTry another model, or "
              + Option.NO_STANDARD_ERRORS
              + ".");
    }
    return Optional.of(new SparseFactor(cholesky.getL(), position, checkpoint));
  }

  private static SparseMatrix offDiagonal(DMatrixSparseCSC upper) {
    int[] starts = new int[upper.numCols + 1];
    int[] others = new int[upper.nz_length];
    int count = 0;
    for (int j = 0; j < upper.numCols; j++) {
      for (int k = upper.col_idx[j]; k < upper.col_idx[j + 1]; k++) {
        if (upper.nz_rows[k] != j) {
          others[count++] = upper.nz_rows[k];
        }
      }
      Arrays.sort(others, starts[j], count);
      starts[j + 1] = count;
    }
    return new SparseMatrix(starts, others, upper.nz_values);
  }

  /** Returns the inverse times each column of a field. */
  Field solve(Field sides) {
    int equations = sides.parts().size();
    int units = position.length / equations;
    int width = sides.parts().stream().mapToInt(part -> part.length).max().orElse(0) / units;
    Field solutions = Field.of(equations, sides.width(), g -> new double[units * width]);
    double[] x = new double[position.length];
    for (int j = 0; j < width; j++) {
      for (int k = 0; k < x.length; k++) {
        double[] part = sides.part(k / units);
        x[position[k]] = part.length == 0 ? 0 : part[k % units * width + j];
      }
      TriangularSolver_DSCC.solveL(lower, x);
      TriangularSolver_DSCC.solveTranL(lower, x);
      for (int k = 0; k < x.length; k++) {
        solutions.part(k / units)[k % units * width + j] = x[position[k]];
      }
    }
    return solutions;
  }

  /**
   * Returns the diagonal of the inverse Z. As L'Z is L⁻¹, which has nothing above its diagonal,
   * each column of Z follows from later ones, and needs them only where L has entries.
   */
  double[] inverseDiagonal() {
    int[] starts = lower.col_idx;
    int[] rows = lower.nz_rows;
    double[] inverse = new double[lower.nz_length];
    double[] column = new double[lower.numCols];
    double[] sums = new double[lower.numCols];
    for (int j = lower.numCols - 1; j >= 0; j--) {
      checkpoint.run();
      int first = starts[j];
      for (int k = first + 1; k < starts[j + 1]; k++) {
        column[rows[k]] = lower.nz_values[k];
        sums[rows[k]] = 0;
      }
      for (int k = first + 1; k < starts[j + 1]; k++) {
        addProducts(rows[k], rows[starts[j + 1] - 1], inverse, column, sums);
      }
      double pivot = lower.nz_values[first];
      double rest = 1 / pivot;
      for (int k = first + 1; k < starts[j + 1]; k++) {
        inverse[k] = -sums[rows[k]] / pivot;
        rest -= lower.nz_values[k] * inverse[k];
        column[rows[k]] = 0;
      }
      inverse[first] = rest / pivot;
    }
    return Arrays.stream(position).mapToDouble(j -> inverse[starts[j]]).toArray();
  }

  /** Adds what Z's column i and its mirror image bring to Z times a column of L, up to a row. */
  private void addProducts(int i, int last, double[] inverse, double[] column, double[] sums) {
    int[] rows = lower.nz_rows;
    double own = inverse[lower.col_idx[i]] * column[i];
    for (int k = lower.col_idx[i] + 1; k < lower.col_idx[i + 1] && rows[k] <= last; k++) {
      own += inverse[k] * column[rows[k]];
      sums[rows[k]] += inverse[k] * column[i];
    }
    sums[i] += own;
  }
}
