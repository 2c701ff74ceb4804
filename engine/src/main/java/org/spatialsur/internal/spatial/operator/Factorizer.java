package org.spatialsur.internal.spatial.operator;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.sparse.csc.decomposition.lu.LuUpLooking_DSCC;
import org.ejml.sparse.csc.linsol.lu.LinearSolverLu_DSCC;
import org.spatialsur.EstimationException;
import org.spatialsur.LogDetMethod;
import org.spatialsur.internal.Lazy;
import org.spatialsur.internal.Memory;
import org.spatialsur.internal.Parallel;
import org.spatialsur.internal.compute.SparseMatrix;
import org.spatialsur.internal.message.Option;
import org.spatialsur.internal.message.Progress;
import org.spatialsur.internal.spatial.ordering.AssemblyTree;
import org.spatialsur.internal.spatial.ordering.MinimumDegree;
import org.spatialsur.internal.spatial.ordering.SparseMatrices;

/** Sparse factorisations of {@code I − cW} in a fill-reducing order. */
public final class Factorizer {
  private static final int BYTES_PER_ENTRY = 12;

  /** An entry of a factor that is smaller changes less than the rounding of the unit diagonal. */
  private static final double BELOW_ROUNDING = 1e-17;

  /** Where W's rows differ widely in scale, only what would soon underflow is surely negligible. */
  private static final double NEAR_UNDERFLOW = 1e-140;

  private static final double WELL_SCALED = 10;

  private final SpatialOperator operator;
  private final MinimumDegree.Result ordering;
  private final Lazy<FrontPlan> plan = new Lazy<>(this::plan);

  Factorizer(SpatialOperator operator) {
    this.operator = operator;
    ordering = MinimumDegree.order(operator.matrix(), operator.transposed());
  }

  /** Returns the multiply-adds of one factorisation, with an allowance for each entry. */
  public double work() {
    return (operator.hasRealSpectrum() ? 1 : 2)
        * (ordering.work() + 40.0 * ordering.factorEntries());
  }

  /**
   * Returns {@code ln|I − cW|} at each point, or NaN where the factorisation fails.
   *
   * <p>In W's range no pivoting is needed. {@code I − cW} is diagonally dominant after a scaling
   * while |c| is below 1 / the spectral radius, and further left its symmetric part is definite.
   */
  public double[] logDeterminants(double[] points) {
    FrontPlan fronts = plan.get();
    double bytes = Multifrontal.bytes(fronts);
    double resident = 10.0 * BYTES_PER_ENTRY * operator.matrix().entries();
    Memory.require(
        resident + bytes,
        "The exact log-determinant",
        "use " + Option.LOGDET.with(LogDetMethod.STOCHASTIC));
    int threads = operator.threads();
    while (threads > 1 && !Memory.fits(resident + 2 * threads * bytes)) {
      threads--;
    }
    double negligible = isWellScaled() ? BELOW_ROUNDING : NEAR_UNDERFLOW;
    double[] values = new double[points.length];
    try (Progress.Steps steps = Progress.count("Exact log-determinant", points.length)) {
      Parallel.forEachWithWorkspace(
          threads,
          points.length,
          () -> {
            Multifrontal workspace = new Multifrontal(fronts, negligible);
            return i -> {
              values[i] = workspace.logDeterminant(points[i]);
              steps.advance(1);
            };
          });
    }
    for (int i = 0; i < points.length; i++) {
      if (!Double.isFinite(values[i])) {
        values[i] = operator.hasRealSpectrum() ? Double.NaN : withPivoting(points[i]);
      }
    }
    return values;
  }

  private FrontPlan plan() {
    AssemblyTree tree = AssemblyTree.of(ordering);
    return operator.hasRealSpectrum()
        ? new FrontPlan(tree, operator.similar())
        : new FrontPlan(tree, operator.matrix(), operator.transposed());
  }

  private boolean isWellScaled() {
    return operator.hasRealSpectrum()
        || Arrays.stream(operator.rowSums()).max().orElseThrow() <= WELL_SCALED * operator.radius();
  }

  private double withPivoting(double c) {
    LuUpLooking_DSCC lu = new LuUpLooking_DSCC(null);
    SparseMatrix reordered = SparseMatrices.permute(operator.matrix(), ordering.order());
    if (!lu.decompose(shiftedTranspose(reordered, c))) {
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
}
