package org.spatialsur.validation.oracle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.spatialsur.CovarianceType;
import org.spatialsur.Effects;
import org.spatialsur.ErrorProcess;
import org.spatialsur.Fit;
import org.spatialsur.InputException;
import org.spatialsur.Model;
import org.spatialsur.Parameter;
import org.spatialsur.SpatialData;
import org.spatialsur.SpatialSur;
import org.spatialsur.Table;
import org.spatialsur.validation.oracle.PanelScenario.Lags;
import org.spatialsur.validation.oracle.PanelScenario.Weighting;

/** The robust covariance of every kind of fit by maximum likelihood, against the dense one. */
class RobustSandwichTest {
  /** A share of the product of two standard errors. */
  private static final double TOLERANCE = 1e-4;

  private static PanelScenario of(Model model, Effects effects) {
    return PanelScenario.of(model, effects).with(s -> s.size(17, 3, 2));
  }

  private static PanelScenario withoutIslands(Model model, Effects effects) {
    return of(model, effects).with(s -> s.map(TestMap.Kind.NEAREST));
  }

  /** Gives each design a model with both spatial terms, and in turn one with neither or either. */
  static Stream<PanelScenario> designs() {
    List<Function<Model, PanelScenario>> designs =
        List.of(
            model -> of(model, Effects.POOLED).with(s -> s.size(35, 1, 2)),
            model -> of(model, Effects.POOLED).with(s -> s.sharing(Scenario.Sharing.W_PER_TERM)),
            model -> of(model, Effects.FIXED).with(s -> s.sharing(Scenario.Sharing.W_PER_EQUATION)),
            model -> of(model, Effects.PERIOD),
            model -> of(model, Effects.TWO_WAY),
            model -> withoutIslands(model, Effects.PERIOD),
            model -> withoutIslands(model, Effects.TWO_WAY),
            model -> of(model, Effects.FIXED).absorbing("club"),
            model ->
                of(model, Effects.POOLED).absorbing("region", "club").with(s -> s.size(44, 1, 2)),
            model -> of(model, Effects.POOLED).gaps(0.15),
            model -> withoutIslands(model, Effects.PERIOD).gaps(0.1),
            model -> of(model, Effects.FIXED).gaps(0.1),
            model -> of(model, Effects.TWO_WAY).gaps(0.1),
            model -> of(model, Effects.POOLED).with(s -> s.size(24, 2, 2)).lags(Lags.NEIGHBOURS),
            model -> withoutIslands(model, Effects.PERIOD).lags(Lags.CROSS),
            model -> of(model, Effects.FIXED).with(s -> s.size(22, 3, 2)).lags(Lags.NEIGHBOURS),
            model -> withoutIslands(model, Effects.TWO_WAY).lags(Lags.SECOND),
            model ->
                of(model, Effects.TWO_WAY)
                    .with(s -> s.size(24, 4, 1))
                    .gaps(0.08)
                    .lags(Lags.NEIGHBOURS),
            model -> withoutIslands(model, Effects.TWO_WAY).weighted(Weighting.BY_UNIT),
            model -> of(model, Effects.FIXED).lags(Lags.OWN).weighted(Weighting.BY_CELL));
    return IntStream.range(0, designs.size())
        .boxed()
        .flatMap(
            turn ->
                Stream.of(
                        Model.with(true, true, turn % 2 == 1),
                        Model.with(turn % 3 == 1, turn % 3 == 2, turn % 2 == 0))
                    .map(model -> designs.get(turn).apply(model).with(s -> s.seed(1 + turn))));
  }

  static Stream<PanelScenario> movingAverages() {
    return Stream.of(
            of(Model.SEM, Effects.POOLED).with(s -> s.size(35, 1, 2)),
            of(Model.SARAR, Effects.FIXED).with(s -> s.sharing(Scenario.Sharing.W_PER_TERM)),
            withoutIslands(Model.SDEM, Effects.TWO_WAY),
            of(Model.SEM, Effects.TWO_WAY).gaps(0.1).with(s -> s.size(30, 3, 1)),
            of(Model.SEM, Effects.FIXED).lags(Lags.CROSS))
        .map(scenario -> scenario.with(s -> s.process(ErrorProcess.SMA)));
  }

  @ParameterizedTest
  @MethodSource({"designs", "movingAverages"})
  void theCovarianceIsTheDenseOne(PanelScenario scenario) {
    Panel panel = scenario.draw();
    assertIsDense(panel, robust(panel).fit(panel.data()), List.of());
  }

  @ParameterizedTest
  @CsvSource({"SIM, SAR", "SDM, SAR", "SEM, SAR", "SARAR, SMA"})
  void randomEffectsHaveItTooOnAndOffTheBoundary(Model model, ErrorProcess process) {
    Panel without = of(model, Effects.RANDOM).with(s -> s.process(process).seed(2)).draw();
    Sample drawn = without.scenario().base.sample();
    Panel with = without.with("y1", drawn.outcome(0)).with("y2", drawn.outcome(1));
    for (Panel panel : List.of(without, with)) {
      Fit fit = robust(panel).fit(panel.data());
      assertThat(fit.run().warnings().toString().contains("on the boundary"))
          .isEqualTo(panel.equals(without));
      assertIsDense(panel, fit, List.of());
    }
  }

  static Stream<PanelScenario> restricted() {
    return Stream.of(
        of(Model.SARAR, Effects.POOLED),
        withoutIslands(Model.SLM, Effects.TWO_WAY),
        of(Model.SDM, Effects.FIXED).gaps(0.1),
        of(Model.SARAR, Effects.FIXED).lags(Lags.CROSS));
  }

  @ParameterizedTest
  @MethodSource("restricted")
  void restrictionsLeaveItInTheFreeDirections(PanelScenario scenario) {
    Panel panel = scenario.with(s -> s.with("y2:(lag)", 0.5)).draw();
    Fit fit =
        robust(panel).withRestrictions("equal((lag))", "y1:z + 2 * y2:x2 = 3").fit(panel.data());
    assertIsDense(
        panel,
        fit,
        List.of(Map.of("y1:(lag)", 1.0, "y2:(lag)", -1.0), Map.of("y1:z", 1.0, "y2:x2", 2.0)));
  }

  @ParameterizedTest
  @CsvSource({"SLM, y1:(lag), 0.5", "SIM, y1:z, -1"})
  void aFixedParameterHasNoVariance(Model model, String name, double value) {
    Panel panel = of(model, Effects.POOLED).draw();
    Fit fit = robust(panel).withRestrictions(name + " = " + value).fit(panel.data());
    assertThat(fit.parameter(name).standardError()).isZero();
    assertIsDense(panel, fit, List.of(Map.of(name, 1.0)));
  }

  @Test
  void theOneStepEstimateTakesTheWithinInformationForItsSlope() {
    Panel panel =
        PanelScenario.of(Model.SLM, Effects.TWO_WAY)
            .lags(Lags.OWN)
            .persistence(0.6)
            .with(s -> s.seed(4).with("y1:x1", 0.1).with("y1:z", 0.1).with("sigma[0,0]", 30))
            .draw();
    Fit fit = robust(panel).fit(panel.data());
    assertThat(fit.run().warnings()).anyMatch(warning -> warning.contains("one-step"));
    Values within = Values.of(fit);
    EstimatingEquations there = panel.score(false).at(within);
    for (int step = 0; Dense.inverseForm(there.variance(), there.score()) > 1e-16; step++) {
      assertThat(step).as("steps to the within estimate").isLessThan(50);
      boolean near = Dense.inverseForm(there.variance(), there.score()) < 0.1;
      within =
          within.plus(
              near
                  ? there.jacobian().solve(there.score())
                  : there.variance().solve(there.score()).scale(0.5));
      there = panel.score(false).at(within);
    }
    assertHas(
        fit,
        sandwich(
            fit,
            there.jacobian(),
            new DenseSandwich(panel, Values.of(fit), "id").variance(),
            List.of()),
        TOLERANCE);
  }

  @Test
  void aNegativeVarianceIsReportedAndOnlyRaisesTheStandardErrors() {
    Panel panel = of(Model.SDEM, Effects.POOLED).lags(Lags.NEIGHBOURS).with(s -> s.seed(14)).draw();
    Fit fit = robust(panel).fit(panel.data());
    Values values = Values.of(fit);
    SimpleMatrix dense =
        sandwich(
            fit,
            DenseSandwich.slope(panel, values),
            new DenseSandwich(panel, values, "id").variance(),
            List.of());
    assertThat(leastEigenvalue(dense)).isLessThan(-1e-7);
    assertThat(fit.run().warnings()).anyMatch(warning -> warning.contains("negative variance"));
    List<String> names = values.names().subList(0, fit.parameters().size());
    SimpleMatrix reported =
        Dense.of(names.size(), names.size(), (a, b) -> fit.covariance(names.get(a), names.get(b)));
    assertThat(leastEigenvalue(reported)).isGreaterThan(-1e-12);
    SimpleMatrix excess = reported.minus(dense.extractMatrix(0, names.size(), 0, names.size()));
    assertThat(excess.trace()).isGreaterThan(1e-5);
    assertThat(leastEigenvalue(excess)).isGreaterThan(-1e-7);
  }

  private static double leastEigenvalue(SimpleMatrix matrix) {
    return matrix.eig().getEigenvalues().stream()
        .mapToDouble(value -> value.real)
        .min()
        .orElseThrow();
  }

  @Test
  void periodsAsEquationsHaveTheWideSystems() {
    Sample panel = new Scenario(Model.SARAR).size(40, 2, 1).sample();
    Table table =
        Table.named("wide").withText("id", IntStream.range(0, 40).mapToObj(TestMap::id).toList());
    for (String name : List.of("y1", "x1", "z")) {
      for (int t = 0; t < 2; t++) {
        table =
            table.withNumbers(
                name + "_" + t, panel.variable(name).getColumn(t).getDDRM().getData());
      }
    }
    Fit wide =
        SpatialSur.model(Model.SARAR, "y1_0 | y1_1 ~ x1_0 + z_0 | x1_1 + z_1")
            .withCovariance(CovarianceType.ROBUST)
            .fit(SpatialData.of(table, panel.lagMap(0).weights()).withId("id"));
    Fit byPeriod =
        panel.specification().byPeriod().withCovariance(CovarianceType.ROBUST).fit(panel.data());
    assertThat(standardErrors(byPeriod)).containsExactly(standardErrors(wide), within(1e-7));
  }

  private static double[] standardErrors(Fit fit) {
    return fit.parameters().stream().mapToDouble(Parameter::standardError).toArray();
  }

  static Stream<PanelScenario> linear() {
    return Stream.of(
        of(Model.SIM, Effects.POOLED).absorbing("club", "shift"),
        of(Model.SLX, Effects.TWO_WAY).gaps(0.1),
        of(Model.SLX, Effects.RANDOM),
        of(Model.SIM, Effects.PERIOD).lags(Lags.NEIGHBOURS));
  }

  @ParameterizedTest
  @MethodSource("linear")
  void clustersSumTheSameScores(PanelScenario scenario) {
    Panel panel = scenario.with(s -> s.units = 32).draw();
    Fit fit = panel.specification().withClusters("region").fit(panel.data());
    Values values = Values.of(fit);
    SimpleMatrix variance = new DenseSandwich(panel, values, "region").variance().scale(8.0 / 7);
    assertHas(
        fit, sandwich(fit, DenseSandwich.slope(panel, values), variance, List.of()), TOLERANCE);
  }

  @ParameterizedTest
  @CsvSource({"RANDOM, NONE, shift", "POOLED, OWN, shift", "FIXED, OWN, region"})
  void scoresThatAreNotLinearInTheClustersAreRefused(Effects effects, Lags lags, String clusters) {
    Panel panel = of(Model.SIM, effects).lags(lags).draw();
    assertThatThrownBy(() -> panel.specification().withClusters(clusters).fit(panel.data()))
        .isInstanceOf(InputException.class);
  }

  @ParameterizedTest
  @EnumSource(names = {"SLM", "SEM"})
  void theApproximateLeveragesHardlyMoveAStandardError(Model model) {
    Panel panel = of(model, Effects.TWO_WAY).gaps(0.15).with(s -> s.size(30, 4, 1)).draw();
    Fit fit = robust(panel).fit(panel.data());
    Values values = Values.of(fit);
    SimpleMatrix variance = new DenseSandwich(panel, values, "id").varianceWithTrueLeverages();
    assertHas(fit, sandwich(fit, DenseSandwich.slope(panel, values), variance, List.of()), 0.01);
  }

  private static SpatialSur robust(Panel panel) {
    return panel.specification().withCovariance(CovarianceType.ROBUST);
  }

  private static void assertIsDense(Panel panel, Fit fit, List<Map<String, Double>> restrictions) {
    Values values = Values.of(fit);
    assertThat(fit.run().warnings())
        .noneMatch(
            warning -> warning.contains("one-step") || warning.contains("negative variance"));
    SimpleMatrix variance = new DenseSandwich(panel, values, "id").variance();
    assertHas(
        fit, sandwich(fit, DenseSandwich.slope(panel, values), variance, restrictions), TOLERANCE);
  }

  private static SimpleMatrix sandwich(
      Fit fit, SimpleMatrix slope, SimpleMatrix variance, List<Map<String, Double>> restrictions) {
    List<String> names = Values.of(fit).names();
    return new EstimatingEquations(names, new SimpleMatrix(names.size(), 1), variance, slope)
        .covariance(restrictions);
  }

  private static void assertHas(Fit fit, SimpleMatrix covariance, double tolerance) {
    Values errors = Values.standardErrors(fit);
    List<String> names = errors.names();
    for (int a = 0; a < names.size(); a++) {
      double error = Math.sqrt(Math.abs(covariance.get(a, a)));
      assertThat(errors.get(names.get(a)))
          .as("standard error of %s", names.get(a))
          .isCloseTo(error, within(tolerance * error + 1e-12));
      for (int b = 0; b < a && a < fit.parameters().size(); b++) {
        assertThat(fit.covariance(names.get(a), names.get(b)))
            .as("covariance of %s and %s", names.get(a), names.get(b))
            .isCloseTo(
                covariance.get(a, b), within(tolerance * error * errors.get(names.get(b)) + 1e-12));
      }
    }
  }
}
