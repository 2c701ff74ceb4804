package org.spatialsur.validation.oracle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spatialsur.Effects;
import org.spatialsur.ErrorProcess;
import org.spatialsur.Fit;
import org.spatialsur.LogDetMethod;
import org.spatialsur.Model;
import org.spatialsur.Normalization;
import org.spatialsur.Parameter;
import org.spatialsur.SpatialData;
import org.spatialsur.SpatialSur;

/** What must not change a result: the order of the data, their units, and the thread count. */
class InvarianceTest {
  private static final double TOLERANCE = 1e-5;

  @Property(tries = 20, seed = "1")
  void reorderingUnitsAndRowsChangesNothing(@ForAll int seed) {
    Random random = Sample.random(seed);
    Scenario scenario = scenario(random);
    Sample sample = scenario.sample();
    // Each matrix lists the units in an order of its own.
    SpatialData shuffled =
        sample.data(
            scenario.model,
            sample.table(shuffled(scenario.units * scenario.periods, random)),
            maps ->
                maps.stream().map(map -> map.weights(shuffled(scenario.units, random))).toList());
    Fit moved = sample.specification().fit(shuffled);
    Fit fit = sample.fit();
    assertSame(moved, fit, name -> 1, 0);
    Values.of(fit)
        .byName()
        .forEach(
            (name, value) ->
                Checks.assertClose(name, Values.of(moved).get(name), value, TOLERANCE));
  }

  @Property(tries = 20, seed = "2")
  void reorderingEquationsChangesNothing(@ForAll int seed) {
    Scenario scenario = scenario(Sample.random(seed));
    Sample sample = scenario.size(scenario.units, scenario.periods, 3).sample();
    SpatialData data =
        sample.data(
            scenario.model,
            sample.table(),
            maps ->
                IntStream.of(2, 0, 1)
                    .limit(maps.size())
                    .mapToObj(g -> maps.get(g % maps.size()).weights())
                    .toList());
    Fit moved = sample.specification(scenario.model, scenario.formula(2, 0, 1)).fit(data);
    Fit fit = sample.fit();
    assertSame(moved, fit, name -> 1, 0);
    Checks.assertClose("Σ", moved.sigma().estimate(0, 2), fit.sigma().estimate(2, 1), TOLERANCE);
  }

  @Property(tries = 20, seed = "3")
  void rescalingColumnsRescalesOnlyTheirCoefficients(
      @ForAll int seed, @ForAll boolean hugeOutcome) {
    Scenario scenario = scenario(Sample.random(seed));
    Sample sample = scenario.sample();
    double outcome = hugeOutcome ? 1e9 : 1e-9;
    Sample scaled =
        sample
            .with("y1", sample.outcome(0).scale(outcome))
            .with("x1", sample.variable("x1").scale(1e9))
            .with("z", sample.variable("z").scale(1e-9));
    Fit fit = sample.fit();
    assertSame(
        scaled.fit(),
        fit,
        name ->
            (name.startsWith("y1:") && Values.isCoefficient(name) ? outcome : 1)
                * (name.contains("x1") ? 1e-9 : name.contains("z") ? 1e9 : 1),
        -Math.log(outcome) * fit.likelihood().orElseThrow().observations() / scenario.equations);
  }

  @Property(tries = 20, seed = "4")
  void shiftingColumnsMovesOnlyTheIntercepts(@ForAll int seed) {
    // A shift is absorbed only where W maps a constant to a constant.
    Scenario scenario =
        scenario(Sample.random(seed))
            .normalization(Normalization.ROW)
            .sharing(Scenario.Sharing.ONE_W)
            .map(TestMap.Kind.LATTICE.next(Math.floorMod(seed, 3)));
    Sample shifted = scenario.sample();
    Sample plain = shifted;
    for (String name : List.of("y1", "z")) {
      shifted = shifted.with(name, shifted.variable(name).plus(1e9));
      // Shifting back is exact, so both samples have the same rounding.
      plain = plain.with(name, shifted.variable(name).minus(1e9));
    }
    assertSame(
        shifted.fit(), plain.fit(), name -> name.endsWith(Parameter.INTERCEPT) ? Double.NaN : 1, 0);
  }

  @ParameterizedTest
  @CsvSource({"WEIGHTED, EXACT, SAR", "NEAREST, STOCHASTIC, SAR", "ISLANDS, STOCHASTIC, SMA"})
  void theThreadCountChangesNoBit(TestMap.Kind kind, LogDetMethod method, ErrorProcess process) {
    Sample sample =
        new Scenario(Model.SARAR)
            .size(1_500, 2, 2)
            .map(kind)
            .process(process)
            .effects(Effects.RANDOM)
            .sample();
    SpatialSur specification = sample.specification().withLogDeterminant(method);
    Fit one = specification.withThreads(1).fit(sample.data());
    Fit many = specification.withThreads(5).fit(sample.data());
    assertThat(many.parameters()).isEqualTo(one.parameters());
    assertThat(Values.of(many)).isEqualTo(Values.of(one));
    assertThat(Values.standardErrors(many)).isEqualTo(Values.standardErrors(one));
    assertThat(many.likelihood()).isEqualTo(one.likelihood());
    assertThat(many.tests()).isEqualTo(one.tests());
    assertThat(many.impacts(5_000).all()).isEqualTo(one.impacts(5_000).all());
  }

  private static Scenario scenario(Random random) {
    Model model = Model.values()[random.nextInt(Model.values().length)];
    return new Scenario(model)
        .effects(Effects.values()[random.nextInt(3)])
        .process(model.hasError() && random.nextBoolean() ? ErrorProcess.SMA : ErrorProcess.SAR)
        .varied(random, 300)
        .seed(random.nextInt());
  }

  private static int[] shuffled(int count, Random random) {
    List<Integer> order = new ArrayList<>(IntStream.range(0, count).boxed().toList());
    Collections.shuffle(order, random);
    return order.stream().mapToInt(Integer::intValue).toArray();
  }

  /** Compares two fits, given the factor on each parameter; NaN leaves a parameter out. */
  private static void assertSame(
      Fit actual, Fit expected, ToDoubleFunction<String> factors, double logJacobian) {
    assertThat(actual.parameters()).hasSameSizeAs(expected.parameters());
    for (Parameter parameter : expected.parameters()) {
      double factor = factors.applyAsDouble(parameter.name());
      if (!Double.isNaN(factor)) {
        Parameter other = actual.parameter(parameter.name());
        assertThat(other.estimate() / factor)
            .as(parameter.name())
            .isCloseTo(parameter.estimate(), within(TOLERANCE * parameter.standardError()));
        assertThat(other.standardError() / factor)
            .as("standard error of %s", parameter.name())
            .isCloseTo(parameter.standardError(), withinPercentage(100 * TOLERANCE));
      }
    }
    assertThat(Checks.logLikelihood(actual))
        .isCloseTo(Checks.logLikelihood(expected) + logJacobian, within(TOLERANCE));
    Checks.assertClose("R²", actual.rSquared("y1"), expected.rSquared("y1"), TOLERANCE);
    assertThat(actual.tests()).hasSameSizeAs(expected.tests());
    expected
        .tests()
        .forEach(
            test ->
                Checks.assertClose(
                    test.name(),
                    Checks.test(actual, test.name()).statistic(),
                    test.statistic(),
                    10 * TOLERANCE));
  }
}
