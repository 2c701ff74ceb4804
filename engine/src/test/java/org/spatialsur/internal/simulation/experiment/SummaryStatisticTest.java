package org.spatialsur.internal.simulation.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class SummaryStatisticTest {
  @ParameterizedTest
  @CsvSource({
    "MEAN, 2",
    "ROOT_MEAN_SQUARE, 3.464102", // √(60/5)
    "MEDIAN, 2",
    "QUANTILE_RMSE, 3.574794" // the quartiles are 0 and 4
  })
  void itHasItsDefinition(SummaryStatistic statistic, double expected) {
    assertThat(statistic.of(new double[] {-2, 0, 2, 4, 6})).isCloseTo(expected, within(1e-6));
  }

  /** The spreads are √n times the asymptotic standard errors for standard normal values. */
  @ParameterizedTest
  @CsvSource({
    "MEAN, 1, 5",
    "ROOT_MEAN_SQUARE, 0.7071, 5",
    "MEDIAN, 1.2533, 20",
    "QUANTILE_RMSE, 1.1654, 20"
  })
  void itsStandardErrorIsTheAsymptoticOne(
      SummaryStatistic statistic, double spread, double percent) {
    int count = 2500;
    NormalDistribution normal = NormalDistribution.of(0, 1);
    double[] sorted = new double[count];
    Arrays.setAll(sorted, i -> normal.inverseCumulativeProbability((i + 0.5) / count));

    assertThat(statistic.standardError(sorted) * Math.sqrt(count))
        .isCloseTo(spread, withinPercentage(percent));
  }

  @Test
  void aShareHasTheBinomialStandardError() {
    assertThat(SummaryStatistic.SHARE.standardError(new double[] {0, 0, 0, 1}))
        .isCloseTo(Math.sqrt(0.25 * 0.75 / 4), within(1e-15));
  }

  @ParameterizedTest
  @EnumSource(SummaryStatistic.class)
  void oneValueHasNoStandardError(SummaryStatistic statistic) {
    assertThat(statistic.standardError(new double[] {1})).isNaN();
  }
}
