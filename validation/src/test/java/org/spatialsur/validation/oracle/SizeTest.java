package org.spatialsur.validation.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.junit.jupiter.api.Test;
import org.spatialsur.Effects;
import org.spatialsur.Fit;
import org.spatialsur.Method;
import org.spatialsur.Model;
import org.spatialsur.TestFamily;
import org.spatialsur.TestResult;
import org.spatialsur.internal.hypothesis.family.TestFilter;
import org.spatialsur.internal.job.FitJob;
import org.spatialsur.internal.job.TestJob;
import org.spatialsur.internal.model.OperatorCache;
import org.spatialsur.internal.workspace.Workspace;

/** Seeded simulations: each test rejects a true null about 5% of the time. */
class SizeTest {
  private static final int REPLICATIONS = 400;

  /** A test of exact size passes with probability 1 − 2·TAIL; the band is about 6 to 37 of 400. */
  private static final double TAIL = 1e-4;

  @Test
  void spatialAndPanelTestsWithoutAnyDependence() {
    assertSize(
        new Scenario(Model.SIM).size(80, 3, 2),
        5 + 17 + 1,
        work ->
            Stream.of(
                    TestJob.run(work, TestFamily.SPATIAL, TestFilter.ALL).tests(),
                    TestJob.run(work, TestFamily.PANEL, TestFilter.ALL).tests(),
                    List.of(
                        Checks.test(
                            FitJob.run(work, Model.SIM, Effects.FIXED), "lr-pooled-vs-fixed")))
                .flatMap(List::stream));
  }

  @Test
  void ratiosAndDiagonalTestsOfIndependentEquations() {
    assertSize(
        new Scenario(Model.SIM).size(120, 2, 2).with(Values.element(Values.SIGMA, 1, 0), 0),
        19 + 4 + 1,
        work ->
            Stream.concat(
                TestJob.run(work, TestFamily.NESTED, TestFilter.ALL).tests().stream(),
                FitJob.run(work, Model.SIM).tests().stream()));
  }

  @Test
  void testsOfATrueLagModelWithEqualLags() {
    assertSize(
        new Scenario(Model.SLM).size(80, 3, 2).with("y2:(lag)", 0.5),
        5,
        work -> {
          Fit fit = FitJob.run(work, Model.SLM);
          return Stream.concat(
              TestJob.run(
                  work, TestFamily.CONSTANCY, TestFilter.only(name -> !name.endsWith("sem")))
                  .tests()
                  .stream(),
              Stream.of(
                  Checks.test(fit, "lm-error-given-lag"),
                  fit.wald("equal((lag))", "y1:z = -1"),
                  Checks.test(FitJob.run(work, Model.SLM, Effects.FIXED), "lr-pooled-vs-fixed")));
        });
  }

  @Test
  void testsOfATrueErrorModelWithIslands() {
    assertSize(
        new Scenario(Model.SEM)
            .size(100, 2, 2)
            .map(TestMap.Kind.ISLANDS)
            .with("y1:(error)", 0.5)
            .with("y2:(error)", 0.5),
        3,
        work ->
            Stream.of(
                TestJob.run(
                        work, TestFamily.CONSTANCY, TestFilter.only(name -> name.endsWith("sem")))
                    .test("lm-constancy-sem"),
                TestJob.run(work, TestFamily.NESTED, TestFilter.only("lr-common-factor"::equals))
                    .test("lr-common-factor"),
                Checks.test(FitJob.run(work, Model.SEM), "lm-lag-given-error")));
  }

  @Test
  void testsUnderTrueRandomEffects() {
    assertSize(
        new Scenario(Model.SLM).size(100, 3, 2).effects(Effects.RANDOM),
        2,
        work ->
            FitJob.run(work, Model.SLM).tests().stream()
                .filter(test -> !test.name().equals("breusch-pagan")));
  }

  @Test
  void overidentificationWithValidInstruments() {
    Sample sample = new Scenario(Model.SLM).size(150, 1, 2).sample();
    assertSize(
        sample,
        1,
        drawn ->
            Stream.of(
                Checks.test(
                    drawn.specification().withMethod(Method.THREE_SLS).fit(drawn.data()),
                    "overidentification")));
  }

  private static void assertSize(
      Scenario scenario, int tests, Function<Workspace, Stream<TestResult>> analysis) {
    OperatorCache cache = new OperatorCache();
    assertSize(
        scenario.sample(),
        tests,
        drawn -> drawn.inWorkspace(cache, work -> analysis.apply(work).toList()).stream());
  }

  private static void assertSize(
      Sample sample, int tests, Function<Sample, Stream<TestResult>> analysis) {
    Map<String, Integer> rejections = new TreeMap<>();
    Map<String, Integer> runs = new TreeMap<>();
    for (int r = 0; r < REPLICATIONS; r++) {
      // Two families may hold the same test.
      analysis
          .apply(sample.redrawn(Sample.random(1_000 + r)))
          .collect(Collectors.toMap(TestResult::name, TestResult::pValue, (first, second) -> first))
          .forEach(
              (name, p) -> {
                assertThat(p).as(name).isBetween(0.0, 1.0);
                runs.merge(name, 1, Integer::sum);
                rejections.merge(name, p < 0.05 ? 1 : 0, Integer::sum);
              });
    }
    // A test that is left out would count as one that did not reject.
    assertThat(runs)
        .allSatisfy((name, count) -> assertThat(count).as(name).isEqualTo(REPLICATIONS));
    BinomialDistribution distribution = BinomialDistribution.of(REPLICATIONS, 0.05);
    assertThat(rejections)
        .hasSize(tests)
        .allSatisfy(
            (name, count) ->
                assertThat(count)
                    .as(name)
                    .isBetween(
                        distribution.inverseCumulativeProbability(TAIL),
                        distribution.inverseSurvivalProbability(TAIL)));
  }
}
