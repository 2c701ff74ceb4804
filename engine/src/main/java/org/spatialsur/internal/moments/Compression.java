package org.spatialsur.internal.moments;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.spatialsur.internal.compute.Block;
import org.spatialsur.internal.compute.ComputeEngine;
import org.spatialsur.internal.stats.PivotedCholesky;
import org.spatialsur.internal.stats.Symmetric;
import org.spatialsur.internal.stats.Vectors;

/**
 * Replaces long columns by short ones with the same inner products: the R of their QR
 * decomposition. Cross-products square the condition number, so a column that the others nearly
 * explain gets a second pass, on its residual.
 */
final class Compression {
  private static final double WELL_SEPARATED = 1e-6;
  private static final double ROUNDING = 1e-14;

  private Compression() {}

  /** Returns R, with a column for each of the blocks' columns. */
  static DMatrixRMaj of(ComputeEngine engine, List<Block> blocks) {
    DMatrixRMaj products = engine.crossProduct(blocks);
    int count = products.numRows;
    PivotedCholesky strong =
        PivotedCholesky.of(products, Symmetric.diagonal(products), WELL_SEPARATED);
    int[] weak =
        IntStream.range(0, count)
            .filter(j -> products.get(j, j) > 0 && !strong.pivots().contains(j))
            .toArray();
    List<double[]> rows = new ArrayList<>(strong.rows());
    if (weak.length > 0) {
      refine(engine, blocks, strong, weak, rows);
    }
    return rows.isEmpty()
        ? new DMatrixRMaj(1, count)
        : new DMatrixRMaj(rows.toArray(double[][]::new));
  }

  private static void refine(
      ComputeEngine engine,
      List<Block> blocks,
      PivotedCholesky strong,
      int[] weak,
      List<double[]> rows) {
    int count = rows.get(0).length;
    int rank = rows.size();
    DMatrixRMaj lower = strong.lower();
    DMatrixRMaj toResiduals = new DMatrixRMaj(count, weak.length);
    for (int w = 0; w < weak.length; w++) {
      double[] slopes = strong.column(weak[w]);
      TriangularSolver_DDRM.solveTranL(lower.data, slopes, rank);
      toResiduals.set(weak[w], w, 1);
      for (int i = 0; i < rank; i++) {
        toResiduals.set(strong.pivots().get(i), w, -slopes[i]);
      }
    }
    try (Block residuals = engine.combine(blocks, toResiduals)) {
      DMatrixRMaj across = engine.crossProduct(blocks, residuals);
      DMatrixRMaj among = engine.crossProduct(List.of(residuals));
      double[][] explained = new double[weak.length][rank];
      for (int w = 0; w < weak.length; w++) {
        for (int i = 0; i < rank; i++) {
          explained[w][i] = across.get(strong.pivots().get(i), w);
        }
        TriangularSolver_DDRM.solveL(lower.data, explained[w], rank);
        for (int i = 0; i < rank; i++) {
          rows.get(i)[weak[w]] += explained[w][i];
        }
      }
      DMatrixRMaj rest =
          Symmetric.of(
              weak.length, (a, b) -> among.get(a, b) - Vectors.dot(explained[a], explained[b]));
      for (double[] row : PivotedCholesky.of(rest, Symmetric.diagonal(among), ROUNDING).rows()) {
        double[] full = new double[count];
        for (int w = 0; w < weak.length; w++) {
          full[weak[w]] = row[w];
        }
        rows.add(full);
      }
    }
  }
}
