package org.spatialsur.validation.oracle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.spatialsur.CovarianceType;
import org.spatialsur.Effects;
import org.spatialsur.Fit;
import org.spatialsur.LogDetMethod;
import org.spatialsur.Model;
import org.spatialsur.SpatialSur;
import org.spatialsur.validation.oracle.PanelScenario.Lags;

/** The robust covariance from probed traces, against that from exact ones. */
class ProbedSandwichTest {
  private static PanelScenario of(
      Model model, Effects effects, int units, int periods, int equations) {
    return PanelScenario.of(model, effects).with(s -> s.size(units, periods, equations));
  }

  static Stream<PanelScenario> designs() {
    return Stream.of(
        of(Model.SARAR, Effects.POOLED, 400, 1, 2)
            .with(s -> s.sharing(Scenario.Sharing.W_PER_TERM)),
        of(Model.SEM, Effects.POOLED, 400, 1, 1).with(s -> s.with("y1:(error)", 0.9)),
        of(Model.SEM, Effects.POOLED, 400, 1, 1).absorbing("division"),
        of(Model.SEM, Effects.TWO_WAY, 300, 2, 1).with(s -> s.map(TestMap.Kind.NEAREST)),
        of(Model.SLM, Effects.FIXED, 260, 3, 1).lags(Lags.NEIGHBOURS));
  }

  @ParameterizedTest
  @MethodSource("designs")
  void probesMoveNoStandardErrorByOnePerCent(PanelScenario scenario) {
    Panel panel = scenario.draw();
    SpatialSur robust = panel.specification().withCovariance(CovarianceType.ROBUST);
    Fit exact = robust.fit(panel.data());
    assertThat(exact.run().notes()).noneMatch(ProbedSandwichTest::tellsOfProbes);

    Fit probed = robust.withLogDeterminant(LogDetMethod.AUTO).fit(panel.data());
    assertThat(probed.run().notes()).anyMatch(ProbedSandwichTest::tellsOfProbes);
    Values errors = Values.standardErrors(probed);
    Values.standardErrors(exact)
        .byName()
        .forEach(
            (name, error) ->
                assertThat(errors.get(name)).as(name).isCloseTo(error, withinPercentage(1)));
  }

  private static boolean tellsOfProbes(String note) {
    return note.contains("robust standard errors rest on probed traces");
  }

  @Test
  void threadsChangeNoBit() {
    Sample sample = new Scenario(Model.SARAR).size(600, 1, 2).sample();
    SpatialSur robust = sample.specification().withCovariance(CovarianceType.ROBUST);
    assertThat(Values.standardErrors(robust.withThreads(3).fit(sample.data())))
        .isEqualTo(Values.standardErrors(robust.fit(sample.data())));
  }
}
