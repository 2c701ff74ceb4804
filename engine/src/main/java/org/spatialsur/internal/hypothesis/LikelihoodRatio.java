package org.spatialsur.internal.hypothesis;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.spatialsur.Model;
import org.spatialsur.TestResult;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.internal.model.Specification;
import org.spatialsur.internal.workspace.Workspace;

/**
 * The likelihood ratio test (Wilks, 1938): twice the gain in log-likelihood from a model to one
 * that contains it, which is χ² on the number of parameters added.
 */
public final class LikelihoodRatio {
  static final String POLE =
      "a moving-average likelihood rises without limit at the end of its range";

  private final Workspace work;
  private final Remarks remarks;
  private final ModelWald wald;

  /** Tests on a data set; the remarks hear why a test is left out. */
  public LikelihoodRatio(Workspace work, Remarks remarks) {
    this.work = work;
    this.remarks = remarks;
    wald = new ModelWald(work, remarks);
  }

  /** Tells whether all eight models have a likelihood. */
  public static boolean allHaveLikelihoods(Workspace work) {
    return work.likelihoods()
        .exists(Specification.of(work.problem(), work.settings().effects(), true, true));
  }

  /**
   * Tells whether the ratios hold: they need likelihoods, and equal variances. If not, Wald tests
   * take their place; but not within gnm, whose estimates are too weakly identified for a Wald test
   * to keep its size.
   */
  public boolean applies() {
    return allHaveLikelihoods(work) && !TestCovariance.isRobust(work.settings());
  }

  /** Returns the Wald tests that stand in, which keep each model's covariance. */
  public ModelWald wald() {
    return wald;
  }

  /** Returns the name of the test between two of the eight models. */
  public String name(Model small, Model large) {
    return (applies() ? "lr-" : large == Model.GNM ? "lm-" : "wald-") + small + "-vs-" + large;
  }

  /** Compares two of the eight models, whose specifications the function gives. */
  public Optional<TestResult> between(
      Model small, Model large, Function<Model, Specification> specs) {
    String name = name(small, large);
    String hypothesis = hypothesis(small, large);
    Specification smaller = specs.apply(small);
    Specification larger = specs.apply(large);
    if (applies()) {
      return between(name, hypothesis, smaller, larger);
    }
    if (large == Model.GNM && TestCovariance.isRobust(work.settings())) {
      remarks.note(
          "The tests against gnm are left out: its estimates are too weakly identified for a Wald test to keep its size.");
      return Optional.empty();
    }
    return ComparedModels.ifAllowed(
        name,
        smaller,
        work,
        remarks,
        () ->
            large == Model.GNM
                ? new LagrangeMultiplier(work, remarks).within(name, hypothesis, smaller, larger)
                : wald.between(name, hypothesis, smaller, larger));
  }

  /** Compares a specification with one that contains it. */
  public Optional<TestResult> between(
      String name, String hypothesis, Specification small, Specification large) {
    if (!work.likelihoods().isAllowed(small)) {
      return TestResults.ruledOut(name, remarks);
    }
    int df = ComparedModels.added(work, small, large);
    if (df <= 0) {
      return TestResults.nothingToTest(name, remarks);
    }
    OptionalDouble statistic = work.maxima().likelihoodRatio(small, large);
    return statistic.isPresent()
        ? Optional.of(TestResults.chiSquared(name, hypothesis, statistic.getAsDouble(), df))
        : TestResults.leftOut(name, POLE, remarks);
  }

  private static String hypothesis(Model small, Model large) {
    ModelTerms spatial =
        new ModelTerms(
            large.hasLag() && !small.hasLag(), large.hasError() && !small.hasError(), false);
    List<String> absent = new ArrayList<>();
    if (!spatial.isEmpty()) {
      absent.add(spatial.words("no "));
    }
    if (large.hasDurbin() && !small.hasDurbin()) {
      absent.add("no lagged regressors");
    }
    return String.join(" and ", absent) + " in " + large;
  }
}
