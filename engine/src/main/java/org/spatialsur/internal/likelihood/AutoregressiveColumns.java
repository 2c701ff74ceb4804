package org.spatialsur.internal.likelihood;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.spatialsur.internal.compute.Block;
import org.spatialsur.internal.compute.ComputeEngine;
import org.spatialsur.internal.model.ParameterLayout;
import org.spatialsur.internal.moments.CrossProducts;
import org.spatialsur.internal.moments.Stratum;
import org.spatialsur.internal.spatial.operator.SpatialOperator;
import org.spatialsur.internal.stats.Vectors;

/** Columns {@code t − error·Wt}. They are linear in the sample's, so moments cost nothing in N. */
final class AutoregressiveColumns implements FilteredColumns {
  private final ComputeEngine engine;
  private final Stratum stratum;
  private final ParameterLayout layout;
  private final List<double[]> own = new ArrayList<>();
  private final List<double[]> lagged = new ArrayList<>();
  private final DMatrixRMaj ownOwn;
  private final DMatrixRMaj laggedOwn;
  private final DMatrixRMaj laggedLagged;

  AutoregressiveColumns(
      ComputeEngine engine,
      CrossProducts sample,
      Stratum stratum,
      ParameterLayout layout,
      List<SpatialOperator> errorWeights) {
    this.engine = engine;
    this.stratum = stratum;
    this.layout = layout;
    for (int g = 0; g < layout.equations(); g++) {
      SpatialOperator w = errorWeights.get(g);
      own.addAll(layout.bases().get(g).recipes(sample, term -> term));
      lagged.addAll(layout.bases().get(g).recipes(sample, term -> term.lagged(w)));
    }
    DMatrixRMaj shortOwn = compress(own, stratum);
    DMatrixRMaj shortLagged = compress(lagged, stratum);
    ownOwn = CommonOps_DDRM.multTransB(shortOwn, shortOwn, null);
    laggedOwn = CommonOps_DDRM.multTransB(shortLagged, shortOwn, null);
    laggedLagged = CommonOps_DDRM.multTransB(shortLagged, shortLagged, null);
  }

  private static DMatrixRMaj compress(List<double[]> recipes, Stratum stratum) {
    return CommonOps_DDRM.multTransB(
        new DMatrixRMaj(recipes.toArray(double[][]::new)), stratum.compressed(), null);
  }

  @Override
  public Moments moments(double[] errors) {
    int size = layout.size();
    double[] byColumn = byColumn(errors);
    DMatrixRMaj plain = new DMatrixRMaj(size, size);
    DMatrixRMaj first = new DMatrixRMaj(size, size);
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        int at = i * size + j;
        first.data[at] = byColumn[j] * laggedLagged.data[at] - laggedOwn.data[at];
        plain.data[at] =
            ownOwn.data[at]
                - byColumn[j] * laggedOwn.data[j * size + i]
                + byColumn[i] * first.data[at];
      }
    }
    return new Moments(plain, first, laggedLagged, null);
  }

  @Override
  public Block innovations(double[] theta) {
    return engine.combine(stratum.blocks(), innovationRecipes(theta));
  }

  @Override
  public DMatrixRMaj dataTimesInnovations(double[] theta) {
    return stratum.productsWith(innovationRecipes(theta));
  }

  @Override
  public DMatrixRMaj crossProduct(double[] errors, Block other) {
    return CommonOps_DDRM.mult(recipes(errors), engine.crossProduct(stratum.blocks(), other), null);
  }

  private DMatrixRMaj innovationRecipes(double[] theta) {
    return CommonOps_DDRM.multTransA(
        recipes(layout.errors(theta)), layout.weightsByEquation(theta), null);
  }

  private DMatrixRMaj recipes(double[] errors) {
    double[] byColumn = byColumn(errors);
    return new DMatrixRMaj(
        IntStream.range(0, byColumn.length)
            .mapToObj(i -> Vectors.plus(own.get(i), -byColumn[i], lagged.get(i)))
            .toArray(double[][]::new));
  }

  private double[] byColumn(double[] errors) {
    double[] byColumn = new double[layout.size()];
    for (int g = 0; g < errors.length; g++) {
      Arrays.fill(byColumn, layout.firstColumn(g), layout.firstColumn(g + 1), errors[g]);
    }
    return byColumn;
  }
}
