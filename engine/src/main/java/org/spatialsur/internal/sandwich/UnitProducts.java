package org.spatialsur.internal.sandwich;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.spatialsur.internal.effects.Grouping;
import org.spatialsur.internal.recentred.Trial;
import org.spatialsur.internal.stats.Field;

/**
 * The products of each kernel's Q, the matrix of {@code q_ij = r_i·(M·K·M)_ij·ê_j}, with some
 * vectors over the units. They lie side by side for each unit.
 *
 * @param forward Q·v
 * @param backward Q'·v
 */
record UnitProducts(double[][] forward, double[][] backward, int width) {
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
    List<DMatrixRMaj> products =
        Stream.generate(() -> new DMatrixRMaj(size, size)).limit(width).toList();
    for (int pair = 0; pair < size * size; pair++) {
      double[] sums = dots(backward[pair / size], forward[pair % size], from, to);
      for (int j = 0; j < width; j++) {
        products.get(j).data[pair] = sums[j];
      }
    }
    return products;
  }

  private double[] dots(double[] left, double[] right, int from, int to) {
    double[] sums = new double[width];
    for (int at = from; at < to; at += width) {
      for (int j = 0; j < width; j++) {
        sums[j] += left[at + j] * right[at + j];
      }
    }
    return sums;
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
