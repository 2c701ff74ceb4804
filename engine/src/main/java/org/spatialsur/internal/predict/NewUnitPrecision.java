package org.spatialsur.internal.predict;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.spatialsur.ErrorProcess;
import org.spatialsur.internal.compute.SparseMatrix;
import org.spatialsur.internal.fitted.FittedModel;
import org.spatialsur.internal.spatial.operator.SpatialOperator;
import org.spatialsur.internal.stats.Field;

/**
 * Forms the upper triangle of Q_nn, the inverse of the new outcomes' covariance given the fitted
 * ones. Its block for equations g and h is {@code σ^gh·M_g'M_h}, where M is the new units' columns
 * of B·A.
 */
final class NewUnitPrecision {
  /** The multiply-adds that sparse products may take, and those of an engine's quicker solves. */
  private static final double MOST_PRODUCT_WORK = 2e10;

  private static final double MOST_SOLVE_WORK = 1e11;
  private static final double STEPS_OF_A_SOLVE = 30;

  /** An entry below this share of its column's diagonal element is a solver's error. */
  private static final double NEGLIGIBLE = 1e-11;

  private final WiderSystem system;
  private final DMatrixRMaj inverseSigma;
  private final int units;
  private final int equations;
  private final DMatrixSparseCSC upper;

  private NewUnitPrecision(WiderSystem system, DMatrixRMaj inverseSigma) {
    this.system = system;
    this.inverseSigma = inverseSigma;
    units = system.newRows().length;
    equations = inverseSigma.numRows;
    upper = new DMatrixSparseCSC(units * equations, units * equations, units * equations);
  }

  /** Returns it with one equation's units after another's; nothing if that would take too long. */
  static Optional<DMatrixSparseCSC> of(WiderSystem system, DMatrixRMaj inverseSigma) {
    NewUnitPrecision precision = new NewUnitPrecision(system, inverseSigma);
    boolean averaged =
        system.model().model().hasError() && system.model().spec().process() == ErrorProcess.SMA;
    boolean formed = averaged ? precision.bySolves() : precision.byProducts();
    return formed ? Optional.of(precision.upper) : Optional.empty();
  }

  private boolean byProducts() {
    FittedModel model = system.model();
    DMatrixSparseCSC chosen = new DMatrixSparseCSC(system.operators().units(), units, units);
    for (int i = 0; i < units; i++) {
      append(chosen, i, system.newRows()[i], 1);
    }
    List<DMatrixSparseCSC> columns = new ArrayList<>();
    List<DMatrixSparseCSC> rows = new ArrayList<>();
    for (int g = 0; g < equations; g++) {
      DMatrixSparseCSC lagFilter = filter(system.operators().lag().get(g), model.lag(g));
      DMatrixSparseCSC errorFilter =
          filter(
              system.operators().error().get(g), model.estimates().value(model.layout().error(g)));
      DMatrixSparseCSC filtered = CommonOps_DSCC.mult(lagFilter, chosen, null);
      if (!isAffordable(errorFilter, filtered, equations)) {
        return false;
      }
      columns.add(CommonOps_DSCC.mult(errorFilter, filtered, null));
      rows.add(CommonOps_DSCC.transpose(columns.get(g), null, null));
    }
    for (int h = 0; h < equations; h++) {
      List<DMatrixSparseCSC> blocks = new ArrayList<>();
      for (int g = 0; g <= h; g++) {
        model.problem().stopIfCancelled();
        if (!isAffordable(rows.get(g), columns.get(h), equations * (equations + 1.0) / 2)) {
          return false;
        }
        blocks.add(CommonOps_DSCC.mult(rows.get(g), columns.get(h), null));
        if (!SparseFactor.fits(0.5 * equations * equations * blocks.get(g).nz_length)) {
          return false;
        }
      }
      appendBlocks(blocks);
    }
    return true;
  }

  private void appendBlocks(List<DMatrixSparseCSC> blocks) {
    int h = blocks.size() - 1;
    for (int i = 0; i < units; i++) {
      for (int g = 0; g <= h; g++) {
        DMatrixSparseCSC block = blocks.get(g);
        for (int k = block.col_idx[i]; k < block.col_idx[i + 1]; k++) {
          if (g < h || block.nz_rows[k] <= i) {
            append(
                upper,
                h * units + i,
                g * units + block.nz_rows[k],
                inverseSigma.get(g, h) * block.nz_values[k]);
          }
        }
      }
    }
  }

  /** Moving-average errors have no sparse B, so each column takes solves over the whole map. */
  private boolean bySolves() {
    double work =
        STEPS_OF_A_SOLVE
            * units
            * equations
            * (equations + 1.0)
            * system.operators().error().get(0).matrix().entries();
    if (work > MOST_SOLVE_WORK || !SparseFactor.fits(0.5 * upper.numCols * upper.numCols)) {
      return false;
    }
    int most = ProbeColumns.widthFor((long) equations * system.operators().units());
    for (int h = 0; h < equations; h++) {
      for (int first = 0; first < units; first += most) {
        int width = Math.min(most, units - first);
        double[] ones = new double[units * width];
        for (int j = 0; j < width; j++) {
          ones[(first + j) * width + j] = 1;
        }
        appendImages(
            system.precision(system.widened(Field.only(equations, h, width, ones)), inverseSigma),
            h,
            first);
      }
    }
    return true;
  }

  private void appendImages(Field images, int h, int first) {
    int width = images.width();
    for (int j = 0; j < width; j++) {
      int column = h * units + first + j;
      double diagonal = images.part(h)[(first + j) * width + j];
      for (int row = 0; row <= column; row++) {
        double[] part = images.part(row / units);
        double value = part.length == 0 ? 0 : part[row % units * width + j];
        double scale =
            Math.sqrt(inverseSigma.get(row / units, row / units) / inverseSigma.get(h, h));
        if (Math.abs(value) > NEGLIGIBLE * scale * diagonal) {
          append(upper, column, row, value);
        }
      }
    }
  }

  /** Returns I − cW. */
  private static DMatrixSparseCSC filter(SpatialOperator w, double c) {
    DMatrixSparseCSC filter = new DMatrixSparseCSC(w.size(), w.size(), w.size());
    SparseMatrix columns = c == 0 ? SparseMatrix.empty(w.size()) : w.transposed();
    for (int j = 0; j < w.size(); j++) {
      append(filter, j, j, 1);
      for (int k = columns.rowStarts()[j]; k < columns.rowStarts()[j + 1]; k++) {
        append(filter, j, columns.columns()[k], -c * columns.values()[k]);
      }
    }
    return filter;
  }

  private static boolean isAffordable(DMatrixSparseCSC left, DMatrixSparseCSC right, double times) {
    double work = 0;
    for (int k = 0; k < right.nz_length; k++) {
      work += left.col_idx[right.nz_rows[k] + 1] - left.col_idx[right.nz_rows[k]];
    }
    return times * work <= MOST_PRODUCT_WORK
        && SparseFactor.fits(Math.min(work, (double) left.numRows * right.numCols) / 4);
  }

  /** Adds an entry to the last column so far, or starts the next. */
  private static void append(DMatrixSparseCSC matrix, int column, int row, double value) {
    if (matrix.nz_length == matrix.nz_values.length) {
      matrix.growMaxLength(2 * matrix.nz_length + 1, true);
    }
    matrix.nz_rows[matrix.nz_length] = row;
    matrix.nz_values[matrix.nz_length++] = value;
    matrix.col_idx[column + 1] = matrix.nz_length;
  }
}
