package org.spatialsur.validation.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.ejml.simple.SimpleMatrix;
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

/**
 * Under the robust covariance, the families have robust score tests, or Wald tests of robust fits.
 */
class RobustFamiliesTest {
  private static final String LAGS = "y1:(lag) = y2:(lag) = 0";
  private static final String ERRORS = "y1:(error) = y2:(error) = 0";

  private final Sample sample =
      new Scenario(Model.SARAR).size(60, 1, 2).map(TestMap.Kind.DIRECTED).sample();
  private final SpatialSur robust =
      SpatialSur.formula(sample.scenario().formula()).withCovariance(CovarianceType.ROBUST);

  @ParameterizedTest
  @CsvSource({"POOLED, 1, DIRECTED", "FIXED, 3, ISLANDS"})
  void theSpatialFamilyDividesItsScoresByTheirRobustVariance(
      Effects effects, int periods, TestMap.Kind kind) {
    Sample drawn = new Scenario(Model.SLM).size(50, periods, 1).effects(effects).map(kind).sample();
    SimpleMatrix within =
        periods == 1 ? SimpleMatrix.identity(1) : Dense.deviations(periods).transpose();
    SimpleMatrix w = drawn.lagMap(0).dense();
    Values fit = Values.of(drawn.fit(Model.SIM));
    SimpleMatrix e = drawn.remainder(0, fit).mult(within);
    SimpleMatrix x =
        Dense.sideBySide(
            fit.terms(0).stream()
                .map(term -> Dense.vec(drawn.term(0, term).mult(within)))
                .toList());
    SimpleMatrix laggedMean = Dense.vec(w.mult(drawn.systematic(0, fit)).mult(within));
    SimpleMatrix unexplained = laggedMean.minus(x.mult(x.solve(laggedMean)));
    SimpleMatrix ofMean =
        new SimpleMatrix(50, within.getNumCols(), false, unexplained.getDDRM().getData());
    SimpleMatrix ones = SimpleMatrix.ones(within.getNumCols(), 1);
    // Each unit's score of the error parameter, and what that of the lag has beside it.
    SimpleMatrix error = w.mult(e).elementMult(e).mult(ones);
    SimpleMatrix extra = ofMean.elementMult(e).mult(ones);
    double pairs =
        w.elementMult(w.transpose())
            .elementMult(e.mult(e.transpose()).elementPower(2))
            .elementSum();
    SimpleMatrix scores = error.plus(extra).concatColumns(error);
    SimpleMatrix sum = scores.transpose().mult(SimpleMatrix.ones(50, 1));
    SimpleMatrix variance = scores.transpose().mult(scores).plus(pairs);

    TestReport report =
        drawn
            .specification(Model.SIM, drawn.scenario().formula())
            .withCovariance(CovarianceType.ROBUST)
            .test(TestFamily.SPATIAL, drawn.data());

    Checks.assertChiSquared(
        report.test("lm-lag"), sum.get(0) * sum.get(0) / variance.get(0, 0), 1, 1e-6);
    Checks.assertChiSquared(
        report.test("lm-error"), sum.get(1) * sum.get(1) / variance.get(1, 1), 1, 1e-6);
    Checks.assertChiSquared(report.test("lm-sarar"), Dense.inverseForm(variance, sum), 2, 1e-6);
    Checks.assertChiSquared(
        report.test("robust-lm-lag"), Math.pow(extra.elementSum(), 2) / extra.dot(extra), 1, 1e-6);
    double traces = within.getNumCols() * w.transpose().plus(w).mult(w).trace();
    double share =
        traces
            / (traces + unexplained.dot(unexplained) / fit.get(Values.element(Values.SIGMA, 0, 0)));
    SimpleMatrix adjusted = new SimpleMatrix(new double[] {-share, 1});
    Checks.assertChiSquared(
        report.test("robust-lm-error"),
        Math.pow(adjusted.dot(sum), 2) / adjusted.dot(variance.mult(adjusted)),
        1,
        1e-6);
  }

  @Test
  void aCommonErrorParameterSumsTheEquationsScores() {
    Values fit = Values.of(sample.fit(Model.SIM));
    SimpleMatrix w = sample.lagMap(0).dense();
    SimpleMatrix e = sample.remainder(0, fit).concatColumns(sample.remainder(1, fit));
    SimpleMatrix products = e.mult(fit.matrix(Values.SIGMA, 2).solve(e.transpose()));
    SimpleMatrix pairs = w.elementMult(products);
    SimpleMatrix scores = pairs.mult(SimpleMatrix.ones(60, 1));

    TestReport report =
        robust.withRestrictions("equal(error)").test(TestFamily.SPATIAL, sample.data());

    Checks.assertChiSquared(
        report.test("lm-error"),
        Math.pow(scores.elementSum(), 2)
            / (scores.dot(scores) + Dense.traceOfProduct(pairs, pairs)),
        1,
        1e-6);
    assertThat(report.tests()).extracting(TestResult::df).containsExactly(2, 1, 2, 1, 3);
  }

  @Test
  void withoutALikelihoodItAsksItsFiveQuestionsOfTheLargerModels() {
    Panel panel =
        PanelScenario.of(Model.SARAR, Effects.FIXED).gaps(0.1).with(s -> s.size(40, 3, 2)).draw();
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
  void selectEndsWithWaldTestsAndKeepsTheCovariance(Strategy strategy) {
    Sample lagged = new Scenario(Model.SLM).size(120, 1, 2).sample();
    Selection selection = robust.select(strategy, 0.01, lagged.data());
    assertThat(selection.selected()).isEqualTo(Model.SLM);
    List<TestResult> spatial = robust.test(TestFamily.SPATIAL, lagged.data()).tests();
    assertThat(selection.decisions())
        .allMatch(step -> step.test().name().startsWith("wald-") || spatial.contains(step.test()));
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
        () -> robust.test(TestFamily.PANEL, panel.data()), "equal variance", "SPATIAL");
    Checks.assertRefused(
        () -> robust.test(TestFamily.SPATIAL_TWO_STEP, sample.data()), "equal variance");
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
        .contains("here: breusch-pagan, lm-error-given-lag.");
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
