package org.spatialsur.validation.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.Function;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.spatialsur.Covariance;
import org.spatialsur.CovarianceType;
import org.spatialsur.Effects;
import org.spatialsur.Fit;
import org.spatialsur.Model;
import org.spatialsur.Selection;
import org.spatialsur.SpatialSur;
import org.spatialsur.Strategy;
import org.spatialsur.TestFamily;
import org.spatialsur.TestReport;
import org.spatialsur.TestResult;

/** Under the robust covariance, each test of a family is a Wald test of a robust fit. */
class RobustFamiliesTest {
  private static final String LAGS = "y1:(lag) = y2:(lag) = 0";
  private static final String ERRORS = "y1:(error) = y2:(error) = 0";

  private final Sample sample =
      new Scenario(Model.SARAR).size(60, 1, 2).map(TestMap.Kind.DIRECTED).sample();
  private final SpatialSur robust =
      SpatialSur.formula(sample.scenario().formula()).withCovariance(CovarianceType.ROBUST);

  @ParameterizedTest
  @CsvSource({"POOLED, 0", "FIXED, 0.1"})
  void theSpatialFamilyAsksItsFiveQuestionsOfTheLargerModels(Effects effects, double gaps) {
    Panel panel =
        PanelScenario.of(Model.SARAR, effects).gaps(gaps).with(s -> s.size(40, 3, 2)).draw();
    Function<Model, Fit> fit =
        model -> panel.specification(model).withCovariance(CovarianceType.ROBUST).fit(panel.data());
    Fit sarar = fit.apply(Model.SARAR);

    TestReport report =
        panel
            .specification(Model.SIM)
            .withCovariance(CovarianceType.ROBUST)
            .test(TestFamily.SPATIAL, panel.data());

    assertThat(report.tests()).hasSize(5);
    assertSame(report.test("wald-sim-vs-slm"), fit.apply(Model.SLM).wald(LAGS));
    assertSame(report.test("wald-sim-vs-sem"), fit.apply(Model.SEM).wald(ERRORS));
    assertSame(report.test("wald-sem-vs-sarar"), sarar.wald(LAGS));
    assertSame(report.test("wald-slm-vs-sarar"), sarar.wald(ERRORS));
    assertSame(report.test("wald-sim-vs-sarar"), sarar.wald(LAGS, ERRORS));
  }

  @Test
  void theNestedAndConstancyFamiliesHaveOnlyWaldTests() {
    TestReport nested = robust.test(TestFamily.NESTED, sample.data());
    assertThat(nested.tests()).hasSize(14).allMatch(test -> test.name().startsWith("wald-"));
    assertThat(nested.run().notes())
        .anyMatch(note -> note.startsWith("The tests against gnm are left out"));
    assertSame(
        nested.test("wald-sim-vs-slx"),
        fit(Model.SLX).wald("y1:W(x1) = y1:W(z) = y2:W(x2) = y2:W(z) = 0"));
    Covariance sigma = fit(Model.SIM).sigma();
    Checks.assertChiSquared(
        nested.test("wald-diagonal"),
        Math.pow(sigma.estimate(1, 0) / sigma.standardError(1, 0), 2),
        1,
        1e-6);
    assertSame(
        robust.test(TestFamily.CONSTANCY, sample.data()).test("wald-constancy-sarar"),
        fit(Model.SARAR).wald("equal(lag)", "equal(error)"));
  }

  @ParameterizedTest
  @EnumSource(Strategy.class)
  void selectDecidesByWaldTestsAndKeepsTheCovariance(Strategy strategy) {
    Sample lagged = new Scenario(Model.SLM).size(120, 1, 2).sample();
    Selection selection = robust.select(strategy, 0.01, lagged.data());
    assertThat(selection.selected()).isEqualTo(Model.SLM);
    assertThat(selection.decisions()).allMatch(step -> step.test().name().startsWith("wald-"));
    Selection.Decision last = selection.decisions().get(selection.decisions().size() - 1);
    assertSame(
        last.test(),
        lagged.specification().withCovariance(CovarianceType.ROBUST).fit(lagged.data()).wald(LAGS));
    assertSame(last.test(), selection.fit().wald(LAGS));
  }

  @Test
  void whatHasNoValidFormIsRefused() {
    Sample panel = new Scenario(Model.SIM).size(20, 3, 2).sample();
    Checks.assertRefused(
        () -> robust.test(TestFamily.PANEL, panel.data()), "only LM tests", "SPATIAL");
    Checks.assertRefused(
        () -> robust.test(TestFamily.SPATIAL_TWO_STEP, sample.data()), "only LM tests");
    Checks.assertRefused(
        () -> robust.withClusters("id").test(TestFamily.SPATIAL, sample.data()),
        "does not hold",
        "ROBUST");
    Checks.assertRefused(
        () -> robust.withHac("x1", "x2", 1).select(Strategy.GETS, 0.05, sample.data()),
        "does not hold");
  }

  @Test
  void aFitSaysOnceWhichTestsAssumeEqualVariances() {
    Predicate<String> says = note -> note.contains("whatever the covariance");
    assertThat(fit(Model.SLM).run().notes())
        .filteredOn(says)
        .singleElement()
        .asString()
        .startsWith("breusch-pagan, lm-error-given-lag assume");
    assertThat(sample.fit(Model.SLM).run().notes()).noneMatch(says);
  }

  private Fit fit(Model model) {
    return sample
        .specification(model, sample.scenario().formula())
        .withCovariance(CovarianceType.ROBUST)
        .fit(sample.data());
  }

  private static void assertSame(TestResult actual, TestResult expected) {
    Checks.assertChiSquared(actual, expected.statistic(), expected.df(), 1e-5);
  }
}
