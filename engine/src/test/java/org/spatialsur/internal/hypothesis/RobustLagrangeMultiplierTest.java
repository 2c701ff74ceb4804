package org.spatialsur.internal.hypothesis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.spatialsur.TestResult;

/** The robust statistic as a difference. */
class RobustLagrangeMultiplierTest {

  @Test
  void itIsTheJointStatisticLessTheOtherTerms() {
    TestResult robust =
        RobustLagrangeMultiplier.ofLag(
            TestResults.chiSquared("joint", "", 9, 4), TestResults.chiSquared("error", "", 3, 2));
    assertThat(robust.statistic()).isEqualTo(6);
    // On two degrees of freedom the upper tail is exp(−x/2).
    assertThat(robust.logPValue()).isCloseTo(-3, within(1e-12));
  }

  @Test
  void roundingNeverMakesItNegative() {
    assertThat(
            RobustLagrangeMultiplier.ofError(
                    TestResults.chiSquared("joint", "", 3, 2),
                    TestResults.chiSquared("lag", "", 3 + 1e-15, 1))
                .statistic())
        .isZero();
  }
}
