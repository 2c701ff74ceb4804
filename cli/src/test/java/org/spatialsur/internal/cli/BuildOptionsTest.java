package org.spatialsur.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spatialsur.io.WeightsFiles;

/** The flags of groups and products. */
class BuildOptionsTest {
  private static final String FIT = "fit --data @t.csv --time year --model slm --formula y~x+z";

  private final SmallPanel panel;

  BuildOptionsTest(@TempDir Path folder) {
    panel = new SmallPanel(folder);
    panel.ring();
    panel.table("t.csv", (unit, period, column) -> false);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "elementwise; --coordinates east --inverse-distance",
        "matrix; --coordinates east,north --knn 2",
        "matrix; --groups state"
      })
  void aBuiltFactorTakesItsIdsFromTheFileAndEqualsASavedOne(String kind, String second) {
    panel.run("weights --data @t.csv --id id --save @second.mtx " + second).output();
    String product = FIT + " --weights @ring.gal --product " + kind;
    panel.assertSame(product + " " + second, product + " --weights @second.mtx");
  }

  @Test
  void theSquareOfARingLinksEverySecondUnit() throws IOException {
    panel
        .run("weights --weights @ring.gal --weights @ring.gal --product matrix --save @w.gal")
        .output();
    assertThat(Files.readString(panel.folder().resolve("w.gal"))).contains("101 2\n103 123\n");
  }

  @Test
  void weightsFromTheOutcomeDrawAWarning() {
    String fit = FIT + " --id id --average-coordinates --knn 3 --coordinates ";
    assertThat(panel.run(fit + "y").err()).contains("built from the outcome's column y");
    assertThat(panel.run(fit + "x").err()).doesNotContain("outcome");
  }

  @Test
  void aMapGivesGroupsAndContiguityButNotToRowsInAnotherOrder() {
    String square =
        "{'type':'Feature','properties':{'k':'s%1$s','side':%3$s},'geometry':{'type':'Polygon',"
            + "'coordinates':[[[%1$s,0],[%2$s,0],[%2$s,1],[%1$s,1],[%1$s,0]]]}}";
    panel.write(
        "m.geojson",
        IntStream.range(0, 4)
            .mapToObj(k -> square.formatted(k, k + 1, k / 2))
            .collect(Collectors.joining(",", "{'type':'FeatureCollection','features':[", "]}"))
            .replace('\'', '"'));
    panel.write("gdp.csv", "k,gdp\ns3,15\ns0,1\ns2,7\ns1,3\n");
    String weights =
        "weights --map @m.geojson --contiguity rook --product elementwise --overwrite --save @w.gwt ";
    String byGdp = weights + "--data @gdp.csv --coordinates gdp --inverse-distance";
    panel.run(byGdp).assertFailed(2, "different orders", "--id");
    panel.run(byGdp + " --map-id k").output();
    assertThat(WeightsFiles.read(panel.folder().resolve("w.gwt")).weights(1))
        .containsExactly(0.5, 0.25);
    panel.run(weights + "--data @gdp.csv --id k --groups side").output();
    assertThat(WeightsFiles.read(panel.folder().resolve("w.gwt")).neighbours(1)).containsExactly(0);
  }

  @Test
  void groupsAndProductsAreCompared() {
    String points = " --id id --coordinates east,north --format json";
    JsonNode rivals = panel.run(FIT + points + " --knn 3,4 --groups state").json();
    assertThat(rivals.get("fits").findValuesAsText("label"))
        .containsExactly("knn 3", "knn 4", "groups state");
    String product = FIT + points + " --weights @ring.gal --product matrix --knn ";
    JsonNode second = panel.run(product + "3,4").json().at("/fits/1");
    assertThat(second.get("label").asText()).isEqualTo("ring.gal × knn 4");
    assertThat(second.get("parameters"))
        .isNotEmpty()
        .isEqualTo(panel.run(product + "4").json().get("parameters"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "--weights @ring.gal --product matrix; the options give 1",
        "--weights @ring.gal --groups state --knn 2 --product matrix; the options give 3",
        "--weights @ring.gal --groups state --product elementwise; links no two units",
        "--weights @ring.gal --groups state; --weights gives W",
        "--groups state --coordinates east --knn 2; --groups gives W",
        "--groups state; Name it with --id",
        "--id id --coordinates x --knn 2; --average-coordinates",
        "--id id --coordinates state --inverse-distance; --distance-offset",
        "--id id --coordinates east --knn 2 --distance-offset 1; needs --inverse-distance",
        "--id id --coordinates east --knn 2 --metric great-circle; a longitude and a latitude",
        "--id id --coordinates east, --knn 2; is empty"
      })
  void whatCannotWorkIsRefused(String options, String words) {
    panel.run(FIT + " " + options).assertFailed(2, words);
  }
}
