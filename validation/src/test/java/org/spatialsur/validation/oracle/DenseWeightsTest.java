package org.spatialsur.validation.oracle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.spatialsur.CovarianceType;
import org.spatialsur.Effects;
import org.spatialsur.Fit;
import org.spatialsur.LogDetMethod;
import org.spatialsur.Method;
import org.spatialsur.Model;
import org.spatialsur.Parameter;
import org.spatialsur.SpatialData;
import org.spatialsur.SpatialSur;

/** Whole fits under a dense W: the series against the exact function, and threads against one. */
class DenseWeightsTest {
  private static PanelScenario of(Model model, Effects effects, TestMap.Kind kind, int periods) {
    return PanelScenario.of(model, effects).with(s -> s.size(300, periods, 2).map(kind));
  }

  static Stream<PanelScenario> designs() {
    return Stream.of(
        of(Model.SDM, Effects.POOLED, TestMap.Kind.ALL_PAIRS, 1),
        of(Model.SEM, Effects.POOLED, TestMap.Kind.FLOWS, 1)
            .weighted(PanelScenario.Weighting.BY_UNIT),
        of(Model.SARAR, Effects.FIXED, TestMap.Kind.FLOWS, 3));
  }

  @ParameterizedTest
  @MethodSource("designs")
  void theSeriesMovesNoEstimateByOnePerCentOfItsStandardError(PanelScenario scenario) {
    Panel panel = scenario.draw();
    Fit exact = panel.specification().withLogDeterminant(LogDetMethod.EXACT).fit(panel.data());
    Fit fit = panel.specification().withLogDeterminant(LogDetMethod.STOCHASTIC).fit(panel.data());
    assertThat(fit.run().notes()).anyMatch(note -> note.contains("directions deflated"));
    for (Parameter truth : exact.parameters()) {
      Parameter found = fit.parameter(truth.name());
      assertThat(found.estimate())
          .isCloseTo(truth.estimate(), within(0.01 * truth.standardError()));
      assertThat(found.standardError()).isCloseTo(truth.standardError(), withinPercentage(0.2));
    }
    assertThat(Checks.logLikelihood(fit)).isCloseTo(Checks.logLikelihood(exact), within(0.02));
  }

  @Test
  void aSeriesThatMissesItsGoalGivesWay() {
    // With so many periods, the log-likelihood needs more digits than the series has.
    Sample sample =
        new Scenario(Model.SEM)
            .size(400, 500, 1)
            .map(TestMap.Kind.FLOWS)
            .with("y1:(error)", -0.95)
            .sample();
    SpatialSur model = sample.specification().withoutStandardErrors();
    Fit fit = model.withLogDeterminant(LogDetMethod.STOCHASTIC).fit(sample.data());
    assertThat(fit.run().notes()).noneMatch(note -> note.contains("directions deflated"));
    assertThat(fit.parameter("y1:(error)").estimate())
        .isCloseTo(model.fit(sample.data()).parameter("y1:(error)").estimate(), within(1e-4));
  }

  @Test
  void threadsChangeNoBit() {
    Sample sample = new Scenario(Model.SARAR).size(520, 1, 1).map(TestMap.Kind.FLOWS).sample();
    SpatialData data = sample.data();
    SpatialSur series = sample.specification().withLogDeterminant(LogDetMethod.STOCHASTIC);
    Stream.of(
            series,
            series.withCovariance(CovarianceType.ROBUST),
            sample.specification().withLogDeterminant(LogDetMethod.AUTO).withMethod(Method.GMM))
        .forEach(
            model ->
                assertThat(Values.standardErrors(model.withThreads(3).fit(data)))
                    .isEqualTo(Values.standardErrors(model.withThreads(1).fit(data))));
  }
}
