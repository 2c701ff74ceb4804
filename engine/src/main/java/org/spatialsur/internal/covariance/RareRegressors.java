package org.spatialsur.internal.covariance;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.spatialsur.internal.design.Observations;
import org.spatialsur.internal.design.Regressor;
import org.spatialsur.internal.effects.FixedEffects;
import org.spatialsur.internal.effects.Grouping;
import org.spatialsur.internal.estimator.Solution;
import org.spatialsur.internal.message.Names;
import org.spatialsur.internal.message.Option;
import org.spatialsur.internal.message.Refusals;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.internal.model.ParameterLayout;
import org.spatialsur.internal.model.Predictor;
import org.spatialsur.internal.model.Problem;
import org.spatialsur.internal.stats.Symmetric;

/**
 * Finds regressors that only a few independent groups carry, such as the dummy of one cluster or a
 * treatment of one unit. The fit makes those groups' residuals orthogonal to the regressor, so a
 * sandwich cannot see the errors that move its coefficient.
 */
final class RareRegressors {
  private static final int FEW = 5;

  /** A variance below this share of the classical one is zero but for rounding. */
  private static final double VANISHING = 1e-8;

  private final Solution solution;
  private final Observations observations;
  private final boolean withinUnits;
  private final int[] groupOfObservation;
  private final String name;
  private final int few;

  /** Takes the groups of the working cells, and what messages call them. */
  RareRegressors(Solution solution, Problem problem, Grouping groups, String name) {
    this.solution = solution;
    this.name = name;
    // A regressor that all the groups carry is not rare, however few they are.
    few = Math.min(FEW, groups.groups());
    observations = problem.design().observations();
    FixedEffects effects = problem.fixedEffects().apply(solution.spec().effects());
    withinUnits = effects.hasUnits();
    groupOfObservation = new int[observations.size()];
    for (int cell = 0; cell < groupOfObservation.length; cell++) {
      groupOfObservation[effects.cells().observation(cell)] = groups.codes()[cell];
    }
  }

  /** Warns of them, and refuses a covariance that leaves one of them no variance at all. */
  void check(DMatrixRMaj covariance, Remarks remarks) {
    ParameterLayout layout = solution.layout();
    int[] rare =
        Arrays.stream(layout.present(false, false))
            .filter(a -> isRare(layout.predictor(a)))
            .toArray();
    if (rare.length == 0) {
      return;
    }
    refuseVanishing(rare, covariance);
    remarks.warn(
        "Do not trust the standard errors and tests of %s: each rests on fewer than %s %s, whose residuals cannot show the errors that move it, so they may be far too small. Merge small levels, or pass a factor that is only a control to %s."
            .formatted(
                Names.list(Arrays.stream(rare).mapToObj(layout::name).toList()),
                few,
                name,
                Option.ABSORB));
  }

  private void refuseVanishing(int[] rare, DMatrixRMaj covariance) {
    Optional<DMatrixRMaj> classical = solution.information().inverse();
    if (classical.isEmpty()) {
      return;
    }
    double[] found = variances(covariance, rare);
    double[] expected = variances(classical.get(), rare);
    List<String> names =
        IntStream.range(0, rare.length)
            .filter(i -> found[i] < VANISHING * expected[i])
            .mapToObj(i -> solution.layout().name(rare[i]))
            .toList();
    Refusals.refuseIf(
        !names.isEmpty(),
        "The standard errors of %s would be zero by construction: they are estimated within single %s, and this covariance measures only what varies between %s."
            .formatted(Names.list(names), name, name),
        "Give each level or regime many " + name + ", or choose another " + Option.VCOV + ".");
  }

  private double[] variances(DMatrixRMaj covariance, int[] parameters) {
    return Symmetric.diagonal(solution.estimates(covariance, 0.95).covariance(parameters));
  }

  private boolean isRare(Predictor predictor) {
    Regressor regressor = predictor.regressor();
    if (regressor == null || regressor.lagged()) {
      return false;
    }
    double[] values = regressor.variable().values();
    if (withinUnits) {
      return isRare(differsWithinUnit(values));
    }
    // A regime's slope is zero elsewhere, and a dummy may be coded either way.
    return isRare(k -> values[k] != 0)
        || isRare(k -> values[k] != values[0])
        || isRare(k -> values[k] != values[values.length - 1]);
  }

  private IntPredicate differsWithinUnit(double[] values) {
    double[] firsts = new double[observations.units().size()];
    for (int k = values.length - 1; k >= 0; k--) {
      firsts[observations.unit(k)] = values[k];
    }
    return k -> values[k] != firsts[observations.unit(k)];
  }

  /** A constant, which nothing carries, is an intercept. */
  private boolean isRare(IntPredicate carries) {
    long carriers =
        IntStream.range(0, groupOfObservation.length)
            .filter(carries)
            .map(k -> groupOfObservation[k])
            .distinct()
            .limit(few)
            .count();
    return carriers > 0 && carriers < few;
  }
}
