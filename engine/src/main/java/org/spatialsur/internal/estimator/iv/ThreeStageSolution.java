package org.spatialsur.internal.estimator.iv;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;
import org.spatialsur.Convergence;
import org.spatialsur.Covariance;
import org.spatialsur.internal.estimator.Information;
import org.spatialsur.internal.estimator.LinearScores;
import org.spatialsur.internal.estimator.RSquared;
import org.spatialsur.internal.estimator.Solution;
import org.spatialsur.internal.fitted.SigmaEstimate;
import org.spatialsur.internal.message.Numbers;
import org.spatialsur.internal.message.Option;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.internal.model.Collinearity;
import org.spatialsur.internal.model.ParameterLayout;
import org.spatialsur.internal.model.ParameterSpace;
import org.spatialsur.internal.model.Restrictions;
import org.spatialsur.internal.model.Specification;
import org.spatialsur.internal.moments.CrossProducts;
import org.spatialsur.internal.spatial.operator.SpatialOperator;
import org.spatialsur.internal.stats.Symmetric;
import org.spatialsur.internal.stats.Vectors;
import org.spatialsur.internal.workspace.Workspace;

/**
 * The second and third stages: 2SLS gives Σ, and GLS on the projected regressors gives θ.
 *
 * @param workingSigma the covariance of the unrestricted 2SLS residuals
 * @param lagWeights each equation's W
 */
public record ThreeStageSolution(
    ProjectedSystem system,
    DMatrixRMaj workingSigma,
    ProjectedSystem.Minimum minimum,
    List<SpatialOperator> lagWeights)
    implements Solution {
  /** In standard errors. */
  private static final double NOTICEABLE_LEAKAGE = 0.5;

  static ThreeStageSolution of(Workspace work, ProjectedSystem system) {
    DMatrixRMaj sigma = twoStageSigma(system);
    DMatrixRMaj form =
        system.weighted(FirstStage::projectedRegressors, Symmetric.inverse(sigma, 0).orElseThrow());
    return new ThreeStageSolution(
        system, sigma, system.minimise(form, system.space()), work.problem().operators().lag());
  }

  private static DMatrixRMaj twoStageSigma(ProjectedSystem system) {
    ParameterLayout layout = system.layout();
    ParameterSpace free = new ParameterSpace(system.space().free(), List.of(), new double[0]);
    DMatrixRMaj form =
        system.weighted(FirstStage::projected, CommonOps_DDRM.identity(layout.equations()));
    DMatrixRMaj residuals =
        system.residuals(FirstStage::columns, system.minimise(form, free).theta());
    DMatrixRMaj products = CommonOps_DDRM.multTransB(residuals, residuals, null);
    Collinearity.requireRegular(products, layout);
    double observations = system.sample().observations(system.spec().effects());
    return Symmetric.scaled(1 / observations, products);
  }

  @Override
  public Specification spec() {
    return system.spec();
  }

  @Override
  public ParameterLayout layout() {
    return system.layout();
  }

  @Override
  public double[] theta() {
    return minimum.theta();
  }

  @Override
  public Restrictions restrictions() {
    return system.restrictions();
  }

  @Override
  public Information information() {
    return minimum.information();
  }

  @Override
  public Optional<LinearScores> linearScores(Workspace work) {
    return Optional.of(new ThirdStageScores(this).on(work.device()));
  }

  @Override
  public RSquared rSquared() {
    CrossProducts sample = system.sample();
    DMatrixRMaj recipes =
        new DMatrixRMaj(
            layout().bases().stream()
                .flatMap(basis -> basis.recipes(sample, term -> term).stream())
                .toArray(double[][]::new));
    DMatrixRMaj residuals =
        CommonOps_DDRM.multTransA(recipes, layout().weightsByEquation(theta()), null);
    IntFunction<DMatrixRMaj> withData =
        s -> sample.strata(spec().effects()).get(s).productsWith(residuals);
    return RSquared.of(
        sample,
        layout(),
        spec().effects(),
        withData,
        s -> CommonOps_DDRM.multTransA(residuals, withData.apply(s), null));
  }

  @Override
  public Covariance sigma(@Nullable DMatrixRMaj covariance) {
    return SigmaEstimate.withoutErrors(layout().original(workingSigma));
  }

  @Override
  public Convergence convergence() {
    return new Convergence("3SLS has a closed form", List.of(), 0, List.of());
  }

  @Override
  public void warn(Remarks remarks) {
    for (int g = 0; g < lagWeights.size(); g++) {
      SpatialOperator w = lagWeights.get(g);
      double lag = theta()[layout().lag(g)];
      if (lag != 0 && !w.admits(lag)) {
        remarks.warn(
            layout().name(layout().lag(g))
                + " = "
                + Numbers.brief(lag)
                + " is outside its range, "
                + Numbers.brief(w.range().lower())
                + " to "
                + Numbers.brief(w.range().upper())
                + ". The model is then explosive, and has no impacts or predictions.");
      }
    }
    double leakage = leakage();
    if (leakage > NOTICEABLE_LEAKAGE) {
      remarks.warn(
          "One equation's instruments predict another's endogenous regressors, which moves the"
              + " estimates by up to "
              + Numbers.brief(leakage)
              + " standard errors. Pass "
              + Option.SHARED_INSTRUMENTS
              + " to avoid that bias.");
    }
  }

  /**
   * GLS on projections is consistent only if each equation's first-stage residuals are orthogonal
   * to the other equations' projections. Returns how far, in standard errors, their correlation
   * moves the estimates.
   */
  private double leakage() {
    ParameterLayout layout = layout();
    DMatrixRMaj precision = Symmetric.inverse(workingSigma, 0).orElseThrow();
    DMatrixRMaj third = system.stack(FirstStage::projectedRegressors);
    DMatrixRMaj firstStageResiduals =
        CommonOps_DDRM.subtract(system.stack(FirstStage::columns), third, null);
    DMatrixRMaj products =
        CommonOps_DDRM.multTransB(
            third,
            CommonOps_DDRM.multTransA(layout.weightsByEquation(theta()), firstStageResiduals, null),
            null);
    double[] push = new double[layout.size()];
    for (int a : system.space().free()) {
      for (int h = 0; h < layout.equations(); h++) {
        push[a] += precision.get(layout.equation(a), h) * products.get(layout.column(a), h);
      }
    }
    double[] shift = Symmetric.times(minimum.covariance(), push);
    return Arrays.stream(system.space().free())
        .mapToObj(layout::gradientOfOriginal)
        .mapToDouble(
            gradient ->
                Math.abs(Vectors.dot(gradient, shift))
                    / Math.sqrt(Symmetric.quadratic(minimum.covariance(), gradient)))
        .filter(Double::isFinite)
        .max()
        .orElse(0);
  }
}
