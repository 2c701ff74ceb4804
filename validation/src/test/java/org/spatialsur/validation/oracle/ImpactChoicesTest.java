package org.spatialsur.validation.oracle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.spatialsur.validation.oracle.Checks.assertClose;
import static org.spatialsur.validation.oracle.TimeLagImpactsTest.names;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spatialsur.Bootstrap;
import org.spatialsur.Estimate;
import org.spatialsur.Fit;
import org.spatialsur.Impact;
import org.spatialsur.Impacts;
import org.spatialsur.Model;
import org.spatialsur.Normalization;
import org.spatialsur.SpatialData;
import org.spatialsur.SpatialSur;
import org.spatialsur.UnitImpacts;
import org.spatialsur.internal.compute.ComputeEngine;
import org.spatialsur.internal.compute.SparseMatrix;
import org.spatialsur.internal.cpu.CpuEngineProvider;
import org.spatialsur.internal.design.Observations;
import org.spatialsur.internal.design.OutcomeLag;
import org.spatialsur.internal.design.Regressor;
import org.spatialsur.internal.design.Variable;
import org.spatialsur.internal.impacts.dynamic.ImpactsOverTime;
import org.spatialsur.internal.spatial.operator.OpenEngine;
import org.spatialsur.internal.spatial.operator.SpatialOperator;
import org.spatialsur.internal.spatial.operator.SystemWeights;

/** Which variables impacts list, and the ways to ask for those over time. */
class ImpactChoicesTest {
  private final LaggedPanel panel =
      TimeLagImpactsTest.panel(TestMap.Kind.ISLANDS, 60, Normalization.ROW, 1, false, 7, 0.3, 0.05);

  private Fit fit(String formula) {
    return SpatialSur.model(Model.SLM, formula).fit(panel.data());
  }

  @Test
  void periodDummiesAreListedOnlyOnRequest() {
    Fit fit = fit("y1 ~ a + factor(year)");
    Impacts brief = fit.impacts(100);
    Impacts full = fit.listingPeriodDummies().impacts(100);
    assertThat(names(brief)).containsExactly("y1:a");
    assertThat(brief.run().notes()).anyMatch(note -> note.contains("leave out 6 period dummies"));
    assertThat(full.all()).hasSize(7).allMatch(one -> one.equals(brief.get("y1", one.variable())));
    assertThat(full.run().notes()).noneMatch(note -> note.contains("period dummies"));
    assertThat(fit.unitImpacts().series()).hasSize(1);
    assertThat(fit.listingPeriodDummies().unitImpacts().series()).hasSize(7);
    assertThat(fit.largestRoot()).isEmpty();
    assertThat(brief.longRun()).isEmpty();
    assertThat(
            fit("y1 ~ L(y1) + factor(year)")
                .impacts(Bootstrap.PARAMETRIC, 10, 2)
                .path()
                .get(2)
                .all())
        .isEmpty();
  }

  @Test
  void onlyAnOutermostLagCountsTowardsItsVariable() {
    Impacts impacts = fit("y1 ~ a + L(D(a)) + L(I(a^2)) + I(L(b)^2) + a:b + L(a):L(b)").impacts(10);
    assertThat(names(impacts)).containsExactly("y1:a", "y1:I(a^2)", "y1:I(L(b)^2)", "y1:a:b");
    assertThat(impacts.total("y1", "I(a^2)")).isEqualTo(new Estimate(0, 0, 0, 0));
    assertThat(impacts.longRun().orElseThrow().total("y1", "I(a^2)").standardError()).isPositive();
    assertThat(impacts.run().warnings())
        .anyMatch(text -> text.contains("column changes: I(L(b)^2)."));
  }

  @Test
  void aDifferenceAndItsTwoLagsHaveTheSameImpacts() {
    Impacts levels = fit("y1 ~ a + L(a) + L(a, 2) + L(y1)").impacts(Bootstrap.PARAMETRIC, 10, 3);
    Fit changes = fit("y1 ~ a + D(a) + D(D(a)) + L(y1)");
    List<Impacts> path = changes.impacts(Bootstrap.PARAMETRIC, 10, 3).path();
    for (int t = 0; t <= 3; t++) {
      assertClose(
          "period " + t,
          path.get(t).total("y1", "a").estimate(),
          levels.path().get(t).total("y1", "a").estimate(),
          1e-6);
    }
    UnitImpacts.Series byUnit = changes.unitImpacts().series().get(0);
    assertClose(
        "by unit",
        IntStream.range(0, 60).mapToDouble(byUnit::direct).sum() / 60,
        levels.direct("y1", "a").estimate(),
        1e-6);
  }

  @Test
  void refusesWhatHasNoAnswer() {
    Checks.assertRefused(
        () -> fit("y1 ~ a").impacts(Bootstrap.PARAMETRIC, 10, 3), "needs a time lag");
    Checks.assertRefused(
        () -> fit("y1 ~ L(a)").impacts(Bootstrap.PARAMETRIC, 10, -1), "from 0 to 1000");
    Checks.assertRefused(() -> fit("y1 ~ L(y1)").impacts(10), "no regressors but the time lags");
  }

  @Test
  void bothBootstrapsAgreeOnTheLongRun() {
    Fit fit = fit("y1 ~ a + L(a) + L(y1)");
    Estimate normal = fit.impacts(5_000).longRun().orElseThrow().total("y1", "a");
    Estimate refitted =
        fit.impacts(Bootstrap.RESIDUAL, 200).longRun().orElseThrow().total("y1", "a");
    assertThat(refitted.estimate()).isEqualTo(normal.estimate());
    assertThat(refitted.standardError()).isCloseTo(normal.standardError(), withinPercentage(20));
    assertThat(refitted.lower()).isCloseTo(normal.lower(), within(normal.standardError()));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theThreadCountChangesNothing(boolean mixed) {
    SpatialData data =
        TimeLagImpactsTest.panel(
                TestMap.Kind.NEAREST, 30, Normalization.ROW, 1, mixed, 7, 0.3, 0.05)
            .data();
    IntFunction<List<Impact>> with =
        threads ->
            SpatialSur.model(Model.SDM, "y1 ~ a + L(y1)")
                .withThreads(threads)
                .fit(data)
                .impacts(1_500)
                .longRun()
                .orElseThrow()
                .all();
    assertThat(with.apply(3)).isEqualTo(with.apply(1));
  }

  /** 800 units under different weights are too many for a probe each. */
  @ParameterizedTest
  @ValueSource(ints = {40, 800})
  void theLongRunAtGivenValues(int units) {
    List<SimpleMatrix> dense =
        Stream.of(TestMap.Kind.ISLANDS, TestMap.Kind.NEAREST)
            .map(kind -> new TestMap(kind, units, Normalization.ROW, new Random(1)).dense())
            .toList();
    List<SpatialOperator> w = dense.stream().map(ImpactChoicesTest::operator).toList();
    SystemWeights operators =
        new SystemWeights(
            IntStream.range(0, units).toArray(), w.subList(0, 1), w.subList(0, 1), w.subList(1, 2));
    Variable past =
        new Variable("L(y1)", "L(y1)", Set.of(), new double[0], new OutcomeLag(0, 1), false);
    Variable a = new Variable("a", "a", Set.of(), new double[0]);
    try (ComputeEngine engine = new CpuEngineProvider().open(1)) {
      Function<Double, Optional<Map<ImpactsOverTime.Pair, ImpactsOverTime.Means>>> at =
          persistence ->
              ImpactsOverTime.longRunAt(
                  operators,
                  Observations.balanced(Collections.nCopies(units, ""), List.of("1", "2")),
                  new double[] {0.3},
                  List.of(
                      new ImpactsOverTime.Given(0, new Regressor(a, false), 2),
                      new ImpactsOverTime.Given(0, new Regressor(past, false), persistence),
                      new ImpactsOverTime.Given(0, new Regressor(past, true), 0.1)),
                  new OpenEngine(engine, () -> {}));
      SimpleMatrix expected =
          SimpleMatrix.identity(units)
              .scale(0.6)
              .plus(-0.3, dense.get(0))
              .plus(-0.1, dense.get(1))
              .invert()
              .scale(2);
      ImpactsOverTime.Means found = List.copyOf(at.apply(0.4).orElseThrow().values()).get(0);
      // The standard error of 312 probes whose colours took no account of the map.
      double offDiagonal = Math.pow(expected.normF(), 2) - Math.pow(expected.diag().normF(), 2);
      double error = units < 800 ? 1e-9 : Math.sqrt(2 * offDiagonal / 312) / units;
      assertThat(found.direct()).isCloseTo(expected.trace() / units, within(error));
      assertClose("total", found.total(), expected.elementSum() / units, 1e-9);
      assertThat(at.apply(0.7)).isEmpty();
    }
  }

  private static SpatialOperator operator(SimpleMatrix w) {
    int size = w.getNumRows();
    int[] entries = IntStream.range(0, size * size).filter(k -> w.get(k) != 0).toArray();
    int[] starts = new int[size + 1];
    Arrays.stream(entries).forEach(k -> starts[k / size + 1]++);
    Arrays.parallelPrefix(starts, Integer::sum);
    return SpatialOperator.of(
        new SparseMatrix(
            starts,
            Arrays.stream(entries).map(k -> k % size).toArray(),
            Arrays.stream(entries).mapToDouble(w::get).toArray()),
        Normalization.NONE);
  }
}
