package org.spatialsur.internal.predict;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.spatialsur.internal.fitted.ParameterEstimates;
import org.spatialsur.internal.stats.Field;

/** Gathers the derivatives of many values in the parameters, and gives the values' variances. */
final class DeltaMethod {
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
    double[] variances = new double[length];
    for (int a = 0; a < felt.length; a++) {
      for (int b = 0; b <= a; b++) {
        double weight = (a == b ? 1 : 2) * covariance.get(a, b);
        double[] first = gradients.get(felt[a]).part(g);
        double[] second = gradients.get(felt[b]).part(g);
        for (int i = 0; i < length; i++) {
          variances[i] += weight * first[i] * second[i];
        }
      }
    }
    return variances;
  }
}
