package org.spatialsur.validation.oracle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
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
import org.spatialsur.Weights;
import org.spatialsur.simulation.SimulatedData;
import org.spatialsur.simulation.Simulation;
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
        of(Model.SEM, Effects.POOLED, 500, 1, 1)
            .with(s -> s.map(TestMap.Kind.ALL_PAIRS).with("y1:(error)", 0.9)),
        of(Model.SLM, Effects.TWO_WAY, 400, 2, 1).with(s -> s.map(TestMap.Kind.FLOWS)),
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
  void whereProbesGainLittleTheTracesBecomeExact() {
    // Two groups in which everybody neighbours everybody give K two large eigenvalues,
    // and six equations have too many such directions for a probe each.
    int units = 260;
    int[] pairs =
        IntStream.range(0, units * units)
            .filter(k -> k / units != k % units && (k / units + k % units) % 2 == 0)
            .toArray();
    Weights dense =
        Weights.ofLinks(
            "groups",
            IntStream.range(0, units).mapToObj(TestMap::id).toList(),
            Arrays.stream(pairs).map(k -> k / units).toArray(),
            Arrays.stream(pairs).map(k -> k % units).toArray(),
            new Random(1).doubles(pairs.length).toArray());
    SimulatedData drawn =
        Simulation.of(Model.SEM, dense).withEquations(6).withError(0.6).generate(1);
    SpatialSur robust = drawn.estimator().withCovariance(CovarianceType.ROBUST);
    Fit fit = robust.fit(drawn.data());
    assertThat(fit.run().notes()).noneMatch(ProbedSandwichTest::tellsOfProbes);
    assertThat(fit.parameter("y1:(error)").standardError())
        .isCloseTo(
            robust
                .withLogDeterminant(LogDetMethod.EXACT)
                .fit(drawn.data())
                .parameter("y1:(error)")
                .standardError(),
            withinPercentage(0.1));
  }

  @Test
  void threadsChangeNoBit() {
    Sample sample = new Scenario(Model.SARAR).size(600, 1, 2).sample();
    SpatialSur robust = sample.specification().withCovariance(CovarianceType.ROBUST);
    assertThat(Values.standardErrors(robust.withThreads(3).fit(sample.data())))
        .isEqualTo(Values.standardErrors(robust.fit(sample.data())));
  }
}
