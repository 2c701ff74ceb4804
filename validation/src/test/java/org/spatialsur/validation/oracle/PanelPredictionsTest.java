package org.spatialsur.validation.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.spatialsur.AllEffects;
import org.spatialsur.Effects;
import org.spatialsur.ErrorProcess;
import org.spatialsur.Estimate;
import org.spatialsur.Fit;
import org.spatialsur.Method;
import org.spatialsur.Model;
import org.spatialsur.Predictions;
import org.spatialsur.validation.oracle.PanelScenario.Lags;

/** Recovered effects and predictions in every kind of panel, against explicit dummies. */
class PanelPredictionsTest {
  static Stream<PanelScenario> scenarios() {
    return Stream.of(
            PanelScenario.of(Model.SIM, Effects.TWO_WAY).gaps(0.2),
            PanelScenario.of(Model.SLX, Effects.POOLED).absorbing("region", "club"),
            PanelScenario.of(Model.SLM, Effects.TWO_WAY)
                .with(base -> base.map(TestMap.Kind.LATTICE)),
            PanelScenario.of(Model.SEM, Effects.TWO_WAY)
                .with(base -> base.map(TestMap.Kind.LATTICE)),
            PanelScenario.of(Model.SEM, Effects.PERIOD).absorbing("region"),
            PanelScenario.of(Model.SDEM, Effects.TWO_WAY)
                .gaps(0.15)
                .with(base -> base.process(ErrorProcess.SMA)),
            PanelScenario.of(Model.SARAR, Effects.FIXED)
                .gaps(0.15)
                .absorbing("shift")
                .with(base -> base.sharing(Scenario.Sharing.W_PER_TERM)),
            PanelScenario.of(Model.SLM, Effects.FIXED).lags(Lags.CROSS),
            PanelScenario.of(Model.SLM, Effects.POOLED).lags(Lags.SECOND).gaps(0.1),
            PanelScenario.of(Model.SDM, Effects.PERIOD).lags(Lags.REGRESSORS),
            PanelScenario.of(Model.GNM, Effects.TWO_WAY).lags(Lags.NEIGHBOURS).gaps(0.1))
        .map(scenario -> scenario.with(base -> base.units = 24));
  }

  @ParameterizedTest
  @MethodSource("scenarios")
  void effectsAndPredictionsAreTheDenseOnes(PanelScenario scenario) {
    Panel panel = scenario.draw();
    assertDense(panel, panel.fit(), scenario.factors());
  }

  static Stream<PanelScenario> weighted() {
    return Stream.concat(
        scenarios().map(scenario -> scenario.weighted(PanelScenario.Weighting.BY_CELL)),
        Stream.concat(scenarios().limit(4), Stream.of(PanelScenario.of(Model.SARAR, Effects.FIXED)))
            .map(scenario -> scenario.weighted(PanelScenario.Weighting.BY_UNIT)));
  }

  @ParameterizedTest
  @MethodSource("weighted")
  void soAreThoseUnderObservationWeights(PanelScenario scenario) {
    effectsAndPredictionsAreTheDenseOnes(scenario);
  }

  @Test
  void soAreThoseOfThreeStageLeastSquares() {
    Panel panel =
        PanelScenario.of(Model.SLM, Effects.TWO_WAY)
            .gaps(0.2)
            .absorbing("club")
            .with(base -> base.units = 24)
            .draw();
    Fit fit = panel.specification().withMethod(Method.THREE_SLS).fit(panel.data());
    assertDense(panel, fit, panel.scenario().factors());
  }

  @Test
  void aCoarserFactorHasNoEffectsOfItsOwn() {
    Panel panel =
        PanelScenario.of(Model.SIM, Effects.PERIOD).absorbing("division", "region").draw();
    Fit fit = panel.fit();
    assertDense(panel, fit, List.of("t", "region"));
    assertThat(fit.allEffects().run().notes())
        .anyMatch(note -> note.startsWith("division has no effects of its own"));
    Checks.assertRefused(fit::unitEffects, "unit effects", "allEffects");
  }

  @Test
  void disconnectedFactorsGetTheLeastEffectsAndANote() {
    Panel drawn =
        PanelScenario.of(Model.SEM, Effects.FIXED)
            .absorbing("shift")
            .with(base -> base.units = 24)
            .draw();
    Panel panel =
        drawn.with(
            "shift",
            drawn.sample().variable("shift").plus(Dense.of(24, 4, (i, t) -> 3.0 * (i / 12))));
    Fit fit = panel.fit();
    assertDense(panel, fit, List.of("id", "shift"));
    assertThat(fit.allEffects().run().notes())
        .anyMatch(note -> note.contains("leaves 1 more combination "));
  }

  @Test
  void aFitWithoutEffectsHasNoneToRecover() {
    Checks.assertRefused(
        PanelScenario.of(Model.SIM, Effects.POOLED).draw().fit()::allEffects, "no fixed effects");
  }

  @Test
  void withoutStandardErrorsTheEffectsHaveNone() {
    Panel panel = PanelScenario.of(Model.SIM, Effects.TWO_WAY).draw();
    Estimate bare =
        panel.specification().withoutStandardErrors().fit(panel.data()).allEffects().get(1, 1, 2);
    Checks.assertClose(
        "effect", bare.estimate(), panel.fit().allEffects().get(1, 1, 2).estimate(), 1e-9);
    assertThat(bare.standardError()).isNaN();
  }

  private static void assertDense(Panel panel, Fit fit, List<String> factors) {
    DummyRegression dense = new DummyRegression(panel, fit, factors);
    if (!factors.isEmpty()) {
      assertEffects(dense, fit, factors);
    }
    assertPredictions(dense, fit);
  }

  private static void assertEffects(DummyRegression dense, Fit fit, List<String> factors) {
    AllEffects effects = fit.allEffects();
    assertThat(effects.factors())
        .isEqualTo(
            factors.stream()
                .map(f -> f.equals("id") ? AllEffects.UNIT : f.equals("t") ? AllEffects.PERIOD : f)
                .toList());
    SimpleMatrix expected = dense.effects(dense.values);
    SimpleMatrix covariance =
        Checks.deltaCovariance(fit, dense::effects).plus(dense.effectsCovariance());
    List<Estimate> ofUnits = new ArrayList<>();
    for (int k = 0; k < expected.getNumRows(); k++) {
      DummyRegression.Level level = dense.levels.get(k % dense.levels.size());
      int factor = factors.indexOf(level.factor());
      int value = (int) level.value();
      String name =
          level.factor().equals("id")
              ? TestMap.id(value)
              : String.valueOf(level.factor().equals("t") ? value + 1 : value);
      Estimate effect =
          effects.get(k / dense.levels.size(), factor, effects.levels(factor).indexOf(name));
      Checks.assertClose("effect of " + level, effect.estimate(), expected.get(k), 1e-7);
      Checks.assertClose(
          "error of " + level, effect.standardError(), Math.sqrt(covariance.get(k, k)), 1e-6);
      if (level.factor().equals("id")) {
        ofUnits.add(effect);
      }
    }
    if (!ofUnits.isEmpty()) {
      Estimate last = fit.unitEffects().get(1, effects.levels(0).size() - 1);
      Checks.assertClose(
          "unit effect", last.estimate(), ofUnits.get(ofUnits.size() - 1).estimate(), 1e-8);
      Checks.assertClose(
          "its error", last.standardError(), ofUnits.get(ofUnits.size() - 1).standardError(), 1e-7);
    }
  }

  private static void assertPredictions(DummyRegression dense, Fit fit) {
    Panel panel = dense.panel;
    Scenario base = panel.scenario().base;
    SimpleMatrix rise = Dense.of(base.units, base.periods, (i, t) -> i % 7 == t ? 2.0 : 0);
    Panel changed = panel.with("x1", panel.sample().variable("x1").plus(rise));
    // The outcomes of the new data must play no part.
    Predictions predictions =
        fit.predict(
            changed.with("y1", panel.sample().outcome(0).plus(5)).sample().table(panel.rows()));
    DummyRegression after = new DummyRegression(changed, fit, List.of());
    Function<Values, SimpleMatrix> change =
        at -> dense.filter(at, true).solve(dense.remainders(at).minus(after.remainders(at)));
    SimpleMatrix changes = change.apply(dense.values);
    SimpleMatrix covariance = Checks.deltaCovariance(fit, change);
    SimpleMatrix observed = dense.outcomes();
    SimpleMatrix residual = dense.colouring.solve(dense.disturbances());
    SimpleMatrix baseline =
        observed.minus(dense.filter(dense.values, false).solve(dense.disturbances()));
    for (int k = 0; k < observed.getNumRows(); k++) {
      int g = k / dense.cells.size();
      Stack.Cell cell = dense.cells.get(k % dense.cells.size());
      int i = predictions.units().indexOf(TestMap.id(cell.unit()));
      int t = predictions.periods().indexOf(String.valueOf(cell.period() + 1));
      Checks.assertClose("observed", predictions.observed(g, i, t), observed.get(k), 0);
      Checks.assertClose("residual", predictions.residual(g, i, t), residual.get(k), 1e-7);
      Checks.assertClose("baseline", predictions.baseline(g, i, t), baseline.get(k), 1e-7);
      Checks.assertClose("change", predictions.change(g, i, t).estimate(), changes.get(k), 1e-8);
      Checks.assertClose(
          "its error",
          predictions.change(g, i, t).standardError(),
          Math.sqrt(Math.max(0, covariance.get(k, k))),
          1e-6);
    }
    int present = 0;
    for (int i = 0; i < predictions.units().size(); i++) {
      for (int t = 0; t < predictions.periods().size(); t++) {
        present += predictions.isObserved(i, t) ? 1 : 0;
        assertThat(Double.isNaN(predictions.expected(0, i, t)))
            .isNotEqualTo(predictions.isObserved(i, t));
      }
    }
    assertThat(present).isEqualTo(dense.cells.size());
  }
}
