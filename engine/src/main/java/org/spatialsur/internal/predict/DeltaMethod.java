package org.spatialsur.internal.predict;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.spatialsur.internal.fitted.ParameterEstimates;
import org.spatialsur.internal.stats.Field;
import org.spatialsur.internal.stats.IndexRange;
import org.spatialsur.internal.stats.Matrices;
import org.spatialsur.internal.stats.RowProducts;

/** Gathers the derivatives of many values in the parameters, and gives the values' variances. */
final class DeltaMethod {
  /** So many values of every gradient stay in the cache together. */
  private static final int STRETCH = 512;

  private final ParameterEstimates estimates;
  private final List<Integer> parameters = new ArrayList<>();
  private final List<Field> gradients = new ArrayList<>();

  DeltaMethod(ParameterEstimates estimates) {
    this.estimates = estimates;
  }

  void add(int parameter, Field gradient) {
    parameters.add(parameter);
    gradients.add(gradient);
  }

  /** Returns each equation's variances. */
  List<double[]> variances(int length) {
    return IntStream.range(0, estimates.layout().equations())
        .mapToObj(g -> variances(g, length))
        .toList();
  }

  private double[] variances(int g, int length) {
    int[] felt =
        IntStream.range(0, gradients.size())
            .filter(k -> gradients.get(k).part(g).length > 0)
            .toArray();
    DMatrixRMaj covariance =
        estimates.covariance(Arrays.stream(felt).map(parameters::get).toArray());
    double[][] halved = Matrices.rows(covariance);
    for (int a = 0; a < felt.length; a++) {
      halved[a][a] /= 2;
      Arrays.fill(halved[a], a + 1, felt.length, 0);
    }
    double[] variances = new double[length];
    for (int first = 0; first < length; first += STRETCH) {
      int from = first;
      int to = Math.min(length, first + STRETCH);
      double[][] slopes =
          Arrays.stream(felt)
              .mapToObj(k -> Arrays.copyOfRange(gradients.get(k).part(g), from, to))
              .toArray(double[][]::new);
      addForms(halved, slopes, variances, from, to);
    }
    return variances;
  }

  /** Adds {@code 2·x'Hx} for each column x of the slopes. */
  private static void addForms(
      double[][] halved, double[][] slopes, double[] variances, int from, int to) {
    double[][] images = new double[slopes.length][to - from];
    IndexRange all = IndexRange.first(slopes.length);
    RowProducts.PLAIN.add(
        new RowProducts.Operands(images, 2, halved, slopes), all, all, IndexRange.first(to - from));
    for (int a = 0; a < slopes.length; a++) {
      for (int i = from; i < to; i++) {
        variances[i] += slopes[a][i - from] * images[a][i - from];
      }
    }
  }
}
