package org.spatialsur.validation.oracle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spatialsur.Effects;
import org.spatialsur.Estimate;
import org.spatialsur.Fit;
import org.spatialsur.Impact;
import org.spatialsur.Impacts;
import org.spatialsur.Method;
import org.spatialsur.Model;
import org.spatialsur.RunInfo;
import org.spatialsur.SpatialSur;
import org.spatialsur.Table;
import org.spatialsur.validation.oracle.PanelScenario.Lags;

/** The clustered and HAC covariances of systems, and all that is computed from them. */
class ClustersAndHacTest {
  private static final double EARTH_RADIUS = 6371.0088;

  static Stream<PanelScenario> scenarios() {
    return Stream.of(
        of(Model.SIM, Effects.POOLED).with(base -> base.size(70, 1, 3)),
        of(Model.SLX, Effects.POOLED)
            .with(base -> base.map(TestMap.Kind.ISLANDS).sharing(Scenario.Sharing.W_PER_EQUATION)),
        of(Model.SIM, Effects.FIXED),
        of(Model.SLX, Effects.TWO_WAY).gaps(0.15),
        of(Model.SIM, Effects.RANDOM),
        of(Model.SLX, Effects.TWO_WAY).weighted(PanelScenario.Weighting.BY_CELL),
        of(Model.SLM, Effects.FIXED).weighted(PanelScenario.Weighting.BY_UNIT),
        of(Model.SLX, Effects.PERIOD).absorbing("region", "shift"),
        of(Model.SIM, Effects.POOLED).lags(Lags.CROSS),
        of(Model.SIM, Effects.FIXED).lags(Lags.REGRESSORS),
        of(Model.SLM, Effects.POOLED).with(base -> base.size(70, 1, 2)),
        of(Model.SLM, Effects.TWO_WAY).gaps(0.1));
  }

  private static PanelScenario of(Model model, Effects effects) {
    return PanelScenario.of(model, effects).with(base -> base.size(40, 3, 2));
  }

  /** Every fifth unit shares its point with the one before, and the map spans the date line. */
  private static Panel placed(PanelScenario scenario) {
    Random random = Sample.random(7);
    double[] draws = random.doubles(2L * scenario.base.units).toArray();
    IntUnaryOperator owner = i -> i % 5 == 4 ? i - 1 : i;
    Function<IntToDoubleFunction, SimpleMatrix> byUnit =
        value ->
            Dense.of(
                scenario.base.units,
                scenario.base.periods,
                (i, t) -> value.applyAsDouble(owner.applyAsInt(i)));
    return scenario
        .draw()
        .with("east", byUnit.apply(i -> Math.IEEEremainder(170 + 20 * draws[2 * i], 360)))
        .with("north", byUnit.apply(i -> 50 + 12 * draws[2 * i + 1]))
        .with("block", byUnit.apply(i -> Math.floor(Math.pow(i, 0.8))));
  }

  private static SpatialSur specification(Panel panel) {
    SpatialSur plain = panel.specification().withTolerance(1e-9);
    return panel.scenario().base.model.hasLag()
        ? plain.withMethod(Method.THREE_SLS).withSharedInstruments()
        : plain;
  }

  @ParameterizedTest
  @MethodSource("scenarios")
  void clustersAgreeWithTheDenseSandwichAndLeaveTheEstimates(PanelScenario scenario) {
    Panel panel = placed(scenario);
    Fit fit = specification(panel).withClusters("block").fit(panel.data());
    PairwiseSandwich oracle = new PairwiseSandwich(panel, fit);
    SimpleMatrix same = oracle.sameValue("block");
    double count =
        Arrays.stream(same.toArray2()).mapToDouble(row -> 1 / Arrays.stream(row).sum()).sum();
    assertCovariance(fit, oracle, same.scale(count / (count - 1)));
    assertThat(Values.of(fit)).isEqualTo(Values.of(specification(panel).fit(panel.data())));
  }

  @ParameterizedTest
  @MethodSource("scenarios")
  void hacAgreesWithTheDenseSandwich(PanelScenario scenario) {
    Panel panel = placed(scenario);
    Fit planar = specification(panel).withHac("east", "north", 2.5).fit(panel.data());
    PairwiseSandwich oracle = new PairwiseSandwich(panel, planar);
    assertCovariance(
        planar,
        oracle,
        oracle.weights(
            "east",
            "north",
            (p, q) -> Math.max(0, 1 - Math.hypot(p[0] - q[0], p[1] - q[1]) / 2.5)));
    assertCovariance(
        specification(panel).withHacOnGlobe("east", "north", 300).fit(panel.data()),
        oracle,
        oracle.weights("east", "north", (p, q) -> Math.max(0, 1 - haversine(p, q) / 300)));
  }

  private static double haversine(double[] p, double[] q) {
    DoubleUnaryOperator half = degrees -> Math.pow(Math.sin(Math.toRadians(degrees) / 2), 2);
    double cosines = Math.cos(Math.toRadians(p[1])) * Math.cos(Math.toRadians(q[1]));
    return 2
        * EARTH_RADIUS
        * Math.asin(
            Math.sqrt(half.applyAsDouble(p[1] - q[1]) + cosines * half.applyAsDouble(p[0] - q[0])));
  }

  @Test
  void sigmaHasItsOwnErrorsOrNone() {
    Panel panel = placed(of(Model.SIM, Effects.POOLED));
    SpatialSur clustered = specification(panel).withClusters("region");
    Fit fit = clustered.fit(panel.data());
    PairwiseSandwich oracle = new PairwiseSandwich(panel, fit);
    assertThat(fit.sigma().standardError(0, 0))
        .isCloseTo(
            Math.sqrt(oracle.varianceOfSigma(oracle.sameValue("region")) * 10 / 9),
            withinPercentage(1e-5));
    assertThat(clustered.withMethod(Method.THREE_SLS).fit(panel.data()).sigma().standardError(0, 0))
        .isNaN();
  }

  @Test
  void clustersMaySplitUnitsUnderFixedEffects() {
    Panel panel = placed(of(Model.SIM, Effects.FIXED));
    Fit fit = specification(panel).withClusters("shift").fit(panel.data());
    PairwiseSandwich oracle = new PairwiseSandwich(panel, fit);
    assertCovariance(fit, oracle, oracle.sameValue("shift").scale(1.5));
  }

  @Test
  void restrictionsProjectTheCovariance() {
    Panel panel = placed(of(Model.SIM, Effects.POOLED));
    Fit fit =
        specification(panel)
            .withRestrictions("y1:z = y2:z", "y2:x2 = 2")
            .withHac("east", "north", 2.5)
            .fit(panel.data());
    assertThat(fit.parameter("y2:x2").standardError()).isZero();
    assertThat(fit.parameter("y1:z").standardError())
        .isPositive()
        .isCloseTo(fit.parameter("y2:z").standardError(), withinPercentage(1e-8));
    assertThat(fit.run().warnings()).noneMatch(warning -> warning.contains("negative variance"));
  }

  /** Four clusters give a rank of three, from which the draws must still have each variance. */
  @ParameterizedTest
  @ValueSource(ints = {4, 20})
  void impactsInTheShortAndLongRunAreDrawnFromIt(int clusters) {
    PanelScenario scenario =
        of(Model.SLX, Effects.POOLED)
            .with(base -> base.size(60, 4, 2).map(TestMap.Kind.NEAREST))
            .lags(Lags.OWN);
    Panel panel = scenario.draw().with("block", Dense.of(60, 5, (i, t) -> (double) (i % clusters)));
    Fit fit = specification(panel).withClusters("block").fit(panel.data());
    Impacts impacts = fit.impacts(20_000);
    for (Impact impact : impacts.all()) {
      String prefix = impact.equation() + ":";
      ToDoubleFunction<Values> total =
          at ->
              at.get(prefix + impact.variable()) + at.get(prefix + "W(" + impact.variable() + ")");
      assertDelta(fit, impact.total(), total);
      assertDelta(
          fit,
          impacts.longRun().orElseThrow().total(impact.equation(), impact.variable()),
          at -> total.applyAsDouble(at) / (1 - at.get(prefix + "L(" + impact.equation() + ")")));
    }
    assertThat(
            impacts.run().warnings().stream()
                .anyMatch(warning -> warning.contains("rank of 3 at most")))
        .isEqualTo(clusters == 4);
  }

  private static void assertDelta(Fit fit, Estimate drawn, ToDoubleFunction<Values> function) {
    double variance =
        Checks.deltaCovariance(fit, at -> SimpleMatrix.diag(function.applyAsDouble(at))).get(0);
    assertThat(drawn.standardError()).isCloseTo(Math.sqrt(variance), withinPercentage(3));
  }

  /** Whatever else a variance holds is the same under both covariances. */
  @Test
  void effectsAndForecastsTakeTheParametersPartFromIt() {
    Panel panel = placed(of(Model.SIM, Effects.FIXED));
    Fit classical = specification(panel).fit(panel.data());
    Fit clustered = specification(panel).withClusters("block").fit(panel.data());
    SimpleMatrix x =
        panel.sample().variable("x1").getRow(3).concatRows(panel.sample().variable("z").getRow(3));
    SimpleMatrix means = x.mult(SimpleMatrix.filled(3, 1, 1.0 / 3));
    List<String> slopes = List.of("y1:x1", "y1:z");
    SimpleMatrix gain =
        Checks.covariance(clustered, slopes).minus(Checks.covariance(classical, slopes));
    BiConsumer<SimpleMatrix, Function<Fit, Estimate>> check =
        (gradient, result) ->
            assertThat(
                    Math.pow(result.apply(clustered).standardError(), 2)
                        - Math.pow(result.apply(classical).standardError(), 2))
                .isCloseTo(gradient.dot(gain.mult(gradient)), withinPercentage(1e-4));
    check.accept(means, fit -> fit.unitEffects().get(0, 3));
    check.accept(means, fit -> fit.allEffects().get(0, 0, 3));
    check.accept(x.getColumn(2).minus(means), fit -> fit.forecast(1).expected(0, 3, 0));
    Table raised = panel.with("x1", panel.sample().variable("x1").plus(1)).sample().table();
    check.accept(new SimpleMatrix(new double[] {1, 0}), fit -> fit.predict(raised).change(0, 3, 0));

    Function<Fit, Stream<RunInfo>> runs =
        fit -> Stream.of(fit.unitEffects().run(), fit.allEffects().run(), fit.forecast(1).run());
    assertThat(runs.apply(clustered))
        .allMatch(
            run -> run.notes().toString().contains("only in the part that the parameters bring"));
    assertThat(runs.apply(classical))
        .noneMatch(run -> run.notes().toString().contains("only in the part"));
  }

  private static void assertCovariance(Fit fit, PairwiseSandwich oracle, SimpleMatrix weights) {
    SimpleMatrix expected = oracle.covariance(weights);
    SimpleMatrix found = Checks.covariance(fit, oracle.names());
    for (int a = 0; a < found.getNumRows(); a++) {
      for (int b = 0; b < found.getNumCols(); b++) {
        assertThat(found.get(a, b))
            .as("%s with %s", oracle.names().get(a), oracle.names().get(b))
            .isCloseTo(
                expected.get(a, b),
                within(1e-7 * Math.sqrt(expected.get(a, a) * expected.get(b, b))));
      }
    }
  }
}
