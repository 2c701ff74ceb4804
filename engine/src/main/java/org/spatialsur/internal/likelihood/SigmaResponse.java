package org.spatialsur.internal.likelihood;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.spatialsur.Effects;
import org.spatialsur.internal.model.ParameterLayout;
import org.spatialsur.internal.stats.IndexRange;
import org.spatialsur.internal.stats.Matrices;
import org.spatialsur.internal.stats.RowProducts;
import org.spatialsur.internal.stats.RowProducts.Operands;
import org.spatialsur.internal.stats.Vectors;

/**
 * Takes off a curvature what Σ gains by following θ. A parameter a of equation g changes E'E by
 * {@code −(1_g·u_a' + u_a·1_g')}, where {@code u_a = E'D_a}. Summed over all of Σ's elements, with
 * n observations, the response is
 *
 * <pre>
 * [σ^gh·u_a'Σ⁻¹u_b + (Σ⁻¹u_a)_h·(Σ⁻¹u_b)_g]/n</pre>
 *
 * <p>so no element is ever visited. A diagonal Σ answers only to element g of u_a.
 */
final class SigmaResponse {
  private final ParameterLayout layout;
  private final int[] parameters;
  private final int[] equations;
  private final double[][] upper;
  private final IndexRange all;

  /** Works on the upper triangle of a curvature in some parameters. */
  SigmaResponse(ParameterLayout layout, int[] parameters, double[][] upper) {
    this.layout = layout;
    this.parameters = parameters;
    this.upper = upper;
    equations = layout.equations(parameters);
    all = IndexRange.first(parameters.length);
  }

  /**
   * Subtracts the response of a point's covariances. Under random effects it has that form among
   * the pooled directions of {@link ConcentratedSigma}, and in each stratum among the others.
   */
  void subtractAt(LikelihoodPoint point) {
    ConcentratedLikelihood likelihood = point.likelihood();
    ConcentratedSigma covariances = point.covariances();
    double[][] own = Matrices.columns(covariances.basis());
    double[] counts = likelihood.counts();
    if (likelihood.effects() != Effects.RANDOM) {
      subtract(own, projected(own, point, point::derivativeTimesE), likelihood.observations());
      return;
    }
    double[][] between = projected(own, point, point.innovations().get(0)::derivativeTimesE);
    double[][] within = projected(own, point, point.innovations().get(1)::derivativeTimesE);
    double[] ratios = covariances.ratios();
    int[] pooled = IntStream.range(0, own.length).filter(i -> ratios[i] < 1).toArray();
    int[] apart = IntStream.range(0, own.length).filter(i -> ratios[i] >= 1).toArray();
    IntToDoubleFunction variance = i -> ConcentratedSigma.pooled(ratios[i], counts);
    subtract(
        whitened(i -> own[i], pooled, variance),
        whitened(i -> Vectors.plus(between[i], 1, within[i]), pooled, variance),
        likelihood.observations());
    subtract(
        whitened(i -> own[i], apart, i -> ratios[i]),
        whitened(i -> between[i], apart, i -> ratios[i]),
        counts[0]);
    subtract(
        whitened(i -> own[i], apart, i -> 1), whitened(i -> within[i], apart, i -> 1), counts[1]);
    for (int i : likelihood.diagonal() ? new int[0] : apart) {
      double[][] changes = new double[2 * pooled.length][];
      double[][] weighted = new double[changes.length][];
      for (int k = 0; k < pooled.length; k++) {
        double[] weights = covariances.curvatureAcross(i, pooled[k], counts);
        double[] first = change(own, between, i, pooled[k]);
        double[] second = change(own, within, i, pooled[k]);
        changes[2 * k] = first;
        changes[2 * k + 1] = second;
        weighted[2 * k] = Vectors.plus(Vectors.times(weights[0], first), weights[1], second);
        weighted[2 * k + 1] = Vectors.plus(Vectors.times(weights[1], first), weights[2], second);
      }
      RowProducts.TRANSPOSED.addUpper(
          new Operands(upper, -1, weighted, changes), all, IndexRange.first(changes.length), all);
    }
  }

  /** Returns {@code V'u_a}, with a row for each direction. */
  private double[][] projected(double[][] own, LikelihoodPoint point, IntFunction<double[]> u) {
    double[][] byEquation = new double[layout.equations()][parameters.length];
    for (int i = 0; i < parameters.length; i++) {
      double[] products = u.apply(parameters[i]);
      for (int h = 0; h < products.length; h++) {
        byEquation[h][i] = point.likelihood().diagonal() && h != equations[i] ? 0 : products[h];
      }
    }
    return RowProducts.PLAIN.of(own, byEquation, own.length, parameters.length);
  }

  private static double[][] whitened(
      IntFunction<double[]> rows, int[] directions, IntToDoubleFunction variance) {
    return Arrays.stream(directions)
        .mapToObj(i -> Vectors.times(1 / Math.sqrt(variance.applyAsDouble(i)), rows.apply(i)))
        .toArray(double[][]::new);
  }

  /** Returns how each parameter lowers element (i, j) of {@code V'·E'E·V}. */
  private double[] change(double[][] own, double[][] other, int i, int j) {
    double[] change = new double[parameters.length];
    for (int a = 0; a < change.length; a++) {
      change[a] = own[i][equations[a]] * other[j][a] + own[j][equations[a]] * other[i][a];
    }
    return change;
  }

  /**
   * Subtracts the response of one covariance.
   *
   * @param own the rows of V', where {@code VV' = Σ⁻¹}
   * @param other the rows of {@code V'u}, with a column for each parameter
   */
  void subtract(double[][] own, double[][] other, double observations) {
    int size = layout.equations();
    int count = parameters.length;
    double[][] precision = RowProducts.TRANSPOSED.of(own, own, size, size);
    double[][] solved = RowProducts.TRANSPOSED.of(own, other, size, count);
    double[][] products = new double[count][];
    double[][] pair = new double[2][count];
    for (int a = 0; a < count; a++) {
      products[a] = pair[a % 2];
    }
    Operands operands = new Operands(products, 1, other, other);
    double[] ownSolved = new double[size];
    for (int a = 0; a < count; a++) {
      if (a % 2 == 0) {
        Arrays.fill(pair[0], 0);
        Arrays.fill(pair[1], 0);
        IndexRange rows = new IndexRange(a, Math.min(count, a + 2));
        RowProducts.TRANSPOSED.addUpper(operands, rows, IndexRange.first(other.length), all);
      }
      for (int h = 0; h < size; h++) {
        ownSolved[h] = solved[h][a];
      }
      int g = equations[a];
      subtractRow(a, 1 / observations, precision[g], products[a], ownSolved, solved[g]);
    }
  }

  private void subtractRow(
      int a, double share, double[] precision, double[] products, double[] own, double[] others) {
    double[] row = upper[a];
    for (int b = a; b < row.length; b++) {
      row[b] -= share * (precision[equations[b]] * products[b] + own[equations[b]] * others[b]);
    }
  }
}
