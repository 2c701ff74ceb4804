package org.spatialsur.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spatialsur.Weights;

class SuspectWeightsTest {
  private static final int UNITS = 30;

  private final double[] x = new Random(1).doubles(UNITS, 0, 100).toArray();
  private final double[] y = new Random(2).doubles(UNITS, 0, 100).toArray();

  @TempDir Path folder;

  @Test
  void distancesAreNamedUnlessTheUserChose() {
    Random random = new Random(3);
    List<DoubleUnaryOperator> kinds =
        List.of(d -> d, Math::rint, d -> d / 1000, d -> d * (1 + random.nextDouble() / 5));
    for (DoubleUnaryOperator kind : kinds) {
      Path file = matrix((i, j) -> "" + kind.applyAsDouble(distance(i, j)));
      assertThat(WeightsFiles.read(file).warnings())
          .singleElement()
          .asString()
          .contains("look like distances");
      assertThat(WeightsFiles.read(file, LinkValues.AS_GIVEN).warnings()).isEmpty();
    }
  }

  @Test
  void fullMatricesOfWeightsDrawNoWarning() {
    Random random = new Random(3);
    List<DoubleUnaryOperator> kinds =
        List.of(
            d -> 1 / d,
            d -> 1 / Math.sqrt(d),
            d -> 1000 / (d + 40),
            d -> Math.exp(-d / 50),
            d -> Math.exp(-d / 500),
            d -> 1 - d / 150,
            d -> 1,
            d -> Math.exp(random.nextGaussian()));
    for (DoubleUnaryOperator kind : kinds) {
      Path file = matrix((i, j) -> i.equals(j) ? "0" : "" + kind.applyAsDouble(distance(i, j)));
      assertThat(WeightsFiles.read(file).warnings()).isEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"0", ""})
  void halfAMatrixOfDistancesIsMendedByBothRemedies(String filler) {
    Path file = matrix((i, j) -> j <= i ? "" + distance(i, j) : filler);
    assertThat(WeightsFiles.read(file).warnings())
        .satisfiesExactly(
            first -> assertThat(first).contains("one triangle", "symmetrized"),
            second -> assertThat(second).contains("distances"));
    Weights mended = WeightsFiles.read(file, LinkValues.INVERSE).symmetrized();
    assertThat(mended.warnings()).isEmpty();
    assertThat(mended.weights(0))
        .containsExactly(IntStream.range(1, UNITS).mapToDouble(j -> 1 / distance(0, j)).toArray());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "from,to/a,b/b,c/c,d/d,a",
        ",a,b,c,d/a,0/b,1,0/c,0,1,0/d,1,0,1,0",
        ",a,b,c,d/a,0,NA,NA,NA/b,1,0,NA,NA/c,0,1,0,NA/d,1,0,1,0",
        "%%MatrixMarket matrix coordinate pattern general/4 4 4/2 1/3 2/4 3/4 1"
      })
  void pairsGivenOnceAreNamedUntilTheyAreSymmetrized(String lines) {
    Weights weights = WeightsFiles.read(WeightsSamples.write(folder, "w.csv", lines));
    assertThat(weights.warnings()).filteredOn(text -> text.contains("symmetrized")).hasSize(1);
    assertThat(weights.symmetrized().warnings()).noneMatch(text -> text.contains("symmetrized"));
    assertThat(weights.symmetrized().neighbours(0)).containsExactly(1, 3);
  }

  @ParameterizedTest
  @CsvSource({
    "km,1",
    "d_km,1",
    "NEAR_DIST,1",
    "Miles,1",
    "travel_time,1",
    "inv_dist,0",
    "weight,0",
    "trade,0"
  })
  void aColumnIsCalledDistancesByItsName(String name, int warnings) {
    Path file =
        WeightsSamples.write(folder, "w.csv", "from,to," + name + "/a,b,4/b,a,4/b,c,7/c,b,7");
    assertThat(WeightsFiles.read(file).warnings())
        .hasSize(warnings)
        .allMatch(text -> text.contains(name + " may hold distances"));
  }

  @Test
  void unitsInOnePlaceAreNotUnlinkedInSilence() {
    x[1] = x[0];
    y[1] = y[0];
    Path file = matrix((i, j) -> "" + distance(i, j));
    assertThat(WeightsFiles.read(file, LinkValues.INVERSE).warnings())
        .singleElement()
        .asString()
        .contains("2 pairs with zero");
  }

  @Test
  void totalsWithoutLabelsAreNamed() {
    Path file =
        WeightsSamples.write(folder, "w.csv", "0,1,0,0,1/1,0,1,0,2/0,1,0,1,2/0,0,1,0,1/1,2,2,1,0");
    assertThat(WeightsFiles.read(file).warnings()).singleElement().asString().contains("totals");
  }

  private double distance(int i, int j) {
    return Math.hypot(x[i] - x[j], y[i] - y[j]);
  }

  private Path matrix(BiFunction<Integer, Integer, String> cell) {
    return WeightsSamples.write(
        folder,
        "w.csv",
        IntStream.range(0, UNITS)
            .mapToObj(
                i ->
                    IntStream.range(0, UNITS)
                        .mapToObj(j -> cell.apply(i, j))
                        .collect(Collectors.joining(",")))
            .collect(Collectors.joining("/")));
  }
}
