package org.spatialsur.validation.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.spatialsur.Bootstrap;
import org.spatialsur.Effects;
import org.spatialsur.Fit;
import org.spatialsur.Model;
import org.spatialsur.Parameter;
import org.spatialsur.Selection;
import org.spatialsur.SpatialSur;
import org.spatialsur.Strategy;
import org.spatialsur.TestFamily;
import org.spatialsur.TestReport;
import org.spatialsur.TestResult;

/** The families of tests under restrictions, against dense formulas. */
class RestrictedFamiliesTest {
  private static final double TOLERANCE = 1e-4;
  private static final String SLOPES = "y1:z = 2 * y2:z";
  private static final String[] COMMON = {SLOPES, "equal(lag)", "equal(error)"};
  private static final Map<String, Double> OF_SLOPES = Map.of("y1:z", 1.0, "y2:z", -2.0);
  private static final Map<String, Double> OF_LAGS = Map.of("y1:(lag)", 1.0, "y2:(lag)", -1.0);
  private static final Map<String, Double> OF_ERRORS =
      Map.of("y1:(error)", 1.0, "y2:(error)", -1.0);

  /**
   * Equations A38, A39, A43 and A48 of Mur and López (2010), ordered by equation and then period.
   */
  @ParameterizedTest
  @EnumSource(
      value = TestMap.Kind.class,
      names = {"DIRECTED", "ISLANDS"})
  void commonParametersGiveTheStatisticsOfMurAndLopez(TestMap.Kind kind) {
    Sample sample = new Scenario(Model.SARAR).size(24, 2, 3).map(kind).sample();
    Values fit = Values.of(sample.fit(Model.SIM));
    SimpleMatrix one = sample.lagMap(0).dense();
    SimpleMatrix w = SimpleMatrix.identity(6).kron(one);
    SimpleMatrix precision = fit.matrix(Values.SIGMA, 3).invert().kron(SimpleMatrix.identity(48));
    SimpleMatrix x = Dense.blockDiagonal(3, g -> design(sample, g, fit));
    SimpleMatrix y = Dense.stacked(3, g -> Dense.vec(sample.outcome(g)));
    SimpleMatrix u = Dense.stacked(3, g -> Dense.vec(sample.remainder(g, fit)));
    SimpleMatrix laggedMean = w.mult(y.minus(u));
    double ofLag = u.dot(precision.mult(w).mult(y));
    double ofError = u.dot(precision.mult(w).mult(u));
    double traces = 6 * one.transpose().plus(one).mult(one).trace();
    double lagLag =
        traces
            + laggedMean.dot(precision.mult(laggedMean))
            - Dense.inverseForm(
                x.transpose().mult(precision).mult(x),
                x.transpose().mult(precision).mult(laggedMean));
    double joint =
        Dense.inverseForm(
            new SimpleMatrix(new double[][] {{lagLag, traces}, {traces, traces}}),
            new SimpleMatrix(new double[] {ofLag, ofError}));

    TestReport report = test(sample, TestFamily.SPATIAL, "equal(lag)", "equal(error)");

    Checks.assertChiSquared(report.test("lm-sarar"), joint, 2, 1e-6);
    Checks.assertChiSquared(report.test("lm-lag"), ofLag * ofLag / lagLag, 1, 1e-6);
    Checks.assertChiSquared(report.test("lm-error"), ofError * ofError / traces, 1, 1e-6);
    Checks.assertChiSquared(
        report.test("robust-lm-lag"), joint - ofError * ofError / traces, 1, 1e-6);
  }

  static Stream<PanelScenario> panels() {
    return Stream.of(
        PanelScenario.of(Model.SARAR, Effects.POOLED),
        PanelScenario.of(Model.SARAR, Effects.FIXED).gaps(0.15),
        PanelScenario.of(Model.SARAR, Effects.TWO_WAY).lags(PanelScenario.Lags.OWN));
  }

  @ParameterizedTest
  @MethodSource("panels")
  void scoreTestsMoveOnlyWhereTheRestrictionsAllow(PanelScenario scenario) {
    Panel panel = scenario.draw();
    Values root =
        withBothTerms(
            Values.of(panel.specification(Model.SIM).withRestrictions(SLOPES).fit(panel.data())));
    EstimatingEquations equations = panel.equations(Model.SARAR, root);
    List<Map<String, Double>> imposed = List.of(OF_SLOPES, OF_LAGS, OF_ERRORS);

    TestReport report =
        panel
            .specification(Model.SIM)
            .withRestrictions(COMMON)
            .test(TestFamily.SPATIAL, panel.data());

    Checks.assertChiSquared(
        report.test("lm-sarar"),
        score(equations, imposed, List.of(zero("y1:(lag)"), zero("y1:(error)"))),
        2,
        TOLERANCE);
    Checks.assertChiSquared(
        report.test("lm-lag"),
        score(
            equations,
            List.of(OF_SLOPES, OF_LAGS, OF_ERRORS, zero("y1:(error)")),
            List.of(zero("y1:(lag)"))),
        1,
        TOLERANCE);
  }

  @ParameterizedTest
  @MethodSource("panels")
  void constancyIsTestedWhereItIsNotImposed(PanelScenario scenario) {
    Panel panel = scenario.draw();
    Values root = Values.of(panel.specification().withRestrictions(COMMON).fit(panel.data()));

    TestReport report =
        panel
            .specification(Model.SIM)
            .withRestrictions(SLOPES, "equal(lag)")
            .test(TestFamily.CONSTANCY, panel.data());

    assertThat(report.tests())
        .extracting(TestResult::name)
        .containsExactly("lm-constancy-sem", "lm-constancy-sarar");
    Checks.assertChiSquared(
        report.test("lm-constancy-sarar"),
        score(panel.equations(Model.SARAR, root), List.of(OF_SLOPES, OF_LAGS), List.of(OF_ERRORS)),
        1,
        TOLERANCE);
  }

  @Test
  void thePanelFamilyTestsOneLagGivenOneErrorParameter() {
    Sample sample = new Scenario(Model.SARAR).size(16, 3, 2).effects(Effects.RANDOM).sample();
    Fit fit =
        sample
            .specification(Model.SEM, sample.scenario().formula())
            .withRestrictions(SLOPES, "equal(error)")
            .fit(sample.data());
    EstimatingEquations equations =
        EstimatingEquations.of(new Oracle(sample).derivatives(withBothTerms(Values.of(fit))));

    TestReport report =
        SpatialSur.formula(sample.scenario().formula())
            .withRestrictions(COMMON)
            .test(TestFamily.PANEL, sample.data());

    assertThat(report.tests()).hasSize(19);
    Checks.assertChiSquared(
        report.test("lm-lag-given-error-effects"),
        score(equations, List.of(OF_SLOPES, OF_LAGS, OF_ERRORS), List.of(zero("y1:(lag)"))),
        1,
        TOLERANCE);
    assertThat(report.test("lm-lag-error-effects").df()).isEqualTo(5);
  }

  @Test
  void twoStepsTakeOneRestrictedGlsStep() {
    Sample sample = new Scenario(Model.SARAR).size(40, 1, 2).sample();
    Values truth = sample.truth();
    List<String> names = truth.names().stream().filter(Values::isCoefficient).toList();
    SimpleMatrix x = Dense.blockDiagonal(2, g -> design(sample, g, truth));
    SimpleMatrix y = Dense.stacked(2, sample::outcome);
    SimpleMatrix residuals =
        new SimpleMatrix(40, 2, false, y.minus(x.mult(x.solve(y))).getDDRM().getData());
    SimpleMatrix sigma = residuals.transpose().mult(residuals).divide(39);
    SimpleMatrix free = directions(names, List.of(OF_SLOPES));
    SimpleMatrix weighted =
        x.mult(free).transpose().mult(sigma.invert().kron(SimpleMatrix.identity(40)));
    SimpleMatrix beta = free.mult(weighted.mult(x).mult(free).solve(weighted.mult(y)));
    Map<String, Double> point = new LinkedHashMap<>();
    names.forEach(name -> point.put(name, beta.get(point.size())));
    Values.putElements(point, Values.SIGMA, 2, sigma::get);
    EstimatingEquations equations =
        EstimatingEquations.of(new Oracle(sample).derivatives(withBothTerms(new Values(point))));

    Checks.assertChiSquared(
        test(sample, TestFamily.SPATIAL_TWO_STEP, COMMON).test("lm-sarar"),
        score(
            equations,
            List.of(OF_SLOPES, OF_LAGS, OF_ERRORS),
            List.of(zero("y1:(lag)"), zero("y1:(error)"))),
        2,
        TOLERANCE);
  }

  @Test
  void ratiosCompareFitsThatHoldAtZeroWhatTheyLack() {
    Sample sample = new Scenario(Model.SARAR).size(50, 1, 2).sample();
    String mixed = "y1:x1 + y1:W(x1) + y2:(error) = 1.5";

    TestReport report = test(sample, TestFamily.NESTED, mixed, "equal(lag)", "equal(W(z))");

    double sim = height(sample, Model.SIM, "y1:x1 = 1.5");
    double slm = height(sample, Model.SLM, "y1:x1 = 1.5", "equal(lag)");
    double sem = height(sample, Model.SEM, "y1:x1 + y2:(error) = 1.5");
    double gnm = height(sample, Model.GNM, mixed, "equal(lag)", "equal(W(z))");
    Checks.assertChiSquared(report.test("lr-sim-vs-slm"), 2 * (slm - sim), 1, 1e-6);
    Checks.assertChiSquared(report.test("lr-sim-vs-sem"), 2 * (sem - sim), 2, 1e-6);
    Checks.assertChiSquared(report.test("lr-slm-vs-gnm"), 2 * (gnm - slm), 5, 1e-6);
    assertThat(report.models()).hasSize(8);
  }

  @Test
  void withoutALikelihoodWaldTestsCountOnlyWhatIsFree() {
    Panel panel =
        PanelScenario.of(Model.SARAR, Effects.FIXED).gaps(0.1).with(s -> s.units = 20).draw();
    Values sarar = Values.of(panel.specification().withRestrictions(COMMON).fit(panel.data()));
    int lag = sarar.names().indexOf("y1:(lag)");
    SimpleMatrix covariance =
        panel.recentredScore().at(sarar).covariance(List.of(OF_SLOPES, OF_LAGS, OF_ERRORS));

    TestReport report =
        panel
            .specification(Model.SIM)
            .withRestrictions(COMMON)
            .test(TestFamily.NESTED, panel.data());

    Checks.assertChiSquared(
        report.test("wald-sem-vs-sarar"),
        sarar.lag(0) * sarar.lag(0) / covariance.get(lag, lag),
        1,
        TOLERANCE);
    assertThat(report.test("wald-sim-vs-sdm").df()).isEqualTo(5);
    assertThat(report.test("lm-sdm-vs-gnm").df()).isEqualTo(1);
  }

  @Test
  void aModelThatTheRestrictionsRuleOutIsLeftOutWithItsTests() {
    Sample sample = new Scenario(Model.SARAR).size(40, 1, 3).sample();
    TestReport nested = test(sample, TestFamily.NESTED, "y1:(lag) = 0.4");
    assertThat(nested.models().keySet())
        .containsExactlyInAnyOrder(Model.SLM, Model.SDM, Model.SARAR, Model.GNM);
    assertThat(nested.tests())
        .extracting(TestResult::name)
        .containsExactlyInAnyOrder(
            "lr-slm-vs-sdm",
            "lr-slm-vs-sarar",
            "lr-slm-vs-gnm",
            "lr-sdm-vs-gnm",
            "lr-sarar-vs-gnm");
    assertThat(nested.run().notes())
        .contains("lr-sim-vs-slm is left out: the restrictions rule out its null hypothesis.");
    assertThat(test(sample, TestFamily.CONSTANCY, "y1:(lag) = 0.4", "y2:(lag) = 0.2").tests())
        .isEmpty();
    assertThat(test(sample, TestFamily.SPATIAL, "equal(lag)", "y1:(lag) = 0").tests())
        .extracting(TestResult::name)
        .containsExactly("lm-error", "lm-sarar");
  }

  @Test
  void restrictionsThatCannotServeAreRefused() {
    Sample sample = new Scenario(Model.SARAR).sample();
    SpatialSur plain = SpatialSur.formula(sample.scenario().formula());
    Checks.assertRefused(
        () -> test(sample, TestFamily.SPATIAL, "y1:(lag) = 0.4"), "rules that out");
    Checks.assertRefused(
        () -> test(sample, TestFamily.SPATIAL, "y1:W(z) = 0"), "no parameter y1:W(z)");
    Checks.assertRefused(
        () -> test(sample, TestFamily.NESTED, "equal(lag)", "y2:(lag) = y1:(lag)"), "redundant");
    Checks.assertRefused(
        () -> plain.withRestrictions("equal(lag)").fit(sample.data()), "no equation has the term");
    Checks.assertRefused(
        () ->
            plain
                .withRestrictions("y1:(lag) = y2:(lag) = 0")
                .select(Strategy.STGE, 0.05, sample.data()),
        "leaves slm no spatial parameter");
  }

  @ParameterizedTest
  @CsvSource({"STGE, SLM, POOLED", "GETS, SEM, POOLED", "STGE, SEM, TWO_WAY", "GETS, SLM, TWO_WAY"})
  void selectFitsTheChosenModelUnderWhatConcernsIt(
      Strategy strategy, Model truth, Effects effects) {
    String term = truth.hasLag() ? Parameter.LAG : Parameter.ERROR;
    Panel panel =
        PanelScenario.of(truth, effects)
            .with(s -> s.size(60, 3, 2).with("y1:" + term, 0.5).with("y2:" + term, 0.5))
            .draw();

    Selection selection =
        panel
            .specification(Model.SIM)
            .withRestrictions("equal(lag)", "equal(error)")
            .select(strategy, 0.01, panel.data());

    assertThat(selection.selected()).isEqualTo(truth);
    assertThat(selection.decisions())
        .allMatch(step -> step.test().df() == (step.test().name().equals("lm-sarar") ? 2 : 1));
    Fit alone = panel.specification().withRestrictions("equal(" + term + ")").fit(panel.data());
    Checks.assertClose(
        term,
        selection.fit().parameter("y2:" + term).estimate(),
        alone.parameter("y1:" + term).estimate(),
        1e-6);
    assertThat(selection.fit().impacts(Bootstrap.RESIDUAL, 20).all()).hasSize(4);
  }

  /**
   * Returns ψ'V⁻¹ψ where the imposed statements allow, less what steps that also keep the tested
   * ones remove.
   */
  private static double score(
      EstimatingEquations at, List<Map<String, Double>> imposed, List<Map<String, Double>> tested) {
    SimpleMatrix larger = directions(at.names(), imposed).transpose();
    SimpleMatrix smaller =
        directions(at.names(), Stream.concat(imposed.stream(), tested.stream()).toList());
    SimpleMatrix variance = larger.mult(at.variance()).mult(larger.transpose());
    SimpleMatrix score = larger.mult(at.score());
    SimpleMatrix slopes = larger.mult(at.jacobian()).mult(smaller);
    SimpleMatrix weighted = variance.solve(slopes).transpose();
    return Dense.inverseForm(variance, score)
        - Dense.inverseForm(weighted.mult(slopes), weighted.mult(score));
  }

  private static SimpleMatrix directions(List<String> names, List<Map<String, Double>> statements) {
    return Dense.complement(
        names.size(), statements.stream().map(row -> new Values(row).vector(names)).toList());
  }

  private static Map<String, Double> zero(String name) {
    return Map.of(name, 1.0);
  }

  private static Values withBothTerms(Values values) {
    return values.freeing(Parameter.LAG, 2).freeing(Parameter.ERROR, 2);
  }

  private static SimpleMatrix design(Sample sample, int g, Values values) {
    return Dense.sideBySide(
        values.terms(g).stream().map(term -> Dense.vec(sample.term(g, term))).toList());
  }

  private static double height(Sample sample, Model model, String... statements) {
    return Checks.logLikelihood(
        sample
            .specification(model, sample.scenario().formula())
            .withRestrictions(statements)
            .fit(sample.data()));
  }

  private static TestReport test(Sample sample, TestFamily family, String... statements) {
    return SpatialSur.formula(sample.scenario().formula())
        .withRestrictions(statements)
        .test(family, sample.data());
  }
}
