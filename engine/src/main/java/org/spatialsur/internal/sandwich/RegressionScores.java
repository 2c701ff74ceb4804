package org.spatialsur.internal.sandwich;

import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.spatialsur.Effects;
import org.spatialsur.internal.design.Design;
import org.spatialsur.internal.design.Factor;
import org.spatialsur.internal.design.Observations;
import org.spatialsur.internal.estimator.LinearScores;
import org.spatialsur.internal.likelihood.PartitionedInverse;
import org.spatialsur.internal.model.ParameterLayout;
import org.spatialsur.internal.model.Specification;

/**
 * The scores of a likelihood without a spatial lag or error: those of generalised least squares,
 * and of Σ.
 */
public final class RegressionScores implements LinearScores {
  private final ParameterLayout layout;
  private final PartitionedInverse inverse;
  private final SigmaSteps steps;
  private final List<Run> runs;

  /** The scores of some consecutive coefficients, side by side for each cell. */
  private record Run(int first, int width, double[] scores) {
    static Run of(FittedCells fit, int[] coefficients) {
      int g = fit.layout().equation(coefficients[0]);
      int width = coefficients.length;
      double[] columns = fit.directions(coefficients).part(g);
      double[] weighted = fit.weighted().part(g);
      double[] scores = new double[columns.length];
      Arrays.setAll(scores, k -> columns[k] * weighted[k / width]);
      return new Run(coefficients[0], width, scores);
    }

    void add(int cell, double[] sum) {
      for (int j = 0; j < width; j++) {
        sum[first + j] += scores[cell * width + j];
      }
    }
  }

  /** Computes the coefficients' scores, which take as much memory as the regressors do. */
  public RegressionScores(FittedCells fit, PartitionedInverse inverse) {
    this.inverse = inverse;
    layout = fit.layout();
    steps = new SigmaSteps(fit, inverse);
    runs = fit.meanParameters().stream().map(run -> Run.of(fit, run)).toList();
  }

  /**
   * Tells whether clusters and HAC may use them. A random effect and an outcome's time lag tie a
   * unit's periods together, which must then stay in one cluster, or at one place.
   */
  public static boolean holdFor(Specification spec, Design design) {
    if (spec.lag() || spec.error()) {
      return false;
    }
    if (spec.effects() != Effects.RANDOM && !design.isDynamic()) {
      return true;
    }
    Observations observations = design.observations();
    Factor clusters = design.side().clusters();
    return (clusters == null || observations.firstChange(k -> clusters.codes()[k]).isEmpty())
        && design.side().coordinates().stream()
            .allMatch(values -> observations.firstChange(k -> values[k]).isEmpty());
  }

  @Override
  public DMatrixRMaj bread() {
    return CommonOps_DDRM.extract(inverse.ofTheta(), 0, layout.size(), 0, layout.coefficients());
  }

  @Override
  public void add(int cell, double[] sum) {
    for (Run run : runs) {
      run.add(cell, sum);
    }
  }

  /** Without spatial terms, the information has nothing between θ and the covariances. */
  @Override
  public int further() {
    return inverse.elements().size();
  }

  @Override
  public void addFurther(int cell, double[] sum) {
    steps.add(cell, sum);
  }
}
