package org.spatialsur.validation.oracle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spatialsur.Bootstrap;
import org.spatialsur.CovarianceType;
import org.spatialsur.Effects;
import org.spatialsur.Fit;
import org.spatialsur.Impact;
import org.spatialsur.LogDetMethod;
import org.spatialsur.Method;
import org.spatialsur.Model;
import org.spatialsur.Normalization;
import org.spatialsur.Parameter;
import org.spatialsur.SpatialData;
import org.spatialsur.SpatialSur;
import org.spatialsur.TestFamily;
import org.spatialsur.TestReport;
import org.spatialsur.UnitImpacts;
import org.spatialsur.Weights;

/** Observation weights, beyond the dense fits, predictions and forecasts of the panel tests. */
class ObservationWeightsTest {
  private static final String FORMULA = "y1 | y2 ~ x1 + z | x2 + z";
  private static final String SCALED_FORMULA = "y1 | y2 ~ r + x1 + z - 1 | r + x2 + z - 1";

  private static Sample weighted(Scenario scenario) {
    SimpleMatrix logs = Dense.gaussian(scenario.units, 1, Sample.random(7));
    return scenario
        .sample()
        .with(
            "w", Dense.of(scenario.units, scenario.periods, (i, t) -> 50 * Math.exp(logs.get(i))));
  }

  private static Sample weighted(Model model) {
    return weighted(new Scenario(model).size(60, 1, 2).map(TestMap.Kind.DIRECTED));
  }

  /** Returns the data times the weights' roots R, under R·W·R⁻¹; the column r is their constant. */
  private static SpatialData scaledByHand(Sample sample) {
    SimpleMatrix roots = sample.variable("w").elementPower(0.5);
    Sample scaled = sample.with("r", roots);
    for (String name : List.of("y1", "y2", "x1", "x2", "z")) {
      scaled = scaled.with(name, sample.variable(name).elementMult(roots));
    }
    SimpleMatrix w = sample.lagMap(0).dense();
    int units = w.getNumRows();
    Weights similar =
        Weights.ofDense(
            "similar",
            IntStream.range(0, units).mapToObj(TestMap::id).toList(),
            Dense.of(units, units, (i, j) -> w.get(i, j) * roots.get(i, 0) / roots.get(j, 0))
                .toArray2());
    SpatialData data =
        SpatialData.of(scaled.table(), similar).withId("id").withNormalization(Normalization.NONE);
    return sample.scenario().periods > 1 ? data.withTime("t") : data;
  }

  @ParameterizedTest
  @CsvSource({
    "SARAR, RANDOM, ML, CLASSICAL", "SARAR, POOLED, ML, ROBUST", "SLM, RANDOM, ML, ROBUST",
    "SARAR, POOLED, THREE_SLS, CLASSICAL", "SARAR, POOLED, GMM, ROBUST",
        "SLM, POOLED, THREE_SLS, ROBUST"
  })
  void aFitIsThatOfTheScaledData(Model model, Effects effects, Method method, CovarianceType type) {
    Sample sample =
        weighted(new Scenario(model).size(40, 3, 2).effects(effects).map(TestMap.Kind.NEAREST));
    Function<String, SpatialSur> analysis =
        formula -> sample.specification(model, formula).withMethod(method).withCovariance(type);
    Fit fit = analysis.apply(FORMULA).withObservationWeights("w").fit(sample.data());
    Fit byHand = analysis.apply(SCALED_FORMULA).fit(scaledByHand(sample));
    for (Parameter own : fit.parameters()) {
      Parameter other = byHand.parameter(own.name().replace(Parameter.INTERCEPT, "r"));
      assertThat(own.estimate())
          .as(own.name())
          .isCloseTo(other.estimate(), within(1e-5 * other.standardError()));
      assertThat(own.standardError())
          .as(own.name())
          .isCloseTo(other.standardError(), withinPercentage(1e-3));
    }
    Checks.assertClose("sigma", fit.sigma().estimate(0, 1), byHand.sigma().estimate(0, 1), 1e-5);
  }

  @Test
  void soAreTheSpecificationTests() {
    Sample sample = weighted(Model.SIM);
    TestReport own =
        SpatialSur.formula(FORMULA)
            .withObservationWeights("w")
            .test(TestFamily.SPATIAL, sample.data());
    TestReport byHand =
        SpatialSur.formula(SCALED_FORMULA).test(TestFamily.SPATIAL, scaledByHand(sample));
    assertThat(own.tests())
        .hasSize(5)
        .allSatisfy(
            test ->
                Checks.assertClose(
                    test.name(), test.statistic(), byHand.test(test.name()).statistic(), 1e-6));
  }

  @Test
  void aCommonFactorChangesOnlySigma() {
    Sample sample = weighted(Model.SARAR);
    Fit plain = sample.specification(Model.SARAR, FORMULA).fit(sample.data());
    Fit fit =
        sample
            .specification(Model.SARAR, FORMULA)
            .withObservationWeights("w")
            .fit(sample.with("w", SimpleMatrix.filled(60, 1, 4e9)).data());
    for (Parameter own : fit.parameters()) {
      Checks.assertClose(own.name(), own.estimate(), plain.parameter(own.name()).estimate(), 1e-6);
      Checks.assertClose(
          own.name(), own.standardError(), plain.parameter(own.name()).standardError(), 1e-6);
    }
    Checks.assertClose(
        "sigma", fit.sigma().estimate(0, 0) / 4e9, plain.sigma().estimate(0, 0), 1e-6);
    Checks.assertClose("likelihood", Checks.logLikelihood(fit), Checks.logLikelihood(plain), 1e-9);
    Checks.assertClose("R²", fit.pooledRSquared(), plain.pooledRSquared(), 1e-7);
  }

  @Test
  void theRSquaredOfOneRegressionIsTheWeightedOne() {
    Sample sample = weighted(Model.SIM);
    Fit fit = SpatialSur.formula("y1 ~ x1").withObservationWeights("w").fit(sample.data());
    SimpleMatrix w = sample.variable("w");
    SimpleMatrix y = sample.outcome(0).minus(w.dot(sample.outcome(0)) / w.elementSum());
    SimpleMatrix x = sample.variable("x1").minus(w.dot(sample.variable("x1")) / w.elementSum());
    double across = w.dot(x.elementMult(y));
    Checks.assertClose(
        "R²",
        fit.rSquared("y1"),
        across * across / w.dot(x.elementMult(x)) / w.dot(y.elementMult(y)),
        1e-10);
  }

  @Test
  void impactsAreThoseOfWItself() {
    Sample sample = weighted(Model.SDM);
    Fit fit =
        sample.specification(Model.SDM, FORMULA).withObservationWeights("w").fit(sample.data());
    Values values = Values.of(fit);
    SimpleMatrix own = SimpleMatrix.identity(60).scale(values.get("y1:x1"));
    SimpleMatrix effects =
        sample
            .lagMap(0)
            .spread(values.lag(0), own.plus(values.get("y1:W(x1)"), sample.lagMap(0).dense()));
    Impact impact = fit.impacts(2000).get("y1", "x1");
    Checks.assertClose("direct", impact.direct().estimate(), effects.trace() / 60, 1e-8);
    Checks.assertClose("total", impact.total().estimate(), effects.elementSum() / 60, 1e-8);
    UnitImpacts byUnit = fit.unitImpacts();
    Checks.assertClose(
        "a unit's",
        byUnit.series().get(0).total(byUnit.units().indexOf(TestMap.id(3))),
        effects.getRow(3).elementSum(),
        1e-8);
    assertThat(fit.impacts(Bootstrap.RESIDUAL, 300).get("y1", "x1").direct().standardError())
        .isCloseTo(impact.direct().standardError(), withinPercentage(20));
  }

  @Test
  void aStochasticFitAgreesWithTheExactOne() {
    Sample sample = weighted(new Scenario(Model.SARAR).size(900, 1, 2).map(TestMap.Kind.NEAREST));
    SpatialSur analysis = sample.specification(Model.SARAR, FORMULA).withObservationWeights("w");
    Fit exact = analysis.withLogDeterminant(LogDetMethod.EXACT).fit(sample.data());
    for (Parameter own :
        analysis.withLogDeterminant(LogDetMethod.STOCHASTIC).fit(sample.data()).parameters()) {
      Parameter other = exact.parameter(own.name());
      assertThat(own.estimate()).isCloseTo(other.estimate(), within(0.03 * other.standardError()));
      assertThat(own.standardError()).isCloseTo(other.standardError(), withinPercentage(1));
      assertThat(own.monteCarloError()).isLessThan(0.01 * other.standardError());
    }
  }

  @ParameterizedTest
  @CsvSource({"0, above zero", "-2, above zero", "NaN, missing", "1e-15, factor of"})
  void aBadWeightIsRefusedWithItsRow(double weight, String cause) {
    Sample sample = weighted(Model.SLM);
    sample.variable("w").set(16, 0, weight);
    Checks.assertRefused(
        () -> sample.specification().withObservationWeights("w").fit(sample.data()),
        cause,
        "row 17");
  }

  @Test
  void weightsThatChangeOverTimeAreRefusedWhereAUnitNeedsOneVariance() {
    Sample steady = weighted(new Scenario(Model.SIM).size(20, 3, 2));
    Sample sample = steady.with("w", Dense.of(20, 3, (i, t) -> 1.0 + i + t));
    SpatialSur analysis = sample.specification().withObservationWeights("w");
    Checks.assertRefused(
        () -> analysis.withEffects(Effects.RANDOM).fit(sample.data()), "change over time");
    Checks.assertRefused(() -> analysis.test(TestFamily.PANEL, sample.data()), "change over time");
    Checks.assertRefused(() -> analysis.byPeriod().fit(sample.data()), "constant within each unit");
  }
}
