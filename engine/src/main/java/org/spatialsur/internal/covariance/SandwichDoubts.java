package org.spatialsur.internal.covariance;

import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.spatialsur.internal.effects.FixedEffects;
import org.spatialsur.internal.effects.Grouping;
import org.spatialsur.internal.effects.WorkingCells;
import org.spatialsur.internal.estimator.Solution;
import org.spatialsur.internal.fitted.IndependentGroups;
import org.spatialsur.internal.message.Listing;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.internal.model.Problem;
import org.spatialsur.internal.stats.Vectors;

/** Says where a sandwich covariance is too small, because it has too little to go on. */
record SandwichDoubts(Solution solution, Problem problem, Remarks remarks) {
  /** A group with a larger share of the observations dominates. */
  private static final double DOMINANT = 0.25;

  /** The share of a variance at which its standard error is 5% short. */
  private static final double NOTICEABLE = 0.1;

  /** Checks a covariance that takes the groups to be independent. */
  void ofGroups(DMatrixRMaj covariance, Grouping groups, IntFunction<String> names) {
    IndependentGroups counted = IndependentGroups.of(problem);
    if (counted.count() < IndependentGroups.FEW) {
      remarks.warn(
          "The standard errors rest on only %s. With so few (below about %s) they tend to be too small, and tests reject too often; a Wald test can take at most %s."
              .formatted(
                  counted,
                  IndependentGroups.FEW,
                  Listing.counted(counted.count() - 1, "statement", "statements")));
    }
    dominant(groups, names);
    crossing(CrossingEffects.within(groups), "span several " + counted.name());
    rare(covariance, groups, counted.name());
  }

  private void dominant(Grouping groups, IntFunction<String> names) {
    WorkingCells cells = effects().cells();
    double[] sizes = new double[groups.groups()];
    for (int cell = 0; cell < cells.size(); cell++) {
      sizes[groups.codes()[cell]] += cells.root(cell) * cells.root(cell);
    }
    int largest =
        IntStream.range(0, sizes.length)
            .reduce(0, (one, other) -> sizes[other] > sizes[one] ? other : one);
    double share = sizes[largest] / Vectors.sum(sizes);
    if (share > DOMINANT && share > 2.0 / sizes.length) {
      remarks.warn(
          "%s holds %s%% of the %s. The fit follows so large a part's own errors, which leaves the standard errors too small."
              .formatted(
                  names.apply(groups.labels()[largest]),
                  Math.round(100 * share),
                  problem.settings().observationWeights() == null
                      ? "observations"
                      : "observation weights"));
    }
  }

  /** Checks the fixed effects; {@code crossing} says what their levels do. */
  void crossing(CrossingEffects.PairWeight weight, String crossing) {
    FixedEffects effects = effects();
    double missed = CrossingEffects.missedShare(effects, weight);
    if (missed > NOTICEABLE) {
      remarks.warn(
          "The standard errors are about %s%% too small: %s have small levels that %s, and take up part of their errors. Clusters that each hold whole levels avoid that."
              .formatted(
                  Math.round(100 * (1 - Math.sqrt(1 - missed))), effects.describe(), crossing));
    }
  }

  private FixedEffects effects() {
    return problem.fixedEffects().apply(solution.spec().effects());
  }

  void rare(DMatrixRMaj covariance, Grouping groups, String name) {
    new RareRegressors(solution, problem, groups, name).check(covariance, remarks);
  }
}
