package org.spatialsur.internal.sandwich;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.spatialsur.internal.effects.Grouping;
import org.spatialsur.internal.recentred.Trial;
import org.spatialsur.internal.stats.Field;
import org.spatialsur.internal.stats.IndexRange;
import org.spatialsur.internal.stats.Matrices;
import org.spatialsur.internal.stats.RowProducts;
import org.spatialsur.internal.stats.RowProducts.Operands;

/**
 * The products of each kernel's Q, the matrix of {@code q_ij = r_i·(M·K·M)_ij·ê_j}, with some
 * vectors over the units. They lie side by side for each unit.
 *
 * @param forward Q·v
 * @param backward Q'·v
 */
record UnitProducts(double[][] forward, double[][] backward, int width) {
  private static final int UNITS_AT_ONCE = 48;

  static UnitProducts of(FittedCells fit, Trial trial, double[] vectors, int width) {
    // Ω has a block for each unit, so r∘v is Ω⁻¹(ê∘v), and one projection serves both products.
    Field x =
        fit.acrossUnits(
            trial,
            Field.of(
                fit.layout().equations(),
                width,
                g -> scaled(fit.residuals().part(g), fit.units(), vectors, width)));
    return new UnitProducts(
        forward(fit, trial, x), backward(fit, trial, fit.covariance().weighted(x)), width);
  }

  private static double[] scaled(double[] byCell, Grouping units, double[] byUnit, int width) {
    double[] values = new double[byCell.length * width];
    int[] codes = units.codes();
    for (int cell = 0; cell < byCell.length; cell++) {
      for (int j = 0; j < width; j++) {
        values[cell * width + j] = byCell[cell] * byUnit[codes[cell] * width + j];
      }
    }
    return values;
  }

  private static double[][] forward(FittedCells fit, Trial trial, Field x) {
    IntFunction<Field> images = fit.kernels().times(trial, x);
    double[][] products = new double[fit.kernels().firstOfSigma()][];
    Arrays.setAll(
        products, k -> fit.byUnit(fit.acrossUnits(trial, images.apply(k)), fit.weighted()));
    return products;
  }

  /** M' is M where that is the ordinary projection, and otherwise {@code Ω⁻¹·M·Ω}. */
  private static double[][] backward(FittedCells fit, Trial trial, Field weighted) {
    double[][] products = new double[fit.kernels().firstOfSigma()][];
    for (int k = 0; k < products.length; k++) {
      Field image = fit.kernels().transposedTimes(trial, k, weighted);
      products[k] =
          trial.projection().isOrdinary()
              ? fit.byUnit(fit.acrossUnits(trial, image), fit.residuals())
              : fit.byUnit(fit.acrossUnits(trial, image.mixed(trial.sigma())), fit.weighted());
    }
    return products;
  }

  /** Returns the products with these vectors plus combinations of some others. */
  UnitProducts plus(List<UnitProducts> others, DMatrixRMaj coefficients) {
    UnitProducts sum = new UnitProducts(copy(forward), copy(backward), width);
    int first = 0;
    for (UnitProducts other : others) {
      DMatrixRMaj own = CommonOps_DDRM.extract(coefficients, first, first + other.width, 0, width);
      for (int k = 0; k < forward.length; k++) {
        CommonOps_DDRM.multAdd(other.matrix(other.forward[k]), own, matrix(sum.forward[k]));
        CommonOps_DDRM.multAdd(other.matrix(other.backward[k]), own, matrix(sum.backward[k]));
      }
      first += other.width;
    }
    return sum;
  }

  private static double[][] copy(double[][] values) {
    return Arrays.stream(values).map(double[]::clone).toArray(double[][]::new);
  }

  private DMatrixRMaj matrix(double[] values) {
    return DMatrixRMaj.wrap(values.length / width, width, values);
  }

  /** Returns each vector's {@code (Q_a'v)·(Q_b·v)}, over one of some equal bands of the units. */
  List<DMatrixRMaj> byColumn(int band, int bands) {
    long units = forward[0].length / width;
    int from = (int) (units * band / bands) * width;
    int to = (int) (units * (band + 1) / bands) * width;
    int size = forward.length;
    double[][] left = new double[Math.min(UNITS_AT_ONCE, (to - from) / width)][size];
    double[][] right = new double[left.length][size];
    IndexRange all = IndexRange.first(size);
    double[][][] sums = new double[width][size][size];
    for (int start = from; start < to; start += left.length * width) {
      int count = Math.min(left.length, (to - start) / width);
      for (int j = 0; j < width; j++) {
        gather(backward, start + j, count, left);
        gather(forward, start + j, count, right);
        RowProducts.TRANSPOSED.add(
            new Operands(sums[j], 1, left, right), all, IndexRange.first(count), all);
      }
    }
    return Arrays.stream(sums).map(sum -> Matrices.ofRows(sum, size)).toList();
  }

  /** Copies one vector's values for some units, so that each unit has a row over the kernels. */
  private void gather(double[][] byKernel, int first, int count, double[][] rows) {
    for (int k = 0; k < byKernel.length; k++) {
      for (int i = 0; i < count; i++) {
        rows[i][k] = byKernel[k][first + i * width];
      }
    }
  }

  /**
   * Adds a multiple of the outer product of the kernels' backward and forward values at two places.
   */
  void addOuter(double multiple, int backwardAt, int forwardAt, DMatrixRMaj sum) {
    for (int a = 0; a < forward.length; a++) {
      double left = multiple * backward[a][backwardAt];
      for (int b = 0; b < forward.length; b++) {
        sum.data[a * forward.length + b] += left * forward[b][forwardAt];
      }
    }
  }
}
