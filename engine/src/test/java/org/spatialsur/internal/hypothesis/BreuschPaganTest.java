package org.spatialsur.internal.hypothesis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.spatialsur.Effects;
import org.spatialsur.Fit;
import org.spatialsur.Model;
import org.spatialsur.SpatialSur;
import org.spatialsur.TestResult;
import org.spatialsur.internal.TextbookData;

/** Breusch and Pagan's statistic, by hand. */
class BreuschPaganTest {
  private final TextbookData data = new TextbookData(2);

  @Test
  void itIsTheObservationsTimesTheSquaredCorrelations() {
    // The correlations are 0.5, −0.2 and 0.
    TestResult test =
        BreuschPagan.of(new DMatrixRMaj(new double[][] {{4, 1, -2}, {1, 1, 0}, {-2, 0, 25}}), 100);
    assertThat(test.statistic()).isCloseTo(29, within(1e-12));
    assertThat(test.df()).isEqualTo(3);
  }

  @Test
  void fixedEffectsCostItOnePeriod() {
    Fit fit =
        SpatialSur.model(Model.SIM, "y | y2 ~ x | z").withEffects(Effects.FIXED).fit(data.data());
    assertThat(TextbookData.test(fit, "breusch-pagan").statistic())
        .isCloseTo(TextbookData.UNITS * Math.pow(fit.sigma().correlation(0, 1), 2), within(1e-10));
  }

  @Test
  void oneEquationHasNoSuchTest() {
    assertThat(data.fit(Model.SIM, "y ~ x").tests()).isEmpty();
  }
}
