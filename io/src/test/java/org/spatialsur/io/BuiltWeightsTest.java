package org.spatialsur.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.spatialsur.Table;
import org.spatialsur.Weights;

/** Weights from variables, groups and products, against dense matrices worked out cell by cell. */
class BuiltWeightsTest {
  private static final int N = 30;
  private static final List<String> IDS = IntStream.range(0, N).mapToObj(i -> "u" + i).toList();

  private final Random random = new Random(3);
  private final double[] a = random.doubles(N).toArray();
  private final double[] b =
      Arrays.stream(a).map(x -> 900 * x + 500 * random.nextDouble()).toArray();
  private final double[] c = random.doubles(N).toArray();
  private final Table table =
      Table.named("t")
          .withText("id", IDS)
          .withNumbers("a", a)
          .withNumbers("b", b)
          .withNumbers("c", c)
          .withText(
              "g", IntStream.range(0, N).mapToObj(i -> i == 0 ? "alone" : "g" + i % 3).toList())
          .withNumbers("h", IntStream.range(0, N).mapToDouble(i -> i % 2).toArray());

  private interface Cell {
    double at(int row, int column);
  }

  @Test
  void oneVariableOrThreeGiveTheirGaps() {
    assertCells(inverse("b"), (i, j) -> 1 / Math.abs(b[i] - b[j]));
    assertCells(
        inverse("a", "b", "c"),
        (i, j) -> 1 / Math.hypot(Math.hypot(a[i] - a[j], b[i] - b[j]), c[i] - c[j]));
    assertCells(
        points("a").nearest(3),
        (i, j) ->
            Arrays.stream(a).filter(x -> Math.abs(x - a[i]) <= Math.abs(a[j] - a[i])).count() <= 4
                ? 1
                : 0);
    assertCells(points("a").within(0.1), (i, j) -> Math.abs(a[i] - a[j]) <= 0.1 ? 1 : 0);
  }

  @Test
  void theScaledMetricsUseTheSampleCovariance() {
    double aa = covariance(a, a);
    double ab = covariance(a, b);
    double bb = covariance(b, b);
    Points points = points("a", "b").withInverseDistance(2);
    assertCells(
        points.withMetric(Metric.STANDARDIZED).within(1e9),
        (i, j) -> 1 / (Math.pow(a[i] - a[j], 2) / aa + Math.pow(b[i] - b[j], 2) / bb));
    assertCells(
        points.withMetric(Metric.MAHALANOBIS).within(1e9),
        (i, j) -> {
          double x = a[i] - a[j];
          double y = b[i] - b[j];
          return (aa * bb - ab * ab) / (bb * x * x - 2 * ab * x * y + aa * y * y);
        });
    Table twice = table.withNumbers("c", Arrays.stream(a).map(x -> 2 * x + 1).toArray());
    assertThatThrownBy(() -> Points.of(twice, "a", "c").withMetric(Metric.MAHALANOBIS).nearest(2))
        .hasMessageContaining("column c is a linear function");
    Table flat = table.withNumbers("c", new double[N]);
    assertThatThrownBy(() -> Points.of(flat, "a", "c").withMetric(Metric.STANDARDIZED).nearest(2))
        .hasMessageContaining("column c is the same for all units");
  }

  @Test
  void aVariableThatDominatesDrawsAWarningButALongMapDoesNot() {
    assertThat(inverse("a", "b").warnings())
        .singleElement()
        .asString()
        .contains("Column b dominates");
    assertThat(inverse("a", "c").warnings()).isEmpty();
    assertThat(points("a", "b").withMetric(Metric.STANDARDIZED).nearest(2).warnings()).isEmpty();
    Table strip = table.withNumbers("x", a).withNumbers("y", b);
    assertThat(Points.of(strip, "x", "y").nearest(2).warnings()).isEmpty();
  }

  @Test
  void equalValuesNeedAnOffset() {
    assertThatThrownBy(() -> inverse("h"))
        .hasMessageContainingAll("u0 and u2 are at the same point in column h", "offset");
    assertCells(points("h").withInverseDistance(1, 2).within(9), (i, j) -> 1.0 / (2 + (i + j) % 2));
  }

  @Test
  void aVariableThatChangesOverTimeIsAveragedOnlyOnRequest() {
    Table panel =
        Table.named("t")
            .withText("id", List.of("p", "q", "p", "q"))
            .withNumbers("v", new double[] {1, 10, 3, Double.NaN});
    assertThatThrownBy(() -> Points.of(panel, List.of("v"), "id"))
        .hasMessageContainingAll("unit p has", "averaged()");
    Points means = PointRules.strict().averaged().of(panel, List.of("v"), "id");
    assertThat(means.withInverseDistance(1).nearest(1).weights(0)).containsExactly(1 / 8.0);
    assertThatThrownBy(() -> Groups.of(panel, List.of("v"), "id"))
        .hasMessageContaining("one group");
  }

  @Test
  void groupsLinkTheUnitsThatAgreeInAllColumns() {
    Weights states = Groups.of(table, List.of("g"), "id").weights();
    assertCells(states, BuiltWeightsTest::sameGroup);
    assertThat(states.notes())
        .singleElement()
        .asString()
        .contains("4 groups of 1 to 10", "an island");
    assertCells(
        Groups.of(table, List.of("g", "h")).weights(),
        (i, j) -> sameGroup(i, j) * (1 - (i + j) % 2));
    assertThatThrownBy(() -> Groups.of(table, List.of("id")).weights())
        .hasMessageContaining("No two units");
  }

  @Test
  void productsAreAlignedByIds() {
    double[][] left = sparse();
    double[][] right = sparse();
    double[][] reversed = new double[N][N];
    for (int k = 0; k < N * N; k++) {
      reversed[N - 1 - k / N][N - 1 - k % N] = right[k / N][k % N];
    }
    Weights first = Weights.ofDense("l", IDS, left);
    Weights second =
        Weights.ofDense(
            "r", IntStream.range(0, N).mapToObj(i -> IDS.get(N - 1 - i)).toList(), reversed);
    assertCells(WeightsProduct.elementwise().of(first, second), (i, j) -> left[i][j] * right[i][j]);
    assertCells(
        WeightsProduct.matrix().of(first, second),
        (i, j) -> IntStream.range(0, N).mapToDouble(k -> left[i][k] * right[k][j]).sum());
    Weights scaled = WeightsProduct.elementwise().of(second, points("b").withInverseDistance(1));
    assertCells(scaled, (i, j) -> reversed[i][j] / Math.abs(b[N - 1 - i] - b[N - 1 - j]));
    assertCells(
        WeightsProduct.elementwise().of(first, Groups.of(table, List.of("g"), "id")),
        (i, j) -> left[i][j] * sameGroup(i, j));
  }

  @Test
  void recordNumbersTellTheRowsOfAFactorWithoutIds() {
    double[][] ones = {{0, 1, 1}, {1, 0, 1}, {1, 1, 0}};
    Weights byRow = Weights.ofDense("rows", new double[][] {{0, 12, 13}, {21, 0, 23}, {31, 32, 0}});
    Weights product =
        WeightsProduct.elementwise().of(byRow, Weights.ofDense("n", List.of("3", "1", "2"), ones));
    assertThat(product.ids()).containsExactly("3", "1", "2");
    assertThat(product.weights(0)).containsExactly(31, 32);
    assertThat(product.warnings()).isEmpty();
    Weights named = Weights.ofDense("n", List.of("x", "y", "z"), ones);
    assertThat(WeightsProduct.matrix().of(byRow, named).warnings())
        .singleElement()
        .asString()
        .contains("same order");
  }

  @Test
  void unitsThatOneFactorLacksGoOnlyOnRequest() {
    double[][] ones = {{0, 1, 1}, {1, 0, 1}, {1, 1, 0}};
    Weights few = Weights.ofDense("few", List.of("u7", "other", "u2"), ones);
    Points gaps = points("b").withInverseDistance(1);
    assertThatThrownBy(() -> WeightsProduct.elementwise().of(few, gaps))
        .hasMessageContainingAll("few has 1 id that is not in t: other", "droppingMissing()");
    Weights shared = WeightsProduct.elementwise().droppingMissing().of(few, gaps);
    assertThat(shared.ids()).containsExactly("u7", "u2");
    assertThat(shared.weights(0)[0]).isCloseTo(1 / Math.abs(b[7] - b[2]), within(1e-14));
  }

  @Test
  void aUnitWithoutACoordinateIsLeftOutOfTheSearchAndOfProducts() {
    double[] holed = b.clone();
    holed[0] = Double.NaN;
    Table gaps = table.withNumbers("b", holed);
    assertThatThrownBy(() -> Points.of(gaps, "a", "b", "id"))
        .hasMessageContainingAll("row 1 (u0)", "droppingMissing()");
    assertThatThrownBy(() -> Points.of("t", a, holed))
        .hasMessageContaining("1 unit without coordinates");
    Weights near = PointRules.strict().droppingMissing().of(gaps, List.of("b"), "id").nearest(2);
    assertThat(near.ids()).isEqualTo(IDS.subList(1, N));
    Weights without =
        Points.of(Table.named("t").withNumbers("b", Arrays.copyOfRange(b, 1, N)), List.of("b"))
            .nearest(2);
    assertCells(near, (i, j) -> cell(without, i, j));
    assertCells(
        WeightsProduct.elementwise().of(inverse("a"), near),
        (i, j) -> cell(without, i, j) / Math.abs(a[i + 1] - a[j + 1]));
  }

  @Test
  void aSparseMatrixTimesAllPairsNeedsNoDenseOne() {
    int units = 100_000;
    int[] from = IntStream.range(1, units).toArray();
    double[] ones = Arrays.stream(from).mapToDouble(unit -> 1).toArray();
    Weights chain =
        Weights.ofLinks("chain", units, from, IntStream.range(0, units - 1).toArray(), ones);
    Table large =
        Table.named("t")
            .withNumbers("x", IntStream.range(0, units).mapToDouble(i -> 4.0 * i).toArray())
            .withNumbers(
                "half",
                IntStream.range(0, units).mapToDouble(i -> i < units / 2 ? 0 : 1).toArray());
    Points points = Points.of(large, List.of("x")).withInverseDistance(1);
    assertThat(WeightsProduct.elementwise().of(chain, points).weights(9)).containsExactly(0.25);
    Groups halves = Groups.of(large, List.of("half"));
    Weights cut = WeightsProduct.elementwise().of(chain, halves);
    assertThat(cut.neighbours(units / 2)).isEmpty();
    assertThat(cut.neighbours(9)).containsExactly(8);
    assertThatThrownBy(halves::weights)
        .hasMessageContainingAll("links that memory allows", "50000 units");
  }

  private Points points(String... columns) {
    return Points.of(table, List.of(columns), "id");
  }

  private Weights inverse(String... columns) {
    return points(columns).withInverseDistance(1).within(Double.POSITIVE_INFINITY);
  }

  private static double sameGroup(int i, int j) {
    return i > 0 && j > 0 && i % 3 == j % 3 ? 1 : 0;
  }

  private double[][] sparse() {
    double[][] matrix = new double[N][N];
    for (int k = 0; k < N * N; k++) {
      matrix[k / N][k % N] = k / N != k % N && random.nextInt(4) == 0 ? random.nextDouble() : 0;
    }
    return matrix;
  }

  private static double covariance(double[] x, double[] y) {
    double products = IntStream.range(0, N).mapToDouble(i -> x[i] * y[i]).sum();
    return (products - Arrays.stream(x).sum() * Arrays.stream(y).sum() / N) / (N - 1);
  }

  private static double cell(Weights weights, int row, int column) {
    int k = Arrays.binarySearch(weights.neighbours(row), column);
    return k < 0 ? 0 : weights.weights(row)[k];
  }

  private static void assertCells(Weights weights, Cell expected) {
    for (int i = 0; i < weights.units(); i++) {
      for (int j = 0; j < weights.units(); j++) {
        double wanted = i == j ? 0 : expected.at(i, j);
        assertThat(cell(weights, i, j))
            .as("%s, %s", i, j)
            .isCloseTo(wanted, within(1e-10 * wanted));
      }
    }
  }
}
