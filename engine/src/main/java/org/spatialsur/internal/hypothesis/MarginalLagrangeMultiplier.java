package org.spatialsur.internal.hypothesis;

import java.util.stream.Stream;
import org.spatialsur.TestResult;
import org.spatialsur.internal.estimator.Solution;
import org.spatialsur.internal.estimator.ml.LikelihoodMaximum;
import org.spatialsur.internal.estimator.ml.RecentredSolution;
import org.spatialsur.internal.fitted.ParameterEstimates;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.internal.model.Specification;
import org.spatialsur.internal.workspace.Workspace;

/**
 * Tests a lag model for spatial errors, and an error model for a lag (Mur and López, 2010, section
 * 4). It needs the information matrix, so it is skipped with the standard errors.
 */
public final class MarginalLagrangeMultiplier implements FitTest {
  @Override
  public Stream<TestResult> run(
      Solution solution, ParameterEstimates estimates, Workspace work, Remarks remarks) {
    Specification spec = solution.spec();
    if (!(solution instanceof LikelihoodMaximum || solution instanceof RecentredSolution)
        || spec.has(Specification.Modifier.UNCORRECTED)
        || !work.settings().standardErrors()
        || spec.lag() == spec.error()) {
      return Stream.empty();
    }
    return new LagrangeMultiplier(work, remarks)
        .guarded(spec, spec.lag() ? ModelTerms.ERROR : ModelTerms.LAG).stream();
  }
}
