package org.spatialsur.internal.moments;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.spatialsur.internal.compute.Block;
import org.spatialsur.internal.message.Progress;
import org.spatialsur.internal.stats.Matrices;
import org.spatialsur.internal.stats.PivotedCholesky;
import org.spatialsur.internal.stats.Symmetric;
import org.spatialsur.internal.stats.Vectors;

/**
 * Replaces long columns by short ones with the same inner products: the R of their QR
 * decomposition. Cross-products square the condition number, so a <em>weak</em> column, which the
 * others nearly explain, gets a second pass, on its residual.
 */
final class Compression {
  private static final double WELL_SEPARATED = 1e-6;
  private static final double ROUNDING = 1e-14;
  private static final int BATCH_VALUES = 1 << 22;
  private static final int NARROWEST_BATCH = 16;

  private final SampleColumns columns;
  private final double[] sizes;
  private final PivotedCholesky strong;
  private final int[] weak;
  private final int batch;

  /** For each weak column: the recipe of its residual, and the residual's inner products. */
  private final double[][] recipes;

  private final double[][] withColumns;
  private final double[][] withBatch;

  private Compression(SampleColumns columns, int batch) {
    this.columns = columns;
    this.batch = batch;
    DMatrixRMaj products = columns.crossProduct();
    sizes = columns.sizes(products);
    strong = PivotedCholesky.nearlyInOrder(products, sizes, WELL_SEPARATED);
    Set<Integer> taken = new HashSet<>(strong.pivots());
    weak =
        IntStream.range(0, sizes.length).filter(j -> sizes[j] > 0 && !taken.contains(j)).toArray();
    recipes = new double[weak.length][];
    withColumns = new double[weak.length][];
    withBatch = new double[weak.length][];
  }

  /** Returns R, with a column for each of the long ones. */
  static DMatrixRMaj of(SampleColumns columns) {
    return of(columns, batch(columns.rows() * columns.sections()));
  }

  /** The same, with no more than {@code batch} residuals in memory at a time. */
  static DMatrixRMaj of(SampleColumns columns, int batch) {
    Compression compression = new Compression(columns, batch);
    List<double[]> rows = new ArrayList<>(compression.strong.rows());
    if (compression.weak.length > 0) {
      compression.refine(rows);
    }
    return rows.isEmpty()
        ? new DMatrixRMaj(1, compression.sizes.length)
        : Matrices.ofRows(rows.toArray(double[][]::new), compression.sizes.length);
  }

  /** Returns how many dense columns of this length to hold at a time. */
  static int batch(int length) {
    return Math.max(NARROWEST_BATCH, BATCH_VALUES / length);
  }

  private void refine(List<double[]> rows) {
    int rank = rows.size();
    double[] lower = strong.lower().data;
    Arrays.setAll(recipes, w -> residualRecipe(weak[w], lower));
    try (Progress.Steps steps = Progress.count("Nearly collinear columns", weak.length)) {
      for (int from = 0; from < weak.length; from += batch) {
        int count = Math.min(batch, weak.length - from);
        measure(from, count);
        steps.advance(count);
      }
    }
    int[] pivots = strong.pivots().stream().mapToInt(Integer::intValue).toArray();
    double[][] explained = new double[weak.length][];
    for (int w = 0; w < weak.length; w++) {
      explained[w] = Vectors.select(withColumns[w], pivots);
      TriangularSolver_DDRM.solveL(lower, explained[w], rank);
      for (int i = 0; i < rank; i++) {
        rows.get(i)[weak[w]] += explained[w][i];
      }
    }
    DMatrixRMaj rest =
        Symmetric.of(weak.length, (a, b) -> among(a, b) - Vectors.dot(explained[a], explained[b]));
    double[] floors = IntStream.range(0, weak.length).mapToDouble(this::roundedTo).toArray();
    for (double[] row : PivotedCholesky.of(rest, floors, ROUNDING).rows()) {
      double[] full = new double[sizes.length];
      for (int w = 0; w < weak.length; w++) {
        full[weak[w]] = row[w];
      }
      rows.add(full);
    }
  }

  private double[] residualRecipe(int column, double[] lower) {
    double[] slopes = strong.column(column);
    TriangularSolver_DDRM.solveTranL(lower, slopes, slopes.length);
    double[] recipe = Vectors.unit(sizes.length, column);
    for (int i = 0; i < slopes.length; i++) {
      recipe[strong.pivots().get(i)] = -slopes[i];
    }
    return recipe;
  }

  private void measure(int from, int count) {
    DMatrixRMaj some = new DMatrixRMaj(Arrays.copyOfRange(recipes, from, from + count));
    try (Block residuals = columns.combine(CommonOps_DDRM.transpose(some, null))) {
      DMatrixRMaj across = CommonOps_DDRM.transpose(columns.crossProduct(residuals), null);
      DMatrixRMaj among = columns.engine().crossProduct(List.of(residuals));
      System.arraycopy(Matrices.rows(across), 0, withColumns, from, count);
      System.arraycopy(Matrices.rows(among), 0, withBatch, from, count);
    }
  }

  /**
   * Returns two residuals' inner product. Across batches it is one's recipe times the other's
   * products with the columns. That errs in proportion to the other, so it is the shorter one.
   */
  private double among(int a, int b) {
    if (a / batch == b / batch) {
      return withBatch[a][b % batch];
    }
    return squares(a) / sizes[weak[a]] < squares(b) / sizes[weak[b]]
        ? Vectors.dot(recipes[b], withColumns[a])
        : Vectors.dot(recipes[a], withColumns[b]);
  }

  private double squares(int w) {
    return withBatch[w][w % batch];
  }

  /** Returns the size to which the rounding errors of a residual's products are relative. */
  private double roundedTo(int w) {
    return weak.length <= batch ? squares(w) : Math.sqrt(squares(w) * sizes[weak[w]]);
  }
}
