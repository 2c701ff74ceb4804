package org.spatialsur.validation.oracle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.spatialsur.Effects;
import org.spatialsur.ErrorProcess;
import org.spatialsur.Fit;
import org.spatialsur.Method;
import org.spatialsur.Model;
import org.spatialsur.MoranIndex;
import org.spatialsur.Normalization;
import org.spatialsur.Parameter;
import org.spatialsur.SpatialData;
import org.spatialsur.SpatialSur;
import org.spatialsur.TestFamily;
import org.spatialsur.TestReport;
import org.spatialsur.TestResult;
import org.spatialsur.Weights;
import org.spatialsur.internal.compute.Philox;

/** The residual family against {@link DenseResiduals}. */
class ResidualTestsTest {
  private static PanelScenario panel(Model model, Effects effects) {
    return PanelScenario.of(model, effects).with(base -> base.size(32, 5, 2));
  }

  static Stream<PanelScenario> leastSquares() {
    return Stream.of(
        panel(Model.SIM, Effects.POOLED)
            .with(base -> base.size(40, 1, 3).sharing(Scenario.Sharing.W_PER_EQUATION)),
        panel(Model.SLX, Effects.POOLED).with(base -> base.map(TestMap.Kind.ISLANDS)),
        panel(Model.SIM, Effects.FIXED).with(base -> base.normalization = Normalization.NONE),
        panel(Model.SIM, Effects.RANDOM),
        panel(Model.SIM, Effects.TWO_WAY),
        panel(Model.SIM, Effects.FIXED).gaps(0.12),
        panel(Model.SLX, Effects.TWO_WAY).gaps(0.12),
        panel(Model.SIM, Effects.FIXED).absorbing("shift", "club"),
        panel(Model.SIM, Effects.POOLED).lags(PanelScenario.Lags.OWN),
        panel(Model.SIM, Effects.TWO_WAY).weighted(PanelScenario.Weighting.BY_UNIT),
        panel(Model.SIM, Effects.FIXED).weighted(PanelScenario.Weighting.BY_CELL));
  }

  static Stream<PanelScenario> spatial() {
    return Stream.of(
        panel(Model.SLM, Effects.POOLED).with(base -> base.size(60, 1, 2)),
        panel(Model.SDM, Effects.FIXED).gaps(0.12),
        panel(Model.SLM, Effects.FIXED).weighted(PanelScenario.Weighting.BY_UNIT),
        panel(Model.SEM, Effects.FIXED),
        panel(Model.SARAR, Effects.RANDOM).with(base -> base.process(ErrorProcess.SMA)));
  }

  @ParameterizedTest
  @MethodSource({"leastSquares", "spatial"})
  void everyStatisticIsItsDefinition(PanelScenario scenario) {
    Panel panel = scenario.draw();
    TestReport report = panel.specification().test(TestFamily.RESIDUALS, panel.data());
    Fit fit = panel.fit();
    Map<String, Double> expected = new TreeMap<>();
    for (int g = 0; g < scenario.base.equations; g++) {
      String equation = Values.equation(g);
      statistics(panel, fit, g)
          .forEach((test, value) -> expected.put(test + ":" + equation, value));
    }

    List<TestResult> tests =
        report.tests().stream().filter(test -> !test.name().startsWith("lm-")).toList();
    assertThat(tests)
        .extracting(TestResult::name)
        .containsExactlyInAnyOrderElementsOf(expected.keySet());
    for (TestResult test : tests) {
      assertThat(test.statistic())
          .as(test.name())
          .isCloseTo(expected.get(test.name()), within(1e-6));
      assertThat(report.remedy(test.name())).isPresent();
    }
  }

  private static Map<String, Double> statistics(Panel panel, Fit fit, int g) {
    PanelScenario scenario = panel.scenario();
    Model model = scenario.base.model;
    DenseResiduals dense = dense(panel, fit, g);
    Map<String, Double> values =
        new HashMap<>(Map.of("koenker", dense.koenker(), "jarque-bera", dense.jarqueBera()));
    if (!model.hasError() && !model.hasLag()) {
      values.put("moran", (dense.moran() - dense.moranMean()) / Math.sqrt(dense.moranVariance()));
      values.put("robust-moran", dense.robustMoran(List.of(), List.of()));
    } else if (!model.hasError()) {
      values.put(
          "robust-moran",
          dense.robustMoran(
              List.of(panel.stack().column(g, Parameter.LAG)),
              List.of(lagInstrument(panel, fit, g))));
    }
    if (scenario.base.periods > 1) {
      addPanelTests(scenario, dense, values);
    }
    return values;
  }

  private static void addPanelTests(
      PanelScenario scenario, DenseResiduals dense, Map<String, Double> values) {
    values.put("robust-serial", dense.robustSerial(scenario.isDynamic()));
    if (!scenario.isDynamic() && scenario.absorbed.isEmpty()) {
      values.put("serial", dense.wooldridge());
    }
    if (scenario.factors().contains("t") || !scenario.absorbed.isEmpty()) {
      values.put(
          "weighted-cd",
          dense.weightedCd(Philox.signs(1, Philox.SIGN_STREAM, 0, scenario.base.units, 1)));
      return;
    }
    values.put("robust-cd", dense.robustCd());
    if (scenario.absentShare == 0) {
      values.put("pesaran-cd", dense.pesaran());
    }
  }

  private static List<String> terms(PanelScenario scenario, int g) {
    Stream<String> intercept =
        scenario.factors().isEmpty() ? Stream.of(Parameter.INTERCEPT) : Stream.empty();
    return Stream.concat(intercept, scenario.terms(g).stream()).toList();
  }

  private static DenseResiduals dense(Panel panel, Fit fit, int g) {
    Scenario base = panel.scenario().base;
    Stack stack = panel.stack();
    SimpleMatrix identity = SimpleMatrix.identity(stack.size());
    SimpleMatrix errors =
        stack
            .weights(Stack.Role.ERROR, g)
            .scale(base.model.hasError() ? estimate(fit, g, Parameter.ERROR) : 0);
    SimpleMatrix filter =
        base.process == ErrorProcess.SMA ? identity.plus(errors).invert() : identity.minus(errors);
    SimpleMatrix y =
        stack
            .column(g, Values.equation(g))
            .plus(
                base.model.hasLag() ? -estimate(fit, g, Parameter.LAG) : 0,
                stack.column(g, Parameter.LAG));
    return new DenseResiduals(
        stack,
        g,
        base.effects == Effects.RANDOM ? List.of("id") : panel.scenario().factors(),
        terms(panel.scenario(), g).stream().map(term -> stack.column(g, term)).toList(),
        filter.mult(y),
        filter);
  }

  /** Returns {@code (W + lag·W² + lag²·W³)·Xβ}. */
  private static SimpleMatrix lagInstrument(Panel panel, Fit fit, int g) {
    SimpleMatrix w = panel.stack().weights(Stack.Role.LAG, g);
    SimpleMatrix step = w.scale(estimate(fit, g, Parameter.LAG));
    SimpleMatrix mean =
        terms(panel.scenario(), g).stream()
            .map(term -> panel.stack().column(g, term).scale(estimate(fit, g, term)))
            .reduce(SimpleMatrix::plus)
            .orElseThrow();
    return w.mult(mean.plus(step.mult(mean)).plus(step.mult(step.mult(mean))));
  }

  private static double estimate(Fit fit, int g, String term) {
    return fit.parameter(Values.name(g, term)).estimate();
  }

  static Stream<PanelScenario> withEffectsOfOtherFactors() {
    return Stream.of(
        panel(Model.SIM, Effects.PERIOD).gaps(0.12),
        panel(Model.SIM, Effects.POOLED).with(base -> base.size(48, 1, 2)).absorbing("region"),
        panel(Model.SIM, Effects.PERIOD)
            .absorbing("division", "club")
            .weighted(PanelScenario.Weighting.BY_CELL));
  }

  @ParameterizedTest
  @MethodSource("withEffectsOfOtherFactors")
  void moransMomentsAreExact(PanelScenario scenario) {
    Panel panel = scenario.draw();
    MoranIndex index =
        panel.specification().test(TestFamily.RESIDUALS, panel.data()).moran().get(1);
    DenseResiduals dense = dense(panel, panel.fit(), 1);
    assertThat(index.equation()).isEqualTo("y2");
    assertThat(index.value()).isCloseTo(dense.moran(), within(1e-9));
    assertThat(index.mean()).isCloseTo(dense.moranMean(), within(1e-9));
    assertThat(index.variance()).isCloseTo(dense.moranVariance(), withinPercentage(1e-6));
  }

  @Test
  void anEndogenousRegressorIsAllowedForThroughItsInstruments() {
    Panel panel = panel(Model.SIM, Effects.POOLED).with(base -> base.size(60, 1, 1)).draw();
    Stack stack = panel.stack();
    SpatialSur sur =
        panel
            .specification()
            .withMethod(Method.THREE_SLS)
            .withEndogenous("x1")
            .withInstruments("x2", "x3");
    SimpleMatrix x = stack.column(0, "x1");
    DenseResiduals dense =
        new DenseResiduals(
            stack,
            0,
            List.of(),
            List.of(stack.column(0, Parameter.INTERCEPT), stack.column(0, "z")),
            stack.column(0, "y1").plus(-estimate(sur.fit(panel.data()), 0, "x1"), x),
            SimpleMatrix.identity(stack.size()));

    TestReport report = sur.test(TestFamily.RESIDUALS, panel.data());
    assertThat(report.test("robust-moran:y1").statistic())
        .isCloseTo(
            dense.robustMoran(List.of(x), List.of(stack.column(0, "x2"), stack.column(0, "x3"))),
            within(1e-8));
    assertThat(report.test("koenker:y1").df()).isEqualTo(1);
    assertThat(report.run().notes()).anyMatch(note -> note.startsWith("moran is left out"));
  }

  @Test
  void aRestrictionWithinAnEquationIsTheSmallerRegression() {
    Sample sample = new Scenario(Model.SIM).size(50, 1, 1).sample();
    MoranIndex restricted =
        SpatialSur.formula("y1 ~ x1 + z + x2 + x3")
            .withRestrictions("y1:x1 = y1:z", "y1:x3 = 0")
            .test(TestFamily.RESIDUALS, sample.data())
            .moran()
            .get(0);
    MoranIndex smaller =
        SpatialSur.formula("y1 ~ I(x1 + z) + x2")
            .test(TestFamily.RESIDUALS, sample.data())
            .moran()
            .get(0);
    assertThat(restricted.residuals()).containsExactly(smaller.residuals(), within(1e-9));
    assertThat(restricted.mean()).isCloseTo(smaller.mean(), within(1e-12));
    assertThat(restricted.variance()).isCloseTo(smaller.variance(), within(1e-12));
  }

  @Test
  void periodsAsEquationsAreTestedAsCrossSections() {
    Sample sample = new Scenario(Model.SIM).size(40, 2, 1).sample();
    TestReport byPeriod =
        SpatialSur.formula("y1 ~ x1").byPeriod().test(TestFamily.RESIDUALS, sample.data());
    SpatialData first =
        SpatialData.of(sample.table(IntStream.range(0, 40).toArray()), sample.lagMap(0).weights())
            .withId("id");
    TestReport alone = SpatialSur.formula("y1 ~ x1").test(TestFamily.RESIDUALS, first);
    assertThat(byPeriod.tests()).hasSize(2 * alone.tests().size());
    assertThat(byPeriod.test("moran:1").statistic())
        .isCloseTo(alone.test("moran:y1").statistic(), within(1e-9));
  }

  static Stream<Arguments> unsuitable() {
    return Stream.of(
        Arguments.of(panel(Model.SEM, Effects.POOLED), "moran", "error parameter"),
        Arguments.of(
            panel(Model.SIM, Effects.FIXED).with(base -> base.periods = 2),
            "serial",
            "three periods"),
        Arguments.of(
            panel(Model.SIM, Effects.FIXED).lags(PanelScenario.Lags.OWN), "serial", "further lag"),
        Arguments.of(
            panel(Model.SIM, Effects.FIXED).lags(PanelScenario.Lags.NEIGHBOURS),
            "moran",
            "LM test"),
        Arguments.of(
            panel(Model.SEM, Effects.FIXED).gaps(0.12), "serial", "without spatial errors"),
        Arguments.of(panel(Model.SIM, Effects.PERIOD), "pesaran-cd", "weighted-cd"));
  }

  @ParameterizedTest
  @MethodSource("unsuitable")
  void aTestWithoutAValidFormIsLeftOutWithTheReason(
      PanelScenario scenario, String test, String reason) {
    Panel panel = scenario.draw();
    TestReport report = panel.specification().test(TestFamily.RESIDUALS, panel.data());
    assertThat(report.tests()).isNotEmpty().noneMatch(result -> result.name().contains(test));
    assertThat(report.run().notes()).anyMatch(note -> note.contains(reason));
  }

  @Test
  void periodDummiesInTheFormulaActAsPeriodEffects() {
    Panel panel = panel(Model.SIM, Effects.TWO_WAY).with(base -> base.equations = 1).draw();
    TestReport effects = panel.specification().test(TestFamily.RESIDUALS, panel.data());
    TestReport dummies =
        SpatialSur.formula("y1 ~ x1 + z + factor(t)")
            .withEffects(Effects.FIXED)
            .test(TestFamily.RESIDUALS, panel.data());
    for (String name : List.of("moran:y1", "robust-serial:y1", "weighted-cd:y1")) {
      assertThat(dummies.test(name).statistic())
          .as(name)
          .isCloseTo(effects.test(name).statistic(), within(1e-8));
    }
  }

  @Test
  void aLagModelAlsoGetsItsFitsLagrangeMultiplierTest() {
    Panel panel = panel(Model.SLM, Effects.FIXED).draw();
    TestResult ofFit =
        panel.fit().tests().stream()
            .filter(test -> test.name().equals("lm-error-given-lag"))
            .findFirst()
            .orElseThrow();
    assertThat(
            panel
                .specification()
                .test(TestFamily.RESIDUALS, panel.data())
                .test(ofFit.name())
                .statistic())
        .isCloseTo(ofFit.statistic(), within(1e-6));
  }

  /** Above 20,000 units the engine renumbers them. */
  @Test
  void aLargeMapsResidualsStayWithTheirUnits() {
    Sample sample = new Scenario(Model.SIM).size(20_164, 1, 1).map(TestMap.Kind.LATTICE).sample();
    SimpleMatrix x = sample.variable("x1").concatColumns(sample.term(0, Parameter.INTERCEPT));
    SimpleMatrix y = sample.outcome(0).elementMult(sample.variable("x1"));
    SimpleMatrix e = y.minus(x.mult(x.transpose().mult(x).solve(x.transpose().mult(y))));
    SimpleMatrix lagged = sample.lagMap(0).times(e);
    SpatialData data = sample.with("y1", y).data();

    MoranIndex index =
        SpatialSur.formula("y1 ~ x1").test(TestFamily.RESIDUALS, data).moran().get(0);
    assertThat(new SimpleMatrix(index.residuals()).minus(e).elementMaxAbs()).isLessThan(1e-9);
    assertThat(new SimpleMatrix(index.laggedResiduals()).minus(lagged).elementMaxAbs())
        .isLessThan(1e-9);
    assertThat(index.value()).isCloseTo(e.dot(lagged) / e.dot(e), within(1e-12));
    assertThat(SpatialSur.formula("y1 ~ x1").fit(data).run().warnings())
        .anyMatch(text -> text.contains("-fold with x1"));
  }

  @Test
  void whereAllAreNeighboursOfAllMoransIIsAConstant() {
    Sample sample = new Scenario(Model.SIM).size(12, 1, 1).sample();
    Weights all =
        Weights.ofDense(
            "all", SimpleMatrix.ones(12, 12).minus(SimpleMatrix.identity(12)).toArray2());
    TestReport report =
        SpatialSur.formula("y1 ~ 1")
            .test(TestFamily.RESIDUALS, SpatialData.of(sample.table(), all));
    assertThat(report.tests()).extracting(TestResult::name).containsExactly("jarque-bera:y1");
    assertThat(report.run().notes()).filteredOn(note -> note.contains("is left out")).hasSize(3);
  }

  /** Beside the unit effects, those of each zone in each period are too many to take one by one. */
  @Test
  void probesStandForAFactorWithManyLevels() {
    ErrorStudy study = ErrorStudy.of(s -> s.periods = 12);
    Function<Long, TestReport> run =
        seed ->
            SpatialSur.formula("y0 ~ x + z")
                .withEffects(Effects.FIXED)
                .withAbsorbed("zone_t")
                .withSeed(seed)
                .test(TestFamily.RESIDUALS, study.draw(1));
    TestReport report = run.apply(1L);
    assertThat(report.run().notes()).anyMatch(note -> note.contains("random probes"));

    // The two factors commute, so M is the Kronecker product of the zones' and the periods' makers.
    SimpleMatrix zones =
        Dense.of(
            ErrorStudy.UNITS,
            ErrorStudy.UNITS,
            (i, j) -> ErrorStudy.ZONES[i] == ErrorStudy.ZONES[j] ? 1.0 : 0);
    SimpleMatrix sizes = zones.mult(SimpleMatrix.ones(ErrorStudy.UNITS, ErrorStudy.UNITS));
    SimpleMatrix maker = SimpleMatrix.identity(ErrorStudy.UNITS).minus(zones.elementDiv(sizes));
    MoranIndex index = report.moran().get(0);
    assertThat(index.mean())
        .isCloseTo(
            Dense.traceOfProduct(maker, ErrorStudy.MAP.dense()) / maker.trace(),
            within(0.25 * Math.sqrt(index.variance())));
    assertThat(run.apply(2L).moran().get(0).mean()).isNotEqualTo(index.mean());
  }
}
