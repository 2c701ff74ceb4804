package org.spatialsur.internal.likelihood;

import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.spatialsur.internal.Lazy;
import org.spatialsur.internal.model.ParameterLayout;
import org.spatialsur.internal.model.ParameterSpace;
import org.spatialsur.internal.spatial.logdet.Sensitivity;
import org.spatialsur.internal.spatial.operator.SpatialOperator;
import org.spatialsur.internal.stats.Symmetric;
import org.spatialsur.internal.stats.Vectors;

/** How errors in the log-determinants move a maximum, by the observed curvature there. */
public final class LogDeterminantInfluence implements Function<SpatialOperator, Sensitivity> {
  private final LikelihoodPoint point;
  private final ParameterSpace space;
  private final Lazy<DMatrixRMaj> covariance;
  private final Lazy<double[]> errors = new Lazy<>(this::standardErrors);

  public LogDeterminantInfluence(LikelihoodPoint point, ParameterSpace space) {
    this.point = point;
    this.space = space;
    covariance =
        new Lazy<>(
            () -> {
              DMatrixRMaj curvature = space.reduce(Hessian.concentrated(point, space.free()));
              DMatrixRMaj inverse =
                  Symmetric.inverse(curvature, 1e-10)
                      .orElseGet(() -> Symmetric.pseudoInverse(curvature, 1e-10).inverse());
              return space.expand(inverse, point.theta().length);
            });
  }

  /** Returns an original parameter's standard error by the observed curvature. */
  public double standardError(int a) {
    return errors.get()[a];
  }

  private double[] standardErrors() {
    ParameterLayout layout = point.likelihood().layout();
    double[][] gradients =
        IntStream.range(0, layout.size())
            .mapToObj(layout::gradientOfOriginal)
            .toArray(double[][]::new);
    return Arrays.stream(Symmetric.quadratics(covariance.get(), gradients))
        .map(variance -> Math.sqrt(Math.max(0, variance)))
        .toArray();
  }

  @Override
  public Sensitivity apply(SpatialOperator w) {
    ConcentratedLikelihood likelihood = point.likelihood();
    ParameterLayout layout = likelihood.layout();
    int[] users =
        Arrays.stream(space.free())
            .filter(a -> layout.isSpatial(a) && likelihood.weights(a).unscaled().equals(w))
            .toArray();
    // A recentred score takes the whole of each section's trace, where its start took only a share.
    double[][] shifts = new double[layout.size()][users.length];
    for (int i : space.free()) {
      double error = errors.get()[i];
      if (error > 0) {
        double[] gradient = layout.gradientOfOriginal(i);
        for (int a : Vectors.support(gradient)) {
          double weight = likelihood.sections() * gradient[a] / error;
          for (int k = 0; k < users.length; k++) {
            shifts[i][k] += weight * covariance.get().get(a, users[k]);
          }
        }
      }
    }
    return new Sensitivity(
        Arrays.stream(users).mapToDouble(a -> likelihood.sign(a) * point.theta()[a]).toArray(),
        shifts,
        Arrays.stream(users)
            .mapToDouble(a -> likelihood.sign(a) * likelihood.sections())
            .toArray());
  }
}
