package org.spatialsur.internal.estimator.iv;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.spatialsur.internal.estimator.LinearScores;
import org.spatialsur.internal.moments.CellRows;
import org.spatialsur.internal.moments.Stratum;
import org.spatialsur.internal.spatial.operator.OpenEngine;

/**
 * Scores that are products of the sample's columns, such as instruments times a residual. They come
 * in groups that share their second factor.
 */
public final class ProductScores implements LinearScores {
  private final DMatrixRMaj bread;
  private final List<CellRows> columns;

  /** Each cell's residuals, one for each group. */
  private final double[] residuals;

  /**
   * The products of some columns with one residual.
   *
   * @param columns their recipes, as rows
   * @param residual its recipe
   */
  public record Group(DMatrixRMaj columns, double[] residual) {}

  private ProductScores(DMatrixRMaj bread, List<CellRows> columns, double[] residuals) {
    this.bread = CellRows.onBases(bread, columns);
    this.columns = columns;
    this.residuals = residuals;
  }

  /** Evaluates the groups in each cell. The bread has a column for each of their products. */
  static ProductScores of(
      OpenEngine device, ProjectedSystem system, List<Group> groups, DMatrixRMaj bread) {
    Stratum cells = system.sample().cells(system.spec().effects());
    double[][] residuals = groups.stream().map(Group::residual).toArray(double[][]::new);
    return new ProductScores(
        bread,
        groups.stream().map(group -> CellRows.of(cells, group.columns())).toList(),
        device.take(system.evaluate(new DMatrixRMaj(residuals))));
  }

  /** Returns scores whose bread leaves the products as they are. */
  public static ProductScores of(OpenEngine device, ProjectedSystem system, List<Group> groups) {
    int width = groups.stream().mapToInt(group -> group.columns().numRows).sum();
    return of(device, system, groups, CommonOps_DDRM.identity(width));
  }

  @Override
  public DMatrixRMaj bread() {
    return bread;
  }

  @Override
  public void add(int cell, double[] sum) {
    int first = 0;
    for (int k = 0; k < columns.size(); k++) {
      columns.get(k).add(cell, residuals[cell * columns.size() + k], sum, first);
      first += columns.get(k).width();
    }
  }
}
