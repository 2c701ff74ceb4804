package org.spatialsur.internal.hypothesis;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.spatialsur.Effects;
import org.spatialsur.EstimationException;
import org.spatialsur.InputException;
import org.spatialsur.TestResult;
import org.spatialsur.internal.likelihood.LikelihoodPoint;
import org.spatialsur.internal.message.Numbers;
import org.spatialsur.internal.message.Option;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.internal.model.ParameterLayout;
import org.spatialsur.internal.model.Specification;
import org.spatialsur.internal.spatial.operator.SystemWeights;
import org.spatialsur.internal.workspace.Workspace;

/**
 * Guards the LM test of one spatial term given the other. The fitted parameter can take up a strong
 * omitted one, and the score is then small although the larger model has a far higher maximum
 * elsewhere. So where the LM test keeps the smaller model, this looks for that maximum.
 *
 * <p>It leaves the log-determinants as they are, so that it moves no estimate.
 */
public final class MissedTerm {
  /** Within this share of its range, a parameter is near enough to zero for the LM test. */
  private static final double NEAR = 0.1;

  private MissedTerm() {}

  /**
   * Warns if the LM test keeps a model with one spatial term that the other improves at the same
   * level.
   */
  public static void check(
      Workspace work, Specification fitted, TestResult lm, double level, Remarks remarks) {
    if (lm.pValue() < level) {
      return;
    }
    try {
      againstBoth(work, fitted, level)
          .filter(test -> test.pValue() < level)
          .ifPresent(test -> remarks.warn(warning(fitted, lm, test)));
    } catch (EstimationException | InputException e) {
      remarks.note(
          "%s can miss a strong %s, and %s could not be fitted to check for one."
              .formatted(lm.name(), omitted(fitted), larger(fitted).model()));
    }
  }

  private static Optional<TestResult> againstBoth(
      Workspace work, Specification fitted, double level) {
    SystemWeights operators = work.problem().operators();
    Workspace shared = operators.lag().equals(operators.error()) ? work : apart(work);
    Specification small = fitted.autoregressive();
    Specification large = small.withTerms(true, true);
    LikelihoodPoint higher = shared.maxima().bestUnrefined(large);
    double gain = higher.logLikelihood() - shared.maxima().bestUnrefined(small).logLikelihood();
    int df = ComparedModels.added(shared, small, large);
    if (df == 0) {
      return Optional.empty();
    }
    TestResult ratio = TestResults.chiSquared(name("lr", fitted), "", 2 * Math.max(0, gain), df);
    if (small.equals(fitted) && work.likelihoods().exists(large)) {
      return Optional.of(ratio);
    }
    // Here that ratio is only a cheap sign, and the test that holds is costly.
    return ratio.pValue() < level && isFar(higher, fitted)
        ? exactly(apart(shared), fitted)
        : Optional.empty();
  }

  private static Optional<TestResult> exactly(Workspace work, Specification fitted) {
    Remarks unheard = new Remarks();
    return work.likelihoods().exists(larger(fitted))
        ? new LikelihoodRatio(work, unheard).between(name("lr", fitted), "", fitted, larger(fitted))
        : new ModelWald(work, unheard).between(name("wald", fitted), "", fitted, larger(fitted));
  }

  private static boolean isFar(LikelihoodPoint point, Specification fitted) {
    ParameterLayout layout = point.likelihood().layout();
    return Arrays.stream(layout.present(!fitted.lag(), !fitted.error()))
        .filter(layout::isSpatial)
        .anyMatch(a -> Math.abs(point.theta()[a]) > NEAR * point.likelihood().range(a).upper());
  }

  private static Workspace apart(Workspace work) {
    return new Workspace(
        work.problem(), work.device(), List.of(), work.logDeterminants().snapshot());
  }

  private static Specification larger(Specification fitted) {
    return fitted.withTerms(true, true);
  }

  private static String name(String kind, Specification fitted) {
    return kind + "-" + fitted.model() + "-vs-" + larger(fitted).model();
  }

  private static String omitted(Specification fitted) {
    return fitted.lag() ? "error parameter" : "lag";
  }

  private static String warning(Specification fitted, TestResult lm, TestResult test) {
    return "%s does not reject, but it can miss a strong %s, and %s does reject (%s on %s df). Try %s%s before you trust %s."
        .formatted(
            lm.name(),
            omitted(fitted),
            test.name(),
            Numbers.brief(test.statistic()),
            test.df(),
            Option.MODEL.with(larger(fitted).model()),
            fitted.effects() == Effects.RANDOM ? " with random effects" : "",
            fitted.model());
  }
}
