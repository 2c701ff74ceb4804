package org.spatialsur.internal.hypothesis;

import java.util.List;
import org.spatialsur.CovarianceType;
import org.spatialsur.Method;
import org.spatialsur.TestResult;
import org.spatialsur.internal.message.Option;
import org.spatialsur.internal.message.Refusals;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.internal.settings.Settings;

/** What the user's choice of covariance means for tests that assume equal variances. */
public final class TestCovariance {
  private static final List<String> CLASSICAL_PREFIXES =
      List.of("lm-", "lr-", "breusch-pagan", "hausman", RecentredWald.DIAGONAL);

  private TestCovariance() {}

  /** Tells whether the comparisons of models must allow for unequal variances. */
  public static boolean isRobust(Settings settings) {
    return settings.covariance().type() == CovarianceType.ROBUST;
  }

  /** Refuses a covariance that the spatial models lack, and notes what the robust one changes. */
  public static void forComparison(Settings settings, String job, Remarks remarks) {
    CovarianceType type = settings.covariance().type();
    Refusals.refuseIf(
        type == CovarianceType.CLUSTER || type == CovarianceType.HAC,
        job
            + " fits spatial models by maximum likelihood, and "
            + Option.VCOV.with(type)
            + " does not hold for those.",
        "Use "
            + Option.VCOV.with(CovarianceType.ROBUST)
            + ", or fit a lag model with "
            + Option.METHOD.with(Method.THREE_SLS)
            + " and test it with "
            + Option.WALD
            + ".");
    if (isRobust(settings)) {
      remarks.note(
          "The tests that compare the models use the robust covariance, and so allow for unequal variances.");
    }
  }

  /** Refuses every covariance but the classical one, for tests that have no other form. */
  public static void requireClassical(Settings settings, String job, String instead) {
    CovarianceType type = settings.covariance().type();
    Refusals.refuseIf(
        type != CovarianceType.CLASSICAL,
        job
            + " has only tests that assume independent errors of equal variance, so "
            + Option.VCOV.with(type)
            + " cannot apply.",
        "Remove " + Option.VCOV + ", or " + instead + ".");
  }

  /** Says once which of a fit's tests do not use its covariance. */
  public static void noteClassical(Settings settings, List<TestResult> tests, Remarks remarks) {
    CovarianceType type = settings.covariance().type();
    List<String> classical =
        tests.stream()
            .map(TestResult::name)
            .filter(name -> CLASSICAL_PREFIXES.stream().anyMatch(name::startsWith))
            .toList();
    if (type != CovarianceType.CLASSICAL && !classical.isEmpty()) {
      remarks.note(
          "Some tests assume independent errors of equal variance, whatever the covariance, and may mislead here: %s. Those of %s use the %s covariance."
              .formatted(String.join(", ", classical), Option.WALD, type));
    }
  }
}
