package org.spatialsur.validation.oracle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.spatialsur.Bootstrap;
import org.spatialsur.CovarianceType;
import org.spatialsur.Effects;
import org.spatialsur.ErrorProcess;
import org.spatialsur.EstimationException;
import org.spatialsur.Fit;
import org.spatialsur.Method;
import org.spatialsur.Model;
import org.spatialsur.Normalization;
import org.spatialsur.Parameter;
import org.spatialsur.SpatialData;
import org.spatialsur.SpatialSur;
import org.spatialsur.Table;
import org.spatialsur.Weights;

/** GMM and GS3SLS against {@link DenseMoments}, and what they refuse. */
class GeneralisedMomentsTest {
  private static final double TOLERANCE = 1e-7;

  private static PanelScenario section(Model model, int equations) {
    return PanelScenario.of(model, Effects.POOLED).with(s -> s.size(70, 1, equations));
  }

  private static PanelScenario panel(Model model, Effects effects) {
    return PanelScenario.of(model, effects).with(s -> s.size(26, 3, 2));
  }

  static Stream<PanelScenario> scenarios() {
    return Stream.concat(
        Arrays.stream(Model.values()).map(model -> section(model, 1 + model.ordinal() % 3)),
        Stream.of(
            section(Model.SARAR, 2).with(s -> s.map(TestMap.Kind.ISLANDS)),
            section(Model.SARAR, 2).with(s -> s.sharing(Scenario.Sharing.W_PER_TERM)),
            section(Model.SEM, 3).with(s -> s.sharing(Scenario.Sharing.W_PER_EQUATION)),
            section(Model.SEM, 1).with(s -> s.normalization(Normalization.SPECTRAL)),
            section(Model.SARAR, 2).with(s -> s.size(135, 1, 2).map(TestMap.Kind.FLOWS)),
            panel(Model.SEM, Effects.POOLED)
                .gaps(0.1)
                .with(s -> s.size(80, 2, 1).map(TestMap.Kind.ALL_PAIRS)),
            panel(Model.SARAR, Effects.POOLED),
            panel(Model.SARAR, Effects.POOLED).gaps(0.15),
            panel(Model.SARAR, Effects.POOLED).lags(PanelScenario.Lags.CROSS),
            panel(Model.SARAR, Effects.FIXED),
            panel(Model.SDEM, Effects.FIXED).with(s -> s.sharing(Scenario.Sharing.W_PER_TERM)),
            panel(Model.SEM, Effects.PERIOD).with(s -> s.map(TestMap.Kind.NEAREST)),
            panel(Model.SEM, Effects.PERIOD).gaps(0.05).with(s -> s.map(TestMap.Kind.WEIGHTED)),
            panel(Model.SARAR, Effects.TWO_WAY).with(s -> s.map(TestMap.Kind.NEAREST)),
            panel(Model.SEM, Effects.TWO_WAY)
                .weighted(PanelScenario.Weighting.BY_UNIT)
                .with(s -> s.map(TestMap.Kind.NEAREST)),
            panel(Model.SARAR, Effects.PERIOD)
                .weighted(PanelScenario.Weighting.BY_CELL)
                .with(s -> s.map(TestMap.Kind.NEAREST)),
            panel(Model.SLM, Effects.TWO_WAY).gaps(0.15).weighted(PanelScenario.Weighting.BY_CELL),
            panel(Model.SDM, Effects.POOLED).absorbing("region", "club")));
  }

  @ParameterizedTest
  @MethodSource("scenarios")
  void estimatesAndCovariancesAreTheDefinitions(PanelScenario scenario) {
    assertDefinitions(DenseInstruments.of(scenario.draw(), false, false), false);
  }

  @ParameterizedTest
  @CsvSource({"SIM, false", "SEM, false", "SARAR, false", "SARAR, true"})
  void soTheyAreWithAnEndogenousRegressor(Model model, boolean shared) {
    assertDefinitions(DenseInstruments.of(instrumented(section(model, 2)), shared, true), false);
  }

  @Test
  void soTheyAreWithSpatialParametersCommonToAllEquations() {
    Panel panel =
        section(Model.SARAR, 3).with(s -> s.with("y2:(lag)", 0.4).with("y3:(lag)", 0.4)).draw();
    assertDefinitions(DenseInstruments.of(panel, false, false), true);
  }

  /** Returns a panel in which x3 predicts x1, which goes with the second equation's errors. */
  static Panel instrumented(PanelScenario scenario) {
    Panel drawn = scenario.draw();
    Sample sample = drawn.sample();
    SimpleMatrix shift = sample.variable("x3").plus(0.3, sample.remainder(1, drawn.truth()));
    return drawn
        .with("x1", sample.variable("x1").plus(shift))
        .with(
            "y1",
            sample.outcome(0).plus(1.5, sample.lagMap(0).spread(drawn.truth().lag(0), shift)));
  }

  private static void assertDefinitions(DenseInstruments system, boolean common) {
    UnaryOperator<SpatialSur> tied =
        s ->
            !common
                ? s
                : s.withRestrictions(
                    "y1:(lag) = y2:(lag)",
                    "y1:(lag) = y3:(lag)",
                    "y1:(error) = y2:(error)",
                    "y2:(error) = y3:(error)");
    assertAgrees(
        system, system.fit(Method.GMM, tied), new DenseMoments(system, true, common), true);
    if (system.model().hasError()) {
      DenseMoments classical = new DenseMoments(system, false, common);
      assertAgrees(system, system.fit(Method.THREE_SLS, tied), classical, false);
      assertAgrees(
          system,
          system.fit(Method.THREE_SLS, s -> tied.apply(s).withCovariance(CovarianceType.ROBUST)),
          classical,
          true);
    }
  }

  private static void assertAgrees(
      DenseInstruments system, Fit fit, DenseMoments oracle, boolean robust) {
    assertThat(fit.parameters())
        .extracting(Parameter::name)
        .containsExactlyInAnyOrderElementsOf(oracle.names());
    assertThat(fit.covarianceType())
        .isEqualTo(robust ? CovarianceType.ROBUST : CovarianceType.CLASSICAL);
    assertThat(Values.of(fit).vector(oracle.names()).minus(oracle.estimates()).elementMaxAbs())
        .as("estimates by %s", fit.method())
        .isLessThan(TOLERANCE);
    assertThat(
            Checks.covariance(fit, oracle.names()).minus(oracle.covariance(robust)).elementMaxAbs())
        .as("%s covariance by %s", fit.covarianceType(), fit.method())
        .isLessThan(TOLERANCE);
    assertThat(
            Values.of(fit)
                .matrix(Values.SIGMA, system.equations())
                .minus(system.sigma(oracle.twoStageResiduals()))
                .elementMaxAbs())
        .as("Σ")
        .isLessThan(TOLERANCE);
  }

  @Test
  void periodsAsEquationsAreTheWideSystem() {
    Sample tall = new Scenario(Model.SARAR).size(80, 2, 1).sample();
    Fit byPeriod = tall.specification().byPeriod().withMethod(Method.GMM).fit(tall.data());
    Table wide =
        Table.named("wide").withText("id", IntStream.range(0, 80).mapToObj(TestMap::id).toList());
    for (String name : List.of("y1", "x1", "z")) {
      for (int t = 0; t < 2; t++) {
        wide =
            wide.withNumbers(name + "_" + t, tall.variable(name).getColumn(t).getDDRM().getData());
      }
    }
    Fit fit =
        SpatialSur.model(Model.SARAR, "y1_0 | y1_1 ~ x1_0 + z_0 | x1_1 + z_1")
            .withMethod(Method.GMM)
            .fit(SpatialData.of(wide, tall.lagMap(0).weights()).withId("id"));
    for (int a = 0; a < fit.parameters().size(); a++) {
      Parameter expected = fit.parameters().get(a);
      Checks.assertClose(
          expected.name(), byPeriod.parameters().get(a).estimate(), expected.estimate(), 1e-10);
      Checks.assertClose(
          expected.name(),
          byPeriod.parameters().get(a).standardError(),
          expected.standardError(),
          1e-10);
    }
  }

  @Test
  void anErrorParameterHeldAtZeroLeavesTheLagModel() {
    Sample sample = new Scenario(Model.SARAR).size(80, 1, 2).sample();
    Fit held =
        sample
            .specification()
            .withMethod(Method.GMM)
            .withRestrictions("y1:(error) = 0", "y2:(error) = 0")
            .fit(sample.data());
    Fit lag =
        sample
            .specification(Model.SLM, sample.scenario().formula())
            .withMethod(Method.GMM)
            .fit(sample.data(Model.SLM));
    for (Parameter parameter : lag.parameters()) {
      Parameter same = held.parameter(parameter.name());
      Checks.assertClose(parameter.name(), same.estimate(), parameter.estimate(), 1e-10);
      Checks.assertClose(parameter.name(), same.standardError(), parameter.standardError(), 1e-10);
    }
    assertThat(held.parameter("y1:(error)").standardError()).isZero();
  }

  @Test
  void neitherTheThreadsNorSkippingStandardErrorsMoveAnEstimate() {
    Sample sample = new Scenario(Model.SARAR).size(400, 2, 2).map(TestMap.Kind.LATTICE).sample();
    SpatialSur gmm = sample.specification().withMethod(Method.GMM);
    Fit one = gmm.fit(sample.data());
    assertThat(gmm.withThreads(3).fit(sample.data()).parameters()).isEqualTo(one.parameters());
    Fit quick = gmm.withoutStandardErrors().fit(sample.data());
    assertThat(Values.of(quick)).isEqualTo(Values.of(one));
    assertThat(quick.tests()).isEqualTo(one.tests());
  }

  @ParameterizedTest
  @EnumSource(names = {"GMM", "THREE_SLS"})
  void refitsSpreadAsTheCovarianceSays(Method method) {
    Sample sample = new Scenario(Model.SARAR).size(300, 1, 2).map(TestMap.Kind.LATTICE).sample();
    Fit fit = sample.specification().withMethod(method).fit(sample.data());
    double normal = fit.impacts(5_000).total("y1", "x1").standardError();
    Bootstrap kind =
        method.defaultCovariance() == CovarianceType.ROBUST ? Bootstrap.WILD : Bootstrap.RESIDUAL;
    assertThat(fit.impacts(kind, 200).total("y1", "x1").standardError())
        .isCloseTo(normal, withinPercentage(20));
  }

  @ParameterizedTest
  @EnumSource(names = {"GMM", "THREE_SLS"})
  void refusalsGiveTheirReasons(Method method) {
    assertRefused(
        section(Model.SEM, 1), method, s -> s.withErrorProcess(ErrorProcess.SMA), "moving-average");
    assertRefused(
        panel(Model.SEM, Effects.POOLED),
        method,
        s -> s.withEffects(Effects.RANDOM),
        "random-effects");
    assertRefused(
        panel(Model.SEM, Effects.FIXED).lags(PanelScenario.Lags.OWN), method, s -> s, "Nickell");
    assertRefused(panel(Model.SEM, Effects.FIXED).gaps(0.1), method, s -> s, "with gaps");
    assertRefused(panel(Model.SEM, Effects.POOLED).absorbing("region"), method, s -> s, "absorbed");
    assertRefused(panel(Model.SEM, Effects.TWO_WAY), method, s -> s, "islands");
    assertRefused(
        section(Model.SARAR, 1),
        method,
        s -> s.withRestrictions("y1:(lag) = y1:(error)"),
        "separate steps");
    assertRefused(section(Model.SEM, 1), method, s -> s.withClusters("region"), "error parameter");
  }

  private static void assertRefused(
      PanelScenario scenario, Method method, UnaryOperator<SpatialSur> change, String reason) {
    DenseInstruments system = DenseInstruments.of(scenario.draw(), false, false);
    Checks.assertRefused(() -> system.fit(method, change), reason);
  }

  @Test
  void anErrorParameterBeyondItsRangeIsAnError() {
    Sample drawn = new Scenario(Model.SIM).size(100, 1, 1).map(TestMap.Kind.LATTICE).sample();
    SimpleMatrix explosive =
        drawn.errorMap(0).filter(-1.3).solve(drawn.remainder(0, drawn.truth()));
    Sample sample = drawn.with("y1", explosive);
    assertThatThrownBy(
            () ->
                sample
                    .specification(Model.SEM, "y1 ~ x1")
                    .withMethod(Method.GMM)
                    .fit(sample.data()))
        .isInstanceOf(EstimationException.class)
        .hasMessageContainingAll("y1:(error)", "outside its range");
  }

  @Test
  void inPairsOfUnitsTheSecondMomentAloneIdentifiesTheParameter() {
    Sample sample = new Scenario(Model.SIM).size(40, 1, 1).sample();
    int[] units = IntStream.range(0, 40).toArray();
    double[] ones = new double[units.length];
    Arrays.fill(ones, 1);
    Weights pairs =
        Weights.ofLinks(
            "pairs",
            Arrays.stream(units).mapToObj(TestMap::id).toList(),
            units,
            Arrays.stream(units).map(i -> i ^ 1).toArray(),
            ones);
    Fit fit =
        SpatialSur.model(Model.SEM, "y1 ~ 1")
            .withMethod(Method.GMM)
            .fit(SpatialData.of(sample.table(), pairs).withId("id"));
    SimpleMatrix u = sample.outcome(0).minus(sample.outcome(0).elementSum() / units.length);
    // e'We = 0 says that the pairs' correlation is 2ρ/(1 + ρ²).
    double correlation =
        Arrays.stream(units).mapToDouble(i -> u.get(i) * u.get(i ^ 1)).sum() / u.dot(u);
    double error = Values.of(fit).error(0);
    Checks.assertClose("correlation", 2 * error / (1 + error * error), correlation, 1e-10);
  }
}
