package org.spatialsur.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spatialsur.CovarianceType;
import org.spatialsur.Fit;
import org.spatialsur.Model;
import org.spatialsur.Parameter;
import org.spatialsur.SpatialSur;

/** The flags choose a covariance, and every report names it. */
class CovarianceReportsTest {
  private static final String HAC = " --vcov hac --hac-distance 0.8 --hac-coordinates ";

  @TempDir Path folder;
  private Sids sids;

  @BeforeEach
  void saveTheDemo() {
    sids = new Sids(folder);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          fit; classical; classical
          select; classical; classical
          fit --vcov robust --wald equal((Intercept)); robust; robust to unequal variances
          impacts --draws 50 --model sem --method gmm; robust; robust to unequal variances
          fit --model sim,slx --vcov cluster --cluster county; cluster; clustered by county (100 clusters)
          fit --vcov hac --hac-coordinates lon,lat --hac-distance 80; hac; great-circle distance of 80 km
          """)
  void everyFormatNamesTheCovariance(String command, String type, String words) {
    for (String format : List.of("text", "markdown", "latex", "html", "json")) {
      assertThat(sids.run(command, "--format", format).output().replace('\n', ' '))
          .as(format)
          .contains(words);
    }
    assertThat(sids.run(command, "--format", "csv").output()).contains(",vcov,," + type + ",");
    assertThat(sids.run(command, "--format", "json").json().findValue("vcov").get("type").asText())
        .isEqualTo(type);
  }

  @Test
  void aPanelsRobustCovarianceIsClusteredByUnit() throws IOException {
    Object[] panel = {"--data", sids.panel(), "--time", "year", "--formula", "sids ~ nonwhite"};
    assertThat(sids.run("fit --vcov robust --format markdown", panel).output())
        .contains("clustered by unit (100 clusters)");
    assertThat(sids.run("fit --vcov robust --format csv", panel).output())
        .contains("sim,clusters,,(unit),100.0,");
  }

  @Test
  void rowsByUnitGainAColumnOnlyForACovarianceThatIsNotClassical() throws IOException {
    Path raised = sids.changed("raised.csv", cells -> cells[5] = "0.5");
    assertThat(sids.run("predict --format csv --new-data", raised).output()).doesNotContain("vcov");
    List<String> rows =
        sids.run("predict --vcov robust --format csv --new-data", raised).output().lines().toList();
    assertThat(rows.get(0)).endsWith(",residual,vcov");
    assertThat(rows.subList(1, rows.size()))
        .hasSize(200)
        .allMatch(row -> row.endsWith(",robust to unequal variances"));
  }

  @Test
  void jsonAndJavaGiveTheWholeMatrixInTheOrderOfTheParameters() {
    Fit fit =
        SpatialSur.model(Model.SLX, DemoFiles.FORMULA)
            .withCovariance(CovarianceType.ROBUST)
            .withRestrictions("sids74:nonwhite74 = 3")
            .fit(DemoFiles.read(folder));
    JsonNode json =
        sids.run("fit --model slx --vcov robust --format json --restrict sids74:nonwhite74=3")
            .json();
    assertThat(fit.covarianceType()).isEqualTo(CovarianceType.ROBUST);
    List<Parameter> parameters = fit.parameters();
    double[][] matrix = fit.covarianceMatrix();
    assertThat(matrix).hasDimensions(6, 6);
    for (int a = 0; a < matrix.length; a++) {
      assertThat(Math.sqrt(matrix[a][a]))
          .isCloseTo(parameters.get(a).standardError(), within(1e-14));
      for (int b = 0; b < matrix.length; b++) {
        assertThat(matrix[a][b])
            .isEqualTo(matrix[b][a])
            .isEqualTo(json.get("covariance").get(a).get(b).asDouble())
            .isCloseTo(
                fit.covariance(parameters.get(a).name(), parameters.get(b).name()), within(1e-14));
      }
    }
  }

  @Test
  void observationWeightsAreNamed() {
    String command = "fit --observation-weights births74 --format ";
    assertThat(sids.run(command + "latex").output()).contains("weighted by births74");
    assertThat(sids.run(command + "csv").output()).contains(",observation_weights,,births74,");
    assertThat(sids.run(command + "json").json().get("observation_weights").asText())
        .isEqualTo("births74");
  }

  @Test
  void withoutStandardErrorsNoCovarianceIsNamed() {
    JsonNode json = sids.run("fit --no-standard-errors --format json").json();
    assertThat(json.get("covariance").isNull() && json.get("vcov").isNull()).isTrue();
    assertThat(sids.run("fit --no-standard-errors --format markdown").output())
        .doesNotContain("classical", "in parentheses");
  }

  @Test
  void theMetricOfHacFollowsTheColumnsNamesUnlessItIsGiven() {
    JsonNode globe = sids.run("fit --format json" + HAC + "lon,lat").json();
    assertThat(globe.at("/vcov/metric").asText()).isEqualTo("great-circle");
    assertThat(sids.run("fit --format json" + HAC + "lat,lon").json().get("vcov"))
        .isEqualTo(globe.get("vcov"));
    assertThat(globe.at("/vcov/coordinates/0").asText()).isEqualTo("lon");
    JsonNode plane = sids.run("fit --format json --metric planar" + HAC + "lon,lat").json();
    assertThat(plane.at("/options/metric/0").asText()).isEqualTo("planar");
    assertThat(plane.get("covariance")).isNotEqualTo(globe.get("covariance"));
    assertThat(
            sids.run("fit --format json" + HAC + "births74,births79")
                .json()
                .at("/vcov/metric")
                .asText())
        .isEqualTo("planar");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          fit --cluster county; --cluster needs --vcov cluster
          fit --vcov cluster; --vcov cluster needs --cluster
          fit --vcov robust --hac-distance 5; --hac-distance is for --vcov hac, not robust
          fit --vcov hac --hac-distance 5; needs --hac-coordinates
          select --vcov hac --hac-coordinates lon,lat; needs --hac-distance
          fit --vcov hac --hac-coordinates lon --hac-distance 5; takes two columns
          fit --vcov hac --hac-coordinates lon,lon --hac-distance 5; both coordinates
          fit --vcov hac --hac-coordinates lon,lat --hac-distance 0; above 0
          fit --metric planar; --metric is for
          fit --method gmm --vcov classical; no classical covariance
          """)
  void aFlagWithoutItsPartnerIsRefused(String command, String message) {
    sids.run(command).assertFailed(2, message);
  }
}
