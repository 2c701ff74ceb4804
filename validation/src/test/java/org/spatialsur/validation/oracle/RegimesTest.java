package org.spatialsur.validation.oracle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.spatialsur.validation.oracle.Checks.assertChiSquared;
import static org.spatialsur.validation.oracle.Checks.assertClose;
import static org.spatialsur.validation.oracle.Checks.assertRefused;
import static org.spatialsur.validation.oracle.RegimeWorld.FORMULA;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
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
import org.spatialsur.Parameter;
import org.spatialsur.SpatialData;
import org.spatialsur.SpatialSur;
import org.spatialsur.Strategy;
import org.spatialsur.TestFamily;
import org.spatialsur.TestReport;
import org.spatialsur.TestResult;

/** Coefficients by regime under the whole W, and their Chow tests. */
class RegimesTest {
  private static final RegimeWorld THREE =
      RegimeWorld.draw(TestMap.Kind.NEAREST, 60, 1, (i, t) -> i % 3);
  private static final RegimeWorld TWO =
      RegimeWorld.draw(TestMap.Kind.DIRECTED, 80, 1, (i, t) -> i < 30 ? 0 : 1);
  private static final RegimeWorld FIXED =
      RegimeWorld.draw(TestMap.Kind.WEIGHTED, 40, 5, (i, t) -> i % 2);
  private static final RegimeWorld SWITCHING =
      RegimeWorld.draw(TestMap.Kind.WEIGHTED, 40, 5, (i, t) -> t > i % 5 ? 1 : 0);

  private static SpatialSur regimes(Model model, String formula, String... common) {
    return SpatialSur.model(model, formula).withRegimes("zone", common);
  }

  private static List<String> chowNames(Fit fit) {
    return fit.tests().stream()
        .map(TestResult::name)
        .filter(name -> name.startsWith("chow"))
        .toList();
  }

  private static void assertSame(Fit fit, Fit byHand) {
    assertThat(fit.parameters()).hasSameSizeAs(byHand.parameters());
    for (Parameter one : fit.parameters()) {
      Parameter other =
          byHand.parameter(one.name().replace("(Intercept)[", "d[").replaceAll("\\[(.)]", "_$1"));
      assertClose(one.name(), one.estimate(), other.estimate(), 1e-6);
      assertClose(one.name(), one.standardError(), other.standardError(), 1e-6);
    }
  }

  @ParameterizedTest
  @EnumSource(Model.class)
  void fitsAndChowTestsAreThoseOfTheDenseLikelihood(Model model) {
    RegimeWorld world =
        RegimeWorld.draw(
            model.ordinal() % 2 == 0 ? TestMap.Kind.ISLANDS : TestMap.Kind.NEAREST,
            54,
            1,
            (i, t) -> i % 3);
    Fit fit = regimes(model, FORMULA).fit(world.data());
    Values values = Values.of(fit);
    Derivatives oracle = world.oracle().derivatives(values);
    Checks.assertMaximum(fit, oracle, 1e-4);
    List<SimpleMatrix> rows = new ArrayList<>();
    for (String name : values.names()) {
      String first = name.replaceAll("\\[[bc]]", "[a]");
      if (!first.equals(name)) {
        rows.add(
            Dense.of(
                values.names().size(),
                1,
                (a, b) ->
                    values.names().get(a).equals(name)
                        ? 1.0
                        : values.names().get(a).equals(first) ? -1.0 : 0.0));
      }
    }
    SimpleMatrix r = Dense.sideBySide(rows).transpose();
    double wald =
        Dense.inverseForm(
            r.mult(oracle.information().invert()).mult(r.transpose()),
            r.mult(values.vector(values.names())));
    assertChiSquared(Checks.test(fit, "chow"), wald, rows.size(), 1e-4);
  }

  @Test
  void oneRegressionGivesChowsF() {
    Fit fit = regimes(Model.SIM, "y1 ~ x + z").fit(TWO.data());
    double apart = squares("(Intercept)[a]", "x[a]", "z[a]", "(Intercept)[b]", "x[b]", "z[b]");
    double f = (squares("(Intercept)", "x", "z") - apart) / 3 / (apart / (80 - 6));
    assertChiSquared(Checks.test(fit, "chow"), 3 * f * 80 / (80 - 6), 3, 1e-9);
    assertThat(chowNames(fit))
        .containsExactly("chow", "chow:y1", "chow:y1:(Intercept)", "chow:y1:x", "chow:y1:z");
  }

  private static double squares(String... terms) {
    SimpleMatrix x = Dense.sideBySide(Stream.of(terms).map(TWO::term).toList());
    return Math.pow(TWO.term("y1").minus(x.mult(x.solve(TWO.term("y1")))).normF(), 2);
  }

  @ParameterizedTest
  @EnumSource(Effects.class)
  void panelsAgreeWithColumnsMadeByHand(Effects effects) {
    String intercepts =
        effects == Effects.POOLED || effects == Effects.RANDOM ? "0 + d_a + d_b" : "d_b";
    Fit fit = regimes(Model.SARAR, FORMULA, "z").withEffects(effects).fit(SWITCHING.data());
    Fit byHand =
        SpatialSur.model(
                Model.SARAR,
                "y1 | y2 ~ %1$s + x_a + x_b + z | %1$s + x_a + x_b".formatted(intercepts))
            .withEffects(effects)
            .fit(SWITCHING.data());
    assertSame(fit, byHand);
    String same = intercepts.equals("d_b") ? "y2:d_b = 0" : "y2:d_a = y2:d_b";
    assertChiSquared(
        Checks.test(fit, "chow:y2"), byHand.wald(same, "y2:x_a = y2:x_b").statistic(), 2, 1e-6);
  }

  @Test
  void gapsAndAnOutcomesTimeLagAgreeWithColumnsMadeByHand() {
    SpatialData data =
        SWITCHING.data(SWITCHING.table((i, t) -> (i + 3 * t) % 17 != 0)).unbalanced();
    Fit fit = regimes(Model.SLM, "y1 ~ L(y1) + x").withEffects(Effects.TWO_WAY).fit(data);
    assertSame(
        fit,
        SpatialSur.model(Model.SLM, "y1 ~ d_b + L(y1) + x_a + x_b")
            .withEffects(Effects.TWO_WAY)
            .fit(data));
    assertThat(fit.run().notes())
        .anyMatch(note -> note.contains("time lags are common to all regimes"));
  }

  @ParameterizedTest
  @EnumSource(names = {"THREE_SLS", "GMM"})
  void instrumentsAreDividedAndAnOutcomeStaysEndogenous(Method method) {
    Fit fit =
        regimes(Model.SLM, "y1 | y2 ~ y2 + z | x")
            .withMethod(method)
            .withInstruments("x")
            .fit(TWO.data());
    assertSame(
        fit,
        SpatialSur.model(
                Model.SLM,
                "y1 | y2 ~ 0 + d_a + d_b + y2_a + y2_b + z_a + z_b | 0 + d_a + d_b + x_a + x_b")
            .withMethod(method)
            .withEndogenous("y2_a", "y2_b")
            .withInstruments("x_a", "x_b")
            .fit(TWO.data()));
    assertThat(chowNames(fit)).contains("chow:y1:y2");
  }

  @Test
  void eachPeriodsEquationHasItsOwnRegimes() {
    RegimeWorld world =
        RegimeWorld.draw(TestMap.Kind.LATTICE, 49, 2, (i, t) -> i < 15 + 15 * t ? 0 : 1);
    assertSame(
        regimes(Model.SLM, "y1 ~ x").byPeriod().fit(world.data()),
        SpatialSur.model(Model.SLM, "y1 ~ 0 + d_a + d_b + x_a + x_b").byPeriod().fit(world.data()));
  }

  @ParameterizedTest
  @ValueSource(strings = {"y1 ~ x + z", "y1 ~ x + z + W(x)"})
  void durbinFitsDoNotDependOnTheOriginOfX(String formula) {
    Fit fit = regimes(Model.SDM, formula).fit(THREE.data());
    Fit moved = regimes(Model.SDM, formula).fit(THREE.with("x", THREE.term("x").plus(50)).data());
    assertClose("likelihood", Checks.logLikelihood(moved), Checks.logLikelihood(fit), 1e-9);
    assertChiSquared(
        Checks.test(moved, "chow"),
        Checks.test(fit, "chow").statistic(),
        Checks.test(fit, "chow").df(),
        1e-6);
    long pooled = SpatialSur.model(Model.SDM, formula).fit(THREE.data()).parameters().size();
    assertThat(Checks.test(fit, "chow").df()).isEqualTo(fit.parameters().size() - pooled);
  }

  @Test
  void interceptsThatEffectsAbsorbAreLeftOutOfTheTests() {
    Fit fit = regimes(Model.SLM, "y1 ~ x").withEffects(Effects.FIXED).fit(FIXED.data());
    assertThat(chowNames(fit)).containsExactly("chow", "chow:y1", "chow:y1:x");
    assertThat(fit.run().notes()).anyMatch(note -> note.contains("(Intercept)[b]"));
    assertThat(Checks.test(fit, "lr-pooled-vs-fixed").df()).isEqualTo(40 - 2);
    assertThat(
            Checks.test(
                    regimes(Model.SLM, "y1 ~ x").withEffects(Effects.FIXED).fit(SWITCHING.data()),
                    "lr-pooled-vs-fixed")
                .df())
        .isEqualTo(40 - 1);
  }

  @Test
  void restrictionsTakeTheirEqualitiesOutOfTheTests() {
    Fit fit =
        regimes(Model.SLM, "y1 ~ x + z")
            .withRestrictions("y1:x[b] = y1:x[c]", "y1:z[a] = y1:z[b] = y1:z[c]")
            .fit(THREE.data());
    assertChiSquared(
        Checks.test(fit, "chow:y1:x"), fit.wald("y1:x[a] = y1:x[c]").statistic(), 1, 1e-8);
    assertThat(Checks.test(fit, "chow").df()).isEqualTo(3);
    assertThat(fit.run().notes())
        .anyMatch(note -> note.startsWith("chow:y1:z is left out: the restrictions already"));
    Fit apart =
        regimes(Model.SLM, "y1 ~ x + z")
            .withRestrictions("y1:x[b] - y1:x[c] = 1")
            .fit(THREE.data());
    assertThat(chowNames(apart)).containsExactly("chow:y1:(Intercept)", "chow:y1:z");
  }

  @Test
  void chowTestsUseTheChosenCovarianceAndPointToIt() {
    RegimeWorld world = RegimeWorld.draw(TestMap.Kind.LATTICE, 225, 1, (i, t) -> i < 75 ? 0 : 1);
    SpatialData noisy = noisy(world).data();
    Fit classical = regimes(Model.SIM, "y1 ~ x").fit(noisy);
    Fit robust = regimes(Model.SIM, "y1 ~ x").withCovariance(CovarianceType.ROBUST).fit(noisy);
    assertChiSquared(
        Checks.test(robust, "chow:y1:x"), robust.wald("y1:x[a] = y1:x[b]").statistic(), 1, 1e-8);
    assertThat(Checks.test(robust, "chow:y1:x").statistic())
        .isLessThan(0.8 * Checks.test(classical, "chow:y1:x").statistic());
    assertThat(classical.run().warnings()).anyMatch(text -> text.contains("as large in a as in b"));
    SpatialData weighted =
        noisy(world)
            .with("size", SimpleMatrix.ones(225, 1).plus(world.term("(Intercept)[b]").scale(5)))
            .data();
    assertThat(
            regimes(Model.SIM, "y1 ~ x")
                .withObservationWeights("size")
                .fit(weighted)
                .run()
                .warnings())
        .noneMatch(text -> text.contains("regimes' errors differ"));
    assertThat(robust.run().warnings()).noneMatch(text -> text.contains("regimes' errors differ"));
    assertThat(regimes(Model.SLM, "y1 ~ x").fit(world.data()).run().warnings())
        .noneMatch(text -> text.contains("regimes' errors differ"));
  }

  private static RegimeWorld noisy(RegimeWorld world) {
    return world.with("y1", world.term("y1").plus(world.term("q[a]").scale(3)));
  }

  @Test
  void testsAndSelectionSeeTheRegimes() {
    SpatialSur byHand = SpatialSur.formula("y1 ~ 0 + d_a + d_b + x_a + x_b");
    for (TestFamily family : List.of(TestFamily.SPATIAL, TestFamily.NESTED)) {
      TestReport report = regimes(Model.SIM, "y1 ~ x").test(family, TWO.data());
      byHand
          .test(family, TWO.data())
          .tests()
          .forEach(
              test ->
                  assertChiSquared(report.test(test.name()), test.statistic(), test.df(), 1e-6));
    }
    assertThat(
            chowNames(regimes(Model.SIM, "y1 ~ x").select(Strategy.GETS, 0.05, TWO.data()).fit()))
        .contains("chow");
  }

  @Test
  void aLevelThatARegimeLacksHasNoCoefficientThere() {
    RegimeWorld world =
        THREE.with("f", Dense.of(60, 1, (i, t) -> (double) (i / 3 % (i % 3 == 2 ? 2 : 3))));
    Fit fit = regimes(Model.SLM, "y1 ~ x + factor(f)").fit(world.data());
    assertThat(fit.parameters())
        .extracting(Parameter::term)
        .contains("factor(f)2[b]")
        .doesNotContain("factor(f)2[c]");
    assertThat(Checks.test(fit, "chow:y1:factor(f)2").df()).isEqualTo(1);
    assertRefused(
        () -> fit.predict(world.with("f", SimpleMatrix.filled(60, 1, 2)).table()), "factor(f)2[c]");
    assertRefused(
        () -> regimes(Model.SLM, "y1 ~ factor(I(2 - f))").fit(world.data()),
        "Regime c of zone",
        "first level");
  }

  @Test
  void badRegimesAreRefusedByName() {
    assertRefused(
        () -> regimes(Model.SLM, "y1 ~ x + d_b").fit(TWO.data()), "Regime a of zone has d_b = 0");
    assertRefused(
        () -> SpatialSur.formula("y1 ~ x").withRegimes("id").fit(TWO.data()),
        "Regime u0 of id has 1 observation");
    assertRefused(
        () -> SpatialSur.formula("y1 ~ x").withRegimes("x").fit(FIXED.data()),
        "200 values",
        "limit");
    assertRefused(
        () -> SpatialSur.formula("y1 ~ x").withRegimes("time").fit(TWO.data()), "the one value");
    assertRefused(() -> regimes(Model.SLM, "y1 ~ x", "xx").fit(TWO.data()), "Did you mean x?");
    assertRefused(
        () -> regimes(Model.SLM, "y1 ~ x", "x", "(Intercept)").fit(TWO.data()),
        "No coefficient is left");
    assertRefused(
        () -> regimes(Model.SLM, "y1 ~ x + L(x)", "L(x)").fit(FIXED.data()),
        "names L(x) but not x");
    assertRefused(
        () -> regimes(Model.SIM, "y1 ~ x").withClusters("zone").fit(TWO.data()),
        "Regime a of zone lies within one cluster");
    List<String> zones = new ArrayList<>(TWO.table().text("zone"));
    zones.set(7, "");
    SpatialData gap = TWO.data(TWO.table().withText("zone", zones));
    assertRefused(() -> regimes(Model.SLM, "y1 ~ x").fit(gap), "Column zone", "u7");
    assertThat(regimes(Model.SLM, "y1 ~ x").fit(gap.droppingMissing()).run().units()).isEqualTo(79);
  }

  @Test
  void aCommonTermTakesItsLagsAlong() {
    assertThat(regimes(Model.SDM, "y1 ~ x + L(x) + z", "x", "1").fit(FIXED.data()).parameters())
        .extracting(Parameter::term)
        .containsExactly(
            "(Intercept)",
            "x",
            "L(x)",
            "z[a]",
            "z[b]",
            "W(x)",
            "W(L(x))",
            "W(z[a])",
            "W(z[b])",
            "(lag)");
  }
}
