package org.spatialsur.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Results on a map whose shapes are in another order than the units. */
class MapOutputTest {
  @TempDir Path folder;
  private Sids sids;

  @BeforeEach
  void saveTheDemo() {
    sids = new Sids(folder);
  }

  @Test
  void geoJsonPutsEachUnitsResultsOnItsOwnShape() throws IOException {
    JsonNode features =
        sids.run("predict --model slm --id id --format geojson --map", map(100))
            .json()
            .get("features");
    JsonNode rows = sids.run("predict --model slm --format json").json().get("predictions");
    assertThat(features).hasSize(100);
    for (int unit = 0; unit < 100; unit++) {
      JsonNode feature = features.get(unit);
      JsonNode ring = feature.at("/geometry/coordinates/0");
      assertThat(feature.at("/properties/id")).isEqualTo(rows.get(unit).get("id"));
      assertThat(feature.at("/properties/sids79:residual"))
          .isEqualTo(rows.get(100 + unit).get("residual"));
      assertThat(ring.at("/0/0").asDouble()).isEqualTo(rows.get(unit).get("id").asInt() - 2100);
      assertThat(ring.at("/1/1").asDouble()).as("anticlockwise, so eastwards first").isZero();
    }
  }

  @Test
  void geoJsonNamesTheCovariance() throws IOException {
    JsonNode collection =
        sids.run("predict --id id --vcov robust --format geojson --map", map(100)).json();
    assertThat(collection.at("/vcov/type").asText()).isEqualTo("robust");
  }

  @Test
  void htmlMapsTheResidualsAndTheChange() throws IOException {
    Path raised = sids.changed("raised.csv", cells -> cells[5] = "0.5");
    assertThat(
            sids.run(
                    "predict --model slm --id id --format html --new-data",
                    raised,
                    "--map",
                    map(100))
                .output())
        .contains("Map of the residuals", "Predictions: change");
  }

  @Test
  void aUnitWithoutAShapeIsNamed() throws IOException {
    sids.run("predict --id id --format geojson --map", map(99))
        .assertFailed(2, "no shape for 1 unit: 2241");
    assertThat(sids.run("fit --id id --format html --map", map(99)).output())
        .contains("There is no map", "2241");
  }

  /** Writes a clockwise triangle for each of the first counties, last first, placed by its id. */
  private Path map(int counties) throws IOException {
    List<String> features = new ArrayList<>();
    for (String line : Files.readAllLines(sids.table()).subList(1, counties + 1)) {
      int id = Integer.parseInt(line.split(",")[0]);
      features.add(
          0,
          """
          {"type": "Feature", "properties": {"id": %s}, "geometry": {"type": "Polygon",
           "coordinates": [[[%2$s, 0], [%2$s, 9], [%3$s, 0], [%2$s, 0]]]}}"""
              .formatted(id, id - 2100, id - 2099));
    }
    String collection =
        "{\"type\": \"FeatureCollection\", \"features\": [" + String.join(",", features) + "]}";
    return Files.writeString(folder.resolve("map.geojson"), collection);
  }
}
