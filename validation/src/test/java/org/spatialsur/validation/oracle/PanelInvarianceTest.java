package org.spatialsur.validation.oracle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.spatialsur.Effects;
import org.spatialsur.Fit;
import org.spatialsur.LogDetMethod;
import org.spatialsur.Model;
import org.spatialsur.SpatialData;
import org.spatialsur.SpatialSur;
import org.spatialsur.Table;
import org.spatialsur.Weights;
import org.spatialsur.validation.oracle.PanelScenario.Lags;

/** What must not change a fit with effects, gaps or time lags, and what such a fit refuses. */
class PanelInvarianceTest {
  static Stream<PanelScenario> scenarios() {
    return Stream.of(
        PanelScenario.of(Model.SARAR, Effects.TWO_WAY).with(s -> s.map(TestMap.Kind.NEAREST)),
        PanelScenario.of(Model.SDM, Effects.POOLED).absorbing("region", "shift", "club"),
        PanelScenario.of(Model.SARAR, Effects.TWO_WAY).gaps(0.1).with(s -> s.units = 20),
        PanelScenario.of(Model.SLM, Effects.TWO_WAY).lags(Lags.NEIGHBOURS),
        PanelScenario.of(Model.SEM, Effects.FIXED)
            .absorbing("shift")
            .gaps(0.1)
            .lags(Lags.CROSS)
            .with(s -> s.units = 20));
  }

  @ParameterizedTest
  @MethodSource("scenarios")
  void theOrderOfRowsAndTheLabelsOfLevelsDoNotMatter(PanelScenario scenario) {
    Panel panel = scenario.draw();
    List<Integer> rows = new ArrayList<>(Arrays.stream(panel.rows()).boxed().toList());
    Collections.shuffle(rows, new Random(1));
    Table table = panel.sample().table(rows.stream().mapToInt(Integer::intValue).toArray());
    table =
        table.withNumbers("t", Arrays.stream(table.numbers("t")).map(t -> 5 * t - 12).toArray());
    for (String factor : scenario.absorbed) {
      table =
          table.withText(
              factor,
              Arrays.stream(table.numbers(factor))
                  .mapToObj(k -> "k" + (int) (7 * k + 3) % 11)
                  .toList());
    }
    assertSame(panel.specification().fit(panel.data(scenario.base.model, table)), panel.fit());
  }

  @ParameterizedTest
  @MethodSource("scenarios")
  void theThreadCountChangesNoBit(PanelScenario scenario) {
    Panel panel = scenario.with(s -> s.units = 40).draw();
    SpatialSur specification = panel.specification().withLogDeterminant(LogDetMethod.STOCHASTIC);
    assertThat(specification.withThreads(3).fit(panel.data()).parameters())
        .isEqualTo(specification.fit(panel.data()).parameters());
  }

  /**
   * With a lag, W times the effects is itself a regressor's part, so only effects that W and the
   * time shift keep among themselves leave the estimates exactly as they were.
   */
  static Stream<PanelScenario> closedUnderTheLags() {
    return Stream.of(
        PanelScenario.of(Model.SEM, Effects.TWO_WAY).gaps(0.1).absorbing("shift"),
        PanelScenario.of(Model.SDEM, Effects.POOLED).absorbing("region", "club"),
        PanelScenario.of(Model.GNM, Effects.TWO_WAY).with(s -> s.map(TestMap.Kind.NEAREST)),
        PanelScenario.of(Model.SARAR, Effects.FIXED).lags(Lags.NEIGHBOURS),
        PanelScenario.of(Model.SEM, Effects.TWO_WAY).gaps(0.1).lags(Lags.CROSS),
        PanelScenario.of(Model.SLM, Effects.TWO_WAY)
            .lags(Lags.NEIGHBOURS)
            .with(s -> s.map(TestMap.Kind.NEAREST)));
  }

  @ParameterizedTest
  @MethodSource("closedUnderTheLags")
  void theSizeOfTheEffectsDoesNotMatter(PanelScenario scenario) {
    Panel panel = scenario.with(s -> s.units = 20).draw();
    Panel moved = panel;
    for (int g = 0; g < 2; g++) {
      SimpleMatrix y = panel.sample().outcome(g);
      for (String factor : scenario.factors()) {
        double phase = g + factor.length();
        y = y.plus(levels(panel, factor, level -> 40 * Math.sin(phase + 3 * level)));
      }
      moved = moved.with(Values.equation(g), y);
    }
    assertSame(moved.fit(), panel.fit());
  }

  @ParameterizedTest
  @CsvSource({"NEAREST, 0, NONE", "DIRECTED, 0, NONE", "DIRECTED, 0.1, NONE", "NEAREST, 0, CROSS"})
  void absorbingTheIdAndThePeriodIsChoosingThoseEffects(TestMap.Kind kind, double gaps, Lags lags) {
    Panel panel =
        PanelScenario.of(Model.SARAR, Effects.TWO_WAY)
            .gaps(gaps)
            .lags(lags)
            .with(s -> s.map(kind).units = 20)
            .draw();
    Fit twoWay = panel.fit();
    SpatialSur pooled = panel.specification().withEffects(Effects.POOLED);
    assertSame(pooled.withAbsorbed("id", "t").fit(panel.data()), twoWay);
    assertSame(pooled.withEffects(Effects.FIXED).withAbsorbed("t").fit(panel.data()), twoWay);
    assertSame(panel.specification().withAbsorbed("region").fit(panel.data()), twoWay);
    assertSame(
        pooled.withAbsorbed("id").fit(panel.data()),
        pooled.withEffects(Effects.FIXED).fit(panel.data()));
  }

  @ParameterizedTest
  @CsvSource({"POOLED, NONE", "FIXED, NONE", "RANDOM, NONE", "TWO_WAY, NONE", "FIXED, OWN"})
  void allowingGapsChangesNothingInABalancedPanel(Effects effects, Lags lags) {
    Panel panel = PanelScenario.of(Model.SLM, effects).lags(lags).draw();
    Fit fit = panel.specification().fit(panel.data().unbalanced());
    assertThat(fit.parameters()).isEqualTo(panel.fit().parameters());
    assertThat(fit.likelihood()).isEqualTo(panel.fit().likelihood());
  }

  @ParameterizedTest
  @CsvSource({
    "PERIOD, t, region, 0",
    "TWO_WAY, id, t, 0",
    "TWO_WAY, id, t, 0.15",
    "POOLED, region, shift, 0",
    "FIXED, id, club, 0.15"
  })
  void aRegressorThatTheEffectsAbsorbIsNamed(Effects effects, String one, String two, double gaps) {
    PanelScenario scenario = PanelScenario.of(Model.SLM, effects).gaps(gaps);
    Panel drawn =
        scenario
            .absorbing(
                Stream.of(one, two)
                    .filter(f -> !scenario.factors().contains(f))
                    .toArray(String[]::new))
            .draw();
    Panel panel =
        drawn.with("x2", levels(drawn, one, Math::sin).plus(levels(drawn, two, Math::exp)));
    Checks.assertRefused(panel::fit, "x2", "effects");
  }

  /** If all of a group are each other's neighbours, Wy is the group's mean less a share of y. */
  @ParameterizedTest
  @CsvSource({"SLM, PERIOD, 12", "SARAR, TWO_WAY, 12", "SLM, POOLED, 4", "SDM, FIXED, 4"})
  void aLagThatTheEffectsLeaveUnidentifiedIsAnError(Model model, Effects effects, int group) {
    Panel drawn = PanelScenario.of(model, effects).with(s -> s.units = 12).draw();
    Panel panel = drawn.with("market", Dense.of(12, 4, (i, t) -> (double) (10 * (i / group) + t)));
    Weights everyone =
        Weights.ofDense(
            "groups",
            IntStream.range(0, 12).mapToObj(TestMap::id).toList(),
            Dense.of(12, 12, (i, j) -> !i.equals(j) && i / group == j / group ? 1.0 : 0)
                .toArray2());
    SpatialData data = SpatialData.of(panel.sample().table(), everyone).withId("id").withTime("t");
    SpatialSur specification =
        group == 12 ? panel.specification() : panel.specification().withAbsorbed("market");
    Checks.assertRefused(() -> specification.fit(data), "(lag)", "effects");
  }

  /** Returns a function of a factor's level in every cell. */
  private static SimpleMatrix levels(Panel panel, String factor, DoubleUnaryOperator function) {
    Scenario base = panel.scenario().base;
    return Dense.of(
        base.units,
        base.periods,
        (i, t) ->
            function.applyAsDouble(
                panel.stack().values(factor, List.of(new Stack.Cell(i, t))).get(0)));
  }

  private static void assertSame(Fit actual, Fit expected) {
    Values errors = Values.standardErrors(expected);
    assertThat(Values.of(actual).names()).isEqualTo(errors.names());
    for (String name : errors.names()) {
      double tolerance = 1e-5 * errors.get(name);
      assertThat(Values.of(actual).get(name))
          .as(name)
          .isCloseTo(Values.of(expected).get(name), within(tolerance));
      assertThat(Values.standardErrors(actual).get(name))
          .as("standard error of %s", name)
          .isCloseTo(errors.get(name), within(10 * tolerance));
    }
    assertThat(actual.likelihood().isPresent()).isEqualTo(expected.likelihood().isPresent());
    if (expected.likelihood().isPresent()) {
      assertThat(Checks.logLikelihood(actual))
          .isCloseTo(Checks.logLikelihood(expected), within(1e-6));
    }
  }
}
