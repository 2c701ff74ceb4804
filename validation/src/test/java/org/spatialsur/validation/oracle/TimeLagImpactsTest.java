package org.spatialsur.validation.oracle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.spatialsur.validation.oracle.Checks.assertClose;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spatialsur.Bootstrap;
import org.spatialsur.Effects;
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
import org.spatialsur.internal.compute.Philox;
import org.spatialsur.internal.stats.Symmetric;

/** Holds the long run, the path and the largest root to explicit inverses. */
class TimeLagImpactsTest {
  private static final String SYSTEM =
      "y1 | y2 ~ a + L(a) + W(L(a)) + L(y1) + W(L(y1)) + L(y1, 2) + W(L(y2))"
          + " | D(b) + L(b, 2) + W(b) + L(y1) + L(y2) + W(L(y2))";
  private static final String LINKED = "y1 | y2 ~ a + L(a) + L(y1) + W(L(y1)) | b + L(y1) + L(y2)";
  private static final String SINGLE = "y1 ~ a + W(a) + L(a) + L(y1) + W(L(y1))";

  static LaggedPanel panel(
      TestMap.Kind kind,
      int units,
      Normalization normalization,
      int equations,
      boolean mixed,
      int periods,
      double persistence,
      double spillover) {
    List<TestMap> maps =
        IntStream.range(0, mixed ? 3 : 1)
            .mapToObj(k -> new TestMap(kind.next(k), units, normalization, new Random(k)))
            .toList();
    return new LaggedPanel(
        IntStream.range(0, equations).mapToObj(g -> maps.get(2 * g % maps.size())).toList(),
        Collections.nCopies(equations, maps.get(1 % maps.size())),
        normalization,
        periods,
        persistence,
        spillover);
  }

  @ParameterizedTest
  @CsvSource({
    "LATTICE, ROW, false", "ISLANDS, ROW, false", "NEAREST, ROW, false", "DIRECTED, ROW, false",
    "WEIGHTED, NONE, false", "DIRECTED, SPECTRAL, false", "NEAREST, ROW, true",
        "ISLANDS, NONE, true"
  })
  void aSystemWithCrossAndSecondLags(
      TestMap.Kind kind, Normalization normalization, boolean mixed) {
    LaggedPanel panel = panel(kind, 25, normalization, 2, mixed, 9, 0.4, -0.1);
    Fit fit = SpatialSur.model(Model.SDM, SYSTEM).fit(panel.data());
    DenseDynamics dense = panel.dense(LaggedPanel.estimates(fit));
    Impacts impacts = fit.impacts(Bootstrap.PARAMETRIC, 20, 4);
    assertThat(names(impacts)).containsExactly("y1:a", "y2:b");
    assertThat(names(impacts.longRun().orElseThrow()))
        .containsExactly("y1:a", "y1:b", "y2:b", "y2:a");
    assertMatches(impacts, dense, 1e-7);
    assertClose("root", fit.largestRoot().orElseThrow(), dense.largestRoot(), 1e-7);
    Impacts longRun = impacts.longRun().orElseThrow();
    double sum = longRun.total("y1", "a").estimate() + longRun.total("y2", "a").estimate();
    assertClose("sum", longRun.sums().get(0).total().estimate(), sum, 1e-12);
    assertClose("average", longRun.averages().get(0).total().estimate(), sum / 2, 1e-12);
  }

  /** These maps are too large for their eigenvalues. The root is at the spectrum's left end. */
  @ParameterizedTest
  @CsvSource({
    "ISLANDS, ROW, 200, false",
    "WEIGHTED, SPECTRAL, 200, false",
    "NEAREST, ROW, 510, false",
    "LATTICE, ROW, 200, true"
  })
  void largerMaps(TestMap.Kind kind, Normalization normalization, int units, boolean mixed) {
    LaggedPanel panel = panel(kind, units, normalization, 1, mixed, 5, mixed ? 0.4 : 0.7, -0.35);
    Fit fit = SpatialSur.model(Model.SDM, SINGLE).withEffects(Effects.FIXED).fit(panel.data());
    DenseDynamics dense = panel.dense(LaggedPanel.estimates(fit));
    assertClose("root", fit.largestRoot().orElseThrow(), dense.largestRoot(), 1e-4);
    assertMatches(fit.impacts(Bootstrap.PARAMETRIC, 20, 1), dense, 1e-4);
  }

  @ParameterizedTest
  @CsvSource({"TWO_WAY, LATTICE", "TWO_WAY, ISLANDS", "PERIOD, NEAREST", "PERIOD, ISLANDS"})
  void effectsLeaveTheDefinitionAlone(Effects effects, TestMap.Kind kind) {
    LaggedPanel panel = panel(kind, 36, Normalization.ROW, 1, false, 8, 0.4, 0.05);
    SpatialSur ofRegressors =
        SpatialSur.model(Model.GNM, "y1 ~ a + L(a) + D(b)").withEffects(effects);
    for (SpatialSur analysis :
        List.of(
            SpatialSur.model(Model.SDM, SINGLE).withEffects(effects),
            ofRegressors,
            SpatialSur.model(Model.SLM, "y1 ~ a + L(a)").withAbsorbed("id", "year"),
            SpatialSur.model(Model.SLM, "y1 ~ a + L(a)")
                .withEffects(effects)
                .withMethod(Method.THREE_SLS))) {
      Fit fit = analysis.fit(panel.data());
      assertMatches(
          fit.impacts(Bootstrap.PARAMETRIC, 20, 2), panel.dense(LaggedPanel.estimates(fit)), 1e-7);
    }
    Estimate ofDifference =
        ofRegressors.fit(panel.data()).impacts(20).longRun().orElseThrow().total("y1", "b");
    assertThat(ofDifference).isEqualTo(new Estimate(0, 0, 0, 0));
  }

  /** The test makes the engine's own draws, and gives each its explicit inverse. */
  @ParameterizedTest
  @CsvSource({
    "ISLANDS, false, 0.4, 1e-6",
    "NEAREST, false, 0.62, 1e-4",
    "WEIGHTED, true, 0.4, 0.01",
    "DIRECTED, true, 0.4, 0.01"
  })
  void drawsIncludeTheTimeLags(
      TestMap.Kind kind, boolean mixed, double persistence, double tolerance) {
    LaggedPanel panel = panel(kind, 16, Normalization.ROW, 2, mixed, 12, persistence, 0.05);
    Fit fit = SpatialSur.model(Model.SDM, LINKED).withSeed(3).fit(panel.data());
    Impacts impacts = fit.impacts(Bootstrap.PARAMETRIC, 200, 3);
    List<DenseDynamics> draws = draws(fit, 3, 200).stream().map(panel::dense).toList();
    List<DenseDynamics> stable = draws.stream().filter(draw -> draw.largestRoot() < 1).toList();
    Impacts longRun = impacts.longRun().orElseThrow();
    assertThat(longRun.discarded()).isEqualTo(200 - stable.size());
    assertThat(longRun.discarded() > 0).isEqualTo(persistence > 0.5);
    assertThat(impacts.run().warnings().stream().anyMatch(text -> text.contains("were not stable")))
        .isEqualTo(persistence > 0.5);
    assertSpread(
        longRun.get("y2", "a"),
        stable.stream().map(d -> d.means(d.longRun("a"), "y2")).toList(),
        tolerance);
    assertSpread(
        impacts.path().get(3).get("y1", "a"),
        draws.stream().map(d -> d.means(d.path("a", 3).get(3), "y1")).toList(),
        tolerance);
    Estimate first = impacts.total("y1", "a");
    assertThat(impacts.path().get(0).total("y1", "a").lower())
        .isCloseTo(first.lower(), within(tolerance * first.standardError()));
  }

  @Test
  void underSeveralWeightsTheUnstableDrawsAreTheSame() {
    LaggedPanel panel =
        panel(TestMap.Kind.WEIGHTED, 16, Normalization.ROW, 2, true, 12, 0.62, 0.05);
    Fit fit = SpatialSur.model(Model.SDM, LINKED).withSeed(3).fit(panel.data());
    long unstable =
        draws(fit, 3, 200).stream().filter(draw -> panel.dense(draw).largestRoot() >= 1).count();
    assertThat(unstable)
        .isGreaterThan(20)
        .isEqualTo(fit.impacts(200).longRun().orElseThrow().discarded());
  }

  @Test
  void withGapsTheFullestPeriodGivesTheMap() {
    TestMap map = new TestMap(TestMap.Kind.NEAREST, 30, Normalization.ROW, new Random(1));
    LaggedPanel panel = new LaggedPanel(List.of(map), List.of(map), Normalization.ROW, 7, 0.4, 0.1);
    // Units leave for good, and three join late, so that 2003 has the most: all but the last.
    Fit fit =
        SpatialSur.model(Model.SDM, SINGLE)
            .fit(
                panel
                    .data((i, t) -> (i > 2 || t >= 2) && (i < 29 || t < 3) && (i < 24 || t < 4))
                    .unbalanced());
    Map<String, Double> values = LaggedPanel.estimates(fit);
    Impacts impacts = fit.impacts(Bootstrap.PARAMETRIC, 20, 2);
    assertThat(impacts.run().notes()).anyMatch(note -> note.contains("29 units present in 2003"));
    DenseDynamics fullest = among(map, 0, 29, values);
    assertImpacts(impacts.longRun().orElseThrow(), fullest, fullest::longRun, 1e-7);
    assertClose("root", fit.largestRoot().orElseThrow(), fullest.largestRoot(), 1e-7);

    double[] sums = new double[30];
    int[] counts = new int[30];
    for (int t = 1; t < 7; t++) {
      int from = t < 3 ? 3 : 0;
      int to = t < 3 ? 30 : t == 3 ? 29 : 24;
      SimpleMatrix response = among(map, from, to, values).path("a", 0).get(0);
      for (int i = from; i < to; i++) {
        sums[i] += response.get(i - from, i - from);
        counts[i]++;
      }
    }
    assertClose(
        "same period",
        impacts.direct("y1", "a").estimate(),
        Arrays.stream(sums).sum() / Arrays.stream(counts).sum(),
        1e-7);
    UnitImpacts byUnit = fit.unitImpacts();
    assertThat(byUnit.units()).hasSize(30);
    assertThat(byUnit.series()).hasSize(1);
    for (int i = 0; i < 30; i++) {
      assertClose("unit " + i, byUnit.series().get(0).direct(i), sums[i] / counts[i], 1e-7);
    }
  }

  private static DenseDynamics among(TestMap map, int from, int to, Map<String, Double> values) {
    SimpleMatrix raw = map.raw().extractMatrix(from, to, from, to);
    SimpleMatrix w =
        Dense.of(
            to - from,
            to - from,
            (i, j) -> raw.get(i, j) == 0 ? 0 : raw.get(i, j) / raw.getRow(i).elementSum());
    return new DenseDynamics(List.of(w), List.of(w), values);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void anUnstableSystemHasAPathButNoLongRun(boolean mixed) {
    LaggedPanel panel = panel(TestMap.Kind.LATTICE, 25, Normalization.ROW, 1, mixed, 9, 0.8, 0.1);
    Fit fit = SpatialSur.model(Model.SDM, SINGLE).fit(panel.data());
    DenseDynamics dense = panel.dense(LaggedPanel.estimates(fit));
    assertClose("root", fit.largestRoot().orElseThrow(), dense.largestRoot(), 1e-7);
    Impacts impacts = fit.impacts(Bootstrap.PARAMETRIC, 50, 5);
    assertThat(impacts.longRun()).isEmpty();
    assertThat(impacts.run().warnings()).anyMatch(text -> text.contains("not stable"));
    assertImpacts(impacts.path().get(5), dense, x -> dense.path(x, 5).get(5), 1e-7);
    assertThat(impacts.path().get(5).total("y1", "a").standardError()).isPositive();
    Checks.assertRefused(
        () -> fit.impacts(Bootstrap.PARAMETRIC, 50, 1_000), "not stable", "shorter");
  }

  static List<String> names(Impacts impacts) {
    return impacts.all().stream().map(one -> one.equation() + ":" + one.variable()).toList();
  }

  private static void assertMatches(Impacts impacts, DenseDynamics dense, double tolerance) {
    Map<String, List<SimpleMatrix>> paths = new HashMap<>();
    Function<String, List<SimpleMatrix>> path =
        x -> paths.computeIfAbsent(x, key -> dense.path(x, impacts.path().size() - 1));
    assertImpacts(impacts, dense, x -> path.apply(x).get(0), tolerance);
    assertImpacts(impacts.longRun().orElseThrow(), dense, dense::longRun, tolerance);
    IntStream.range(0, impacts.path().size())
        .forEach(
            t -> assertImpacts(impacts.path().get(t), dense, x -> path.apply(x).get(t), tolerance));
  }

  private static void assertImpacts(
      Impacts impacts,
      DenseDynamics dense,
      Function<String, SimpleMatrix> response,
      double tolerance) {
    assertThat(impacts.all()).isNotEmpty();
    for (Impact impact : impacts.all()) {
      double[] expected = dense.means(response.apply(impact.variable()), impact.equation());
      for (int k = 0; k < 3; k++) {
        assertClose(impact.toString(), parts(impact).get(k).estimate(), expected[k], tolerance);
      }
    }
  }

  private static List<Estimate> parts(Impact impact) {
    return List.of(impact.direct(), impact.indirect(), impact.total());
  }

  private static void assertSpread(Impact impact, List<double[]> draws, double tolerance) {
    for (int k = 0; k < 3; k++) {
      int kind = k;
      double[] sorted = draws.stream().mapToDouble(draw -> draw[kind]).sorted().toArray();
      double error = Checks.standardDeviation(sorted);
      double rank = 0.975 * (sorted.length - 1);
      double upper = sorted[(int) rank] + rank % 1 * (sorted[(int) rank + 1] - sorted[(int) rank]);
      Estimate found = parts(impact).get(k);
      assertThat(found.standardError()).isCloseTo(error, within(tolerance * error));
      assertThat(found.upper()).isCloseTo(upper, within(3 * tolerance * error));
    }
  }

  /** Follows the definition in {@code ImpactDistribution}. */
  private static List<Map<String, Double>> draws(Fit fit, long seed, int count) {
    List<String> names =
        fit.parameters().stream()
            .filter(p -> !p.term().equals(Parameter.INTERCEPT))
            .map(Parameter::name)
            .toList();
    SimpleMatrix factor =
        SimpleMatrix.wrap(Symmetric.semidefiniteCholesky(Checks.covariance(fit, names).getDDRM()));
    List<Map<String, Double>> draws = new ArrayList<>();
    int[] words = new int[4];
    for (int d = 0; d < count; d++) {
      SimpleMatrix z = new SimpleMatrix(names.size(), 1);
      for (int p = 0; p < names.size(); p++) {
        Philox.generate(seed, Philox.IMPACT_STREAM, d, p / 4, words);
        z.set(
            p,
            NormalDistribution.of(0, 1).inverseCumulativeProbability(Philox.uniform(words[p % 4])));
      }
      SimpleMatrix noise = factor.mult(z);
      Map<String, Double> values = new HashMap<>();
      IntStream.range(0, names.size())
          .forEach(
              p -> values.put(names.get(p), fit.parameter(names.get(p)).estimate() + noise.get(p)));
      draws.add(values);
    }
    return draws;
  }
}
