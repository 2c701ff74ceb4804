package org.spatialsur.internal.hypothesis;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.spatialsur.CovarianceType;
import org.spatialsur.internal.design.Factor;
import org.spatialsur.internal.estimator.Solution;
import org.spatialsur.internal.fitted.FittedEquations;
import org.spatialsur.internal.fitted.FittedModel;
import org.spatialsur.internal.fitted.ParameterEstimates;
import org.spatialsur.internal.message.Listing;
import org.spatialsur.internal.message.Option;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.internal.model.Specification;
import org.spatialsur.internal.stats.Field;
import org.spatialsur.internal.stats.Symmetric;
import org.spatialsur.internal.stats.Tails;
import org.spatialsur.internal.stats.Vectors;
import org.spatialsur.internal.workspace.RunRecord;
import org.spatialsur.internal.workspace.Workspace;

/**
 * Warns where the regimes' errors plainly differ in variance, which the classical covariance rules
 * out. The evidence is n·R² of the squared innovations on the regimes' dummies.
 */
final class RegimeVariances {
  private static final double LEVEL = 0.001;

  /** A smaller ratio of variances does little to the tests, however sure it is. */
  private static final double HARMFUL_RATIO = 1.5;

  private RegimeVariances() {}

  /** Takes the regimes of each equation that has any. */
  static void check(
      Solution solution,
      ParameterEstimates estimates,
      Workspace work,
      Map<Integer, Factor> regimes,
      Remarks remarks) {
    RunRecord run = work.run(new Remarks(), Map.of());
    if (run.covarianceType() != CovarianceType.CLASSICAL) {
      return;
    }
    Specification spec = solution.spec();
    FittedEquations system =
        new FittedEquations(
            new FittedModel(work.problem(), spec.model(), spec, estimates, Map.of(), run),
            work.device());
    Field disturbances =
        system.disturbances(
            Symmetric.of(estimates.layout().equations(), solution.sigma(null)::estimate));
    Listing unequal = new Listing();
    regimes.forEach(
        (g, factor) ->
            contrast(
                    work.problem().operators().toGivenOrder(system.whiten(g, disturbances.part(g))),
                    factor)
                .ifPresent(
                    words ->
                        unequal.add(
                            () ->
                                "in "
                                    + estimates.layout().bases().get(g).name()
                                    + " it is "
                                    + words)));
    if (!unequal.isEmpty()) {
      remarks.warn(
          "The regimes' errors differ in variance: %s. The classical standard errors and Chow tests assume that they do not; use %s."
              .formatted(unequal, Option.VCOV.with(CovarianceType.ROBUST)));
    }
  }

  private static Optional<String> contrast(double[] innovations, Factor regimes) {
    List<DoubleSummaryStatistics> squares =
        Stream.generate(DoubleSummaryStatistics::new).limit(regimes.levels().size()).toList();
    for (int k = 0; k < innovations.length; k++) {
      squares.get(regimes.codes()[k]).accept(innovations[k] * innovations[k]);
    }
    double mean = Vectors.dot(innovations, innovations) / innovations.length;
    double between =
        squares.stream()
            .mapToDouble(own -> own.getCount() * Math.pow(own.getAverage() - mean, 2))
            .sum();
    double spread =
        Arrays.stream(innovations).map(e -> Math.pow(e * e - mean, 2)).sum() / innovations.length;
    DoubleSummaryStatistics most =
        Collections.max(squares, Comparator.comparingDouble(DoubleSummaryStatistics::getAverage));
    DoubleSummaryStatistics least =
        Collections.min(squares, Comparator.comparingDouble(DoubleSummaryStatistics::getAverage));
    double ratio = most.getAverage() / least.getAverage();
    return ratio > HARMFUL_RATIO
            && Tails.logChiSquared(between / spread, squares.size() - 1) < Math.log(LEVEL)
        ? Optional.of(
            String.format(
                Locale.ROOT,
                "%.1f times as large in %s as in %s",
                ratio,
                regimes.levels().get(squares.indexOf(most)),
                regimes.levels().get(squares.indexOf(least))))
        : Optional.empty();
  }
}
