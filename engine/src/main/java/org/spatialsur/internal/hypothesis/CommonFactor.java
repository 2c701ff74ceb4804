package org.spatialsur.internal.hypothesis;

import java.util.Optional;
import org.spatialsur.ErrorProcess;
import org.spatialsur.TestResult;
import org.spatialsur.internal.effects.FixedEffects;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.internal.model.RegressorSet;
import org.spatialsur.internal.model.Specification;
import org.spatialsur.internal.spatial.operator.SpatialOperator;
import org.spatialsur.internal.spatial.operator.SystemWeights;
import org.spatialsur.internal.workspace.Workspace;

/**
 * Burridge's (1981) test that a Durbin model is an error model, {@code (I − cW)y = (I − cW)Xβ + e},
 * as a likelihood ratio. The larger model lags every column by the errors' W, the intercept too, so
 * it contains the error model even with islands or partial Durbin terms.
 */
public final class CommonFactor {
  public static final String NAME = "lr-common-factor";

  private CommonFactor() {}

  /** Returns the Durbin model that contains an error model. */
  public static Specification encompassing(Specification errorModel) {
    return errorModel.withTerms(true, false).with(Specification.Modifier.ENCOMPASSING);
  }

  /** Tests an error model, unless no Durbin model contains it. */
  public static Optional<TestResult> test(
      Workspace work, Remarks remarks, Specification errorModel) {
    SystemWeights operators = work.problem().operators();
    if (!new LikelihoodRatio(work, remarks).applies()) {
      return TestResults.leftOut(NAME, "these models have no likelihood", remarks);
    }
    if (errorModel.process() == ErrorProcess.SMA) {
      return TestResults.leftOut(NAME, "no Durbin model contains moving-average errors", remarks);
    }
    if (!operators.lag().equals(operators.error())) {
      return TestResults.leftOut(
          NAME, "the errors have their own W, so sdm does not contain sem", remarks);
    }
    if (errorModel.has(Specification.Modifier.RESTRICTED)) {
      return TestResults.leftOut(NAME, "under the restrictions sdm may not contain sem", remarks);
    }
    if (RegressorSet.hasOwnLags(work.problem().design())
        || !operators.durbin().equals(operators.error())) {
      remarks.note(
          NAME
              + " compares sem with a Durbin model that lags every regressor by the errors' W,"
              + " because the formula's sdm does not contain sem.");
    }
    if (!FixedEffects.exist(work.problem().design(), errorModel.effects())
        && !operators.error().stream().allMatch(SpatialOperator::preservesConstants)) {
      remarks.note(
          NAME
              + " adds the intercept's lag to sdm: some rows of W do not sum to one, so sdm alone"
              + " does not contain sem.");
    }
    return new LikelihoodRatio(work, remarks)
        .between(
            NAME,
            "each lagged regressor's coefficient is −lag times the regressor's, so sdm reduces to sem",
            errorModel,
            encompassing(errorModel));
  }
}
