package org.spatialsur.internal.likelihood;

import java.util.Arrays;
import java.util.function.Function;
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
    double[] gradient = point.likelihood().layout().gradientOfOriginal(a);
    return Math.sqrt(
        Math.max(0, Vectors.dot(gradient, Symmetric.timesSparse(covariance.get(), gradient))));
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
      double error = standardError(i);
      if (error > 0) {
        shifts[i] =
            Vectors.times(
                likelihood.sections() / error,
                Vectors.select(
                    Symmetric.timesSparse(covariance.get(), layout.gradientOfOriginal(i)), users));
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
