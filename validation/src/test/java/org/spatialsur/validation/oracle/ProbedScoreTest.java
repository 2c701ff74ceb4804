package org.spatialsur.validation.oracle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.spatialsur.Effects;
import org.spatialsur.Fit;
import org.spatialsur.LogDetMethod;
import org.spatialsur.Model;
import org.spatialsur.Parameter;
import org.spatialsur.SpatialSur;
import org.spatialsur.validation.oracle.PanelScenario.Lags;

/**
 * The recentred score's probed traces, and their reported Monte Carlo error, against exact ones.
 */
class ProbedScoreTest {
  /** The most that probes may move an estimate, in standard errors. */
  private static final double PROMISED = 0.03;

  /** A parameter's root mean square errors over the seeds, in standard errors. */
  private record Errors(Parameter exact, double real, double reported) {}

  static Stream<PanelScenario> withALag() {
    return Stream.of(
        PanelScenario.of(Model.SLM, Effects.TWO_WAY).gaps(0.2).with(s -> s.units = 200),
        PanelScenario.of(Model.SLM, Effects.POOLED)
            .absorbing("region", "t")
            .with(s -> s.units = 200));
  }

  static Stream<PanelScenario> others() {
    return Stream.of(
        PanelScenario.of(Model.SLM, Effects.FIXED).lags(Lags.NEIGHBOURS).with(s -> s.units = 200),
        PanelScenario.of(Model.SEM, Effects.FIXED).gaps(0.2).with(s -> s.units = 60),
        PanelScenario.of(Model.SLM, Effects.TWO_WAY)
            .gaps(0.1)
            .lags(Lags.CROSS)
            .with(s -> s.units = 60),
        PanelScenario.of(Model.SEM, Effects.TWO_WAY)
            .weighted(PanelScenario.Weighting.BY_CELL)
            .with(s -> s.units = 50));
  }

  @ParameterizedTest
  @MethodSource("withALag")
  void theReportedErrorOfALagIsTheRealOne(PanelScenario scenario) {
    // Over 12 seeds the ratio has a standard error of 0.2.
    assertThat(smallErrors(scenario, 12))
        .filteredOn(errors -> errors.exact.isSpatial())
        .hasSize(2)
        .allSatisfy(errors -> assertThat(errors.real / errors.reported).isBetween(0.4, 1.6));
  }

  @ParameterizedTest
  @MethodSource("others")
  void theReportedErrorDoesNotUnderstateTheRealOne(PanelScenario scenario) {
    // Over 6 seeds, a real error twice the true one has a probability of 0.0005.
    assertThat(smallErrors(scenario, 6))
        .allSatisfy(errors -> assertThat(errors.real).isLessThan(2 * errors.reported));
  }

  /** Returns the errors, after asserting that they keep the promise. */
  private static List<Errors> smallErrors(PanelScenario scenario, int seeds) {
    Panel panel = scenario.draw();
    SpatialSur stochastic = panel.specification().withLogDeterminant(LogDetMethod.STOCHASTIC);
    List<Fit> fits =
        IntStream.range(0, seeds).mapToObj(k -> stochastic.withSeed(k).fit(panel.data())).toList();
    List<Errors> all = new ArrayList<>();
    for (Parameter exact : panel.fit().parameters()) {
      assertThat(exact.monteCarloError()).isZero();
      double error = exact.standardError();
      List<Parameter> probed = fits.stream().map(fit -> fit.parameter(exact.name())).toList();
      assertThat(probed)
          .allSatisfy(
              each -> assertThat(each.standardError()).isCloseTo(error, within(PROMISED * error)));
      all.add(
          new Errors(
              exact,
              size(probed, each -> each.estimate() - exact.estimate()) / error,
              size(probed, Parameter::monteCarloError) / error));
    }
    assertThat(all).allMatch(errors -> errors.real < PROMISED && errors.reported < PROMISED);
    return all;
  }

  private static double size(List<Parameter> probed, ToDoubleFunction<Parameter> value) {
    return Math.sqrt(probed.stream().mapToDouble(value).map(x -> x * x).average().orElseThrow());
  }
}
