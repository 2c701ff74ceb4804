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
 * The {@link LikelihoodRatio} test of the restrictions that the user imposed on a fit; without a
 * likelihood, their score test.
 */
public final class RestrictionsRatio implements FitTest {
  @Override
  public void prepare(Solution solution, Workspace work) {
    if (suits(solution)) {
      work.maxima().likelihoodRatio(solution.spec(), unrestricted(solution));
    }
  }

  @Override
  public Stream<TestResult> run(
      Solution solution, ParameterEstimates estimates, Workspace work, Remarks remarks) {
    if (solution instanceof RecentredSolution
        && solution.spec().has(Specification.Modifier.RESTRICTED)) {
      return new LagrangeMultiplier(work, remarks)
              .ofRestriction(
                  "lm-restrictions",
                  solution.restrictions().text(),
                  unrestricted(solution),
                  Specification.Modifier.RESTRICTED)
              .stream();
    }
    return suits(solution)
        ? new LikelihoodRatio(work, remarks)
                .between(
                    "lr-restrictions",
                    solution.restrictions().text(),
                    solution.spec(),
                    unrestricted(solution))
                .stream()
        : Stream.empty();
  }

  private static boolean suits(Solution solution) {
    return solution instanceof LikelihoodMaximum
        && solution.spec().has(Specification.Modifier.RESTRICTED);
  }

  private static Specification unrestricted(Solution solution) {
    return solution.spec().without(Specification.Modifier.RESTRICTED);
  }
}
