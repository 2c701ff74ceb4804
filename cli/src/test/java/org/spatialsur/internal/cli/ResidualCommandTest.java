package org.spatialsur.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code test --family residuals} in each format, and its {@code --model}. */
class ResidualCommandTest {
  private static final String TEST = "test --family residuals";

  @TempDir Path folder;
  private Sids sids;

  @BeforeEach
  void saveTheDemo() {
    sids = new Sids(folder);
  }

  @Test
  void jsonGivesTheIndexWhoseZIsTheStatistic() {
    JsonNode json = sids.run(TEST + " --format json").json();
    JsonNode index = json.at("/moran/0");
    double z =
        (index.get("value").asDouble() - index.get("mean").asDouble())
            / Math.sqrt(index.get("variance").asDouble());
    assertThat(json.at("/tests/0/name").asText())
        .isEqualTo("moran:" + index.get("equation").asText());
    assertThat(json.at("/tests/0/statistic").asDouble()).isCloseTo(z, within(1e-12));
    assertThat(json.get("tests"))
        .hasSize(8)
        .allMatch(test -> !test.get("if_rejected").asText().isEmpty());
  }

  @ParameterizedTest
  @ValueSource(strings = {"text", "json", "csv", "markdown", "latex", "html"})
  void everyFormatSaysWhatToDo(String format) {
    assertThat(sids.run(TEST + " --format " + format).output().replaceAll("\\s+", " "))
        .contains("Fit a spatial model", "vcov robust", "Look for outliers");
  }

  @Test
  void csvRowsAreAsLongAsTheHeader() {
    List<String> rows = sids.run(TEST + " --format csv").output().lines().toList();
    assertThat(rows.get(0)).endsWith(",upper,if_rejected");
    assertThat(rows)
        .anyMatch(row -> row.startsWith(",statistic,sids79,moran_variance,"))
        .allMatch(row -> row.replaceAll("\"[^\"]*\"", "").split(",", -1).length == 12);
  }

  @Test
  void htmlHasAScatterPlotForEachEquation() {
    assertThat(sids.run(TEST + " --format html").output())
        .contains("sids74: slope", "sids79: slope");
  }

  @Test
  void theModelAndTheMethodAreTheUsers() {
    JsonNode json =
        sids.run(TEST + " --model slm --method gmm --instrument-lags 1 --format json").json();
    assertThat(json.get("tests").findValuesAsText("name"))
        .contains("robust-moran:sids74")
        .doesNotContain("moran:sids74");
    assertThat(json.at("/moran/0/mean").isNull()).isTrue();
    assertThat(json.at("/options/instrument-lags/0").asText()).isEqualTo("1");
  }

  @Test
  void otherFamiliesTakeNoModel() {
    sids.run("test --model slm").assertFailed(2, "--model does not apply", "--family residuals");
  }
}
