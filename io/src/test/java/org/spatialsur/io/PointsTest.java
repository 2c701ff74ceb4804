package org.spatialsur.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.spatialsur.io.WeightsSamples.links;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.spatialsur.Table;
import org.spatialsur.Weights;

class PointsTest {
  private static final double KM_PER_DEGREE = 111.19508;

  @Property(tries = 60, seed = "8")
  void planarNeighboursAreThoseOfAFullSearchEvenWithTies(@ForAll long seed) {
    Random random = new Random(seed);
    int units = 2 + random.nextInt(200);
    int side = 1 + random.nextInt(30);
    double[] x = random.ints(units, 0, side).asDoubleStream().toArray();
    double[] y = random.ints(units, 0, side).asDoubleStream().toArray();
    compare(
        Points.of("p", x, y),
        units,
        1 + random.nextInt(5),
        (i, j) -> Math.sqrt(Math.pow(x[i] - x[j], 2) + Math.pow(y[i] - y[j], 2)),
        random);
  }

  @Property(tries = 30, seed = "8")
  void greatCircleNeighboursAreThoseOfTheHaversineFormula(@ForAll long seed) {
    Random random = new Random(seed);
    int units = 2 + random.nextInt(150);
    double[] x = random.doubles(units, -180, 180).toArray();
    double[] y = random.doubles(units, -90, 90).toArray();
    Gap haversine =
        (i, j) -> {
          double across = Math.cos(Math.toRadians(y[i])) * Math.cos(Math.toRadians(y[j]));
          double sum = haversine(y[i] - y[j]) + across * haversine(x[i] - x[j]);
          return KM_PER_DEGREE * Math.toDegrees(2 * Math.asin(Math.sqrt(sum)));
        };
    compare(
        Points.of("p", x, y).withMetric(Metric.GREAT_CIRCLE),
        units,
        1 + random.nextInt(25_000),
        haversine,
        random);
  }

  @Test
  void inverseDistancesAreInKilometresAcrossTheDateLine() {
    Table table =
        Table.named("t")
            .withNumbers("lat", new double[] {0, 0, 0})
            .withNumbers("lon", new double[] {179, -179, 170});
    Weights weights = Points.of(table, "lat", "lon").withInverseDistance(2).nearest(1);
    assertThat(weights.neighbours(0)).containsExactly(1);
    assertThat(Math.pow(weights.weights(0)[0], -0.5)).isCloseTo(2 * KM_PER_DEGREE, within(1e-4));
    assertThat(weights.notes()).singleElement().asString().contains("great-circle", "lon and lat");
  }

  @Test
  void aBandTakesInItsEdgeDespiteRounding() {
    assertThat(links(Points.of("p", new double[] {0.7, 0.8}, new double[2]).within(0.1)))
        .isEqualTo("1>2 2>1");
  }

  @Test
  @Timeout(60)
  void aPileOfPointsIsWarnedOfAndTakesNoSquareTime() {
    Points pile = Points.of("p", new double[200_000], new double[200_000]);
    Weights weights = pile.nearest(2);
    assertThat(weights.neighbours(1)).containsExactly(0, 2);
    assertThat(weights.neighbours(199_999)).containsExactly(0, 1);
    assertThat(String.join(" ", weights.warnings()))
        .contains("tie", "200000 units share their point");
    assertThatThrownBy(() -> pile.nearest(100_000))
        .hasMessageContaining("a smaller Points.nearest()");
  }

  @Test
  void aPanelGivesOnePointForEachUnit() {
    Table table =
        Table.named("t")
            .withText("id", List.of("b", "a", "a", "b"))
            .withNumbers("x", new double[] {0, 4, 4, 0})
            .withNumbers("y", new double[4]);
    assertThat(links(Points.of(table, "x", "y", "id").withInverseDistance(1).nearest(1)))
        .isEqualTo("a>b=0.25 b>a=0.25");
    Table moving = table.withNumbers("y", new double[] {0, 0, 1, 0});
    assertThatThrownBy(() -> Points.of(moving, "x", "y", "id").nearest(1))
        .hasMessageContaining("row 3, column y: unit a has \"1\" here, but \"0\" in row 2");
  }

  @Test
  void unusablePointsAreRefused() {
    Points twins = Points.of("p", new double[] {500, 500}, new double[2]);
    assertThatThrownBy(() -> twins.withInverseDistance(1).nearest(1))
        .hasMessageContaining("units 1 and 2 are at the same point");
    assertThatThrownBy(() -> twins.nearest(2)).hasMessageContaining("has 2 units");
    assertThatThrownBy(() -> twins.withMetric(Metric.GREAT_CIRCLE).nearest(1))
        .hasMessageContaining("not a longitude");
    assertThatThrownBy(
            () -> Points.of("p", new double[] {0, Double.POSITIVE_INFINITY}, new double[2]))
        .hasMessageContaining("unit 2 has no finite coordinates");
  }

  @Test
  void aShapeAcrossTheDateLineHasItsCentroidThere(@TempDir Path folder) {
    String json =
        WeightsSamples.geoJson(
            "{'type':'MultiPoint','coordinates':[[179,0],[-179,0]]}",
            "{'type':'Point','coordinates':[0,0]}",
            "{'type':'Point','coordinates':[170,0,12]}");
    ShapeMap map = ShapeMap.read(WeightsSamples.write(folder, "m.geojson", json));
    assertThat(Points.of(map).nearest(1).neighbours(0)).containsExactly(2);
  }

  @Test
  void aShapeAcrossGreenwichHasItsCentroidThereWhereLongitudesRunTo360(@TempDir Path folder) {
    String json =
        WeightsSamples.geoJson(
            "{'type':'MultiPoint','coordinates':[[359,0],[5,0]]}",
            "{'type':'Point','coordinates':[180,0]}",
            "{'type':'Point','coordinates':[10,0]}");
    ShapeMap map = ShapeMap.read(WeightsSamples.write(folder, "m.geojson", json));
    assertThat(Points.of(map).nearest(1).neighbours(0)).containsExactly(2);
  }

  private interface Gap {
    double between(int one, int other);
  }

  private static void compare(Points points, int units, double band, Gap gap, Random random) {
    int k = 1 + random.nextInt(Math.min(units - 1, 20));
    Weights nearest = points.nearest(k);
    Weights near = points.within(band);
    for (int unit = 0; unit < units; unit++) {
      int centre = unit;
      List<Integer> others =
          IntStream.range(0, units).filter(other -> other != centre).boxed().toList();
      Comparator<Integer> byDistance =
          Comparator.comparingDouble(other -> gap.between(centre, other));
      assertThat(nearest.neighbours(unit))
          .isEqualTo(
              others.stream().sorted(byDistance).limit(k).mapToInt(i -> i).sorted().toArray());
      assertThat(near.neighbours(unit))
          .isEqualTo(
              others.stream()
                  .filter(other -> gap.between(centre, other) <= band)
                  .mapToInt(i -> i)
                  .toArray());
    }
  }

  private static double haversine(double degrees) {
    return Math.pow(Math.sin(Math.toRadians(degrees) / 2), 2);
  }
}
