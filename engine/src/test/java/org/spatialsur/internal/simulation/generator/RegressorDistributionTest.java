package org.spatialsur.internal.simulation.generator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.REGRESSOR_DISTRIBUTION;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spatialsur.InputException;
import org.spatialsur.internal.simulation.Draws;
import org.spatialsur.internal.simulation.Draws.Purpose;
import org.spatialsur.internal.simulation.options.GivenOptions;

class RegressorDistributionTest {
  private static final int UNITS = 50_000;

  @ParameterizedTest
  @CsvSource({
    "normal, 0, 0, 1",
    "normal:3:2, 0, 3, 4",
    "uniform, 0, 0.5, 0.083333",
    "uniform:-1:5, 0, 2, 3",
    "endogenous, 0, 0, 1",
    // At t = 11, with m = a·t/(1−b) − a·b/(1−b)²: the mean is m + b¹¹(c + a·b/(1−b)²), and the
    // variance h²/3/(1−b²) but for 1e-5.
    "nerlove, 0, 2.002539, 0.111111",
    "nerlove, 1, 3.020426, 0.131868"
  })
  void regressorsHaveTheirMeanAndVariance(
      String text, int regressor, double mean, double variance) {
    double[] x = parse(text).draw(regressor, UNITS, 1, new Draws(1, 0, Purpose.REGRESSORS));

    SampleMeans.assertMean(UNITS, i -> x[i], mean);
    SampleMeans.assertMean(UNITS, i -> (x[i] - mean) * (x[i] - mean), variance);
  }

  @Test
  void anEndogenousRegressorMixesTheInnovationWithItsInstrument() {
    double[] instrument = {2};
    double[] innovation = {-1};

    assertThat(parse("endogenous:0.25").endogenous(instrument, innovation)).containsExactly(1.25);
    assertThat(parse("endogenous-exp:0.25").endogenous(instrument, innovation))
        .containsExactly(new double[] {0.778801 + 4.481689}, within(1e-6));
    assertThat(parse("endogenous-exp").isEndogenous()).isTrue();
    assertThat(parse("nerlove").isEndogenous()).isFalse();
  }

  @ParameterizedTest
  @CsvSource({
    "normal:0:0, must be positive",
    "uniform:2, must ascend",
    "endogenous:1, below 1",
    "nerlove:1, cannot be"
  })
  void aMistakeIsNamed(String text, String message) {
    assertThatThrownBy(() -> parse(text))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  private static RegressorDistribution parse(String text) {
    return GivenOptions.EMPTY.with(REGRESSOR_DISTRIBUTION, text).get(REGRESSOR_DISTRIBUTION);
  }
}
