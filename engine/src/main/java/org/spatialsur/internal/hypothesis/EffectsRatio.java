package org.spatialsur.internal.hypothesis;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.spatialsur.Effects;
import org.spatialsur.EstimationException;
import org.spatialsur.TestResult;
import org.spatialsur.internal.estimator.Solution;
import org.spatialsur.internal.estimator.ml.LikelihoodMaximum;
import org.spatialsur.internal.fitted.ParameterEstimates;
import org.spatialsur.internal.likelihood.LikelihoodPoint;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.internal.model.Specification;
import org.spatialsur.internal.stats.Tails;
import org.spatialsur.internal.workspace.Workspace;

/**
 * The likelihood ratios of a fit's fixed effects against fewer: none, or only those of the units or
 * of the periods. Each model counts with a dummy for each effect and equation, so that all describe
 * the same observations; but it is taken at the consistent estimates, since its own maximum is
 * biased. The χ² approximation (Angulo, López and Mur, 2010) is far off when there are few periods,
 * so the p-value is Rao's (1951) F for Wilks' Λ.
 */
public final class EffectsRatio implements FitTest {
  @Override
  public void prepare(Solution solution, Workspace work) {
    smaller(solution).forEach(small -> maximum(work, small, solution.spec()));
  }

  @Override
  public Stream<TestResult> run(
      Solution solution, ParameterEstimates estimates, Workspace work, Remarks remarks) {
    return smaller(solution).flatMap(small -> test(small, solution.spec(), work, remarks).stream());
  }

  private static Stream<Specification> smaller(Solution solution) {
    Stream<Effects> fewer =
        switch (solution.spec().effects()) {
          case FIXED, PERIOD -> Stream.of(Effects.POOLED);
          case TWO_WAY -> Stream.of(Effects.POOLED, Effects.FIXED, Effects.PERIOD);
          case POOLED, RANDOM -> Stream.empty();
        };
    return fewer
        .filter(effects -> solution instanceof LikelihoodMaximum)
        .map(solution.spec()::withEffects)
        .map(
            spec ->
                spec.effects() == Effects.POOLED
                    ? spec.with(Specification.Modifier.WITH_INTERCEPT)
                    : spec);
  }

  private static Optional<LikelihoodPoint> maximum(
      Workspace work, Specification small, Specification large) {
    try {
      if (large.effects() == Effects.FIXED) {
        // These fits' released results rest on a log-determinant that is refined for both models.
        work.maxima().settle(List.of(small, large));
      }
      return Optional.of(work.maxima().bestUnrefined(small));
    } catch (EstimationException e) {
      return Optional.empty();
    }
  }

  private static Optional<TestResult> test(
      Specification small, Specification large, Workspace work, Remarks remarks) {
    String name = "lr-" + small.effects() + "-vs-" + large.effects();
    if (!work.likelihoods().exists(small)) {
      return TestResults.leftOut(name, "the smaller model has no likelihood", remarks);
    }
    Optional<LikelihoodPoint> found = maximum(work, small, large);
    if (found.isEmpty()) {
      return TestResults.leftOut(
          name, "the " + small.effects() + " model did not converge", remarks);
    }
    LikelihoodPoint fewer = found.get();
    LikelihoodPoint more = work.maxima().best(large);
    double cells = work.problem().design().observations().size();
    double ratio = Math.max(0, 2 * (more.withDummies(cells) - fewer.withDummies(cells)));
    double left = more.likelihood().observations();
    double p = work.problem().equations();
    double q =
        fewer.likelihood().observations()
            - left
            - Math.rint((intercepts(fewer) - intercepts(more)) / p);
    if (q == 0) {
      return TestResults.leftOut(name, "the two models are the same here", remarks);
    }
    double errorDf = left - work.maxima().search(large).space().dimension() / p;
    double t = p * p + q * q > 5 ? Math.sqrt((p * p * q * q - 4) / (p * p + q * q - 5)) : 1;
    double denominatorDf = (errorDf + q - (p + q + 1) / 2) * t - (p * q - 2) / 2;
    if (denominatorDf <= 0) {
      return TestResults.leftOut(name, "there are too few observations", remarks);
    }
    double f = Math.expm1(ratio / (cells * t)) * denominatorDf / (p * q);
    return Optional.of(
        new TestResult(
            name,
            hypothesis(small.effects(), large.effects()),
            ratio,
            (int) (p * q),
            Tails.logF(f, p * q, denominatorDf)));
  }

  /** Counts the intercepts and the regimes' dummies, whose place the effects may take. */
  private static long intercepts(LikelihoodPoint point) {
    return point.likelihood().layout().bases().stream()
        .flatMap(basis -> basis.predictors().stream())
        .filter(one -> one.regressor() == null || one.regressor().variable().isRegimeIntercept())
        .count();
  }

  private static String hypothesis(Effects small, Effects large) {
    if (large != Effects.TWO_WAY) {
      return "all " + (large == Effects.FIXED ? "units" : "periods") + " have the same effect";
    }
    return switch (small) {
      case FIXED -> "all periods have the same effect, allowing for unit effects";
      case PERIOD -> "all units have the same effect, allowing for period effects";
      default -> "all units and periods have the same effect";
    };
  }
}
