package org.spatialsur.validation.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.spatialsur.InputException;
import org.spatialsur.Model;
import org.spatialsur.Table;
import org.spatialsur.io.Layouts;
import org.spatialsur.simulation.SimulatedData;
import org.spatialsur.simulation.Simulation;

/**
 * The generator's unequal variances and correlations, in outcomes that are the innovations alone.
 */
class UnequalErrorsTest {
  private static final Simulation NOISE =
      Simulation.of(Model.SIM, Layouts.rook(100, 100))
          .withoutIntercept()
          .withRegressors(1)
          .withCoefficients(0);

  @Test
  void variancesFollowEachEquationsRegressorAndTheTruthKnowsTheirCovariance() {
    SimulatedData sample = NOISE.withVarianceBy("regressor:0.8").generate(3);
    Table table = sample.table();
    double[] plain = NOISE.generate(3).table().numbers("y2");
    double[] x = table.numbers("x2_1");
    double[] y = table.numbers("y2");
    double centre = mean(x.length, i -> x[i]);
    double spread = Math.sqrt(mean(x.length, i -> Math.pow(x[i] - centre, 2)));
    double average = mean(x.length, i -> Math.exp(0.8 * x[i] / spread));
    for (int i = 0; i < x.length; i += 997) {
      assertThat(Math.pow(y[i] / plain[i], 2))
          .isCloseTo(Math.exp(0.8 * x[i] / spread) / average, within(1e-9));
    }
    // Independent log-normal spreads shrink the correlation by exp(−strength²/4).
    assertThat(sample.sigma()[0][1]).isCloseTo(0.5 * Math.exp(-0.16), within(0.005));
    assertThat(sample.sigma()[1][1]).isCloseTo(1, within(1e-12));
  }

  @Test
  void precisionUndoesVariancesThatFollowTheNeighbours() {
    Table table = NOISE.withVarianceBy("neighbours:2").generate(3).table();
    double[] precision = table.numbers("precision");
    assertThat(precision[0] / precision[101])
        .as("a corner against the interior")
        .isCloseTo(4, within(1e-12));
    assertThat(table.numbers("y1")[1] * Math.sqrt(precision[1]))
        .isCloseTo(NOISE.generate(3).table().numbers("y1")[1], within(1e-12));
  }

  @Test
  void chiSquaredErrorsAreStandardisedAndSkewed() {
    double[] y =
        NOISE.withErrorLaw("chi-squared:4").withPeriods(5).generate(3).table().numbers("y1");
    assertThat(mean(y.length, i -> y[i])).isCloseTo(0, within(0.015));
    assertThat(mean(y.length, i -> y[i] * y[i])).isCloseTo(1, within(0.035));
    assertThat(mean(y.length, i -> Math.pow(y[i], 3))).isCloseTo(Math.sqrt(2), within(0.13));
  }

  @Test
  void serialCorrelationKeepsEachPeriodsVariance() {
    double[] y =
        NOISE
            .withPeriods(3)
            .withErrorLaw("hetero-increasing:3")
            .withSerialCorrelation(0.6)
            .generate(3)
            .table()
            .numbers("y1");
    assertThat(mean(10_000, i -> y[3 * i + 2] * y[3 * i + 2]) / 16).isCloseTo(1, within(0.05));
    assertThat(mean(10_000, i -> y[3 * i + 1] * y[3 * i + 2]) / 8).isCloseTo(0.6, within(0.04));
    assertThat(mean(10_000, i -> y[3 * i] * y[3 * i + 2]) / 4).isCloseTo(0.36, within(0.04));
  }

  @Test
  void unitsAreCorrelatedWithinTheirZoneOnly() {
    Table table = NOISE.withZones(5000).withZoneCorrelation(0.4).generate(3).table();
    double[] y = table.numbers("y1");
    assertThat(table.numbers("zone")).startsWith(1, 1, 2, 2).endsWith(5000, 5000);
    assertThat(mean(y.length, i -> y[i] * y[i])).isCloseTo(1, within(0.05));
    assertThat(mean(5000, i -> y[2 * i] * y[2 * i + 1])).isCloseTo(0.4, within(0.05));
    assertThat(mean(4999, i -> y[2 * i + 1] * y[2 * i + 2])).isCloseTo(0, within(0.05));
  }

  @Test
  void optionsThatWouldDoNothingAreRefused() {
    assertRefused(NOISE.withSerialCorrelation(0.5), "needs a panel");
    assertRefused(NOISE.withZoneCorrelation(0.5), "there are no zones");
    assertRefused(NOISE.withZones(10_001), "at most the 10000 units");
    Simulation ring = Simulation.of(Model.SIM, Layouts.ring(3, 1));
    assertRefused(ring.withRegressors(0).withVarianceBy("regressor"), "has no regressor");
    assertRefused(ring.withVarianceBy("neighbours"), "the same number of neighbours");
    Table own = Table.named("own").withNumbers("zone", new double[] {1, 2, 4});
    assertRefused(
        ring.withTable(own, "zone", null, null).withZones(2), "already has its column zone");
    assertThatThrownBy(() -> ring.withCoordinates(new double[3], new double[2]))
        .hasMessageContaining("each of the 3 units");
  }

  private static void assertRefused(Simulation simulation, String part) {
    assertThatThrownBy(() -> simulation.generate(1))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(part);
  }

  private static double mean(int count, IntToDoubleFunction value) {
    return IntStream.range(0, count).mapToDouble(value).average().orElseThrow();
  }
}
