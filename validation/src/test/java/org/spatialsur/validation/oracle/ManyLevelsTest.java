package org.spatialsur.validation.oracle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.spatialsur.validation.oracle.Checks.assertRefused;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.spatialsur.Bootstrap;
import org.spatialsur.CovarianceType;
import org.spatialsur.Effects;
import org.spatialsur.ErrorProcess;
import org.spatialsur.Fit;
import org.spatialsur.Method;
import org.spatialsur.Model;
import org.spatialsur.Normalization;
import org.spatialsur.SpatialData;
import org.spatialsur.SpatialSur;
import org.spatialsur.Table;
import org.spatialsur.TestFamily;
import org.spatialsur.TestResult;
import org.spatialsur.Weights;

/**
 * The dummies of a factor with many levels are stored sparse. The same dummies as columns of the
 * table are dense, and must give the same results.
 */
class ManyLevelsTest {
  private static final int LEVELS = 16;
  private static final double TOLERANCE = 1e-7;
  private static final World SECTION = new World(200, 1, 4, false);
  private static final World PANEL = new World(64, 4, 4, false);

  /** Zones stay with their units, while the trades change over time. */
  private record World(int units, int periods, int neighbours, boolean gaps) {
    SpatialData data() {
      Random random = new Random(5);
      int[] cells =
          IntStream.range(0, units * periods).filter(cell -> !gaps || cell % 23 != 7).toArray();
      Function<IntToDoubleFunction, double[]> column =
          f -> Arrays.stream(cells).mapToDouble(f).toArray();
      double[] zone = column.apply(cell -> cell / periods * 7 % LEVELS);
      // The first level is so large that it would be stored dense, and the others are not.
      double[] trade = column.apply(cell -> cell % 5 == 0 ? 0 : (cell + cell / 17) % LEVELS);
      double[] x = column.apply(cell -> 3 + random.nextGaussian());
      Table table =
          Table.named("world")
              .withNumbers("id", column.apply(cell -> 1 + cell / periods))
              .withNumbers("year", column.apply(cell -> cell % periods))
              .withNumbers("zone", zone)
              .withNumbers("trade", trade)
              .withNumbers("x", x)
              .withNumbers("z", column.apply(cell -> random.nextGaussian()))
              .withNumbers("size", column.apply(cell -> 1 + cell / periods % 3))
              .withNumbers("group", column.apply(cell -> random.nextInt(5)))
              .withNumbers("kind", column.apply(cell -> random.nextInt(3)));
      for (String outcome : List.of("y1", "y2")) {
        double[] y = new double[cells.length];
        Arrays.setAll(
            y, k -> x[k] + Math.sin(zone[k]) + Math.cos(trade[k]) + random.nextGaussian());
        table = table.withNumbers(outcome, y);
      }
      for (int level = 1; level < LEVELS; level++) {
        table =
            table
                .withNumbers("zone" + level, dummy(zone, level))
                .withNumbers("trade" + level, dummy(trade, level));
      }
      SpatialData data = SpatialData.of(table, weights(random)).withId("id");
      return periods == 1
          ? data
          : gaps ? data.withTime("year").unbalanced() : data.withTime("year");
    }

    private static double[] dummy(double[] codes, int level) {
      return Arrays.stream(codes).map(code -> code == level ? 1 : 0).toArray();
    }

    /** Each unit leans, with weights of its own, on the next few round a ring. */
    private Weights weights(Random random) {
      int[] links = IntStream.range(0, units * neighbours).toArray();
      return Weights.ofLinks(
          "ring",
          IntStream.rangeClosed(1, units).mapToObj(Integer::toString).toList(),
          Arrays.stream(links).map(k -> k / neighbours).toArray(),
          Arrays.stream(links).map(k -> (k / neighbours + 1 + k % neighbours) % units).toArray(),
          random.doubles(links.length, 0.2, 1).toArray());
    }
  }

  /** Writes each {@code {zone}} of a formula as a factor, or else as the sum of its dummies. */
  private static String formula(String pattern, boolean asFactor) {
    String formula = "y1 | y2 ~ " + pattern;
    for (String name : List.of("zone", "trade")) {
      formula =
          formula.replace(
              "{" + name + "}",
              asFactor
                  ? "factor(" + name + ")"
                  : IntStream.range(1, LEVELS)
                      .mapToObj(level -> name + level)
                      .collect(Collectors.joining(" + ", "(", ")")));
    }
    return formula;
  }

  private static void assertAlike(
      Model model, String pattern, Function<SpatialSur, DoubleStream> results) {
    double[] sparse = results.apply(SpatialSur.model(model, formula(pattern, true))).toArray();
    double[] dense = results.apply(SpatialSur.model(model, formula(pattern, false))).toArray();
    assertThat(sparse).isNotEmpty().hasSameSizeAs(dense);
    for (int i = 0; i < dense.length; i++) {
      assertThat(sparse[i])
          .as("result %s", i)
          .isCloseTo(dense[i], within(TOLERANCE * (1 + Math.abs(dense[i]))));
    }
  }

  private static void assertFitsAlike(
      Model model, String pattern, SpatialData data, UnaryOperator<SpatialSur> options) {
    assertAlike(model, pattern, sur -> numbers(options.apply(sur).fit(data)));
  }

  private static DoubleStream numbers(Fit fit) {
    return DoubleStream.concat(
        fit.parameters().stream()
            .flatMapToDouble(p -> DoubleStream.of(p.value().estimate(), p.value().standardError())),
        fit.tests().stream().mapToDouble(TestResult::statistic));
  }

  @ParameterizedTest
  @EnumSource(names = {"SIM", "SLM", "SEM", "SDM", "SARAR"})
  void inACrossSection(Model model) {
    assertFitsAlike(model, "x + {zone} | z + {trade}", SECTION.data(), sur -> sur);
  }

  @Test
  void withInteractionsAndTwoFactors() {
    assertFitsAlike(Model.SLM, "x * {zone} + {trade}", SECTION.data(), sur -> sur);
  }

  @Test
  void withObservationWeightsAndRowsOfAnySum() {
    assertFitsAlike(
        Model.SDM,
        "x + {trade}",
        SECTION.data().withNormalization(Normalization.SPECTRAL),
        sur -> sur.withObservationWeights("size"));
  }

  @ParameterizedTest
  @EnumSource(Effects.class)
  void inAPanel(Effects effects) {
    boolean ofUnits = effects == Effects.FIXED || effects == Effects.TWO_WAY;
    assertFitsAlike(
        Model.SLM,
        ofUnits ? "x + {trade} + x:{zone} + z" : "x + {zone} + {trade}",
        PANEL.data(),
        sur -> sur.withEffects(effects).withObservationWeights("size"));
  }

  @ParameterizedTest
  @EnumSource(names = {"PERIOD", "FIXED", "TWO_WAY"})
  void inAPanelWithGaps(Effects effects) {
    assertFitsAlike(
        Model.SLM,
        "x + {trade}",
        new World(64, 4, 4, true).data(),
        sur -> sur.withEffects(effects));
  }

  @Test
  void besideAbsorbedFactors() {
    assertFitsAlike(Model.SLM, "x + {zone}", PANEL.data(), sur -> sur.withAbsorbed("group"));
    assertFitsAlike(
        Model.SEM, "x + {zone}", SECTION.data(), sur -> sur.withAbsorbed("group", "kind"));
  }

  @Test
  void byOtherEstimators() {
    String pattern = "x + z + {trade}";
    assertFitsAlike(
        Model.SEM, pattern, SECTION.data(), sur -> sur.withErrorProcess(ErrorProcess.SMA));
    assertFitsAlike(Model.SARAR, pattern, SECTION.data(), sur -> sur.withMethod(Method.GMM));
    assertFitsAlike(
        Model.SLM,
        pattern,
        PANEL.data(),
        sur ->
            sur.withMethod(Method.THREE_SLS)
                .withEffects(Effects.FIXED)
                .withCovariance(CovarianceType.ROBUST));
  }

  @Test
  void withASandwich() {
    UnaryOperator<SpatialSur> robust = sur -> sur.withCovariance(CovarianceType.ROBUST);
    assertFitsAlike(Model.SLM, "x + {zone} | z", SECTION.data(), robust);
    assertFitsAlike(
        Model.SEM,
        "x + {trade}",
        PANEL.data(),
        sur -> robust.apply(sur).withEffects(Effects.FIXED));
    assertFitsAlike(
        Model.SIM,
        "x + {zone}",
        SECTION.data(),
        sur -> sur.withAbsorbed("group").withObservationWeights("size").withHac("x", "z", 0.3));
    assertFitsAlike(Model.SLX, "x + {trade}", PANEL.data(), sur -> sur.withClusters("id"));
  }

  @Test
  void withRestrictionsOrRegimes() {
    SpatialData data = SECTION.data();
    assertFitsAlike(Model.SLM, "x + {zone}", data, sur -> sur.withRestrictions("y1:x = y2:x"));
    assertFitsAlike(Model.SLM, "x + {zone}", data, sur -> sur.withRegimes("size"));
  }

  @Test
  void inTestsAndImpacts() {
    SpatialData data = SECTION.data();
    for (TestFamily family : List.of(TestFamily.SPATIAL, TestFamily.RESIDUALS)) {
      assertAlike(
          Model.SIM,
          "x + {zone}",
          sur -> sur.test(family, data).tests().stream().mapToDouble(TestResult::statistic));
    }
    assertAlike(
        Model.SLM,
        "x + {zone}",
        sur ->
            sur.fit(data).impacts(Bootstrap.RESIDUAL, 20).all().stream()
                .flatMapToDouble(
                    one -> DoubleStream.of(one.total().estimate(), one.total().standardError())));
  }

  @Test
  void whereTheLagsOfTheDummiesAreFull() {
    World crowded = new World(200, 1, 60, false);
    assertFitsAlike(Model.SDM, "x * {zone} + {trade}", crowded.data(), sur -> sur);
  }

  @Test
  void aDummyThatRepeatsOthersIsRefused() {
    assertRefused(
        () -> SpatialSur.model(Model.SLM, "y1 ~ zone3 + factor(zone)").fit(SECTION.data()),
        "factor(zone)3 is collinear with zone3:");
    assertRefused(
        () ->
            SpatialSur.model(Model.SLM, "y1 ~ x + factor(zone)")
                .withEffects(Effects.FIXED)
                .fit(PANEL.data()),
        "factor(zone)1 does not vary over time");
    assertRefused(
        () ->
            SpatialSur.model(Model.SLM, "y1 ~ x + factor(zone)")
                .withAbsorbed("zone", "group")
                .fit(SECTION.data()),
        "factor(zone)1 is absorbed");
  }

  /** The rows fill several tasks, and the unknowns are so many that Newton's steps iterate. */
  @Test
  void theThreadsChangeNoBit() {
    SpatialData data = new World(5_600, 3, 4, false).data();
    SpatialSur sur =
        SpatialSur.model(Model.SLM, formula("x + {zone} * {trade}", true))
            .withEffects(Effects.PERIOD);
    assertThat(numbers(sur.withThreads(3).fit(data)).toArray())
        .containsExactly(numbers(sur.withThreads(1).fit(data)).toArray());
  }
}
