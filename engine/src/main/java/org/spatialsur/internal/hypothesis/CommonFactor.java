package org.spatialsur.internal.hypothesis;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.spatialsur.ErrorProcess;
import org.spatialsur.TestResult;
import org.spatialsur.internal.effects.FixedEffects;
import org.spatialsur.internal.likelihood.LikelihoodCache;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.internal.model.ParameterLayout;
import org.spatialsur.internal.model.RegressorSet;
import org.spatialsur.internal.model.Specification;
import org.spatialsur.internal.spatial.operator.SpatialOperator;
import org.spatialsur.internal.spatial.operator.SystemWeights;
import org.spatialsur.internal.workspace.Workspace;

/**
 * Burridge's (1981) test that a Durbin model is an error model, {@code (I − cW)y = (I − cW)Xβ + e},
 * as a likelihood ratio and in Wald's form. The larger model lags every column by the errors' W,
 * the intercept too, so it contains the error model even with islands or partial Durbin terms.
 */
public final class CommonFactor {
  public static final String NAME = "lr-common-factor";
  public static final String WALD_NAME = "wald-common-factor";
  static final String HYPOTHESIS =
      "each lagged regressor's coefficient is −lag times the regressor's, so sdm reduces to sem";

  private CommonFactor() {}

  /** Returns the Durbin model that contains an error model. */
  public static Specification encompassing(Specification errorModel) {
    return errorModel.withTerms(true, false).with(Specification.Modifier.ENCOMPASSING);
  }

  /** Tests an error model by the ratio, unless no Durbin model contains it. */
  public static Optional<TestResult> test(
      Workspace work, Remarks remarks, Specification errorModel) {
    if (!LikelihoodRatio.allHaveLikelihoods(work)) {
      return TestResults.leftOut(NAME, "these models have no likelihood", remarks);
    }
    return isContained(NAME, work, remarks, errorModel)
        ? new LikelihoodRatio(work, remarks)
            .between(NAME, HYPOTHESIS, errorModel, encompassing(errorModel))
        : Optional.empty();
  }

  /** The same from the Durbin model's estimates alone, by the delta method. */
  public static Optional<TestResult> wald(
      Workspace work, Remarks remarks, Specification errorModel, ModelWald wald) {
    return isContained(WALD_NAME, work, remarks, errorModel)
        ? wald.test(
            WALD_NAME,
            HYPOTHESIS,
            encompassing(errorModel),
            basis -> gaps(equations(work, errorModel), basis))
        : Optional.empty();
  }

  static List<WaldBasis.Gap> gaps(List<FactoredEquation> equations, WaldBasis basis) {
    return equations.stream().flatMap(equation -> equation.gaps(basis.theta()).stream()).toList();
  }

  private static boolean isContained(
      String name, Workspace work, Remarks remarks, Specification errorModel) {
    Optional<String> obstacle = obstacle(work, errorModel);
    if (obstacle.isPresent()) {
      TestResults.leftOut(name, obstacle.get(), remarks);
    } else {
      describe(work, remarks, errorModel);
    }
    return obstacle.isEmpty();
  }

  private static Optional<String> obstacle(Workspace work, Specification errorModel) {
    SystemWeights operators = work.problem().operators();
    if (errorModel.process() == ErrorProcess.SMA) {
      return Optional.of("no Durbin model contains moving-average errors");
    }
    if (!operators.lag().equals(operators.error())) {
      return Optional.of("the errors have their own W, so sdm does not contain sem");
    }
    if (!work.likelihoods().filterKeepsEffects(errorModel)) {
      return Optional.of(
          "sdm lacks the spatial lags of these fixed effects, so it does not contain sem. The tests of sem against sdem and sarar serve instead");
    }
    return errorModel.has(Specification.Modifier.RESTRICTED)
            && !survivesRestrictions(work, errorModel)
        ? Optional.of("under the restrictions sdm does not contain sem")
        : Optional.empty();
  }

  /** The conditions are polynomial, so they hold everywhere if they do at an arbitrary point. */
  private static boolean survivesRestrictions(Workspace work, Specification errorModel) {
    LikelihoodCache cache = work.likelihoods();
    Specification durbin = encompassing(errorModel);
    if (!cache.isAllowed(errorModel) || !cache.isAllowed(durbin)) {
      return false;
    }
    ParameterLayout small = cache.likelihood(errorModel).layout();
    double[] arbitrary =
        IntStream.range(0, small.size())
            .mapToDouble(a -> Math.sin((a + 1.0) * (a + 1)) / 2)
            .toArray();
    double[] theta = cache.space(errorModel, false, false).nearest(arbitrary, small);
    Map<String, Double> byName = new HashMap<>();
    IntStream.range(0, theta.length)
        .forEach(a -> byName.put(small.name(a), small.original(a, theta)));
    ParameterLayout large = cache.likelihood(durbin).layout();
    double[] expanded = new double[large.size()];
    equations(work, errorModel).forEach(equation -> equation.expand(byName, expanded));
    return cache.space(durbin, false, false).holds(large.working(expanded));
  }

  /** The encompassing model's first columns are those of the error model. */
  private static List<FactoredEquation> equations(Workspace work, Specification errorModel) {
    Specification durbin = encompassing(errorModel);
    ParameterLayout small = work.likelihoods().likelihood(errorModel).layout();
    ParameterLayout large = work.likelihoods().likelihood(durbin).layout();
    IntPredicate isPlain =
        a ->
            a
                < large.coefficient(
                    large.equation(a), small.bases().get(large.equation(a)).predictors().size());
    return IntStream.range(0, large.equations())
        .mapToObj(g -> FactoredEquation.of(work, durbin, large, g, isPlain).orElseThrow())
        .toList();
  }

  private static void describe(Workspace work, Remarks remarks, Specification errorModel) {
    SystemWeights operators = work.problem().operators();
    if (RegressorSet.hasOwnLags(work.problem().design())
        || !operators.durbin().equals(operators.error())) {
      remarks.note(
          "The common-factor test compares sem with a Durbin model that lags every regressor by the errors' W,"
              + " because the formula's sdm does not contain sem.");
    }
    if (!FixedEffects.exist(work.problem().design(), errorModel.effects())
        && !operators.error().stream().allMatch(SpatialOperator::preservesConstants)) {
      remarks.note(
          "The common-factor test adds the intercept's lag to sdm: some rows of W do not sum to one, so sdm alone"
              + " does not contain sem.");
    }
  }
}
