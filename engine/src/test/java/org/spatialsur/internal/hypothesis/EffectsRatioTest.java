package org.spatialsur.internal.hypothesis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.apache.commons.statistics.distribution.FDistribution;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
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

  @ParameterizedTest
  @CsvSource({"pooled, period", "pooled, two-way", "fixed, two-way", "period, two-way"})
  void soDoTheTestsOfPeriodEffects(String small, String large) {
    SimpleMatrix y = data.column("y");
    double fewer = TextbookData.sumOfSquares(y, regressors(small));
    double more = TextbookData.sumOfSquares(y, regressors(large));
    int added = regressors(large).getNumCols() - regressors(small).getNumCols();
    int left = data.rows() - regressors(large).getNumCols();
    Effects effects = large.equals("period") ? Effects.PERIOD : Effects.TWO_WAY;

    TestResult test =
        TextbookData.test(
            SpatialSur.formula("y ~ x").withEffects(effects).fit(data.data()),
            "lr-" + small + "-vs-" + large);

    assertThat(test.df()).isEqualTo(added);
    assertThat(test.statistic()).isCloseTo(data.rows() * Math.log(fewer / more), within(1e-8));
    assertThat(test.pValue())
        .isCloseTo(
            FDistribution.of(added, left).survivalProbability((fewer / more - 1) * left / added),
            withinPercentage(1e-6));
  }

  private SimpleMatrix regressors(String effects) {
    SimpleMatrix columns =
        effects.equals("fixed") || effects.equals("two-way")
            ? data.unitDummies().concatColumns(data.column("x"))
            : data.regressors("x");
    if (effects.equals("pooled") || effects.equals("fixed")) {
      return columns;
    }
    int periods = data.rows() / TextbookData.UNITS;
    SimpleMatrix later = SimpleMatrix.identity(periods).cols(1, periods);
    return columns.concatColumns(later.kron(SimpleMatrix.ones(TextbookData.UNITS, 1)));
  }
}
