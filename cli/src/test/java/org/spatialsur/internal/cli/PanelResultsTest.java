package org.spatialsur.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Effects, predictions and forecasts of a dynamic panel that lacks one unit's last year. */
class PanelResultsTest {
  private static final int UNITS = 16;

  @TempDir Path folder;

  @BeforeEach
  void writeThePanelAndItsMap() throws IOException {
    Random random = new Random(1);
    List<String> rows = new ArrayList<>(List.of("id,year,y,x,club"));
    List<String> later = new ArrayList<>(List.of("id,year,x"));
    List<String> features = new ArrayList<>();
    for (int i = 0; i < UNITS; i++) {
      double y = 0;
      for (int year = 2001; year <= (i == 0 ? 2005 : 2006); year++) {
        double x = random.nextGaussian();
        y = 0.3 * y + 2 * x + random.nextGaussian();
        rows.add(
            "u"
                + i
                + ","
                + year
                + ","
                + y
                + ","
                + x
                + ","
                + (random.nextBoolean() ? "<b>" : "=1+1"));
      }
      later.add("u" + i + ",2007,10");
      features.add(
          """
          {"type": "Feature", "properties": {"id": "u%s"}, "geometry": {"type": "Polygon",
           "coordinates": [[[%2$s, %3$s], [%4$s, %3$s], [%4$s, %5$s], [%2$s, %5$s], [%2$s, %3$s]]]}}"""
              .formatted(i, i % 4, i / 4, i % 4 + 1, i / 4 + 1));
    }
    Files.write(folder.resolve("panel.csv"), rows);
    Files.write(folder.resolve("later.csv"), later);
    Files.writeString(
        folder.resolve("map.geojson"),
        "{\"type\": \"FeatureCollection\", \"features\": [" + String.join(",", features) + "]}");
  }

  @Test
  void predictionsHaveARowForEachObservation() {
    JsonNode rows = run("predict --format json").json().get("predictions");
    assertThat(rows).hasSize(UNITS * 5 - 1);
    assertThat(run("predict --format csv").output())
        .contains("\nu0,y,2005,", "\nu1,y,2006,")
        .doesNotContain("\nu0,y,2006,", ",2001,");
    JsonNode absent = run("predict --format geojson").json().at("/features/0/properties");
    assertThat(absent.get("y:2002:estimate")).isEqualTo(rows.get(0).get("estimate"));
    assertThat(absent.get("y:2006:estimate").isNull()).isTrue();
    assertThat(run("predict --format html").output())
        .contains("Map of the residuals in period 2006", "one step ahead")
        .doesNotContain("NaN", "There is no");
  }

  @Test
  void theEffectsOfEveryFactorAreRowsUnderItsName() {
    JsonNode rows = run("fit --all-effects --format json").json().get("all_effects");
    assertThat(rows).hasSize(UNITS + 5 + 2);
    assertThat(rows.get(UNITS).get("factor").asText()).isEqualTo("(period)");
    assertThat(rows.get(UNITS).get("level").asText()).isEqualTo("2002");
    assertThat(
            run("fit --unit-effects --format geojson")
                .json()
                .at("/features/3/properties/y:std_error"))
        .isEqualTo(rows.get(3).get("std_error"));
    assertThat(run("fit --all-effects --format csv").output())
        .startsWith("level,equation,factor,estimate,std_error,lower,upper\n")
        .doesNotContain("\n=1+1");
    assertThat(run("fit --all-effects --format html").output())
        .contains("Fixed effects: estimate", "&lt;b&gt;");
    run("fit --all-effects --format geojson").assertFailed(2, "--unit-effects");
    run("fit --all-effects --unit-effects").assertFailed(2, "includes");
  }

  @Test
  void forecastsTakeLaterRegressorsFromTheNewData() {
    JsonNode held = run("predict --horizon 2 --format json").json().get("forecasts");
    JsonNode raised =
        run("predict --horizon 2 --format json --new-data", folder.resolve("later.csv").toString())
            .json()
            .get("forecasts");
    assertThat(held).hasSize(2 * (UNITS - 1));
    assertThat(held.get(UNITS).get("period").asText()).isEqualTo("2008");
    assertThat(raised.get(0).get("outcome_lower").asDouble())
        .isGreaterThan(held.get(0).get("outcome_upper").asDouble());
    assertThat(
            run("predict --horizon 2 --format geojson")
                .json()
                .at("/features/0/properties/y:2007:estimate"))
        .isEqualTo(held.get(0).get("estimate"));
    run("predict --horizon 0").assertFailed(2, "--horizon must be");
    run("predict --horizon 1001").assertFailed(2, "--horizon must be from 1 to 1000");
  }

  @ParameterizedTest
  @ValueSource(strings = {"text", "markdown", "latex", "html"})
  void everyPageShowsThem(String format) {
    assertThat(run("predict --horizon 1 --format " + format).output())
        .contains("Forecasts", "2007");
    assertThat(run("fit --all-effects --format " + format).output())
        .contains("Fixed effects", "club");
  }

  private Outcome run(String command, String... more) {
    String model =
        " --id id --time year --unbalanced --effects two-way --absorb club --model slm --formula y~x+L(y)";
    Stream<String> files =
        Stream.of(
            "--data",
            folder.resolve("panel.csv").toString(),
            "--map",
            folder.resolve("map.geojson").toString());
    return Outcome.of(
        Stream.of(
                Stream.of(command.split(" ")),
                Stream.of(more),
                Stream.of(model.strip().split(" ")),
                files)
            .flatMap(words -> words)
            .toArray(String[]::new));
  }
}
