package org.spatialsur.internal.estimator.iv;

import java.util.ArrayList;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.spatialsur.internal.estimator.LinearScores;
import org.spatialsur.internal.model.ParameterLayout;
import org.spatialsur.internal.spatial.operator.OpenEngine;
import org.spatialsur.internal.stats.Matrices;

/**
 * The scores of GLS on projected regressors. With shared instruments, or one equation, they are
 * {@code X̂'Σ⁻¹e}.
 *
 * <p>The third stage's residual is really e + v, where v is what the first stage leaves of the
 * regressors, times θ. One equation's v is orthogonal to its own instruments only. So parameter a
 * of equation g gets the further score {@code Σ_h σ^gh (x̂_a − P_h x̂_a)·v_h}, with P_h the
 * projection on the instruments of h.
 */
final class ThirdStageScores {
  /** A projection that another's instruments reproduce to this share of its length is in them. */
  private static final double ROUNDING = 1e-9;

  private final ProjectedSystem system;
  private final ProjectedSystem.Minimum minimum;
  private final DMatrixRMaj precision;

  ThirdStageScores(ThreeStageSolution solution) {
    system = solution.system();
    minimum = solution.minimum();
    precision = solution.twoStage().precision();
  }

  LinearScores on(OpenEngine device) {
    DMatrixRMaj e = system.residuals(FirstStage::columnRecipes, minimum.theta());
    DMatrixRMaj bread = system.byEquation(minimum.covariance());
    if (!hasFurtherScore()) {
      return ProductScores.of(device, system, weighted(e), bread);
    }
    DMatrixRMaj third = system.residuals(ThirdStageScores::thirdStageRecipes, minimum.theta());
    DMatrixRMaj v = CommonOps_DDRM.subtract(third, e, null);
    List<ProductScores.Group> groups = new ArrayList<>(weighted(third));
    for (int h = 0; h < system.stages().size(); h++) {
      groups.add(
          new ProductScores.Group(
              system.stages().get(h).instrumentRecipes(),
              CommonOps_DDRM.extractRow(v, h, null).data));
      bread = CommonOps_DDRM.concatColumnsMulti(bread, projectionBread(h));
    }
    return ProductScores.of(device, system, groups, bread);
  }

  private List<ProductScores.Group> weighted(DMatrixRMaj residuals) {
    return system.projectedTimes(CommonOps_DDRM.mult(precision, residuals, null));
  }

  /** Tells whether an equation with a first stage lacks some of the others' projections. */
  private boolean hasFurtherScore() {
    DMatrixRMaj projected = system.stack(FirstStage::projected);
    return system.stages().stream()
        .filter(stage -> !stage.regressions().isEmpty())
        .map(FirstStage::instruments)
        .map(z -> Matrices.product(Matrices.productWithTransposed(projected, z), z))
        .anyMatch(
            kept ->
                !MatrixFeatures_DDRM.isEquals(
                    kept, projected, ROUNDING * NormOps_DDRM.normF(projected)));
  }

  /** Returns what turns the products of equation h's instruments with v_h into θ. */
  private DMatrixRMaj projectionBread(int h) {
    ParameterLayout layout = system.layout();
    DMatrixRMaj loadings =
        Matrices.productWithTransposed(
            system.stack(FirstStage::projected), system.stages().get(h).instruments());
    DMatrixRMaj scores = new DMatrixRMaj(layout.size(), loadings.numCols);
    for (int a : system.space().free()) {
      for (int j = 0; j < loadings.numCols; j++) {
        scores.set(a, j, -precision.get(layout.equation(a), h) * loadings.get(layout.column(a), j));
      }
    }
    return Matrices.product(minimum.covariance(), scores);
  }

  private static DMatrixRMaj thirdStageRecipes(FirstStage stage) {
    return FirstStage.withOutcome(stage.projectedRecipes(), stage.columnRecipes());
  }
}
