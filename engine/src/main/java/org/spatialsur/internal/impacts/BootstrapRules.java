package org.spatialsur.internal.impacts;

import org.spatialsur.Bootstrap;
import org.spatialsur.CovarianceType;
import org.spatialsur.internal.design.Factor;
import org.spatialsur.internal.fitted.IndependentGroups;
import org.spatialsur.internal.message.Option;
import org.spatialsur.internal.message.Refusals;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.internal.model.Problem;
import org.spatialsur.internal.settings.Settings;

/** Keeps a bootstrap's intervals from passing for those of a covariance that it does not follow. */
final class BootstrapRules {
  /** Fewer groups have less than about a thousand patterns of signs. */
  private static final int FEW_SIGNS = 10;

  private BootstrapRules() {}

  static void check(Settings settings, Bootstrap bootstrap) {
    Refusals.refuseIf(
        bootstrap != Bootstrap.PARAMETRIC && settings.covariance().type() == CovarianceType.HAC,
        "%s draws each unit's innovations apart from its neighbours', so it loses the correlation that %s allows for."
            .formatted(Option.BOOTSTRAP.with(bootstrap), Option.VCOV.with(CovarianceType.HAC)),
        "Use %s, which draws from that covariance, or %s with %s."
            .formatted(
                Option.BOOTSTRAP.with(Bootstrap.PARAMETRIC),
                Option.BOOTSTRAP.with(Bootstrap.WILD),
                Option.CLUSTER));
  }

  /** Warns where the covariance gives some of the drawn parameters' combinations no variance. */
  static void remarkOnRank(IndependentGroups groups, int drawn, Remarks remarks) {
    if (drawn >= groups.count()) {
      remarks.warn(
          "The covariance from %s has a rank of %s at most, below the %s parameters that are drawn. Each impact's interval is right for its own variance, however rough that is, but the draws do not show how the impacts vary together."
              .formatted(groups, groups.count() - 1, drawn));
    }
  }

  static void remarkOnRefits(Problem problem, Bootstrap bootstrap, Remarks remarks) {
    CovarianceType type = problem.settings().covariance().type();
    if (bootstrap == Bootstrap.WILD) {
      remarkOnSigns(problem, remarks);
    } else if (type != CovarianceType.CLASSICAL) {
      remarks.warn(
          "The impacts' standard errors and intervals are not those of %s: the residual bootstrap moves innovations between units, as if they were independent with equal variances. Use %s or %s."
              .formatted(
                  Option.VCOV.with(type),
                  Option.BOOTSTRAP.with(Bootstrap.WILD),
                  Option.BOOTSTRAP.with(Bootstrap.PARAMETRIC)));
    }
  }

  private static void remarkOnSigns(Problem problem, Remarks remarks) {
    Factor clusters = problem.design().side().clusters();
    String group = clusters == null ? "unit" : "cluster";
    int count = IndependentGroups.of(problem.design()).count();
    if (problem.design().isDynamic()) {
      remarks.note(
          "With an outcome's time lag the wild bootstrap draws a sign for each %s and period, so it takes the errors to be uncorrelated over time."
              .formatted(group));
    } else if (count < FEW_SIGNS) {
      remarks.warn(
          "With %s %ss the wild bootstrap has only %s different samples, so its intervals are coarse and too short."
              .formatted(count, group, 1 << count));
    }
  }
}
