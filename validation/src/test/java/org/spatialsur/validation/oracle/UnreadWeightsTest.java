package org.spatialsur.validation.oracle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.spatialsur.Effects;
import org.spatialsur.Fit;
import org.spatialsur.LogDetMethod;
import org.spatialsur.Model;
import org.spatialsur.Parameter;
import org.spatialsur.SpatialData;
import org.spatialsur.SpatialSur;
import org.spatialsur.Table;
import org.spatialsur.Weights;

/** A fit without spatial terms works on a W of zeros, here too large for dense eigenvalues. */
class UnreadWeightsTest {
  private static final int UNITS = 200;
  private static final int PERIODS = 6;
  private static final String FORMULA = "y ~ x + L(y)";

  @ParameterizedTest
  @EnumSource(names = {"FIXED", "TWO_WAY"})
  void aDynamicPanelIsTheLagModelWithItsLagHeldAtZero(Effects effects) {
    SpatialData onRing = SpatialData.of(panel(), ring()).withId("id").withTime("t");
    SpatialData alone = SpatialData.of(panel()).withId("id").withTime("t");
    Fit held =
        SpatialSur.model(Model.SLM, FORMULA)
            .withEffects(effects)
            .withRestrictions("y:(lag) = 0")
            .withLogDeterminant(LogDetMethod.EXACT)
            .fit(onRing);
    for (SpatialData data : new SpatialData[] {onRing, alone}) {
      Fit fit = SpatialSur.model(Model.SIM, FORMULA).withEffects(effects).fit(data);
      for (String name : new String[] {"y:x", "y:L(y)"}) {
        Parameter expected = held.parameter(name);
        assertThat(fit.parameter(name).estimate()).isCloseTo(expected.estimate(), within(1e-6));
      }
    }
  }

  private static Table panel() {
    Random random = new Random(1);
    double[] x = new double[UNITS * PERIODS];
    double[] y = new double[x.length];
    for (int row = 0; row < x.length; row++) {
      x[row] = random.nextGaussian();
      y[row] = x[row] + random.nextGaussian() + (row % PERIODS == 0 ? 0 : 0.5 * y[row - 1]);
    }
    return Table.named("panel")
        .withNumbers("id", column(row -> 1 + row / PERIODS))
        .withNumbers("t", column(row -> row % PERIODS))
        .withNumbers("x", x)
        .withNumbers("y", y);
  }

  private static double[] column(IntUnaryOperator value) {
    return IntStream.range(0, UNITS * PERIODS).map(value).asDoubleStream().toArray();
  }

  private static Weights ring() {
    double[][] ring = new double[UNITS][UNITS];
    for (int unit = 0; unit < UNITS; unit++) {
      ring[unit][(unit + 1) % UNITS] = 1;
      ring[(unit + 1) % UNITS][unit] = 1;
    }
    return Weights.ofDense("ring", ring);
  }
}
