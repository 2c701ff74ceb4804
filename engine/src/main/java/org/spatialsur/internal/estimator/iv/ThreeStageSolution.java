package org.spatialsur.internal.estimator.iv;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.spatialsur.Convergence;
import org.spatialsur.Method;
import org.spatialsur.internal.estimator.Information;
import org.spatialsur.internal.estimator.LinearScores;
import org.spatialsur.internal.message.Numbers;
import org.spatialsur.internal.message.Option;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.internal.model.ParameterLayout;
import org.spatialsur.internal.stats.Matrices;
import org.spatialsur.internal.stats.Symmetric;
import org.spatialsur.internal.stats.Vectors;
import org.spatialsur.internal.workspace.Workspace;

/** The third stage: GLS on the projected regressors gives θ, with the Σ of 2SLS. */
public record ThreeStageSolution(TwoStageFit twoStage, ProjectedSystem.Minimum minimum)
    implements InstrumentedSolution {
  /** In standard errors. */
  private static final double NOTICEABLE_LEAKAGE = 0.5;

  static ThreeStageSolution of(ProjectedSystem system) {
    TwoStageFit twoStage = TwoStageFit.of(system);
    DMatrixRMaj form = system.weighted(FirstStage::projectedRegressors, twoStage.precision());
    return new ThreeStageSolution(twoStage, system.minimise(form, system.space()));
  }

  @Override
  public double[] theta() {
    return minimum.theta();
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
  public Convergence convergence() {
    return new Convergence("3SLS has a closed form", List.of(), 0, List.of());
  }

  @Override
  public void warn(Remarks remarks) {
    InstrumentedSolution.super.warn(remarks);
    double leakage = leakage();
    if (leakage > NOTICEABLE_LEAKAGE) {
      remarks.warn(
          "One equation's instruments predict another's endogenous regressors, which moves the"
              + " estimates by up to "
              + Numbers.brief(leakage)
              + " standard errors. Pass "
              + Option.SHARED_INSTRUMENTS
              + " or "
              + Option.METHOD.with(Method.GMM)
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
    ProjectedSystem system = system();
    DMatrixRMaj precision = twoStage.precision();
    DMatrixRMaj third = system.stack(FirstStage::projectedRegressors);
    DMatrixRMaj firstStageResiduals =
        CommonOps_DDRM.subtract(system.stack(FirstStage::columns), third, null);
    DMatrixRMaj products =
        Matrices.productWithTransposed(
            third,
            Matrices.transposedProduct(layout.weightsByEquation(theta()), firstStageResiduals));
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
