package org.spatialsur.internal.hypothesis;

import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.spatialsur.Effects;
import org.spatialsur.TestResult;
import org.spatialsur.internal.estimator.Solution;
import org.spatialsur.internal.estimator.iv.InstrumentedSolution;
import org.spatialsur.internal.estimator.ml.LikelihoodMaximum;
import org.spatialsur.internal.estimator.ml.RecentredSolution;
import org.spatialsur.internal.fitted.ParameterEstimates;
import org.spatialsur.internal.likelihood.ConcentratedLikelihood;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.internal.recentred.Root;
import org.spatialsur.internal.workspace.Workspace;

/**
 * Breusch and Pagan's (1980) test that Σ is diagonal: {@code n·Σ_{g>h} r_gh²}, where r are the
 * correlations of the equations' innovations, is χ² on G(G − 1)/2 degrees of freedom.
 *
 * <p>Under unit effects, the estimate of one outcome's time lag in another's equation moves those
 * correlations. The Wald test, which allows for that, then takes its place.
 */
public final class BreuschPagan implements FitTest {
  /** The null hypothesis of every test that Σ is diagonal. */
  public static final String HYPOTHESIS = "the equations' errors are uncorrelated";

  @Override
  public Stream<TestResult> run(
      Solution solution, ParameterEstimates estimates, Workspace work, Remarks remarks) {
    if (solution.layout().equations() > 1
        && solution instanceof InstrumentedSolution instrumented) {
      return Stream.of(
          result(
              new ResidualCorrelations(instrumented, work).statistic(),
              solution.layout().equations()));
    }
    if (solution.layout().equations() > 1 && solution instanceof RecentredSolution recentred) {
      Root root = recentred.root();
      if (!root.hasCrossLags()) {
        return Stream.of(of(root.sigma(), root.observations()));
      }
      return work.settings().standardErrors()
          ? RecentredWald.ofDiagonal(root, HYPOTHESIS, remarks).stream()
          : Stream.empty();
    }
    if (!(solution instanceof LikelihoodMaximum maximum) || solution.layout().equations() == 1) {
      return Stream.empty();
    }
    ConcentratedLikelihood likelihood = maximum.point().likelihood();
    // Under random effects Σ comes from the within stratum alone.
    double observations =
        solution.spec().effects() == Effects.RANDOM
            ? likelihood.counts()[1]
            : likelihood.observations();
    return Stream.of(of(maximum.point().covariances().sigma(), observations));
  }

  /** Tests a covariance that was estimated from this many observations of each equation. */
  static TestResult of(DMatrixRMaj sigma, double observations) {
    int equations = sigma.numRows;
    double squaredCorrelations = 0;
    for (int g = 0; g < equations; g++) {
      for (int h = 0; h < g; h++) {
        squaredCorrelations +=
            sigma.get(g, h) * sigma.get(g, h) / (sigma.get(g, g) * sigma.get(h, h));
      }
    }
    return result(observations * squaredCorrelations, equations);
  }

  private static TestResult result(double statistic, int equations) {
    return TestResults.chiSquared(
        "breusch-pagan", HYPOTHESIS, statistic, equations * (equations - 1) / 2);
  }
}
