package org.spatialsur.internal.hypothesis;

import java.util.List;
import java.util.Optional;
import org.spatialsur.Effects;
import org.spatialsur.EstimationException;
import org.spatialsur.TestResult;
import org.spatialsur.internal.estimator.Workspace;
import org.spatialsur.internal.likelihood.LikelihoodPoint;
import org.spatialsur.internal.model.Specification;
import org.spatialsur.internal.stats.Tails;

/**
 * The likelihood ratio of the pooled model against one with a dummy for each unit and equation. Its
 * χ² law is far off when there are few periods, so the p-value is Rao's F for Wilks' Λ.
 */
public final class PooledVersusFixed {
  private static final String NAME = "lr-pooled-vs-fixed";

  private PooledVersusFixed() {}

  public static Optional<TestResult> of(
      Workspace work, LagrangeMultiplier statistics, Specification fixed) {
    Specification pooled =
        fixed.withEffects(Effects.POOLED).with(Specification.Modifier.WITH_INTERCEPT);
    int equations = work.problem().equations();
    try {
      work.maxima().settle(List.of(pooled, fixed));
    } catch (EstimationException e) {
      return statistics.leaveOut(NAME, "the pooled model did not converge");
    }
    LikelihoodPoint within = work.maxima().best(fixed);
    double units = work.problem().operators().units();
    double periods = work.problem().periods();
    // The dummies' likelihood has the same maximiser, but counts T cross-sections and divides Σ by
    // N·T.
    double dummies =
        within.logLikelihood() * periods / (periods - 1)
            - units * periods / 2 * equations * Math.log((periods - 1) / periods);
    double ratio = Math.max(0, 2 * (dummies - work.maxima().best(pooled).logLikelihood()));
    double p = equations;
    double q = units - 1;
    double errorDf = units * (periods - 1) - work.maxima().search(fixed).space().dimension() / p;
    double t = p * p + q * q > 5 ? Math.sqrt((p * p * q * q - 4) / (p * p + q * q - 5)) : 1;
    double denominatorDf = (errorDf + q - (p + q + 1) / 2) * t - (p * q - 2) / 2;
    if (denominatorDf <= 0) {
      return statistics.leaveOut(NAME, "there are too few observations");
    }
    double f = Math.expm1(ratio / (units * periods * t)) * denominatorDf / (p * q);
    return Optional.of(
        new TestResult(
            NAME,
            "all units have the same effect",
            ratio,
            (int) (p * q),
            Tails.logF(f, p * q, denominatorDf)));
  }
}
