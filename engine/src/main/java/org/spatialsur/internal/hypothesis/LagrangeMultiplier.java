package org.spatialsur.internal.hypothesis;

import java.util.Optional;
import org.spatialsur.Effects;
import org.spatialsur.TestResult;
import org.spatialsur.internal.likelihood.ExpectedInformation;
import org.spatialsur.internal.likelihood.LikelihoodPoint;
import org.spatialsur.internal.likelihood.PartitionedInformation;
import org.spatialsur.internal.likelihood.SigmaSpace;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.internal.model.ParameterSpace;
import org.spatialsur.internal.model.Specification;
import org.spatialsur.internal.workspace.Workspace;

/**
 * The Lagrange multiplier, or score, test (Rao, 1948): {@code score'·I⁻¹·score} over the fitted and
 * the tested parameters, at the smaller model's maximum. Mur and López (2010, sections 3 to 5) give
 * its forms for a spatial SUR, and Baltagi and Bresson (2010) those with random effects.
 *
 * <p>The same form over the fitted parameters is taken off, as in Neyman's (1959) C(α) test: it is
 * zero at an interior maximum, but not on a boundary.
 *
 * <p>Where the larger model has no likelihood, the recentred score takes the score's place.
 */
public final class LagrangeMultiplier {
  /** The level at which a reader of the output is taken to judge a test. */
  private static final double USUAL_LEVEL = 0.05;

  private final Workspace work;
  private final Remarks remarks;

  /** Tests on a data set; the remarks hear why a test is left out. */
  public LagrangeMultiplier(Workspace work, Remarks remarks) {
    this.work = work;
    this.remarks = remarks;
  }

  /** Returns the name of the test that adds some terms to a model that has others. */
  public static String name(ModelTerms tested, ModelTerms fitted) {
    return "lm-" + tested.name() + (fitted.isEmpty() ? "" : "-given-" + fitted.name());
  }

  /** Tests terms that a specification lacks. */
  public Optional<TestResult> ofTerms(Specification fitted, ModelTerms tested) {
    String name = name(tested, ModelTerms.of(fitted));
    return ComparedModels.ifAllowed(
        name,
        fitted,
        work,
        remarks,
        () -> ofTerms(name, fitted, work.maxima().best(fitted), tested));
  }

  /** The same for a test that is reported, with a warning if it has a {@link MissedTerm}. */
  public Optional<TestResult> guarded(Specification fitted, ModelTerms tested) {
    Optional<TestResult> result = ofTerms(fitted, tested);
    if ((fitted.error() && tested.lag()) || (fitted.lag() && tested.error())) {
      result.ifPresent(test -> MissedTerm.check(work, fitted, test, USUAL_LEVEL, remarks));
    }
    return result;
  }

  /** Tests terms that a specification lacks, at a given point. */
  public Optional<TestResult> ofTerms(
      String name, Specification fitted, LikelihoodPoint point, ModelTerms tested) {
    ModelTerms given = ModelTerms.of(fitted);
    String hypothesis =
        tested.words("no ") + (given.isEmpty() ? "" : ", allowing for " + given.words(""));
    if (!tested.effects() && !work.likelihoods().exists(fitted.withTerms(true, true))) {
      return recentred(
          name,
          hypothesis,
          fitted,
          tested,
          work.roots().space(fitted, tested.lag(), tested.error()));
    }
    ExpectedInformation information =
        work.information(point, tested.isSpatial() || given.isSpatial());
    return test(
        name,
        hypothesis,
        fitted,
        information,
        work.likelihoods().space(fitted, tested.lag(), tested.error()),
        new SigmaSpace(false, tested.effects() || given.effects()));
  }

  /** Tests a restriction of a specification, from the restricted fit alone. */
  public Optional<TestResult> ofRestriction(
      String name, String hypothesis, Specification free, Specification.Modifier restriction) {
    Specification fitted = free.with(restriction);
    if (!work.likelihoods().isAllowed(fitted)) {
      return TestResults.ruledOut(name, remarks);
    }
    if (!work.likelihoods().exists(free)) {
      return recentred(
          name, hypothesis, fitted, ModelTerms.of(free), work.roots().space(free, false, false));
    }
    ExpectedInformation information =
        work.information(work.maxima().best(fitted), free.lag() || free.error());
    return test(
        name,
        hypothesis,
        fitted,
        information,
        work.likelihoods().space(free, false, false),
        new SigmaSpace(false, free.effects() == Effects.RANDOM));
  }

  /** Tests a specification that has no likelihood within one with further columns. */
  Optional<TestResult> within(
      String name, String hypothesis, Specification small, Specification large) {
    int[] added = work.likelihoods().added(small, large);
    return result(
        name,
        hypothesis,
        work.roots().scoreStatistic(small, large, added),
        ComparedModels.added(work, small, large));
  }

  private Optional<TestResult> recentred(
      String name,
      String hypothesis,
      Specification fitted,
      ModelTerms tested,
      ParameterSpace larger) {
    double statistic =
        work.roots()
            .scoreStatistic(
                fitted, fitted.lag() || tested.lag(), fitted.error() || tested.error(), larger);
    return result(
        name,
        hypothesis,
        statistic,
        larger.dimension() - work.roots().of(fitted).space().dimension());
  }

  private Optional<TestResult> test(
      String name,
      String hypothesis,
      Specification fitted,
      ExpectedInformation information,
      ParameterSpace larger,
      SigmaSpace sigmas) {
    ParameterSpace smaller = work.likelihoods().space(fitted, false, false);
    PartitionedInformation own = information.fitted();
    PartitionedInformation wider = sigmas.isSame(own.sigmas()) ? own : information.over(sigmas);
    double statistic =
        wider.scoreForm(information.score(), larger) - own.scoreForm(information.score(), smaller);
    int equations = own.layout().equations();
    int added = sigmas.dimension(equations) - own.sigmas().dimension(equations);
    return result(name, hypothesis, statistic, larger.dimension() - smaller.dimension() + added);
  }

  private Optional<TestResult> result(String name, String hypothesis, double statistic, int df) {
    if (df == 0) {
      return TestResults.nothingToTest(name, remarks);
    }
    return Double.isNaN(statistic)
        ? TestResults.unidentified(name, remarks)
        : Optional.of(TestResults.chiSquared(name, hypothesis, Math.max(0, statistic), df));
  }
}
