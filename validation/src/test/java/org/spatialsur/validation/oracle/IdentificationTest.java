package org.spatialsur.validation.oracle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spatialsur.EstimationException;
import org.spatialsur.Fit;
import org.spatialsur.Method;
import org.spatialsur.Model;
import org.spatialsur.SpatialData;
import org.spatialsur.SpatialSur;
import org.spatialsur.Strategy;
import org.spatialsur.Table;
import org.spatialsur.TestFamily;
import org.spatialsur.Weights;

/** Models of which the data say nothing are refused or warned of, and their neighbours are not. */
class IdentificationTest {
  private static final int UNITS = 60;
  private static final Weights RING = weights((i, j) -> Math.abs(i - j) % (UNITS - 2) == 1 ? 1 : 0);
  private static final Weights ALL = weights((i, j) -> 1);

  private final Random random = Sample.random(5);
  private final double[] x = column(i -> random.nextGaussian());
  private final double[] y = column(i -> 1 + x[i] + random.nextGaussian());
  private final Table table = Table.named("d").withNumbers("x", x).withNumbers("y", y);

  private static double[] column(IntToDoubleFunction value) {
    return IntStream.range(0, UNITS).mapToDouble(value).toArray();
  }

  private static Weights weights(ToDoubleBiFunction<Integer, Integer> weight) {
    return Weights.ofDense(
        "w",
        IntStream.range(0, UNITS)
            .mapToObj(i -> column(j -> i == j ? 0 : weight.applyAsDouble(i, j)))
            .toArray(double[][]::new));
  }

  private static List<String> warnings(Model model, String formula, Table rows, Weights w) {
    return SpatialSur.model(model, formula).fit(SpatialData.of(rows, w)).run().warnings();
  }

  @ParameterizedTest
  @CsvSource({"SLM, ML", "SEM, ML", "GNM, ML", "SLM, THREE_SLS", "SEM, GMM"})
  void everyPairLinked(Model model, Method method) {
    Checks.assertRefused(
        () -> SpatialSur.model(model, "y ~ x").withMethod(method).fit(SpatialData.of(table, ALL)),
        "not identified",
        "every pair");
  }

  @Test
  void everyPairLinkedInTestsAndInTheErrorsAlone() {
    SpatialData data = SpatialData.of(table, ALL);
    SpatialSur plain = SpatialSur.formula("y ~ x");
    Checks.assertRefused(() -> plain.test(TestFamily.SPATIAL, data), "every pair");
    Checks.assertRefused(() -> plain.select(Strategy.STGE, 0.05, data), "every pair");
    Checks.assertRefused(
        () ->
            SpatialSur.model(Model.SARAR, "y ~ x")
                .fit(SpatialData.of(table, RING).withErrorWeights(List.of(ALL))),
        "y:(error) is not identified");
  }

  @Test
  void nearlyEveryPairDrawsAWarningUnlessTheWeightsDiffer() {
    assertThat(warnings(Model.SLM, "y ~ x", table, weights((i, j) -> Math.abs(i - j) < 50 ? 1 : 0)))
        .anyMatch(warning -> warning.startsWith("w links 96% of all pairs"));
    assertThat(warnings(Model.SLM, "y ~ x", table, weights((i, j) -> 1.0 / Math.abs(i - j))))
        .isEmpty();
  }

  @Test
  void groupsWithTheirDummiesNeedDifferentSizes() {
    Table equal = table.withNumbers("g", column(i -> Math.floorDiv(i, 6)));
    Weights blocks = weights((i, j) -> i / 6 == j / 6 ? 1 : 0);
    for (Model model : List.of(Model.SLM, Model.SEM)) {
      Checks.assertRefused(
          () -> warnings(model, "y ~ x + factor(g)", equal, blocks),
          "not identified",
          "factor(g)1");
      assertThat(warnings(model, "y ~ x", equal, blocks)).isEmpty();
    }
    double[] size = column(i -> Math.floor(Math.sqrt(i + 4)));
    assertThat(
            warnings(
                Model.SLM,
                "y ~ x + factor(g)",
                table.withNumbers("g", size),
                weights((i, j) -> size[i] == size[j] ? 1 : 0)))
        .noneMatch(warning -> warning.contains("identified"));
  }

  @Test
  void groupsOfNearlyOneSizeDrawAWarning() {
    double[] group = column(i -> i == 10 ? 0 : Math.floorDiv(i, 10));
    Table rows = table.withNumbers("g", group);
    Weights blocks = weights((i, j) -> group[i] == group[j] ? 1 : 0);
    assertThat(warnings(Model.SLM, "y ~ x + factor(g)", rows, blocks))
        .anyMatch(warning -> warning.startsWith("Barely identified: y:(lag)."));
    assertThat(warnings(Model.SLM, "y ~ x", rows, blocks)).isEmpty();
    Table smooth =
        table.withNumbers("y", column(i -> Math.sin(2 * Math.PI * i / UNITS) + 0.02 * y[i]));
    assertThat(warnings(Model.SLM, "y ~ x", smooth, RING))
        .noneMatch(warning -> warning.contains("identified"));
  }

  @Test
  void aLagMadeByHandIsNamed() {
    Table rows =
        table.withNumbers("wy", column(i -> (y[(i + 1) % UNITS] + y[(i + UNITS - 1) % UNITS]) / 2));
    Checks.assertRefused(() -> warnings(Model.SLM, "y ~ x + wy", rows, RING), "formula, as wy.");
  }

  @ParameterizedTest
  @ValueSource(doubles = {100, 1000, 1e4, 1e7})
  void roundedShares(double grid) {
    double[] a = column(i -> 0.3 + 0.02 * x[i] + 0.04 * random.nextGaussian());
    double[] b = column(i -> 0.3 + 0.05 * random.nextGaussian());
    Table rows =
        table
            .withNumbers("a", column(i -> Math.rint(grid * a[i]) / grid))
            .withNumbers("b", column(i -> Math.rint(grid * b[i]) / grid))
            .withNumbers("c", column(i -> Math.rint(grid * (1 - a[i] - b[i])) / grid))
            .withNumbers("ab", column(i -> Math.rint(grid * (a[i] + b[i])) / grid));
    Map.of(
            "a | y | b | c ~ x | x | x | 1",
            "a + b + c is 1 in",
            "a | b | ab ~ x",
            "a + b − ab is 0 in")
        .forEach(
            (formula, sum) -> {
              if (grid > 1000) {
                Checks.assertRefused(
                    () -> warnings(Model.SIM, formula, rows, RING), "Σ is singular", sum);
              } else {
                assertThat(warnings(Model.SIM, formula, rows, RING))
                    .anyMatch(warning -> warning.contains(sum));
              }
            });
    assertThat(warnings(Model.SIM, "a | b | y ~ x", rows, RING))
        .noneMatch(warning -> warning.contains("add up"));
  }

  @Test
  void aFitThatFailsKeepsItsWarnings() {
    SpatialData data = SpatialData.of(table, weights((i, j) -> Math.abs(i - j) < 50 ? 1 : 0));
    assertThatThrownBy(() -> SpatialSur.model(Model.SLM, "y ~ x").withIterationLimit(1).fit(data))
        .isInstanceOf(EstimationException.class)
        .hasMessageContainingAll("did not converge", "96% of all pairs");
  }

  @Test
  void outcomesThatAreMerelyCloseDoNotAddUp() {
    Table rows =
        table
            .withNumbers("later", column(i -> y[i] + 0.01 * random.nextGaussian()))
            .withNumbers("p", column(i -> y[i] > 1 ? 1 : 0))
            .withNumbers("q", column(i -> y[i] > 1.1 ? 1 : 0));
    for (String formula : List.of("y | later ~ x", "p | q ~ x")) {
      assertThat(warnings(Model.SIM, formula, rows, RING))
          .noneMatch(warning -> warning.contains("add up"));
    }
  }

  @Test
  void tooManyEquations() {
    for (Method method : List.of(Method.ML, Method.THREE_SLS)) {
      Checks.assertRefused(
          () -> many(61, false, Model.SLM, method), "61 equations but only 60 units");
    }
    assertThat(many(30, true, Model.SIM, Method.ML).run().warnings())
        .anyMatch(warning -> warning.contains("30 equations but only 60 units"));
    assertThat(many(29, true, Model.SIM, Method.ML).run().warnings())
        .noneMatch(warning -> warning.contains("equations but only"));
  }

  @Test
  void aWarningOfThirtyEquationsIsGivenOnce() {
    List<String> warnings = many(30, false, Model.SLM, Method.THREE_SLS).run().warnings();
    assertThat(warnings)
        .filteredOn(warning -> warning.contains("weak"))
        .singleElement()
        .asString()
        .contains("y0", "y29");
    assertThat(warnings).filteredOn(warning -> warning.contains("explosive")).hasSize(1);
  }

  @Test
  void islandsAreCountedAndManyDrawAWarning() {
    Fit few = fitWithIslands(2);
    assertThat(few.run().notes())
        .anyMatch(note -> note.contains("2 of the 60 units have no neighbour: 1, 2."));
    assertThat(few.run().warnings()).isEmpty();
    assertThat(fitWithIslands(20).run().warnings())
        .anyMatch(warning -> warning.contains("20 of the 60 units"));
    assertThat(fitWithIslands(0).run().notes()).noneMatch(note -> note.contains("island"));
  }

  private Fit fitWithIslands(int islands) {
    Weights w = weights((i, j) -> Math.abs(i - j) == 1 && Math.min(i, j) >= islands ? 1 : 0);
    return SpatialSur.model(Model.SLM, "y ~ x").fit(SpatialData.of(table, w));
  }

  /** Fits outcomes that are pure noise. */
  private Fit many(int equations, boolean ownRegressors, Model model, Method method) {
    Table rows = table;
    List<String> right = new ArrayList<>();
    for (int g = 0; g < equations; g++) {
      rows =
          rows.withNumbers("y" + g, column(i -> random.nextGaussian()))
              .withNumbers("x" + g, column(i -> random.nextGaussian()));
      right.add(ownRegressors ? "x" + g : "x");
    }
    String left =
        IntStream.range(0, equations).mapToObj(g -> "y" + g).collect(Collectors.joining("|"));
    return SpatialSur.model(model, left + "~" + String.join("|", right))
        .withMethod(method)
        .withIterationLimit(2000)
        .fit(SpatialData.of(rows, RING));
  }
}
