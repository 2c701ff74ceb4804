package org.spatialsur.internal.hypothesis;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.spatialsur.InputException;
import org.spatialsur.TestResult;
import org.spatialsur.internal.fitted.IndependentGroups;
import org.spatialsur.internal.fitted.ParameterEstimates;
import org.spatialsur.internal.message.Option;
import org.spatialsur.internal.model.ParameterLayout;
import org.spatialsur.internal.model.Restrictions;
import org.spatialsur.internal.stats.Symmetric;
import org.spatialsur.internal.stats.Vectors;

/**
 * Wald's (1943) test of linear statements {@code Rθ = r}. With V the fit's covariance, {@code (Rθ −
 * r)'(RVR')⁻¹(Rθ − r)} is χ² on the number of statements.
 */
public final class Wald {
  private Wald() {}

  /** Tests the statements together. */
  public static TestResult test(ParameterEstimates estimates, List<String> statements) {
    if (statements.isEmpty()) {
      throw new InputException("A Wald test needs a hypothesis, such as 'A = B'.");
    }
    DMatrixRMaj covariance = estimates.covariance();
    if (covariance == null) {
      throw new InputException(
          Option.WALD + " needs the standard errors.\nRemove " + Option.NO_STANDARD_ERRORS + ".");
    }
    ParameterLayout layout = estimates.layout();
    Restrictions tested = new Restrictions(Option.WALD, statements, layout, estimates.present());
    estimates.restrictions().requireIndependentOf(Option.WALD, tested);
    double[] gaps =
        tested.hypotheses().stream()
            .mapToDouble(hypothesis -> tested.gap(hypothesis, layout, estimates.theta()))
            .toArray();
    DMatrixRMaj rows =
        new DMatrixRMaj(
            tested.hypotheses().stream()
                .map(hypothesis -> tested.row(hypothesis, layout))
                .toArray(double[][]::new));
    return ofGaps(tested.text(), gaps, rows, covariance, estimates.groups());
  }

  /** Tests that the gaps {@code Rθ − r} are zero, where R has these independent rows. */
  public static TestResult ofGaps(
      String hypothesis,
      double[] gaps,
      DMatrixRMaj rows,
      DMatrixRMaj covariance,
      IndependentGroups groups) {
    groups.requireTestable(rows, covariance);
    DMatrixRMaj factor =
        Symmetric.cholesky(Symmetric.sandwich(rows, covariance), 1e-13)
            .orElseThrow(
                () ->
                    new InputException(
                        "The "
                            + Option.WALD
                            + " hypotheses are too nearly the same to be tested together.\n"
                            + "Remove one, or centre the regressors that they name."));
    double statistic = Vectors.dot(gaps, Symmetric.solve(factor, gaps));
    return TestResults.chiSquared(
        "wald", hypothesis + groups.caution(statistic, gaps.length), statistic, gaps.length);
  }
}
