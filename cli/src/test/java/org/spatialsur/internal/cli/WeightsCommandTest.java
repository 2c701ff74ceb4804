package org.spatialsur.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;

class WeightsCommandTest {
  private static final int SIDE = 5;

  @TempDir Path folder;

  /** A board of squares as a map, and its attributes as a table in the reverse order. */
  @BeforeEach
  void writeBoard() throws IOException {
    Random random = new Random(8);
    List<String> features = new ArrayList<>();
    List<String> rows = new ArrayList<>();
    for (int cell = 0; cell < SIDE * SIDE; cell++) {
      int east = cell % SIDE;
      int north = cell / SIDE;
      double x = random.nextGaussian();
      double y = x + east + random.nextGaussian();
      String ring =
          "[[%1$s,%2$s],[%3$s,%2$s],[%3$s,%4$s],[%1$s,%4$s],[%1$s,%2$s]]"
              .formatted(east, north, east + 1, north + 1);
      features.add(
          "{'properties':{'code':%s,'x':%s,'y':%s},'geometry':{'type':'Polygon','coordinates':[%s]}}"
              .formatted(100 + cell, x, y, ring)
              .replace('\'', '"'));
      rows.add(0, "%s,%s,%s,%s,%s\n".formatted(100 + cell, x, y, east, north));
    }
    Files.writeString(folder.resolve("m.geojson"), "{\"features\":" + features + "}");
    Files.writeString(folder.resolve("t.csv"), "code,x,y,east,north\n" + String.join("", rows));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--map @m.geojson | 144",
        "--map @m.geojson --contiguity rook | 80",
        "--map @m.geojson --contiguity rook --order 2 | 124",
        "--map @m.geojson --contiguity rook --order 2 --lower-orders | 204",
        "--map @m.geojson --knn 3 | 75",
        "--map @m.geojson --distance-band 120 | 80",
        "--map @m.geojson --distance-band 1.5 --metric planar | 144",
        "--data @t.csv --coordinates east,north --inverse-distance | 600"
      })
  void eachBuilderGivesItsLinks(String options, int links) {
    JsonNode json = run("weights --format json " + options).json();
    assertThat(json.get("units").asInt()).isEqualTo(25);
    assertThat(json.get("links").asInt()).isEqualTo(links);
    assertThat(json.get("islands").asInt()).isZero();
  }

  @ParameterizedTest
  @ValueSource(strings = {"text", "csv", "markdown", "latex", "html"})
  void everyFormatShowsTheSummary(String format) {
    assertThat(run("weights --map @m.geojson --format " + format).output().toLowerCase(Locale.ROOT))
        .contains("units", "144", "islands", "components", "symmetric", "parameter");
  }

  @Test
  void aMapAloneGivesTheFitOfATableWithSavedOrBuiltWeights() {
    double expected = likelihood("--map @m.geojson --contiguity rook");
    List<String> others = new ArrayList<>();
    others.add("--map @m.geojson --contiguity rook --id code");
    others.add("--coordinates east,north --distance-band 1");
    for (String format : List.of("gal", "gwt", "mtx")) {
      run("weights --map @m.geojson --id code --contiguity rook --save @w." + format).output();
      others.add("--weights @w." + format);
    }
    for (String options : others) {
      assertThat(likelihood("--data @t.csv " + options))
          .as(options)
          .isCloseTo(expected, within(1e-8));
    }
    assertThat(likelihood("--map @m.geojson")).isNotCloseTo(expected, within(1e-3));
  }

  @Test
  void oneMapGivesRivalsByContiguityAndByDistance() {
    JsonNode fits =
        run("fit --formula y~x --model slm --format json --map @m.geojson --contiguity queen,rook --knn 3")
            .json()
            .get("fits");
    assertThat(fits.valueStream().map(fit -> fit.get("weights").asText()))
        .containsExactly("queen", "rook", "knn 3");
    assertThat(fits.valueStream().map(fit -> fit.get("log_likelihood").asDouble()))
        .containsExactly(
            likelihood("--map @m.geojson"),
            likelihood("--map @m.geojson --contiguity rook"),
            likelihood("--map @m.geojson --knn 3"));
  }

  @Test
  void aTableInAnotherOrderThanItsMapIsNotMatchedByOrder() {
    run("fit --formula y~x --data @t.csv --map @m.geojson")
        .assertFailed(2, "different orders", "code", "--id");
  }

  @Test
  void aFileThatIsNamedTwiceIsReadOnce() {
    run("weights --map @m.geojson --save @w.gal").output();
    WeightsOptions options = new WeightsOptions();
    new CommandLine(options).parseArgs(words("--weights @w.gal --error-weights @./w.gal"));
    WeightsOptions.Loaded loaded = options.load();
    assertThat(loaded.error().get(0)).isSameAs(loaded.weights().get(0));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--format json | there are no weights",
        "--weights @none.gal | does not exist",
        "--weights @w.gal --knn 3 | Leave out one",
        "--knn 3 | needs --map",
        "--map @m.geojson --knn 3 --contiguity rook | exclude each other",
        "--map @m.geojson --knn 25 | has 25 units",
        "--map @m.geojson --id name | has no attribute name",
        "--map @m.geojson --inverse-distance --save @w.gal | GAL cannot hold",
        "--map @m.geojson --save @w.csv | .gal, .gwt or .mtx",
        "--map @m.geojson --output @w.gal | --save",
        "--map @m.geojson --output @m.geojson --format json --overwrite | is an input"
      })
  void aMistakeEndsInAMessageAndNoFile(String options, String words) {
    run("weights " + options).assertFailed(2, words);
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("m.geojson", "t.csv");
  }

  @Test
  void savingReplacesAFileOnlyOnRequest() throws IOException {
    Path file = Files.writeString(folder.resolve("w.gal"), "mine");
    run("weights --map @m.geojson --save @w.gal").assertFailed(2, "--overwrite");
    assertThat(file).hasContent("mine");
    run("weights --map @m.geojson --id code --save @w.gal --overwrite").output();
    assertThat(file).content().startsWith("0 25 Unknown code\n100 3\n101 105 106\n");
  }

  private double likelihood(String options) {
    return run("fit --model slm --formula y~x --format json " + options)
        .json()
        .get("log_likelihood")
        .asDouble();
  }

  private Outcome run(String line) {
    return Outcome.of(words(line));
  }

  /** A word that starts with @ names a file in the test's folder. */
  private String[] words(String line) {
    return Stream.of(line.split(" "))
        .map(word -> word.startsWith("@") ? folder.resolve(word.substring(1)).toString() : word)
        .toArray(String[]::new);
  }
}
