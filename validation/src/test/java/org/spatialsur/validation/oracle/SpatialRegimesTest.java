package org.spatialsur.validation.oracle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.spatialsur.validation.oracle.Checks.assertChiSquared;
import static org.spatialsur.validation.oracle.Checks.assertClose;
import static org.spatialsur.validation.oracle.Checks.assertRefused;
import static org.spatialsur.validation.oracle.RegimeWorld.FORMULA;

import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spatialsur.CovarianceType;
import org.spatialsur.Effects;
import org.spatialsur.Fit;
import org.spatialsur.Method;
import org.spatialsur.Model;
import org.spatialsur.MoranIndex;
import org.spatialsur.Parameter;
import org.spatialsur.SpatialData;
import org.spatialsur.SpatialSur;
import org.spatialsur.Strategy;
import org.spatialsur.Table;
import org.spatialsur.TestFamily;
import org.spatialsur.TestReport;

/** Regimes on maps of their own, against fits of each regime's rows alone. */
class SpatialRegimesTest {
  private static final RegimeWorld MAP =
      RegimeWorld.draw(TestMap.Kind.LATTICE, 100, 1, (i, t) -> i % 10 < 4 || i == 57 ? 0 : 1);
  private static final RegimeWorld PANEL =
      RegimeWorld.draw(TestMap.Kind.LATTICE, 64, 7, (i, t) -> i % 8 < 4 ? 0 : 1);
  private static final RegimeWorld BREAK =
      RegimeWorld.draw(TestMap.Kind.NEAREST, 40, 9, (i, t) -> t < 5 ? 0 : 1);

  private static Fit apart(SpatialSur sur, SpatialData data) {
    return sur.withSpatialRegimes("zone").fit(data);
  }

  private static void assertHas(Fit joint, int zone, Fit alone) {
    for (Parameter one : alone.parameters()) {
      Parameter own =
          joint.parameter(one.equation() + "[" + RegimeWorld.level(zone) + "]:" + one.term());
      assertClose(own.name(), own.estimate(), one.estimate(), 1e-7);
      assertClose(own.name(), own.standardError(), one.standardError(), 1e-7);
    }
  }

  @ParameterizedTest
  @EnumSource(Model.class)
  void eachRegimeIsItsOwnFit(Model model) {
    SpatialSur sur = SpatialSur.model(model, FORMULA);
    Fit joint = apart(sur, MAP.data());
    List<Fit> alone = List.of(sur.fit(MAP.only(0)), sur.fit(MAP.only(1)));
    IntStream.range(0, 2).forEach(zone -> assertHas(joint, zone, alone.get(zone)));
    assertThat(joint.equations()).containsExactly("y1[a]", "y2[a]", "y1[b]", "y2[b]");
    assertClose(
        "likelihood",
        Checks.logLikelihood(joint),
        alone.stream().mapToDouble(Checks::logLikelihood).sum(),
        1e-10);
    assertClose("sigma", joint.sigma().estimate(3, 2), alone.get(1).sigma().estimate(1, 0), 1e-7);
    assertThat(joint.sigma().estimate(2, 1)).isZero();
    List<String> names = alone.get(0).parameters().stream().map(Parameter::name).toList();
    SimpleMatrix gaps =
        Values.of(alone.get(0)).vector(names).minus(Values.of(alone.get(1)).vector(names));
    assertChiSquared(
        Checks.test(joint, "chow"),
        Dense.inverseForm(
            Checks.covariance(alone.get(0), names).plus(Checks.covariance(alone.get(1), names)),
            gaps),
        names.size(),
        1e-6);
  }

  @Test
  void itIsTheDenseLikelihoodOfTheCutMap() {
    Fit fit = apart(SpatialSur.model(Model.SLM, "y1 ~ x"), MAP.data());
    SimpleMatrix raw =
        MAP.map()
            .raw()
            .elementMult(
                Dense.of(100, 100, (i, j) -> MAP.zones().get(i) == MAP.zones().get(j) ? 1.0 : 0.0));
    Function<String, SimpleMatrix> byUnit =
        term ->
            Dense.of(
                100,
                1,
                (i, j) ->
                    fit.parameter("y1[" + RegimeWorld.level((int) MAP.zones().get(i)) + "]:" + term)
                        .estimate());
    SimpleMatrix w =
        Dense.of(100, 100, (i, j) -> raw.get(i, j) / Math.max(1, raw.getRow(i).elementSum()));
    SimpleMatrix a = SimpleMatrix.identity(100).minus(byUnit.apply("(lag)").diag().mult(w));
    SimpleMatrix e =
        a.mult(MAP.term("y1"))
            .minus(byUnit.apply("(Intercept)"))
            .minus(byUnit.apply("x").elementMult(MAP.term("x")));
    double density = Dense.logDeterminant(a);
    for (int i = 0; i < 100; i++) {
      double variance = fit.sigma().estimate((int) MAP.zones().get(i), (int) MAP.zones().get(i));
      density -= (Math.log(2 * Math.PI * variance) + e.get(i) * e.get(i) / variance) / 2;
    }
    assertClose("likelihood", Checks.logLikelihood(fit), density, 1e-9);
    assertClose(
        "R²",
        fit.pooledRSquared(),
        Math.pow(
            centred(MAP.term("y1")).dot(centred(MAP.term("y1").minus(e)))
                / centred(MAP.term("y1")).normF()
                / centred(MAP.term("y1").minus(e)).normF(),
            2),
        1e-8);
    assertThat(fit.run().notes())
        .anyMatch(note -> note.contains("cut 28 of the 360 links (7.8%), and made 1 island: u57."));
    assertThat(
            fit.profile("y1[b]:(lag)").stream()
                .mapToDouble(Fit.ProfilePoint::logLikelihood)
                .max()
                .orElseThrow())
        .isBetween(density - 0.1, density + 1e-6);
  }

  private static SimpleMatrix centred(SimpleMatrix values) {
    SimpleMatrix dummies =
        Dense.sideBySide(List.of(MAP.term("(Intercept)[a]"), MAP.term("(Intercept)[b]")));
    return values.minus(dummies.mult(dummies.solve(values)));
  }

  @ParameterizedTest
  @EnumSource(Effects.class)
  void panelsKeepTheirEffects(Effects effects) {
    SpatialSur sur = SpatialSur.model(Model.SLM, FORMULA).withEffects(effects);
    assertHas(apart(sur, PANEL.data()), 1, sur.fit(PANEL.only(1)));
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void methodsAndTheRobustCovarianceCarryOver(Method method) {
    SpatialSur sur =
        SpatialSur.model(Model.SLM, FORMULA)
            .withMethod(method)
            .withCovariance(CovarianceType.ROBUST);
    Fit joint = apart(sur, MAP.data());
    assertHas(joint, 1, sur.fit(MAP.only(1)));
    assertThat(joint.covarianceType()).isEqualTo(CovarianceType.ROBUST);
    assertChiSquared(
        Checks.test(joint, "chow:y2:(lag)"),
        joint.wald("y2[a]:(lag) = y2[b]:(lag)").statistic(),
        1,
        1e-9);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void observationWeightsCarryOver(int growth) {
    RegimeWorld world = PANEL.with("size", Dense.of(64, 7, (i, t) -> 1.0 + i % 3 + growth * t));
    SpatialSur sur =
        SpatialSur.model(Model.SLM, "y1 ~ x")
            .withEffects(Effects.FIXED)
            .withObservationWeights("size");
    Fit joint = apart(sur, world.data());
    Fit alone = sur.fit(world.only(1));
    assertHas(joint, 1, alone);
    assertClose(
        "forecast",
        joint.forecast(1).outcome(1, 13, 0).upper(),
        alone.forecast(1).outcome(0, 5, 0).upper(),
        1e-6);
  }

  @Test
  void unitsThatSwitchLeaveGapsInEachRegime() {
    RegimeWorld world =
        RegimeWorld.draw(TestMap.Kind.LATTICE, 64, 5, (i, t) -> i % 8 < 2 + t ? 0 : 1);
    SpatialSur sur = SpatialSur.model(Model.SLM, "y1 ~ x").withEffects(Effects.FIXED);
    assertHas(apart(sur, world.data()), 1, sur.fit(world.only(1).unbalanced()));
  }

  @Test
  void timeLagsReachBackAcrossABreakAndOnlyTheLastRegimeForecasts() {
    SpatialSur sur = SpatialSur.model(Model.SLM, "y1 ~ L(y1) + x").withEffects(Effects.FIXED);
    Fit joint = apart(sur, BREAK.data());
    Fit after = sur.fit(BREAK.data(BREAK.table((i, t) -> t >= 4)));
    assertHas(joint, 1, after);
    assertThat(joint.run().notes()).anyMatch(note -> note.contains("cut 0 of"));
    assertClose(
        "forecast",
        joint.forecast(2).outcome(1, 7, 1).upper(),
        after.forecast(2).outcome(0, 7, 1).upper(),
        1e-6);
    assertThat(joint.forecast(2).outcome(0, 7, 1).estimate()).isNaN();
    assertClose(
        "long run",
        joint.impacts(100).longRun().orElseThrow().total("y1[b]", "x").estimate(),
        after.impacts(100).longRun().orElseThrow().total("y1", "x").estimate(),
        1e-6);
    assertClose(
        "residual", joint.predict().residual(1, 7, 5), after.predict().residual(0, 7, 1), 1e-6);
  }

  @Test
  void resultsByUnitLieAtTheUnitsOfTheWholeMap() {
    RegimeWorld world =
        PANEL.with("f", Dense.of(64, 7, (i, t) -> (double) (i % 8 / 2 + 4 * ((i / 8 + t) % 2))));
    SpatialSur sur =
        SpatialSur.model(Model.SDM, FORMULA).withEffects(Effects.FIXED).withAbsorbed("f");
    Fit joint = apart(sur, world.data(world.table((i, t) -> t < 6)));
    Fit alone = sur.fit(world.data(world.table((i, t) -> t < 6 && i % 8 >= 4)).droppingMissing());
    Table changed = world.with("x", world.term("q")).table((i, t) -> t < 6);
    // Unit 13 is the sixth of regime b, and level 6 of f is its third.
    assertClose(
        "change",
        joint.predict(changed).change(3, 13, 2).upper(),
        alone.predict(changed).change(1, 5, 2).upper(),
        1e-6);
    assertClose(
        "forecast",
        joint.forecast(world.table(), 1).outcome(3, 13, 0).upper(),
        alone.forecast(world.table(), 1).outcome(1, 5, 0).upper(),
        1e-6);
    assertClose(
        "unit",
        joint.unitEffects().get(2, 13).upper(),
        alone.unitEffects().get(0, 5).upper(),
        1e-6);
    assertClose(
        "level",
        joint.allEffects().get(2, 1, 6).upper(),
        alone.allEffects().get(0, 1, 2).upper(),
        1e-6);
    assertClose(
        "impact",
        joint.unitImpacts().series().get(3).direct(13),
        alone.unitImpacts().series().get(0).direct(5),
        1e-6);
    assertClose(
        "sum",
        joint.impacts(50).sums().get(2).total().estimate(),
        alone.impacts(50).sums().get(0).total().estimate(),
        1e-6);
    assertThat(joint.predict().observed(0, 13, 2)).isNaN();
  }

  @Test
  void testsAreGivenByRegimeAndSummed() {
    SpatialSur sur = SpatialSur.formula(FORMULA);
    TestReport joint = sur.withSpatialRegimes("zone").test(TestFamily.SPATIAL, MAP.data());
    double[] alone =
        IntStream.range(0, 2)
            .mapToDouble(
                zone -> sur.test(TestFamily.SPATIAL, MAP.only(zone)).test("lm-lag").statistic())
            .toArray();
    assertChiSquared(joint.test("lm-lag[b]"), alone[1], 2, 1e-8);
    assertChiSquared(joint.test("lm-lag"), alone[0] + alone[1], 4, 1e-8);
    TestReport residuals = sur.withSpatialRegimes("zone").test(TestFamily.RESIDUALS, MAP.data());
    assertThat(residuals.moran())
        .extracting(MoranIndex::equation)
        .containsExactly("y1[a]", "y2[a]", "y1[b]", "y2[b]");
    assertThat(residuals.tests())
        .isNotEmpty()
        .allMatch(test -> residuals.remedy(test.name()).isPresent());
  }

  @Test
  void restrictionsHoldWithinARegime() {
    SpatialSur sur = SpatialSur.model(Model.SLM, FORMULA);
    Fit joint = apart(sur.withRestrictions("y1[a]:x = y2[a]:x", "y1[b]:x = y2[b]:x"), MAP.data());
    assertHas(joint, 1, sur.withRestrictions("y1:x = y2:x").fit(MAP.only(1)));
    assertThat(Checks.test(joint, "chow").df()).isEqualTo(6);
    assertRefused(() -> joint.wald("y1[a]:x = y2[a]:x"), "follows from");
    assertRefused(() -> apart(sur.withRestrictions("y1[a]:x = y1[b]:x"), MAP.data()), "one regime");
  }

  @Test
  void whatTiesTheRegimesTogetherIsRefused() {
    SpatialSur sur = SpatialSur.model(Model.SIM, "y1 ~ x");
    assertRefused(
        () -> apart(sur.withEffects(Effects.RANDOM), BREAK.data()),
        "unit u0 is in several regimes");
    assertRefused(
        () -> apart(sur.withCovariance(CovarianceType.ROBUST), BREAK.data()),
        "correlated over time");
    assertRefused(() -> apart(sur.withMethod(Method.GMM), BREAK.data()), "correlated over time");
    assertRefused(
        () -> apart(sur.withClusters("time"), PANEL.data()), "cluster 0 is in several regimes");
    assertRefused(() -> apart(sur.withHac("x", "z", 1), MAP.data()), "across their borders");
    assertRefused(() -> apart(sur.byPeriod(), BREAK.data()), "changes over time");
    assertRefused(
        () -> sur.withSpatialRegimes("zone").select(Strategy.STGE, 0.05, MAP.data()),
        "each choose");
    assertRefused(
        () ->
            apart(sur, MAP.data())
                .predict(MAP.table().withText("zone", Collections.nCopies(100, "a"))),
        "move u4 to regime a");
    assertRefused(
        () -> apart(sur, RegimeWorld.draw(TestMap.Kind.LATTICE, 49, 1, (i, t) -> i % 2).data()),
        "No two units of regime a");
    assertRefused(
        () -> apart(SpatialSur.formula("y1 ~ x + x_b"), MAP.data()),
        "Regime a of zone has x_b = 0");
  }

  @Test
  void manyCutLinksBringAWarning() {
    RegimeWorld stripes = RegimeWorld.draw(TestMap.Kind.LATTICE, 100, 1, (i, t) -> i % 10 / 2 % 2);
    SpatialSur sur = SpatialSur.model(Model.SLM, "y1 ~ x");
    assertThat(apart(sur, stripes.data()).run().warnings())
        .anyMatch(text -> text.contains("2 regimes lost enough links"));
    assertThat(apart(sur, BREAK.data()).run().warnings())
        .noneMatch(text -> text.contains("enough links"));
  }
}
