package org.spatialsur.internal.estimator.iv;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.spatialsur.internal.estimator.LinearScores;
import org.spatialsur.internal.model.Collinearity;
import org.spatialsur.internal.model.ParameterLayout;
import org.spatialsur.internal.model.ParameterSpace;
import org.spatialsur.internal.spatial.operator.OpenEngine;
import org.spatialsur.internal.stats.Matrices;
import org.spatialsur.internal.stats.Symmetric;

/**
 * Two-stage least squares, equation by equation and without the restrictions. It gives the later
 * steps their Σ, and the tests their residuals.
 *
 * @param sigma the covariance of its residuals, in working units
 */
public record TwoStageFit(
    ProjectedSystem system, ProjectedSystem.Minimum minimum, DMatrixRMaj sigma) {
  static TwoStageFit of(ProjectedSystem system) {
    ParameterLayout layout = system.layout();
    ProjectedSystem.Minimum minimum =
        system.minimise(
            system.weighted(FirstStage::projected, CommonOps_DDRM.identity(layout.equations())),
            new ParameterSpace(system.space().free(), List.of(), new double[0]));
    DMatrixRMaj residuals = system.residuals(FirstStage::columns, minimum.theta());
    DMatrixRMaj products = Matrices.ofRowPairs(residuals);
    Collinearity.requireRegular(products, layout);
    return new TwoStageFit(system, minimum, Symmetric.scaled(1 / system.observations(), products));
  }

  /** Returns Σ⁻¹. */
  DMatrixRMaj precision() {
    return Symmetric.inverse(sigma, 0).orElseThrow();
  }

  /** Returns the recipes of the residuals, a row for each equation. */
  public DMatrixRMaj residualRecipes() {
    return system.residuals(FirstStage::columnRecipes, minimum.theta());
  }

  /** Returns the scores of these estimates. */
  public LinearScores scores(OpenEngine device) {
    return ProductScores.of(
        device,
        system,
        system.projectedTimes(residualRecipes()),
        system.byEquation(minimum.covariance()));
  }
}
