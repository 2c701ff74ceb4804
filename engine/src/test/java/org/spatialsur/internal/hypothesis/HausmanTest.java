package org.spatialsur.internal.hypothesis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import org.spatialsur.Effects;
import org.spatialsur.Fit;
import org.spatialsur.Parameter;
import org.spatialsur.SpatialSur;
import org.spatialsur.TestResult;
import org.spatialsur.internal.TextbookData;

/** With one regressor Hausman's statistic is a squared gap over a difference of variances. */
class HausmanTest {
  private final TextbookData data = new TextbookData(4);

  private Fit fit(String formula, Effects effects) {
    return SpatialSur.formula(formula).withEffects(effects).fit(data.data());
  }

  @Test
  void bothVariancesUseTheRandomEffectsSigma() {
    Fit random = fit("y ~ x", Effects.RANDOM);
    Parameter slope = random.parameter("y:x");
    double gap = fit("y ~ x", Effects.FIXED).parameter("y:x").estimate() - slope.estimate();
    double ofFixed =
        random.sigma().estimate(0, 0)
            / TextbookData.sumOfSquares(data.column("x"), data.unitDummies());
    TestResult test = TextbookData.test(random, "hausman");
    assertThat(test.statistic())
        .isCloseTo(
            gap * gap / (ofFixed - Math.pow(slope.standardError(), 2)), withinPercentage(1e-6));
    assertThat(test.df()).isEqualTo(1);
  }

  @Test
  void aTrendAloneLeavesNothingToCompare() {
    assertThat(fit("y ~ t", Effects.RANDOM).run().notes())
        .contains("hausman is left out: no regressor varies both over units and over time.");
  }
}
