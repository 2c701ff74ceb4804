package org.spatialsur.validation.oracle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.spatialsur.Bootstrap;
import org.spatialsur.Effects;
import org.spatialsur.Estimate;
import org.spatialsur.Fit;
import org.spatialsur.Impact;
import org.spatialsur.Impacts;
import org.spatialsur.Model;
import org.spatialsur.validation.oracle.PanelScenario.Lags;

/** The residual bootstrap of panels with further effects, gaps and time lags. */
class PanelBootstrapTest {
  static Stream<PanelScenario> scenarios() {
    return Stream.of(
        PanelScenario.of(Model.SLM, Effects.TWO_WAY)
            .with(base -> base.size(64, 3, 1).map(TestMap.Kind.NEAREST)),
        PanelScenario.of(Model.SLX, Effects.FIXED)
            .with(base -> base.size(80, 3, 1))
            .gaps(0.2)
            .absorbing("shift"),
        PanelScenario.of(Model.SIM, Effects.TWO_WAY)
            .with(base -> base.size(80, 4, 2))
            .lags(Lags.CROSS)
            .gaps(0.05));
  }

  /** The long run rests on the time lag, which a wrong resampling moves by several errors. */
  @ParameterizedTest
  @MethodSource("scenarios")
  void refitsCentreOnTheEstimateWithItsSpread(PanelScenario scenario) {
    Fit fit = scenario.draw().fit();
    Impacts drawn = fit.impacts(20_000);
    Impacts resampled = fit.impacts(Bootstrap.RESIDUAL, 250);
    Impacts normal = drawn.longRun().orElse(drawn);
    assertThat(resampled.discarded()).isZero();
    for (Impact impact : resampled.longRun().orElse(resampled).all()) {
      Estimate expected = normal.total(impact.equation(), impact.variable());
      assertThat(impact.total().standardError())
          .isCloseTo(expected.standardError(), withinPercentage(20));
      assertThat((impact.total().lower() + impact.total().upper()) / 2)
          .isCloseTo(
              (expected.lower() + expected.upper()) / 2, within(0.5 * expected.standardError()));
    }
  }
}
