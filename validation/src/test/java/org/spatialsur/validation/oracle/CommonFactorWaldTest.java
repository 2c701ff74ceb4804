package org.spatialsur.validation.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spatialsur.CovarianceType;
import org.spatialsur.Effects;
import org.spatialsur.Fit;
import org.spatialsur.Method;
import org.spatialsur.Model;
import org.spatialsur.SpatialSur;
import org.spatialsur.TestFamily;
import org.spatialsur.TestReport;
import org.spatialsur.TestResult;

/**
 * The Wald form of the common-factor test, by numerical derivatives and the oracle's covariance.
 */
class CommonFactorWaldTest {
  private static final String NAME = "wald-common-factor";

  @ParameterizedTest
  @EnumSource(
      value = Effects.class,
      names = {"POOLED", "FIXED", "RANDOM"})
  void theFamilyAndTheFitAgreeWithTheDeltaMethod(Effects effects) {
    Sample sample =
        new Scenario(Model.SEM).size(20, 3, 2).effects(effects).map(TestMap.Kind.NEAREST).sample();
    Fit fit = sample.fit(Model.SDM);
    Values values = Values.of(fit);
    double expected =
        statistic(
            values,
            new Oracle(sample).derivatives(values).information().invert(),
            at -> products(at, "y1:x1", "y1:z", "y2:x2", "y2:z"));

    Checks.assertChiSquared(sample.test(TestFamily.NESTED).test(NAME), expected, 4, 1e-5);
    Checks.assertChiSquared(Checks.test(fit, NAME), expected, 4, 1e-5);
  }

  @Test
  void withIslandsTheInterceptHasAConditionToo() {
    Sample drawn = new Scenario(Model.SEM).size(40, 1, 1).map(TestMap.Kind.ISLANDS).sample();
    Sample sample = drawn.with("linked", drawn.lagMap(0).times(SimpleMatrix.ones(40, 1)));
    Values values =
        Values.of(
            sample
                .specification(Model.SLM, "y1 ~ x1 + z + W(x1) + W(z) + linked")
                .fit(sample.data()));
    Function<Values, SimpleMatrix> gaps =
        at ->
            products(at, "y1:x1", "y1:z")
                .concatRows(
                    SimpleMatrix.filled(
                        1, 1, at.get("y1:linked") + at.lag(0) * at.get("y1:(Intercept)")));

    Checks.assertChiSquared(
        sample.test(TestFamily.NESTED).test(NAME),
        statistic(values, new Oracle(sample).derivatives(values).information().invert(), gaps),
        3,
        1e-5);
    assertThat(sample.fit(Model.SDM).tests()).extracting(TestResult::name).doesNotContain(NAME);
  }

  @Test
  void aRegressorThatIsAnothersLagMakesOneConditionOfTwo() {
    Sample drawn = new Scenario(Model.SEM).size(40, 1, 1).map(TestMap.Kind.NEAREST).sample();
    Sample sample = drawn.with("near", drawn.term(0, "W(x1)"));
    Fit fit = sample.specification(Model.SDM, "y1 ~ x1 + near").fit(sample.data());
    Values values = Values.of(fit);
    Function<Values, SimpleMatrix> gaps =
        at ->
            SimpleMatrix.filled(
                1,
                1,
                at.get("y1:W(near)")
                    + at.lag(0) * (at.get("y1:near") + at.lag(0) * at.get("y1:x1")));

    Checks.assertChiSquared(
        Checks.test(fit, NAME),
        statistic(values, new Oracle(sample).derivatives(values).information().invert(), gaps),
        1,
        1e-5);
  }

  @Test
  void anEquationWithoutRegressorsAddsNoCondition() {
    Sample sample = new Scenario(Model.SEM).size(20, 3, 2).effects(Effects.FIXED).sample();
    SpatialSur sdm = sample.specification(Model.SDM, "y1 | y2 ~ x1 + z | 1");
    Fit fit = sdm.fit(sample.data());
    Function<Values, SimpleMatrix> gaps = at -> products(at, "y1:x1", "y1:z");
    double expected =
        Dense.inverseForm(Checks.deltaCovariance(fit, gaps), gaps.apply(Values.of(fit)));
    Checks.assertChiSquared(Checks.test(fit, NAME), expected, 2, 1e-6);
    assertThat(
            sdm.withRestrictions("equal(lag)", "equal(error)")
                .test(TestFamily.NESTED, sample.data())
                .test(NAME)
                .df())
        .isEqualTo(2);
  }

  @Test
  void itServesADynamicPanelThatHasNoLikelihood() {
    Panel panel =
        PanelScenario.of(Model.SDM, Effects.FIXED)
            .with(s -> s.size(24, 4, 1))
            .lags(PanelScenario.Lags.NEIGHBOURS)
            .draw();
    Values values = Values.of(panel.fit());
    double expected =
        statistic(
            values,
            panel.recentredScore().at(values).covariance(List.of()),
            at -> products(at, "y1:x1", "y1:z", "y1:L(y1)"));

    TestReport report = panel.specification(Model.SIM).test(TestFamily.NESTED, panel.data());

    Checks.assertChiSquared(report.test(NAME), expected, 3, 1e-4);
    Checks.assertChiSquared(Checks.test(panel.fit(), NAME), expected, 3, 1e-4);
  }

  @Test
  void withGapsTheDurbinModelLacksTheLagsOfTheEffects() {
    Panel panel =
        PanelScenario.of(Model.SEM, Effects.FIXED).gaps(0.1).with(s -> s.size(20, 4, 1)).draw();
    TestReport report = panel.specification(Model.SIM).test(TestFamily.NESTED, panel.data());
    assertThat(report.run().notes())
        .anyMatch(note -> note.startsWith(NAME + " is left out: sdm lacks the spatial lags"));
  }

  @ParameterizedTest
  @CsvSource({"ML, ROBUST", "THREE_SLS, CLASSICAL", "GMM, ROBUST"})
  void aFitUsesItsOwnCovariance(Method method, CovarianceType type) {
    Sample sample = new Scenario(Model.SDM).size(80, 1, 2).map(TestMap.Kind.NEAREST).sample();
    Fit fit = sample.specification().withMethod(method).withCovariance(type).fit(sample.data());
    Function<Values, SimpleMatrix> gaps = at -> products(at, "y1:x1", "y1:z", "y2:x2", "y2:z");
    Checks.assertChiSquared(
        Checks.test(fit, NAME),
        Dense.inverseForm(Checks.deltaCovariance(fit, gaps), gaps.apply(Values.of(fit))),
        4,
        1e-6);
  }

  @Test
  void restrictionsThatBothModelsCanKeepLowerTheDegreesOfFreedom() {
    Sample sample = new Scenario(Model.SEM).size(60, 1, 2).map(TestMap.Kind.NEAREST).sample();
    String formula = sample.scenario().formula();
    Fit sdm =
        SpatialSur.model(Model.SDM, formula)
            .withRestrictions("equal(z)", "equal(W(z))", "equal(lag)")
            .fit(sample.data());
    Fit sem =
        SpatialSur.model(Model.SEM, formula)
            .withRestrictions("equal(z)", "equal(error)")
            .fit(sample.data());
    Function<Values, SimpleMatrix> gaps = at -> products(at, "y1:x1", "y1:z", "y2:x2");

    TestReport report = nested(sample, "equal(z)", "equal(W(z))", "equal(lag)", "equal(error)");

    Checks.assertChiSquared(
        report.test("lr-common-factor"),
        2 * (Checks.logLikelihood(sdm) - Checks.logLikelihood(sem)),
        3,
        1e-6);
    Checks.assertChiSquared(
        report.test(NAME),
        Dense.inverseForm(Checks.deltaCovariance(sdm, gaps), gaps.apply(Values.of(sdm))),
        3,
        1e-5);
  }

  @ParameterizedTest
  @ValueSource(strings = {"equal(lag)", "y1:(Intercept) = 1", "y1:W(z) = 0"})
  void otherRestrictionsLeaveBothFormsOut(String statement) {
    TestReport report =
        nested(new Scenario(Model.SEM).map(TestMap.Kind.NEAREST).sample(), statement);
    assertThat(report.tests()).noneMatch(test -> test.name().endsWith("common-factor"));
    assertThat(report.run().notes())
        .contains(NAME + " is left out: under the restrictions sdm does not contain sem.");
  }

  private static TestReport nested(Sample sample, String... statements) {
    return SpatialSur.formula(sample.scenario().formula())
        .withRestrictions(statements)
        .test(TestFamily.NESTED, sample.data());
  }

  /** Returns θ + lag·β for each named β. */
  private static SimpleMatrix products(Values at, String... names) {
    return new SimpleMatrix(
        Arrays.stream(names)
            .mapToDouble(
                name ->
                    at.get(name.replaceFirst(":(.*)", ":W($1)"))
                        + at.get(name) * at.get(name.replaceFirst(":.*", ":(lag)")))
            .toArray());
  }

  private static double statistic(
      Values values, SimpleMatrix covariance, Function<Values, SimpleMatrix> gaps) {
    SimpleMatrix gradient =
        Dense.sideBySide(
            values.names().stream()
                .map(
                    name ->
                        gaps.apply(values.plus(name, 1e-6))
                            .minus(gaps.apply(values.plus(name, -1e-6)))
                            .divide(2e-6))
                .toList());
    return Dense.inverseForm(
        gradient.mult(covariance).mult(gradient.transpose()), gaps.apply(values));
  }
}
