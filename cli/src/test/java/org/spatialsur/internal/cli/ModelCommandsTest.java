package org.spatialsur.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spatialsur.Estimate;
import org.spatialsur.Fit;
import org.spatialsur.Model;
import org.spatialsur.SpatialData;
import org.spatialsur.SpatialSur;

/** The commands that estimate pass on their options, and print what the library returns. */
class ModelCommandsTest {
  @TempDir Path folder;
  private Sids sids;

  @BeforeEach
  void saveTheDemo() {
    sids = new Sids(folder);
  }

  @Test
  void jsonHoldsTheLibrarysNumbersInFull() {
    SpatialData data = DemoFiles.read(folder);
    Fit fit = SpatialSur.model(Model.SLM, DemoFiles.FORMULA).withConfidence(0.9).fit(data);
    JsonNode json = sids.run("fit --model slm --confidence 0.9 --format json").json();

    assertThat(json.get("format_version").asInt()).isEqualTo(1);
    assertThat(json.get("units").asInt()).isEqualTo(100);
    assertThat(json.get("confidence").asDouble()).isEqualTo(0.9);
    assertThat(json.get("parameters")).hasSize(6);
    for (JsonNode entry : json.get("parameters")) {
      Estimate value = fit.parameter(entry.get("name").asText()).value();
      assertThat(
              Stream.of("estimate", "std_error", "p_value", "lower", "upper")
                  .map(f -> entry.get(f).asDouble()))
          .containsExactly(
              value.estimate(),
              value.standardError(),
              value.pValue(),
              value.lower(),
              value.upper());
    }
    assertThat(json.at("/sigma/0/1").asDouble()).isEqualTo(fit.sigma().estimate(0, 1));
    assertThat(json.get("bic").asDouble()).isEqualTo(fit.likelihood().orElseThrow().bic());
  }

  @Test
  void theCommandThatTheDemoShowsGivesTheDemosResults() {
    String demo = Outcome.of("demo", "--save", folder.toString()).output();
    String[] shown = demo.substring(demo.indexOf("spatialsur fit ") + 11).strip().split("'");
    String[] words =
        Stream.concat(Stream.of(shown[0].split(" ")), Stream.of(shown[1])).toArray(String[]::new);
    String results = Outcome.of(words).output();
    assertThat(results).contains("Equation sids79");
    assertThat(demo).startsWith(results).contains("spData");
    JsonNode embedded = Outcome.of("demo", "--format", "json").json();
    assertThat(embedded.at("/options/weights/0").asText()).isEqualTo("sids.gal");
    assertThat(embedded.get("parameters"))
        .isEqualTo(sids.run("fit --model slm --format json").json().get("parameters"));
  }

  @Test
  void allWaldHypothesesMakeOneTest() {
    JsonNode tests =
        sids.run(
                "fit --model slm --format json --wald equal((lag)) --wald", "sids74:nonwhite74 = 1")
            .json()
            .get("tests");
    JsonNode last = tests.get(tests.size() - 1);
    assertThat(last.get("name").asText()).isEqualTo("wald");
    assertThat(last.get("df").asInt()).isEqualTo(2);
  }

  @Test
  void skippedStandardErrorsAreNullOrLeftOut() {
    String command = "fit --model sem --no-standard-errors --iterations";
    JsonNode json = sids.run(command + " --format json").json();
    assertThat(json.at("/parameters/0/std_error").isNull()).isTrue();
    assertThat(json.get("iterations")).isNotEmpty();
    assertThat(sids.run(command).output())
        .contains("Iterations")
        .doesNotContain("NaN", "Std. error");
  }

  @Test
  void aStochasticFitReportsItsMonteCarloError() {
    JsonNode json = sids.run("fit --model slm --logdet stochastic --format json").json();
    assertThat(json.get("logdet").asText()).isEqualTo("stochastic");
    assertThat(json.at("/parameters/5/monte_carlo_error").asDouble()).isPositive();
    assertThat(sids.run("fit --model slm --logdet stochastic").output())
        .contains("Monte Carlo errors");
  }

  @Test
  void severalModelsStandSideBySide() {
    JsonNode fits = sids.run("fit --model slm,sem --format json").json().get("fits");
    assertThat(fits.get(1).get("parameters"))
        .isEqualTo(sids.run("fit --model sem --format json").json().get("parameters"));
    assertThat(sids.run("fit --model slm,sem --format markdown").output())
        .contains(
            "| slm sids74 | slm sids79 | sem sids74 | sem sids79 |", "| (lag) |", "| (error) |");
    assertThat(sids.run("impacts --model slm,sem --draws 50").output())
        .contains("Impacts: slm", "Impacts: sem");
  }

  @Test
  void testAndSelectFollowTheirOptions() {
    JsonNode plain = sids.run("test --format json").json();
    JsonNode twoStep = sids.run("test --two-step --format json").json();
    assertThat(plain.findValuesAsText("name")).contains("lm-lag", "robust-lm-error");
    assertThat(twoStep.at("/tests/0/statistic").asDouble())
        .isPositive()
        .isNotEqualTo(plain.at("/tests/0/statistic").asDouble());
    assertThat(sids.run("test --family nested --format json").json().get("models")).hasSize(8);

    JsonNode strict = sids.run("select --level 1e-9 --format json").json();
    assertThat(strict.get("selected").asText()).isEqualTo("sim");
    assertThat(strict.at("/decisions/0/rejected").asBoolean(true)).isFalse();
    assertThat(sids.run("select --strategy gets --format json").json().findValuesAsText("name"))
        .contains("lr-common-factor");
  }

  @Test
  void raisingARegressorEverywhereMovesTheMeanPredictionByItsTotalImpact() throws IOException {
    Path raised =
        sids.changed(
            "raised.csv", cells -> cells[5] = Double.toString(Double.parseDouble(cells[5]) + 1));
    JsonNode impacts = sids.run("impacts --model sdm --draws 100 --by-unit --format json").json();
    double total = impacts.at("/impacts/1/total/estimate").asDouble();
    JsonNode predictions =
        sids.run("predict --model sdm --format json --new-data", raised).json().get("predictions");

    assertThat(mean(predictions, "sids79", "change")).isCloseTo(total, within(1e-8));
    assertThat(mean(predictions, "sids79", "estimate") - mean(predictions, "sids79", "baseline"))
        .isCloseTo(total, within(1e-8));
    assertThat(mean(predictions, "sids74", "change")).isCloseTo(0, within(1e-12));
    assertThat(mean(impacts.get("unit_impacts"), "sids79", "total")).isCloseTo(total, within(1e-8));
  }

  @Test
  void panelsHaveARowForEachUnitAndPeriod() throws IOException {
    Object[] panel = {
      "--data", sids.panel(), "--time", "year", "--formula", "sids ~ nonwhite", "--format", "csv"
    };
    List<String> predicted = sids.run("predict --model slm", panel).output().lines().toList();
    assertThat(predicted)
        .hasSize(201)
        .startsWith("id,equation,period,estimate,observed,fitted,residual");
    assertThat(predicted).anyMatch(row -> row.matches("1825,sids,1979,[^,]+,0.8562,.*"));
    assertThat(sids.run("fit --model slm --effects fixed --unit-effects", panel).output().lines())
        .hasSize(101)
        .startsWith("id,equation,estimate,std_error,lower,upper");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          fit --draws 10; --draws does not apply to fit
          test --model slm; --model does not apply to test
          test --family nested --two-step; --family spatial only
          fit --modle slm; Did you mean --model?
          fit --model sar; is not one of sim, slx
          fit --model slm,slm; twice
          predict --model slm,sem; one model at a time
          fit --no-standard-errors --wald equal((lag)); need standard errors
          fit --tolerance 0; --tolerance must be
          fit --threads many; --threads
          fit --format geojson; GeoJSON needs --map
          fit --model slm --shared-instruments; 3sls
          fit y ~ x; in quotes
          fti; Did you mean fit?
          """)
  void senselessArgumentsAreRefused(String command, String message) {
    sids.run(command).assertFailed(2, message);
  }

  @Test
  void noConvergenceIsStatusThreeAndNoTable() {
    sids.run("fit --model sarar --max-iterations 1 --tolerance 1e-12")
        .assertFailed(3, "--max-iterations");
  }

  private static double mean(JsonNode rows, String equation, String field) {
    return rows.valueStream()
        .filter(row -> row.get("equation").asText().equals(equation))
        .mapToDouble(row -> row.get(field).asDouble())
        .average()
        .orElseThrow();
  }
}
