package org.spatialsur.internal.hypothesis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.spatialsur.Effects;
import org.spatialsur.EstimationException;
import org.spatialsur.InputException;
import org.spatialsur.TestResult;
import org.spatialsur.internal.estimator.Solution;
import org.spatialsur.internal.estimator.ml.LikelihoodMaximum;
import org.spatialsur.internal.fitted.ParameterEstimates;
import org.spatialsur.internal.likelihood.ExpectedInformation;
import org.spatialsur.internal.likelihood.LikelihoodPoint;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.internal.model.ParameterLayout;
import org.spatialsur.internal.model.ParameterSpace;
import org.spatialsur.internal.model.Specification;
import org.spatialsur.internal.moments.CrossProducts;
import org.spatialsur.internal.moments.DataColumn;
import org.spatialsur.internal.moments.Stratum;
import org.spatialsur.internal.stats.Matrices;
import org.spatialsur.internal.stats.Symmetric;
import org.spatialsur.internal.stats.Vectors;
import org.spatialsur.internal.workspace.Workspace;

/**
 * Hausman's (1978) test of random against fixed effects, on the slopes and lags that both estimate.
 * Both covariances come from the information at the random-effects fit, the fixed-effects one from
 * its within stratum alone, so their difference is never indefinite.
 */
public final class Hausman implements FitTest {
  private static final String NAME = "hausman";

  /** A direction with less than this share of its information in a stratum has none there. */
  private static final double NO_SHARE = 1e-9;

  @Override
  public void prepare(Solution solution, Workspace work) {
    if (suits(solution, work)) {
      fitsFixedEffects(work, solution.spec());
    }
  }

  @Override
  public Stream<TestResult> run(
      Solution solution, ParameterEstimates estimates, Workspace work, Remarks remarks) {
    return solution instanceof LikelihoodMaximum maximum && suits(solution, work)
        ? test(maximum, estimates, work, remarks).stream()
        : Stream.empty();
  }

  private static boolean suits(Solution solution, Workspace work) {
    return solution instanceof LikelihoodMaximum
        && solution.spec().effects() == Effects.RANDOM
        && work.settings().standardErrors();
  }

  private static boolean fitsFixedEffects(Workspace work, Specification random) {
    try {
      work.maxima().settle(List.of(fixed(random), random));
      return true;
    } catch (InputException | EstimationException e) {
      return false;
    }
  }

  private static Specification fixed(Specification random) {
    return random.withEffects(Effects.FIXED).with(Specification.Modifier.LENIENT);
  }

  private static Optional<TestResult> test(
      LikelihoodMaximum maximum, ParameterEstimates estimates, Workspace work, Remarks remarks) {
    Specification random = maximum.spec();
    if (!fitsFixedEffects(work, random)) {
      return TestResults.leftOut(NAME, "the fixed-effects model cannot be fitted", remarks);
    }
    LikelihoodPoint within = work.maxima().best(fixed(random));
    ParameterLayout ofFixed = within.likelihood().layout();
    Map<String, Double> fixedValues = new HashMap<>();
    Arrays.stream(ofFixed.present(random.lag(), false))
        .forEach(a -> fixedValues.put(ofFixed.name(a), ofFixed.original(a, within.theta())));

    ExpectedInformation information = maximum.expectedInformation();
    // Whiten by the full information; the eigenvalues are then the within stratum's shares of it.
    ParameterSpace space = work.likelihoods().space(random, false, false);
    DMatrixRMaj whitener =
        Symmetric.invertLower(
            Symmetric.cholesky(information.fitted().within(space), 0).orElseThrow());
    Symmetric.Eigen shares =
        Symmetric.eigen(Symmetric.sandwich(whitener, information.ofStratum(1).within(space)));
    DMatrixRMaj toDirections = Matrices.transposedProduct(shares.vectors(), whitener);

    ParameterLayout layout = estimates.layout();
    List<double[]> spreads = new ArrayList<>();
    List<Double> gaps = new ArrayList<>();
    for (int a : layout.present(random.lag(), false)) {
      Double fixedValue = fixedValues.get(layout.name(a));
      if (fixedValue != null
          && (layout.isSpatial(a)
              || variesBetweenUnits(
                  work.likelihoods().sample(layout), layout.predictor(a).term()))) {
        double[] gradient = layout.gradientOfOriginal(a);
        excessSpread(
                Symmetric.times(toDirections, space.reduce(Vectors.select(gradient, space.free()))),
                shares.values())
            .ifPresent(
                spread -> {
                  spreads.add(spread);
                  gaps.add(fixedValue - estimates.value(a));
                });
      }
    }
    if (spreads.isEmpty()) {
      return TestResults.leftOut(
          NAME, "no regressor varies both over units and over time", remarks);
    }
    Symmetric.PseudoInverse inverse =
        Symmetric.pseudoInverse(
            Matrices.ofRowPairs(new DMatrixRMaj(spreads.toArray(double[][]::new))), 1e-8);
    double statistic =
        Symmetric.quadratic(
            inverse.inverse(), gaps.stream().mapToDouble(Double::doubleValue).toArray());
    return Optional.of(
        TestResults.chiSquared(
            NAME,
            "the unit effects are uncorrelated with the regressors, so random effects are"
                + " consistent",
            statistic,
            inverse.rank()));
  }

  /** Returns a root of the variance that fixed effects add, if they can estimate the parameter. */
  private static Optional<double[]> excessSpread(double[] loadings, double[] shares) {
    double[] spread = new double[shares.length];
    double length = Vectors.norm(loadings);
    for (int i = 0; i < shares.length; i++) {
      if (shares[i] > NO_SHARE) {
        spread[i] = loadings[i] * Math.sqrt(Math.max(0, 1 / shares[i] - 1));
      } else if (Math.abs(loadings[i]) > 1e-4 * length) {
        return Optional.empty();
      }
    }
    return Vectors.norm(spread) > 1e-6 * length ? Optional.of(spread) : Optional.empty();
  }

  private static boolean variesBetweenUnits(CrossProducts sample, DataColumn term) {
    List<Stratum> between = sample.strata(Effects.RANDOM).subList(0, 1);
    return Vectors.norm(CrossProducts.compress(between, sample.centredRecipe(term)))
        > sample.negligible(term);
  }
}
