package org.spatialsur.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** New units and new data through the command, on a grid of which every fifth cell is held out. */
class NewUnitsCommandTest {
  private static final int SIDE = 7;
  private static final String HEADER = "id,px,py,g,x,y";
  private static final String NEAREST = " --coordinates px,py --knn 4";
  private static final String PREDICT = "predict --model slm --formula y~x --data old.csv";

  @TempDir Path folder;
  private final List<String> old = new ArrayList<>();
  private final List<String> fresh = new ArrayList<>();

  @BeforeEach
  void writeTheTables() throws IOException {
    Random random = new Random(1);
    for (int cell = 0; cell < SIDE * SIDE; cell++) {
      double x = random.nextGaussian();
      int line = cell / SIDE;
      (cell % 5 == 2 ? fresh : old)
          .add(
              String.format(
                  Locale.ROOT,
                  "%d,%.4f,%.4f,g%d,%.4f,%.4f",
                  100 + cell,
                  cell % SIDE + 0.3 * random.nextDouble(),
                  line + 0.3 * random.nextDouble(),
                  line,
                  x,
                  x + 0.5 * line + random.nextGaussian()));
    }
    write("old.csv", HEADER, old);
    write("new.csv", HEADER, fresh);
    write("both.csv", HEADER, Stream.concat(old.stream(), fresh.stream()).toList());
  }

  @Test
  void theFitIsThatOfTheOldUnitsAndTheNewOutcomesAreOnlyShown() throws IOException {
    JsonNode shown = json(PREDICT + NEAREST + " --id id --new-units new.csv");
    assertThat(shown.get("parameters"))
        .isEqualTo(json(PREDICT + NEAREST + " --id id").get("parameters"));
    write("bare.csv", "id,px,py,g,x,other", fresh);
    JsonNode bare = json(PREDICT + NEAREST + " --id id --new-units bare.csv");
    assertThat(column(bare, "best")).hasSize(10).isEqualTo(column(shown, "best"));
    assertThat(bare.has("prediction_errors")).isFalse();
    double squares = 0;
    for (JsonNode row : shown.get("predictions")) {
      squares += Math.pow(row.get("observed").asDouble() - row.get("best").asDouble(), 2);
    }
    assertThat(shown.at("/prediction_errors/0/best_rmse").asDouble())
        .isCloseTo(Math.sqrt(squares / 10), within(1e-12));
  }

  @Test
  void filesMapsAndRowOrderGiveTheSamePredictions() throws IOException {
    writeMap();
    run("weights --map map.geojson --id id --contiguity rook --save both.gal").output();
    run("weights --map map.geojson --contiguity rook --save both.mtx").output();
    JsonNode byMap =
        json(PREDICT + " --new-units new.csv --id id --map map.geojson --contiguity rook");
    assertThat(byMap.get("notes").toString()).contains("also holds 10 units", "normalised again");
    for (String other :
        List.of(
            "--id id --weights both.gal",
            "--weights both.gal",
            "--weights both.mtx",
            "--id id --weights both.mtx",
            "--map map.geojson --contiguity rook")) {
      assertThat(column(json(PREDICT + " --new-units new.csv " + other), "best"))
          .as(other)
          .containsExactly(column(byMap, "best"), within(1e-9));
    }
    JsonNode byOrder = json(PREDICT + " --new-units new.csv --weights both.mtx");
    assertThat(byOrder.at("/predictions/0/id").asText()).isEqualTo("40");
    assertThat(byOrder.get("notes").toString()).contains("as units 40 to 49");
  }

  @Test
  void aNoteCountsTheFittedUnitsWhoseNeighboursAreHeldOut() throws IOException {
    writeMap();
    long losers =
        IntStream.range(0, SIDE * SIDE)
            .filter(cell -> cell % 5 != 2)
            .filter(
                cell ->
                    IntStream.range(0, SIDE * SIDE)
                        .anyMatch(
                            other ->
                                other % 5 == 2
                                    && Math.abs(other % SIDE - cell % SIDE)
                                            + Math.abs(other / SIDE - cell / SIDE)
                                        == 1))
            .count();
    String command = PREDICT + " --new-units new.csv --id id --map map.geojson ";
    assertThat(json(command + "--contiguity rook").get("notes").toString())
        .contains(losers + " units have fewer neighbours");
    assertThat(json(command + "--knn 4").get("notes").toString()).contains("fewer neighbours");
    assertThat(json(command + NEAREST.strip()).get("notes").toString())
        .doesNotContain("fewer neighbours");
  }

  @Test
  void everyFormatHoldsTheNewUnits() throws IOException {
    writeMap();
    String command = PREDICT + " --new-units new.csv --id id --map map.geojson --format ";
    assertThat(run(command + "csv").output().lines())
        .hasSize(11)
        .first()
        .isEqualTo("id,equation,estimate,best,best_std_error,best_lower,best_upper,observed");
    JsonNode features = run(command + "geojson").json().get("features");
    assertThat(features).hasSize(10);
    assertThat(features.at("/0/properties/y:best").asDouble())
        .isEqualTo(column(run(command + "json").json(), "best")[0]);
    for (String format : List.of("text", "markdown", "latex", "html")) {
      assertThat(run(command + format).output())
          .contains("Predictions of new units", "RMSE of the best");
    }
    assertThat(run(command + "html").output()).contains("Predictions of new units: best.");
  }

  @Test
  void groupsAndProductsAreBuiltOverBothTables() throws IOException {
    writeMap();
    run("weights --map map.geojson --id id --save both.gal").output();
    String command = PREDICT + " --id id --new-units new.csv --groups g";
    assertThat(column(json(command), "best")).hasSize(10);
    assertThat(column(json(command + " --product elementwise" + NEAREST), "best")).hasSize(10);
    assertThat(column(json(command + " --product elementwise --weights both.gal"), "best"))
        .containsExactly(
            column(
                json(command + " --product elementwise --map map.geojson --contiguity queen"),
                "best"),
            within(1e-9));
  }

  @Test
  void withoutWeightsBothPredictorsAreTheRegressionOnTheFitsScale() {
    JsonNode scaled = json("predict --data old.csv --formula y~poly(x,2) --new-units new.csv");
    JsonNode plain =
        json("predict --data old.csv --formula y~x+I(x^2) --id id --new-units new.csv");
    assertThat(column(scaled, "best")).containsExactly(column(plain, "estimate"), within(1e-9));
    double x = Double.parseDouble(fresh.get(0).split(",", -1)[4]);
    double expected = 0;
    for (int power = 0; power < 3; power++) {
      expected +=
          plain.get("parameters").get(power).get("estimate").asDouble() * Math.pow(x, power);
    }
    assertThat(column(plain, "best")[0]).isCloseTo(expected, within(1e-9));
  }

  @Test
  void incompleteUnitsObeyDropMissing() throws IOException {
    String command = PREDICT + NEAREST + " --id id --new-units holes.csv";
    for (int column : new int[] {1, 4}) {
      write(
          "holes.csv",
          HEADER,
          changed(fresh, column, cells -> cells[0].equals("107") ? "" : cells[column]));
      run(command).assertFailed(2, "--drop-missing");
      Outcome dropped = run(command + " --drop-missing --format json");
      assertThat(column(dropped.json(), "best")).hasSize(9);
      assertThat(dropped.err()).contains("107");
    }
  }

  @Test
  void unitsThatTheFitDropsForTheirOutcomeCanBePredicted() throws IOException {
    write(
        "all.csv",
        HEADER,
        Stream.concat(old.stream(), changed(fresh, 5, cells -> "").stream()).toList());
    String rest = " --id id --groups g --new-units new.csv";
    assertThat(
            column(
                json("predict --model slm --formula y~x --data all.csv --drop-missing" + rest),
                "best"))
        .containsExactly(column(json(PREDICT + rest), "best"), within(1e-9));
  }

  @Test
  void badNewUnitsAreRefusedWithTheCause() throws IOException {
    String command = PREDICT + NEAREST + " --id id --new-units ";
    run(command + "both.csv")
        .assertFailed(2, "39 ids that are in the data of the fit too", "--new-data");
    run(command + "both.csv --drop-missing").assertFailed(2, "39 ids");
    write("bad.csv", HEADER, changed(fresh, 0, cells -> "7"));
    run(command + "bad.csv").assertFailed(2, "repeats an id in 9 rows");
    write("bad.csv", "key,px,py,g,x,y", fresh);
    run(command + "bad.csv").assertFailed(2, "bad.csv has no column id");
    write("bad.csv", "id,east,py,g,x,y", fresh);
    run(command + "bad.csv").assertFailed(2, "bad.csv has no column px");
    write("bad.csv", HEADER, changed(fresh, 3, cells -> "other"));
    run(command.replace("y~x", "y~x+g") + "bad.csv").assertFailed(2, "which the fit has not seen");
    run("weights --data old.csv --id id --save old.gal" + NEAREST).output();
    run(PREDICT + " --weights old.gal --new-units new.csv")
        .assertFailed(2, "old.gal hold none of the units");
    run(command + "new.csv --horizon 1").assertFailed(2, "cannot go with --horizon");
    run(command + "new.csv --new-data old.csv").assertFailed(2, "cannot go with --new-data");
  }

  @Test
  void newDataOfOtherUnitsAreRefusedWhenMatchedByOrder() throws IOException {
    String command = PREDICT + NEAREST + " --new-data other.csv";
    write("other.csv", HEADER, changed(old, 1, cells -> "2" + cells[1]));
    run(command).assertFailed(2, "Column px", "--id", "--new-units");
    assertThat(run(command + " --id id").err()).contains("Column px", "W is not rebuilt");
    write("other.csv", HEADER, changed(old, 0, cells -> "9" + cells[0]));
    run(command).assertFailed(2, "Column id");
    List<String> reversed = new ArrayList<>(old);
    Collections.reverse(reversed);
    write("other.csv", "a,b,c,g,x,y", reversed);
    run(PREDICT + " --groups g --new-data other.csv").assertFailed(2, "Column g");
    assertThat(json(command).get("notes").toString()).contains("by their order, and no column");
  }

  @Test
  void wholeNumbersUnderAnyNameAreTakenForIdsOnlyIfTheyAreShuffled() throws IOException {
    String header = "kreis,px,py,g,x,y";
    write("old.csv", header, old);
    String command = "predict --data old.csv --formula y~x --new-data other.csv";
    write("other.csv", header, changed(old, 0, cells -> "9" + cells[0]));
    Outcome doubted = run(command);
    assertThat(doubted.output()).contains("Predictions");
    assertThat(doubted.err()).contains("Column kreis", "If it holds ids");
    Collections.swap(old, 3, 4);
    write("other.csv", header, old);
    run(command).assertFailed(2, "Column kreis", "in 2 rows");
    write("other.csv", header, fresh);
    run(command).assertFailed(2, "has 10 rows", "--new-units");
    run(command + " --id kreis").assertFailed(2, "No id", "--new-units");
  }

  @Test
  void aWiderMatrixOnAnotherScaleOrApartFromTheFitDrawsAWarning() throws IOException {
    String command =
        PREDICT + NEAREST + " --id id --new-units new.csv --inverse-distance --normalize spectral";
    assertThat(run(command).err()).doesNotContain("wider W", "no new unit");
    assertThat(run(command + " --metric standardized").err())
        .contains("other weights than the fit's W");
    write("new.csv", HEADER, changed(fresh, 1, cells -> "9" + cells[1]));
    assertThat(run(command).err()).contains("W links no new unit with a fitted one");
  }

  @Test
  void changedRegressorsAndRoundedCoordinatesAreNotRefused() throws IOException {
    List<String> raised =
        changed(old, 4, cells -> Double.toString(2 * Double.parseDouble(cells[4])));
    write("other.csv", HEADER, changed(raised, 1, cells -> cells[1].substring(0, 5)));
    Outcome plain = run(PREDICT + NEAREST + " --new-data other.csv --format json");
    assertThat(plain.json().get("notes").toString()).contains("agree in id, px, py");
    assertThat(plain.err()).doesNotContain("other.csv");
    Outcome economic = run(PREDICT + " --coordinates x,py --knn 4 --new-data other.csv");
    assertThat(economic.output()).contains("Predictions");
    assertThat(economic.err()).contains("Column x", "W is not rebuilt");
  }

  @Test
  void aForecastSaysThatMovedUnitsKeepTheirNeighbours() throws IOException {
    List<String> later = changed(old, 4, cells -> cells[5]);
    write(
        "panel.csv",
        "t," + HEADER,
        Stream.concat(old.stream().map(row -> "1," + row), later.stream().map(row -> "2," + row))
            .toList());
    String command =
        "predict --model slm --formula y~x --data panel.csv --id id --time t --horizon 1 --new-data later.csv"
            + NEAREST;
    write("later.csv", "t," + HEADER, old.stream().map(row -> "3," + row).toList());
    Outcome same = run(command);
    assertThat(same.output() + same.err()).doesNotContain("W is not rebuilt");
    write(
        "later.csv",
        "t," + HEADER,
        changed(old, 2, cells -> "2" + cells[2]).stream().map(row -> "3," + row).toList());
    assertThat(run(command).err()).contains("Column py", "W is not rebuilt");
  }

  private static List<String> changed(
      List<String> rows, int column, Function<String[], String> value) {
    return rows.stream()
        .map(
            row -> {
              String[] cells = row.split(",", -1);
              cells[column] = value.apply(cells);
              return String.join(",", cells);
            })
        .toList();
  }

  private void writeMap() throws IOException {
    StringJoiner features =
        new StringJoiner(",", "{\"type\":\"FeatureCollection\",\"features\":[", "]}");
    for (String row : Stream.concat(old.stream(), fresh.stream()).toList()) {
      int cell = Integer.parseInt(row.substring(0, 3)) - 100;
      features.add(
          ("{\"type\":\"Feature\",\"properties\":{\"id\":%5$s},\"geometry\":{\"type\":\"Polygon\",\"coordinates\":"
                  + "[[[%1$s,%2$s],[%3$s,%2$s],[%3$s,%4$s],[%1$s,%4$s],[%1$s,%2$s]]]}}")
              .formatted(cell % SIDE, cell / SIDE, cell % SIDE + 1, cell / SIDE + 1, cell + 100));
    }
    Files.writeString(folder.resolve("map.geojson"), features.toString());
  }

  private void write(String name, String header, List<String> rows) throws IOException {
    Files.writeString(folder.resolve(name), header + "\n" + String.join("\n", rows) + "\n");
  }

  private Outcome run(String command) {
    return Outcome.of(
        Stream.of(command.split(" ", -1))
            .map(word -> word.matches("\\w+\\.[a-z]+") ? folder.resolve(word).toString() : word)
            .toArray(String[]::new));
  }

  private JsonNode json(String command) {
    return run(command + " --format json").json();
  }

  private static double[] column(JsonNode report, String name) {
    return report.get("predictions").findValues(name).stream()
        .mapToDouble(JsonNode::asDouble)
        .toArray();
  }
}
