package org.spatialsur.internal.hypothesis;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.spatialsur.Effects;
import org.spatialsur.Likelihood;
import org.spatialsur.TestResult;
import org.spatialsur.internal.estimator.Workspace;
import org.spatialsur.internal.likelihood.ExpectedInformation;
import org.spatialsur.internal.likelihood.LikelihoodPoint;
import org.spatialsur.internal.likelihood.LogDeterminantInfluence;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.internal.model.ParameterSpace;
import org.spatialsur.internal.model.Specification;
import org.spatialsur.internal.optimize.GlobalSearch;
import org.spatialsur.internal.stats.Tails;

/** Likelihood ratio and Lagrange multiplier tests between specifications. */
public final class LagrangeMultiplier {
  private final Workspace work;
  private final Remarks remarks;

  public LagrangeMultiplier(Workspace work, Remarks remarks) {
    this.work = work;
    this.remarks = remarks;
  }

  /** Which of the three blocks of a model a test frees, or a model has. */
  public record Blocks(boolean lag, boolean error, boolean effects) {
    public static final Blocks LAG = new Blocks(true, false, false);
    public static final Blocks ERROR = new Blocks(false, true, false);
    static final Blocks BOTH = new Blocks(true, true, false);

    static Blocks of(Specification spec) {
      return new Blocks(spec.lag(), spec.error(), spec.effects() == Effects.RANDOM);
    }

    /** Returns the blocks' part of a test's name. */
    String name() {
      return String.join("-", pick("lag", "error", "effects"));
    }

    String words(String prefix) {
      return String.join(
          " and ",
          pick(prefix + "spatial lag", prefix + "spatial errors", prefix + "random effects"));
    }

    private List<String> pick(String ofLag, String ofError, String ofEffects) {
      return Stream.of(lag ? ofLag : "", error ? ofError : "", effects ? ofEffects : "")
          .filter(word -> !word.isEmpty())
          .toList();
    }
  }

  public static TestResult chiSquared(String name, String hypothesis, double statistic, int df) {
    return new TestResult(name, hypothesis, statistic, df, Tails.logChiSquared(statistic, df));
  }

  /** Returns the name of the test that frees some blocks of a model that has others. */
  static String name(Blocks tested, Blocks fitted) {
    return "lm-" + tested.name() + (fitted.name().isEmpty() ? "" : "-given-" + fitted.name());
  }

  /** Tests blocks that a specification lacks. */
  public Optional<TestResult> multiplier(Specification fitted, Blocks tested) {
    return multiplier(name(tested, Blocks.of(fitted)), fitted, work.maxima().best(fitted), tested);
  }

  /** Tests blocks that a specification lacks, at a given point. */
  public Optional<TestResult> multiplier(
      String name, Specification fitted, LikelihoodPoint point, Blocks tested) {
    Blocks given = Blocks.of(fitted);
    ExpectedInformation information =
        work.information(point, tested.lag() || tested.error() || given.lag() || given.error());
    ParameterSpace larger =
        information.widen(
            work.likelihoods().space(fitted, tested.lag(), tested.error()),
            element -> !element.ofEffects() || tested.effects() || given.effects());
    return multiplier(
        name,
        tested.words("no ") + (given.name().isEmpty() ? "" : ", allowing for " + given.words("")),
        fitted,
        information,
        larger);
  }

  /** Tests a specification against the same one without an option that restricts it. */
  public Optional<TestResult> multiplier(
      String name, String hypothesis, Specification free, Specification.Modifier restriction) {
    Specification fitted = free.with(restriction);
    ExpectedInformation information =
        work.information(work.maxima().best(fitted), free.lag() || free.error());
    ParameterSpace larger =
        information.widen(
            work.likelihoods().space(free, false, false),
            element -> !element.ofEffects() || free.effects() == Effects.RANDOM);
    return multiplier(name, hypothesis, fitted, information, larger);
  }

  private Optional<TestResult> multiplier(
      String name,
      String hypothesis,
      Specification fitted,
      ExpectedInformation information,
      ParameterSpace larger) {
    ParameterSpace smaller = information.fitted(work.likelihoods().space(fitted, false, false));
    OptionalDouble statistic = information.lagrangeMultiplier(smaller, larger);
    if (statistic.isEmpty() || larger.dimension() == smaller.dimension()) {
      return leaveOut(name, "these data cannot tell the tested parameters from the fitted ones");
    }
    return Optional.of(
        chiSquared(
            name, hypothesis, statistic.getAsDouble(), larger.dimension() - smaller.dimension()));
  }

  /** Compares a specification with one that contains it. */
  public Optional<TestResult> ratio(
      String name, String hypothesis, Specification small, Specification large) {
    int df = freeParameters(large) - freeParameters(small);
    if (df <= 0) {
      return leaveOut(name, "the two models are the same here");
    }
    OptionalDouble statistic = work.maxima().likelihoodRatio(small, large);
    return statistic.isPresent()
        ? Optional.of(chiSquared(name, hypothesis, statistic.getAsDouble(), df))
        : leaveOut(name, "a moving-average likelihood rises without limit at the end of its range");
  }

  public Optional<TestResult> leaveOut(String name, String reason) {
    remarks.note(name + " is left out: " + reason + ".");
    return Optional.empty();
  }

  /** Returns a specification's maximised likelihood. */
  public Likelihood likelihood(Specification spec) {
    GlobalSearch search = work.maxima().search(spec);
    LikelihoodPoint point = search.maxima().get(0).point();
    double error =
        work.logDeterminants()
            .error(point.theta().length, new LogDeterminantInfluence(point, search.space()))
            .logLikelihood();
    return new Likelihood(
        point.logLikelihood(),
        error,
        freeParameters(spec),
        ((long) point.likelihood().observations()) * work.problem().equations());
  }

  private int freeParameters(Specification spec) {
    int equations = work.problem().equations();
    int covariances =
        spec.has(Specification.Modifier.DIAGONAL) ? equations : equations * (equations + 1) / 2;
    return work.likelihoods().space(spec, false, false).dimension()
        + (spec.effects() == Effects.RANDOM ? 2 : 1) * covariances;
  }
}
