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
 * The likelihood ratio of the pooled model against one with a dummy for each unit and equation. Its
 * χ² approximation (Angulo, López and Mur, 2010) is far off when there are few periods, so the
 * p-value is Rao's (1951) F for Wilks' Λ.
 */
public final class PooledVersusFixed implements FitTest {
  private static final String NAME = "lr-pooled-vs-fixed";

  @Override
  public void prepare(Solution solution, Workspace work) {
    if (suits(solution)) {
      fitsPooled(work, solution.spec());
    }
  }

  @Override
  public Stream<TestResult> run(
      Solution solution, ParameterEstimates estimates, Workspace work, Remarks remarks) {
    return suits(solution) ? test(solution.spec(), work, remarks).stream() : Stream.empty();
  }

  private static boolean suits(Solution solution) {
    return solution instanceof LikelihoodMaximum && solution.spec().effects() == Effects.FIXED;
  }

  private static Specification pooled(Specification fixed) {
    return fixed.withEffects(Effects.POOLED).with(Specification.Modifier.WITH_INTERCEPT);
  }

  private static boolean fitsPooled(Workspace work, Specification fixed) {
    try {
      work.maxima().settle(List.of(pooled(fixed), fixed));
      return true;
    } catch (EstimationException e) {
      return false;
    }
  }

  private static Optional<TestResult> test(Specification fixed, Workspace work, Remarks remarks) {
    if (!fitsPooled(work, fixed)) {
      return TestResults.leftOut(NAME, "the pooled model did not converge", remarks);
    }
    int equations = work.problem().equations();
    LikelihoodPoint within = work.maxima().best(fixed);
    double units = work.problem().operators().units();
    double periods = work.problem().periods();
    // The dummies' likelihood has the same maximiser, but T cross-sections and Σ over N·T.
    double dummies =
        within.logLikelihood() * periods / (periods - 1)
            - units * periods / 2 * equations * Math.log((periods - 1) / periods);
    double ratio = Math.max(0, 2 * (dummies - work.maxima().best(pooled(fixed)).logLikelihood()));
    double p = equations;
    double q = units - 1;
    double errorDf = units * (periods - 1) - work.maxima().search(fixed).space().dimension() / p;
    double t = p * p + q * q > 5 ? Math.sqrt((p * p * q * q - 4) / (p * p + q * q - 5)) : 1;
    double denominatorDf = (errorDf + q - (p + q + 1) / 2) * t - (p * q - 2) / 2;
    if (denominatorDf <= 0) {
      return TestResults.leftOut(NAME, "there are too few observations", remarks);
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
