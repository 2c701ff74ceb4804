package org.spatialsur.validation.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.spatialsur.Effects;
import org.spatialsur.ErrorProcess;
import org.spatialsur.Estimate;
import org.spatialsur.Fit;
import org.spatialsur.Forecasts;
import org.spatialsur.Method;
import org.spatialsur.Model;
import org.spatialsur.Normalization;
import org.spatialsur.Table;
import org.spatialsur.validation.oracle.PanelScenario.Lags;

/** Forecasts of a panel's last periods from its earlier ones, against dense matrices. */
class ForecastsTest {
  private static final int AHEAD = 3;
  private static final int UNITS = 20;

  static Stream<PanelScenario> scenarios() {
    return Stream.of(
            PanelScenario.of(Model.SIM, Effects.POOLED).lags(Lags.OWN),
            PanelScenario.of(Model.SLM, Effects.FIXED).lags(Lags.CROSS),
            PanelScenario.of(Model.SLX, Effects.PERIOD).lags(Lags.REGRESSORS).absorbing("region"),
            PanelScenario.of(Model.SEM, Effects.TWO_WAY)
                .lags(Lags.SECOND)
                .with(base -> base.map(TestMap.Kind.LATTICE)),
            PanelScenario.of(Model.SDEM, Effects.FIXED)
                .gaps(0.15)
                .absorbing("shift")
                .with(base -> base.process(ErrorProcess.SMA)),
            PanelScenario.of(Model.SARAR, Effects.RANDOM),
            PanelScenario.of(Model.SDM, Effects.POOLED)
                .gaps(0.2)
                .absorbing("t")
                .with(base -> base.normalization(Normalization.SPECTRAL)),
            PanelScenario.of(Model.GNM, Effects.TWO_WAY)
                .lags(Lags.NEIGHBOURS)
                .gaps(0.08)
                .with(base -> base.sharing(Scenario.Sharing.W_PER_TERM)))
        .map(scenario -> scenario.with(base -> base.size(UNITS, base.periods + AHEAD, 2)));
  }

  @ParameterizedTest
  @MethodSource("scenarios")
  void forecastsAndTheirErrorsAreTheDenseOnes(PanelScenario scenario) {
    Panel whole = scenario.draw();
    assertDense(whole, earlier(whole).fit());
  }

  @ParameterizedTest
  @MethodSource("scenarios")
  void soAreThoseUnderObservationWeightsWhichStayAtTheirLastValues(PanelScenario scenario) {
    boolean changing = scenario.base.effects != Effects.RANDOM && scenario.absentShare == 0;
    Panel drawn =
        scenario
            .weighted(changing ? PanelScenario.Weighting.BY_CELL : PanelScenario.Weighting.BY_UNIT)
            .draw();
    SimpleMatrix weights = drawn.sample().variable(Stack.WEIGHT);
    int last = fittedPeriods(drawn) - 1;
    Panel whole =
        changing
            ? drawn.with(
                Stack.WEIGHT,
                Dense.of(UNITS, scenario.base.periods, (i, t) -> weights.get(i, Math.min(t, last))))
            : drawn;
    assertDense(whole, earlier(whole).fit());
  }

  @Test
  void soAreThoseOfThreeStageLeastSquares() {
    Panel whole =
        PanelScenario.of(Model.SLM, Effects.TWO_WAY).with(base -> base.size(UNITS, 7, 2)).draw();
    Panel past = earlier(whole);
    assertDense(whole, past.specification().withMethod(Method.THREE_SLS).fit(past.data()));
  }

  @Test
  void withoutNewDataTheRegressorsKeepTheirLastValues() {
    Panel whole =
        PanelScenario.of(Model.SDM, Effects.TWO_WAY)
            .with(base -> base.size(UNITS, 7, 2))
            .lags(Lags.OWN)
            .draw();
    Fit fit = earlier(whole).fit();
    for (String name : List.of("x1", "x2", "z")) {
      SimpleMatrix x = whole.sample().variable(name);
      whole = whole.with(name, Dense.of(UNITS, 8, (i, t) -> x.get(i, Math.min(t, 7 - AHEAD))));
    }
    Forecasts held = fit.forecast(AHEAD);
    Estimate given = fit.forecast(later(whole), AHEAD).outcome(1, 4, AHEAD - 1);
    assertThat(held.periods()).containsExactly("6", "7", "8");
    assertThat(held.outcome(1, 4, AHEAD - 1)).isEqualTo(given);
    assertThat(held.run().notes())
        .anyMatch(note -> note.contains("keeps that period's values"))
        .anyMatch(note -> note.contains("keep the period effect of 5"));
  }

  @Test
  void onALargerMapProbesFindTheInnovationsVariance() {
    Sample sample = new Scenario(Model.SLM).size(600, 2, 1).map(TestMap.Kind.DIRECTED).sample();
    Fit fit = sample.fit();
    Forecasts forecasts = fit.forecast(2);
    SimpleMatrix multiplier =
        sample.lagMap(0).spread(Values.of(fit).lag(0), SimpleMatrix.identity(600));
    double squares = 0;
    for (int i = 0; i < 600; i++) {
      double added =
          Math.pow(forecasts.outcome(0, i, 1).standardError(), 2)
              - Math.pow(forecasts.expected(0, i, 1).standardError(), 2);
      squares +=
          Math.pow(
                  added
                          / fit.sigma().estimate(0, 0)
                          / multiplier.getRow(i).elementPower(2).elementSum()
                      - 1,
                  2)
              / 600;
    }
    assertThat(Math.sqrt(squares)).isLessThan(0.01);
    assertThat(forecasts.run().notes()).anyMatch(note -> note.contains("came from probes"));
  }

  @Test
  void anUnstableSystemDrawsAWarning() {
    Panel drawn = PanelScenario.of(Model.SIM, Effects.POOLED).lags(Lags.OWN).draw();
    Panel panel =
        drawn.with(
            "y1", drawn.sample().outcome(0).plus(Dense.of(14, 5, (i, t) -> i * Math.pow(2, t))));
    assertThat(drawn.fit().forecast(2).run().warnings()).isEmpty();
    assertThat(panel.fit().forecast(2).run().warnings())
        .anyMatch(warning -> warning.contains("forecasts do not settle"));
  }

  @Test
  void aSumOfEffectsThatTheDataDoNotDetermineIsRefused() {
    Panel drawn =
        PanelScenario.of(Model.SIM, Effects.FIXED)
            .absorbing("shift")
            .with(base -> base.size(UNITS, 7, 2))
            .draw();
    SimpleMatrix shift =
        drawn.sample().variable("shift").plus(Dense.of(UNITS, 7, (i, t) -> 3.0 * (i / 10)));
    Fit fit = earlier(drawn.with("shift", shift)).fit();
    assertThat(
            fit.forecast(later(drawn.with("shift", shift)), AHEAD)
                .expected(0, 2, 2)
                .standardError())
        .isPositive();
    shift.set(2, 6, 4);
    Checks.assertRefused(
        () -> fit.forecast(later(drawn.with("shift", shift)), AHEAD),
        "do not determine",
        "u2 in 7");
  }

  @Test
  void aHorizonBelowOneAndACrossSectionAreRefused() {
    Checks.assertRefused(
        () -> PanelScenario.of(Model.SIM, Effects.FIXED).draw().fit().forecast(0),
        "horizon",
        "from 1");
    Checks.assertRefused(() -> new Scenario(Model.SIM).sample().fit().forecast(1), "panel");
  }

  private static int fittedPeriods(Panel whole) {
    return whole.scenario().base.periods - AHEAD;
  }

  private static Panel earlier(Panel whole) {
    SimpleMatrix mask =
        Dense.of(
            whole.scenario().base.units,
            whole.scenario().base.periods,
            (i, t) -> t < fittedPeriods(whole) ? 0 : Double.NaN);
    return whole.with("y1", whole.sample().outcome(0).plus(mask));
  }

  /** The later rows, with outcomes that must play no part. */
  private static Table later(Panel whole) {
    int[] rows =
        Arrays.stream(whole.rows()).filter(row -> row / UNITS >= fittedPeriods(whole)).toArray();
    return whole.sample().with("y1", whole.sample().outcome(0).plus(7)).table(rows);
  }

  private static void assertDense(Panel whole, Fit fit) {
    Forecasts forecasts = fit.forecast(later(whole), AHEAD);
    DenseForecast dense = new DenseForecast(whole, earlier(whole), fit, fittedPeriods(whole));
    SimpleMatrix expected = dense.expected(Values.of(fit));
    SimpleMatrix ofMean = Checks.deltaCovariance(fit, dense::expected).plus(dense.ofEffects());
    SimpleMatrix ofOutcome = ofMean.plus(dense.ofInnovations());
    for (int k = 0; k < expected.getNumRows(); k++) {
      int g = k / dense.cells.size();
      Stack.Cell cell = dense.cells.get(k % dense.cells.size());
      int i = forecasts.units().indexOf(TestMap.id(cell.unit()));
      int t = forecasts.periods().indexOf(String.valueOf(cell.period() + 1));
      Checks.assertClose("forecast", forecasts.expected(g, i, t).estimate(), expected.get(k), 1e-7);
      Checks.assertClose(
          "its error",
          forecasts.expected(g, i, t).standardError(),
          Math.sqrt(ofMean.get(k, k)),
          1e-6);
      Checks.assertClose(
          "the outcome's",
          forecasts.outcome(g, i, t).standardError(),
          Math.sqrt(ofOutcome.get(k, k)),
          1e-6);
    }
    assertThat(
            IntStream.range(0, forecasts.units().size() * AHEAD)
                .filter(k -> forecasts.isForecast(k / AHEAD, k % AHEAD)))
        .hasSize(dense.cells.size());
  }
}
