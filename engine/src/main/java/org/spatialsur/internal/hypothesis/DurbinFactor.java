package org.spatialsur.internal.hypothesis;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.spatialsur.TestResult;
import org.spatialsur.internal.estimator.Solution;
import org.spatialsur.internal.fitted.ParameterEstimates;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.internal.model.ParameterLayout;
import org.spatialsur.internal.model.Specification;
import org.spatialsur.internal.spatial.operator.SystemWeights;
import org.spatialsur.internal.workspace.Workspace;

/**
 * The Wald form of the {@link CommonFactor} test, for a fit of a Durbin model that contains the
 * error model. It takes the fit's own covariance, so it serves every estimator.
 */
public final class DurbinFactor implements FitTest {
  @Override
  public Stream<TestResult> run(
      Solution solution, ParameterEstimates estimates, Workspace work, Remarks remarks) {
    DMatrixRMaj covariance = estimates.covariance();
    Specification spec = solution.spec();
    ParameterLayout layout = estimates.layout();
    if (covariance == null || !suits(spec, layout, work)) {
      return Stream.empty();
    }
    List<FactoredEquation> equations =
        IntStream.range(0, layout.equations())
            .mapToObj(g -> FactoredEquation.of(work, spec, layout, g, a -> !isLagged(layout, a)))
            .flatMap(Optional::stream)
            .toList();
    if (equations.size() < layout.equations()) {
      return Stream.empty();
    }
    WaldBasis basis =
        new WaldBasis(
            layout,
            estimates.theta(),
            covariance,
            estimates.restrictions().space(layout, estimates.present()),
            estimates.groups());
    return basis
        .test(
            CommonFactor.WALD_NAME,
            CommonFactor.HYPOTHESIS,
            CommonFactor.gaps(equations, basis),
            remarks)
        .stream();
  }

  private static boolean suits(Specification spec, ParameterLayout layout, Workspace work) {
    SystemWeights operators = work.problem().operators();
    return spec.lag()
        && !spec.error()
        && !spec.has(Specification.Modifier.UNCORRECTED)
        && IntStream.range(0, layout.coefficients()).anyMatch(a -> isLagged(layout, a))
        && operators.lag().equals(operators.error())
        && work.likelihoods().filterKeepsEffects(spec);
  }

  private static boolean isLagged(ParameterLayout layout, int a) {
    return !layout.predictor(a).term().lags().isEmpty();
  }
}
