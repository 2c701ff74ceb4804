package org.spatialsur.internal.likelihood;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.spatialsur.internal.compute.Block;
import org.spatialsur.internal.model.EquationBasis;
import org.spatialsur.internal.model.ParameterLayout;
import org.spatialsur.internal.moments.CrossProducts;
import org.spatialsur.internal.moments.Stratum;
import org.spatialsur.internal.spatial.operator.OpenEngine;
import org.spatialsur.internal.spatial.operator.SpatialOperator;
import org.spatialsur.internal.stats.Matrices;
import org.spatialsur.internal.stats.Vectors;

/** Columns {@code t − error·Wt}. They are linear in the sample's, so moments cost nothing in N. */
final class AutoregressiveColumns implements FilteredColumns {
  private final Stratum stratum;
  private final ParameterLayout layout;
  private final List<double[]> own;
  private final List<double[]> lagged;
  private final AutoregressiveMoments.Products products;

  private AutoregressiveColumns(
      Stratum stratum, ParameterLayout layout, List<double[]> own, List<double[]> lagged) {
    this.stratum = stratum;
    this.layout = layout;
    this.own = own;
    this.lagged = lagged;
    products =
        AutoregressiveMoments.Products.of(compress(own, stratum), () -> compress(lagged, stratum));
  }

  static AutoregressiveColumns of(
      CrossProducts sample,
      Stratum stratum,
      ParameterLayout layout,
      List<SpatialOperator> errorWeights) {
    List<double[]> own = new ArrayList<>();
    List<double[]> lagged = new ArrayList<>();
    for (int g = 0; g < layout.equations(); g++) {
      SpatialOperator w = errorWeights.get(g);
      own.addAll(layout.bases().get(g).recipes(sample, term -> term));
      lagged.addAll(layout.bases().get(g).recipes(sample, term -> term.lagged(w)));
    }
    return new AutoregressiveColumns(stratum, layout, own, lagged);
  }

  /**
   * Lags the columns after their effects are removed. Lagging first would leave W times the effects
   * in the innovations, where W does not map the effects among themselves. Only the moments are
   * kept.
   */
  static AutoregressiveColumns afterEffects(
      OpenEngine device,
      CrossProducts sample,
      Stratum stratum,
      ParameterLayout layout,
      List<SpatialOperator> errorWeights) {
    List<Block> blocks = new ArrayList<>();
    for (EquationBasis basis : layout.bases()) {
      blocks.add(stratum.columns().combine(basis.recipeColumns(sample)));
    }
    for (int g = 0; g < layout.equations(); g++) {
      blocks.add(device.resident(errorWeights.get(g)).multiply(1, blocks.get(g), 0));
    }
    Stratum both = Stratum.of(device.engine(), stratum.between(), blocks, 0, null);
    blocks.forEach(Block::close);
    int size = layout.size();
    List<double[]> units =
        IntStream.range(0, 2 * size).mapToObj(j -> Vectors.unit(2 * size, j)).toList();
    return new AutoregressiveColumns(
        both, layout, units.subList(0, size), units.subList(size, 2 * size));
  }

  private static DMatrixRMaj compress(List<double[]> recipes, Stratum stratum) {
    return CrossProducts.compress(
        List.of(stratum), new DMatrixRMaj(recipes.toArray(double[][]::new)));
  }

  AutoregressiveMoments.Products products() {
    return products;
  }

  @Override
  public ColumnMoments moments(double[] errors) {
    return new AutoregressiveMoments(products, layout, errors);
  }

  @Override
  public Block innovations(double[] theta) {
    return stratum.columns().combine(innovationRecipes(theta));
  }

  @Override
  public DMatrixRMaj dataTimesInnovations(double[] theta) {
    return stratum.productsWith(innovationRecipes(theta));
  }

  @Override
  public DMatrixRMaj crossProduct(double[] errors, Block other) {
    return Matrices.product(recipes(errors), stratum.columns().crossProduct(other));
  }

  private DMatrixRMaj innovationRecipes(double[] theta) {
    return CommonOps_DDRM.transpose(
        Matrices.transposedProduct(layout.weightsByEquation(theta), recipes(layout.errors(theta))),
        null);
  }

  private DMatrixRMaj recipes(double[] errors) {
    double[] byColumn = AutoregressiveMoments.byColumn(layout, errors);
    return new DMatrixRMaj(
        IntStream.range(0, byColumn.length)
            .mapToObj(i -> Vectors.plus(own.get(i), -byColumn[i], lagged.get(i)))
            .toArray(double[][]::new));
  }
}
