package org.spatialsur.internal.recentred;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.spatialsur.internal.likelihood.ConcentratedLikelihood;
import org.spatialsur.internal.likelihood.Hessian;
import org.spatialsur.internal.likelihood.LikelihoodPoint;
import org.spatialsur.internal.model.ParameterLayout;
import org.spatialsur.internal.stats.Matrices;
import org.spatialsur.internal.stats.Symmetric;

/**
 * The quadratic form where M is the ordinary within projection. It comes from the cross-products
 * that were taken once, and costs nothing in N.
 */
record MomentForm(ConcentratedLikelihood likelihood, Kernels kernels, int[] parameters)
    implements QuadraticForm {
  @Override
  public double[] slopes(Trial trial) {
    LikelihoodPoint point = point(trial.theta(), trial.sigma());
    double[] slopes = new double[trial.unknowns().length];
    for (int a : parameters) {
      slopes[a] =
          Symmetric.times(trial.precision(), point.derivativeTimesE(a))[
              likelihood.layout().equation(a)];
    }
    DMatrixRMaj products = Symmetric.sandwich(trial.precision(), products(point));
    for (int k = kernels.firstOfSigma(); k < kernels.size(); k++) {
      slopes[kernels.unknown(k)] = SigmaKernels.halfSum(kernels.element(k), products);
    }
    return slopes;
  }

  @Override
  public Second second(Trial trial) {
    LikelihoodPoint point = point(trial.theta(), trial.sigma());
    ParameterLayout layout = likelihood.layout();
    DMatrixRMaj curvature = new DMatrixRMaj(trial.unknowns().length, trial.unknowns().length);
    DMatrixRMaj variance = curvature.createLike();
    int count = parameters.length;
    CommonOps_DDRM.insert(
        Hessian.ofInnovations(point, parameters), curvature, parameters, count, parameters, count);
    CommonOps_DDRM.insert(
        Hessian.ofFirstDerivatives(point, parameters),
        variance,
        parameters,
        count,
        parameters,
        count);
    DMatrixRMaj products = Symmetric.sandwich(trial.precision(), products(point));
    double[][] precision = Matrices.rows(trial.precision());
    for (int b : parameters) {
      double[] weighted = Symmetric.times(trial.precision(), point.derivativeTimesE(b));
      for (int k = kernels.firstOfSigma(); k < kernels.size(); k++) {
        double value =
            SigmaKernels.halfSum(kernels.element(k), precision[layout.equation(b)], weighted);
        variance.set(kernels.unknown(k), b, value);
        curvature.set(kernels.unknown(k), b, 2 * value);
      }
    }
    for (int k = kernels.firstOfSigma(); k < kernels.size(); k++) {
      for (int j = kernels.firstOfSigma(); j <= k; j++) {
        double value =
            SigmaKernels.halfSum(
                kernels.element(k), trial.precision(), kernels.element(j), products);
        variance.set(kernels.unknown(k), kernels.unknown(j), value);
        curvature.set(kernels.unknown(k), kernels.unknown(j), 4 * value);
      }
    }
    return new Second(
        Symmetric.of(curvature.numRows, curvature::get),
        Symmetric.of(variance.numRows, variance::get));
  }

  @Override
  public Optional<DMatrixRMaj> sigma(double[] theta) {
    return likelihood.at(theta).map(point -> point.covariances().sigma());
  }

  @Override
  public ResidualProducts residuals(Trial trial) {
    LikelihoodPoint point = point(trial.theta(), trial.sigma());
    return new ResidualProducts(
        byStratum(s -> likelihood.dataTimesInnovations(s, trial.theta())),
        byStratum(point::products));
  }

  private List<DMatrixRMaj> byStratum(IntFunction<DMatrixRMaj> part) {
    return IntStream.range(0, likelihood.strata().size()).mapToObj(part).toList();
  }

  private DMatrixRMaj products(LikelihoodPoint point) {
    return byStratum(point::products).stream()
        .reduce((one, other) -> CommonOps_DDRM.add(one, other, null))
        .orElseThrow();
  }

  private LikelihoodPoint point(double[] theta, DMatrixRMaj sigma) {
    return likelihood.at(theta, Collections.nCopies(likelihood.strata().size(), sigma));
  }
}
