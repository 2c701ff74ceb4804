package org.spatialsur.internal.hypothesis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.apache.commons.statistics.distribution.FDistribution;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.spatialsur.Effects;
import org.spatialsur.SpatialSur;
import org.spatialsur.TestResult;
import org.spatialsur.internal.TextbookData;

/** For one linear equation Rao's F is the exact F test of the dummies. */
class EffectsRatioTest {
  private final TextbookData data = new TextbookData(3);

  @Test
  void itHasTheExactPValue() {
    SimpleMatrix y = data.column("y");
    double pooled = TextbookData.sumOfSquares(y, data.regressors("x"));
    double dummies =
        TextbookData.sumOfSquares(y, data.unitDummies().concatColumns(data.column("x")));
    int added = TextbookData.UNITS - 1;
    int left = data.rows() - TextbookData.UNITS - 1;
    TestResult test =
        TextbookData.test(
            SpatialSur.formula("y ~ x").withEffects(Effects.FIXED).fit(data.data()),
            "lr-pooled-vs-fixed");
    assertThat(test.statistic()).isCloseTo(data.rows() * Math.log(pooled / dummies), within(1e-8));
    assertThat(test.pValue())
        .isCloseTo(
            FDistribution.of(added, left)
                .survivalProbability((pooled / dummies - 1) * left / added),
            withinPercentage(1e-6));
  }
}
