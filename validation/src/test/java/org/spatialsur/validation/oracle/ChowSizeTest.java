package org.spatialsur.validation.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.spatialsur.CovarianceType;
import org.spatialsur.SpatialSur;
import org.spatialsur.Table;

/** How often the Chow tests reject at 5%, with regimes of 160 and 240 units. */
class ChowSizeTest {
  private static final int UNITS = 400;
  private static final RegimeWorld WORLD =
      RegimeWorld.draw(TestMap.Kind.LATTICE, UNITS, 1, (i, t) -> i < 160 ? 0 : 1);
  private static final SpatialSur CLASSICAL =
      SpatialSur.formula("y ~ x").withRegimes("zone").withThreads(1);
  private static final SpatialSur ROBUST = CLASSICAL.withCovariance(CovarianceType.ROBUST);

  /**
   * Regime a has a steeper slope by {@code gap}; if uneven, skewed errors of four times the
   * variance.
   */
  private static double rejections(SpatialSur sur, int samples, double gap, boolean uneven) {
    Random random = Sample.random(samples);
    Table table = WORLD.table();
    double[] x = table.numbers("x");
    int rejected = 0;
    for (int sample = 0; sample < samples; sample++) {
      double[] y = new double[UNITS];
      for (int i = 0; i < UNITS; i++) {
        double error =
            uneven
                ? (Math.pow(Dense.gaussian(8, 1, random).normF(), 2) - 8) / (i < 160 ? 2 : 4)
                : random.nextGaussian();
        y[i] = (i < 160 ? 1 + gap : 1) * x[i] + error;
      }
      rejected +=
          Checks.test(sur.fit(WORLD.data(table.withNumbers("y", y))), "chow").pValue() < 0.05
              ? 1
              : 0;
    }
    return (double) rejected / samples;
  }

  /**
   * The size must be from 3.5% to 6.5%, of which so few samples can tell only to two of their
   * standard errors.
   */
  private static void assertSize(SpatialSur sur, boolean uneven) {
    int samples = 1_000;
    double noise = 2 * Math.sqrt(0.05 * 0.95 / samples);
    assertThat(rejections(sur, samples, 0, uneven)).isBetween(0.035 - noise, 0.065 + noise);
  }

  @Test
  void theClassicalTestHoldsItsLevelUnderEqualVariances() {
    assertSize(CLASSICAL, false);
    assertThat(rejections(CLASSICAL, 100, 0.4, false)).isGreaterThan(0.8);
  }

  @Test
  void onlyTheRobustTestHoldsItUnderUnequalOnes() {
    assertSize(ROBUST, true);
    assertThat(rejections(CLASSICAL, 400, 0, true)).isGreaterThan(0.08);
    assertThat(rejections(ROBUST, 100, 0.7, true)).isGreaterThan(0.8);
  }
}
