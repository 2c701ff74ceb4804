package org.spatialsur.internal.simulation.generator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.CORRELATION;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.ERROR_DISTRIBUTION;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spatialsur.InputException;
import org.spatialsur.internal.simulation.Draws;
import org.spatialsur.internal.simulation.Draws.Purpose;
import org.spatialsur.internal.simulation.options.GivenOptions;

class ErrorDistributionTest {
  private static final int UNITS = 100_000;

  /** Σ = [1 1; 1 4]. */
  private static final CrossEquationCovariance SIGMA =
      new CrossEquationCovariance(new double[] {1, 4}, CORRELATION, List.of(0.5));

  @ParameterizedTest
  @CsvSource({
    // The last is the chance that the first equation's innovation is below −0.5.
    "normal, 1, 1, 4, 0.3085", // Φ(−0.5)
    "t:8, 1, 1, 4, 0.2898", // t(8) below −0.5·√(8/6)
    "lognormal, 1, 1, 4, 0.2859", // Φ(log(√e − 0.5·√(e² − e)))
    "wishart, 2, 2, 32, 0.5205", // χ²(1) below 0.5
    "multinomial, 1, 1, 4, 0.3770" // at most 4 heads in 10 tosses
  })
  void innovationsHaveTheirMomentsAndShape(
      String text, double first, double cross, double second, double below) {
    double[] onePeriod = {1};
    double[][] e = parse(text).draw(SIGMA, UNITS, onePeriod, new Draws(1, 0, Purpose.ERRORS));

    assertThat(parse(text).covariance(SIGMA, onePeriod))
        .isDeepEqualTo(new double[][] {{first, cross}, {cross, second}});
    assertMean(i -> e[0][i], 0);
    assertMean(i -> e[1][i], 0);
    assertMean(i -> e[0][i] * e[0][i], first);
    assertMean(i -> e[0][i] * e[1][i], cross);
    assertMean(i -> e[1][i] * e[1][i], second);
    assertMean(i -> e[0][i] < -0.5 ? 1 : 0, below);
  }

  @Test
  void anIncreasingVarianceCompoundsEachPeriod() {
    ErrorDistribution rising = parse("hetero-increasing:0.5");
    double[] factors = rising.periodVariances(3, new Draws(1, 0, Purpose.PERIOD_VARIANCES));
    double[][] e = rising.draw(SIGMA, UNITS, factors, new Draws(1, 0, Purpose.ERRORS));

    assertThat(factors).containsExactly(1, 1.5, 2.25);
    assertMean(i -> e[0][3 * i] * e[0][3 * i], 1);
    assertMean(i -> e[0][3 * i + 2] * e[1][3 * i + 2], 2.25);
    assertThat(rising.covariance(SIGMA, factors)[1][1]).isCloseTo(4 * 4.75 / 3, within(1e-12));
  }

  @Test
  void aRandomVarianceIsUniform() {
    double[] factors =
        parse("hetero-random").periodVariances(UNITS, new Draws(1, 0, Purpose.PERIOD_VARIANCES));

    assertMean(t -> factors[t], 0.5);
    assertMean(t -> factors[t] * factors[t], 1 / 3.0);
  }

  @ParameterizedTest
  @CsvSource({"t, t:5", "' T : 8.50 ', t:8.5", "hetero-increasing, hetero-increasing:0.1"})
  void itIsPrintedWithAllItsNumbers(String text, String printed) {
    assertThat(parse(text)).hasToString(printed);
  }

  @ParameterizedTest
  @CsvSource({
    "t:2, must exceed 2",
    "t:many, 'many'' is not a number'",
    "t:3:4, cannot be",
    "cauchy, 'normal, lognormal, t:5, wishart'",
    "hetero-increasing:-1, must exceed -1"
  })
  void aMistakeIsNamed(String text, String message) {
    assertThatThrownBy(() -> parse(text))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  private static ErrorDistribution parse(String text) {
    return GivenOptions.EMPTY.with(ERROR_DISTRIBUTION, text).get(ERROR_DISTRIBUTION);
  }

  private static void assertMean(IntToDoubleFunction value, double expected) {
    SampleMeans.assertMean(UNITS, value, expected);
  }
}
