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
import org.spatialsur.internal.analysis.OperatorCache;
import org.spatialsur.internal.analysis.Session;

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
        session ->
            Stream.of(
                    session.test(TestFamily.SPATIAL).tests(),
                    session.test(TestFamily.PANEL).tests(),
                    List.of(
                        Checks.test(session.fit(Model.SIM, Effects.FIXED), "lr-pooled-vs-fixed")))
                .flatMap(List::stream));
  }

  @Test
  void ratiosAndDiagonalTestsOfIndependentEquations() {
    assertSize(
        new Scenario(Model.SIM).size(120, 2, 2).with(Values.element(Values.SIGMA, 1, 0), 0),
        19 + 3 + 1,
        session ->
            Stream.concat(
                session.test(TestFamily.NESTED).tests().stream(),
                session.fit(Model.SIM).tests().stream()));
  }

  @Test
  void testsOfATrueLagModelWithEqualLags() {
    assertSize(
        new Scenario(Model.SLM).size(80, 3, 2).with("y2:(lag)", 0.5),
        5,
        session -> {
          Fit fit = session.fit(Model.SLM);
          return Stream.concat(
              session.test(TestFamily.CONSTANCY, name -> !name.endsWith("sem")).tests().stream(),
              Stream.of(
                  Checks.test(fit, "lm-error-given-lag"),
                  fit.wald("equal((lag))", "y1:z = -1"),
                  Checks.test(session.fit(Model.SLM, Effects.FIXED), "lr-pooled-vs-fixed")));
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
        session ->
            Stream.of(
                session
                    .test(TestFamily.CONSTANCY, name -> name.endsWith("sem"))
                    .test("lm-constancy-sem"),
                session
                    .test(TestFamily.NESTED, "lr-common-factor"::equals)
                    .test("lr-common-factor"),
                Checks.test(session.fit(Model.SEM), "lm-lag-given-error")));
  }

  @Test
  void testsUnderTrueRandomEffects() {
    assertSize(
        new Scenario(Model.SLM).size(100, 3, 2).effects(Effects.RANDOM),
        2,
        session ->
            session.fit(Model.SLM).tests().stream()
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
      Scenario scenario, int tests, Function<Session, Stream<TestResult>> analysis) {
    OperatorCache cache = new OperatorCache();
    assertSize(
        scenario.sample(),
        tests,
        drawn -> drawn.inSession(cache, session -> analysis.apply(session).toList()).stream());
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
    BinomialDistribution law = BinomialDistribution.of(REPLICATIONS, 0.05);
    assertThat(rejections)
        .hasSize(tests)
        .allSatisfy(
            (name, count) ->
                assertThat(count)
                    .as(name)
                    .isBetween(
                        law.inverseCumulativeProbability(TAIL),
                        law.inverseSurvivalProbability(TAIL)));
  }
}
