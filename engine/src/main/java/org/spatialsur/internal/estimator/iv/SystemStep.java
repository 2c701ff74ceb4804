package org.spatialsur.internal.estimator.iv;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.spatialsur.internal.estimator.Information;
import org.spatialsur.internal.estimator.LinearScores;
import org.spatialsur.internal.model.ParameterLayout;
import org.spatialsur.internal.model.ParameterSpace;
import org.spatialsur.internal.spatial.operator.OpenEngine;
import org.spatialsur.internal.stats.Matrices;
import org.spatialsur.internal.stats.Symmetric;
import org.spatialsur.internal.stats.Vectors;

/**
 * Instrumental variables on the whole system: the root of {@code X̂'(Σ⁻¹ ⊗ I)(y − Xδ)}, where X̂
 * are the projected regressors. That is 2SLS for one equation, SUR for exogenous regressors, and
 * 3SLS for shared instruments. Unlike GLS on X̂, it stays consistent where one equation's
 * instruments predict another's regressors (Schmidt, 1990).
 */
final class SystemStep {
  private final TwoStageFit twoStage;
  private final ProjectedSystem system;
  private final DMatrixRMaj precision;

  /** {@code X̂'(Σ⁻¹ ⊗ I)X} over the working columns. */
  private final DMatrixRMaj slopes;

  /** Turns the free parameters' estimating equations into a step in θ. */
  private final DMatrixRMaj bread;

  SystemStep(ProjectedSystem system) {
    this.system = system;
    twoStage = TwoStageFit.of(system);
    precision = twoStage.precision();
    slopes = system.weighted(FirstStage::projected, FirstStage::columns, precision);
    DMatrixRMaj inverse =
        Matrices.inverse(system.space().reduce(ofFree(slopes)))
            .orElseThrow(ProjectedSystem::notIdentified);
    bread = system.space().expand(inverse, system.layout().size());
  }

  TwoStageFit twoStage() {
    return twoStage;
  }

  /** Returns θ, with zero for the error parameters. */
  double[] root() {
    ParameterLayout layout = system.layout();
    double[] start = system.space().nearest(new double[layout.size()], layout);
    double[] byColumn = Symmetric.times(slopes, layout.weights(start));
    double[] equations = new double[start.length];
    Arrays.stream(system.space().free()).forEach(a -> equations[a] = byColumn[layout.column(a)]);
    return Vectors.plus(start, 1, Symmetric.times(bread, equations));
  }

  /** Returns the covariance of the root for independent errors with the covariance Σ. */
  DMatrixRMaj classicalCovariance() {
    int[] free = system.space().free();
    return Symmetric.sandwich(
        Slices.columns(bread, free), ofFree(system.weighted(FirstStage::projected, precision)));
  }

  /** Returns the information whose inverse is a classical covariance within a space. */
  static Information information(DMatrixRMaj covariance, ParameterSpace space) {
    DMatrixRMaj matrix =
        Symmetric.inverse(space.reduce(Symmetric.select(covariance, space.free())), 0)
            .orElseThrow(ProjectedSystem::notIdentified);
    return new Information(matrix, space, covariance.numRows, ProjectedSystem.SINGULAR);
  }

  /** Returns the scores of the root, with the residuals at θ. */
  LinearScores scores(OpenEngine device, double[] theta) {
    DMatrixRMaj residuals = system.residuals(FirstStage::columnRecipes, theta);
    return ProductScores.of(
        device,
        system,
        system.projectedTimes(Matrices.product(precision, residuals)),
        system.byEquation(bread));
  }

  /** Returns those residuals as a block's values, with a column for each equation. */
  double[] innovations(OpenEngine device, double[] theta) {
    return device.take(system.evaluate(system.residuals(FirstStage::columnRecipes, theta)));
  }

  private DMatrixRMaj ofFree(DMatrixRMaj byColumn) {
    int[] columns = Arrays.stream(system.space().free()).map(system.layout()::column).toArray();
    return Slices.of(byColumn, columns, columns);
  }
}
