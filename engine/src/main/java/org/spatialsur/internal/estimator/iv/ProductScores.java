package org.spatialsur.internal.estimator.iv;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.spatialsur.internal.estimator.LinearScores;
import org.spatialsur.internal.spatial.operator.OpenEngine;

/**
 * Scores that are products of the sample's columns, such as instruments times a residual. They come
 * in groups that share their second factor.
 */
public final class ProductScores implements LinearScores {
  private final DMatrixRMaj bread;
  private final int[] widths;

  /** For each group and cell, its columns and then its residual. */
  private final double[][] values;

  /**
   * The products of some columns with one residual.
   *
   * @param columns their recipes, as rows
   * @param residual its recipe
   */
  public record Group(DMatrixRMaj columns, double[] residual) {}

  private ProductScores(DMatrixRMaj bread, int[] widths, double[][] values) {
    this.bread = bread;
    this.widths = widths;
    this.values = values;
  }

  /** Evaluates the groups in each cell. The bread has a column for each of their products. */
  static ProductScores of(
      OpenEngine device, ProjectedSystem system, List<Group> groups, DMatrixRMaj bread) {
    return new ProductScores(
        bread,
        groups.stream().mapToInt(group -> group.columns().numRows).toArray(),
        groups.stream().map(group -> values(device, system, group)).toArray(double[][]::new));
  }

  /** Returns scores whose bread leaves the products as they are. */
  public static ProductScores of(OpenEngine device, ProjectedSystem system, List<Group> groups) {
    int width = groups.stream().mapToInt(group -> group.columns().numRows).sum();
    return of(device, system, groups, CommonOps_DDRM.identity(width));
  }

  private static double[] values(OpenEngine device, ProjectedSystem system, Group group) {
    DMatrixRMaj residual = DMatrixRMaj.wrap(1, group.residual().length, group.residual());
    DMatrixRMaj recipes = CommonOps_DDRM.concatRowsMulti(group.columns(), residual);
    return device.take(system.evaluate(recipes));
  }

  @Override
  public DMatrixRMaj bread() {
    return bread;
  }

  @Override
  public void add(int cell, double[] sum) {
    int first = 0;
    for (int k = 0; k < widths.length; k++) {
      double[] own = values[k];
      int at = cell * (widths[k] + 1);
      double residual = own[at + widths[k]];
      for (int j = 0; j < widths[k]; j++) {
        sum[first + j] += own[at + j] * residual;
      }
      first += widths[k];
    }
  }
}
