package org.spatialsur.validation.oracle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.spatialsur.Bootstrap;
import org.spatialsur.Effects;
import org.spatialsur.ErrorProcess;
import org.spatialsur.Estimate;
import org.spatialsur.Fit;
import org.spatialsur.Impact;
import org.spatialsur.Impacts;
import org.spatialsur.Method;
import org.spatialsur.Model;
import org.spatialsur.Normalization;
import org.spatialsur.Parameter;
import org.spatialsur.SpatialSur;
import org.spatialsur.UnitImpacts;

/** Impacts against the dense {@code (I − lag·W)⁻¹·(β·I + θ·W)}. */
class ImpactsTest {
  static Stream<Scenario> scenarios() {
    return Stream.concat(
        Scenario.variety(1, 300).filter(scenario -> scenario.process == ErrorProcess.SAR),
        Stream.of(
            new Scenario(Model.SDM)
                .size(200, 1, 2)
                .map(TestMap.Kind.ISLANDS)
                .normalization(Normalization.NONE),
            new Scenario(Model.SDM).size(200, 1, 2).sharing(Scenario.Sharing.W_PER_TERM),
            new Scenario(Model.SDM)
                .size(520, 1, 1)
                .map(TestMap.Kind.DIRECTED)
                .sharing(Scenario.Sharing.W_PER_TERM)
                .with("y1:(lag)", 0.9)));
  }

  @ParameterizedTest
  @MethodSource("scenarios")
  void averageAndUnitImpactsAreTheDenseOnes(Scenario scenario) {
    Sample sample = scenario.sample();
    Impacts impacts = assertDense(sample, sample.fit());
    assertThat(impacts.all()).hasSize(Math.min(5, 2 * scenario.equations));
  }

  @Test
  void laggedOnlyRegressorsRestrictionsAndThreeStagesToo() {
    Sample sample = new Scenario(Model.SDM).size(60, 1, 2).map(TestMap.Kind.ISLANDS).sample();
    SpatialSur partial = sample.specification(Model.SDM, "y1 | y2 ~ x1 + W(z) | x2 + z + W(x2)");
    assertThat(assertDense(sample, partial.fit(sample.data())).direct("y1", "z").estimate())
        .isNotZero();
    assertDense(sample, sample.specification().withMethod(Method.THREE_SLS).fit(sample.data()));
    Impacts fixed =
        assertDense(
            sample, partial.withRestrictions("y1:(lag) = 0.3", "y1:x1 = 1").fit(sample.data()));
    assertThat(fixed.total("y1", "x1").standardError()).isCloseTo(0, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource({"ROW, ONE_W", "NONE, W_PER_TERM"})
  void parametricDrawsHaveTheLawOfIndependentDenseDraws(
      Normalization normalization, Scenario.Sharing sharing) {
    Sample sample =
        new Scenario(Model.SDM)
            .size(12, 8, 2)
            .map(TestMap.Kind.ISLANDS)
            .normalization(normalization)
            .sharing(sharing)
            .sample();
    Fit fit = sample.fit();
    List<String> names = fit.parameters().stream().map(Parameter::name).toList();
    SimpleMatrix root = Dense.cholesky(Checks.covariance(fit, names));
    Random random = Sample.random(1);
    int draws = 20_000;
    double[][] values = new double[3][draws];
    for (int r = 0; r < draws; r++) {
      SimpleMatrix draw =
          Values.of(fit).vector(names).plus(root.mult(Dense.gaussian(names.size(), 1, random)));
      Values at =
          new Values(
              IntStream.range(0, names.size())
                  .boxed()
                  .collect(Collectors.toMap(names::get, draw::get)));
      SimpleMatrix first = response(sample, at, 0, "z");
      values[0][r] = first.trace() / 12;
      values[1][r] = (first.elementSum() - first.trace()) / 12;
      values[2][r] = (first.elementSum() + response(sample, at, 1, "z").elementSum()) / 12;
    }
    Impacts impacts = fit.impacts(200_000);
    List<Estimate> actual =
        List.of(
            impacts.direct("y1", "z"),
            impacts.indirect("y1", "z"),
            find(impacts.sums(), "z").total());
    for (int k = 0; k < 3; k++) {
      double[] sorted = Arrays.stream(values[k]).sorted().toArray();
      double spread = Checks.standardDeviation(sorted);
      // Four Monte Carlo standard errors of 20,000 draws.
      assertThat(actual.get(k).standardError()).isCloseTo(spread, withinPercentage(2.5));
      assertThat(actual.get(k).lower()).isCloseTo(sorted[draws / 40], within(0.1 * spread));
      assertThat(actual.get(k).upper()).isCloseTo(sorted[draws - draws / 40], within(0.1 * spread));
    }
  }

  @Test
  void drawsOutsideTheRangeAreCounted() {
    Sample sample =
        new Scenario(Model.SLM)
            .size(16, 1, 1)
            .map(TestMap.Kind.LATTICE)
            .with("y1:(lag)", 0.97)
            .with("y1:x1", 0.1)
            .with("y1:z", 0)
            .sample();
    Fit fit = sample.fit();
    Parameter lag = fit.parameter("y1:(lag)");
    double expected =
        200_000 * NormalDistribution.of(lag.estimate(), lag.standardError()).survivalProbability(1);
    Impacts impacts = fit.impacts(200_000);
    assertThat(expected).isGreaterThan(100);
    assertThat((double) impacts.discarded()).isCloseTo(expected, within(4 * Math.sqrt(expected)));
    assertThat(impacts.run().warnings()).anyMatch(warning -> warning.contains("outside its range"));
  }

  @ParameterizedTest
  @CsvSource({"SDM, POOLED, ML", "SARAR, FIXED, ML", "SLM, RANDOM, ML", "SLM, POOLED, THREE_SLS"})
  void residualRefitsAgreeWithTheNormalLawForNormalErrors(
      Model model, Effects effects, Method method) {
    Sample sample = new Scenario(model).size(120, 3, 2).effects(effects).sample();
    SpatialSur specification = sample.specification().withMethod(method);
    Fit fit = specification.fit(sample.data());
    Impacts normal = fit.impacts(20_000);
    Impacts refits = fit.impacts(Bootstrap.RESIDUAL, 400);
    assertThat(refits.discarded()).isZero();
    assertThat(refits.all()).hasSize(4);
    for (Impact impact : refits.all()) {
      Estimate expected = normal.total(impact.equation(), impact.variable());
      assertThat(impact.total().standardError())
          .isCloseTo(expected.standardError(), withinPercentage(15));
      assertThat((impact.total().lower() + impact.total().upper()) / 2)
          .isCloseTo(
              (expected.lower() + expected.upper()) / 2, within(0.5 * expected.standardError()));
    }
    assertThat(
            specification.withThreads(4).fit(sample.data()).impacts(Bootstrap.RESIDUAL, 40).all())
        .isEqualTo(fit.impacts(Bootstrap.RESIDUAL, 40).all());
  }

  private static Impacts assertDense(Sample sample, Fit fit) {
    Impacts impacts = fit.impacts(100);
    int units = sample.scenario().units;
    Map<String, Double> sums = new HashMap<>();
    List<UnitImpacts.Series> all = fit.unitImpacts().series();
    assertThat(all).isNotEmpty().hasSameSizeAs(impacts.all());
    for (UnitImpacts.Series series : all) {
      SimpleMatrix s =
          response(
              sample,
              Values.of(fit),
              fit.equations().indexOf(series.equation()),
              series.variable());
      Impact impact = impacts.get(series.equation(), series.variable());
      Checks.assertClose("direct", impact.direct().estimate(), s.trace() / units, 1e-6);
      Checks.assertClose(
          "indirect", impact.indirect().estimate(), (s.elementSum() - s.trace()) / units, 1e-6);
      Checks.assertClose("total", impact.total().estimate(), s.elementSum() / units, 1e-6);
      sums.merge(series.variable(), s.elementSum() / units, Double::sum);
      for (int i = 0; i < units; i++) {
        Checks.assertClose("own direct", series.direct(i), s.get(i, i), 1e-6);
        Checks.assertClose("own total", series.total(i), s.getRow(i).elementSum(), 1e-6);
      }
    }
    if (fit.equations().size() > 1) {
      sums.forEach(
          (variable, sum) -> {
            Checks.assertClose("sum", find(impacts.sums(), variable).total().estimate(), sum, 1e-6);
            Checks.assertClose(
                "average",
                find(impacts.averages(), variable).total().estimate(),
                sum / fit.equations().size(),
                1e-6);
          });
    }
    return impacts;
  }

  private static Impact find(List<Impact> impacts, String variable) {
    return impacts.stream()
        .filter(impact -> impact.variable().equals(variable))
        .findFirst()
        .orElseThrow();
  }

  private static SimpleMatrix response(Sample sample, Values values, int g, String variable) {
    return sample
        .lagMap(g)
        .filter(values.lag(g))
        .solve(
            SimpleMatrix.identity(sample.scenario().units)
                .scale(values.get(Values.name(g, variable)))
                .plus(
                    values.get(Values.name(g, "W(" + variable + ")")),
                    sample.durbinMap(g).dense()));
  }
}
