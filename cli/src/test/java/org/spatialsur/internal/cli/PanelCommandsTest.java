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
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The options for panels reach the library, are refused with reasons, and show in reports. */
class PanelCommandsTest {
  private static final int UNITS = 30;
  private static final int PERIODS = 5;

  @TempDir Path folder;

  /**
   * Writes a ring of units, its panel, that without two rows, and that with one row for each unit.
   */
  @BeforeEach
  void writeFiles() throws IOException {
    Random random = new Random(1);
    StringBuilder ring = new StringBuilder(UNITS + "\n");
    List<String> rows = new ArrayList<>(List.of("id,year,region,y,x,z"));
    for (int unit = 1; unit <= UNITS; unit++) {
      ring.append(
          "%s 2\n%s %s\n".formatted(unit, unit % UNITS + 1, (unit + UNITS - 2) % UNITS + 1));
      double y = 0;
      for (int period = 1; period <= PERIODS; period++) {
        double x = random.nextGaussian();
        y = 0.3 * y + x + random.nextGaussian();
        rows.add(
            "%s,%s,r%s,%s,%s,%s"
                .formatted(unit, 2000 + period, unit / 8, y, x, x + random.nextGaussian()));
      }
    }
    Files.writeString(folder.resolve("ring.gal"), ring);
    Files.write(folder.resolve("full.csv"), rows);
    rows.removeIf(row -> row.startsWith("3,2005") || row.startsWith("7,2005"));
    Files.write(folder.resolve("gaps.csv"), rows);
    rows.removeIf(row -> !row.matches("id.*|\\d*[02468],2001,.*|\\d*[13579],2002,.*"));
    Files.write(folder.resolve("once.csv"), rows);
  }

  private Outcome run(String command, String table, String formula, String options) {
    Stream<String> common =
        Stream.of(
            command,
            "--data",
            folder.resolve(table + ".csv").toString(),
            "--weights",
            folder.resolve("ring.gal").toString(),
            "--id",
            "id",
            "--time",
            "year",
            "--formula",
            formula);
    return Outcome.of(
        Stream.concat(common, Stream.of(options.split(" ", -1))).toArray(String[]::new));
  }

  @Test
  void newOptionsAreRecordedOnlyWhenGiven() {
    JsonNode plain = run("fit", "full", "y ~ x", "--model slm --format json").json();
    assertThat(plain.get("options").fieldNames())
        .toIterable()
        .doesNotContain("absorb", "unbalanced");
    assertThat(plain.fieldNames())
        .toIterable()
        .doesNotContain("absent_cells", "absorbed", "recentred_score");
    JsonNode json =
        run(
                "fit",
                "gaps",
                "y ~ x",
                "--model slm --unbalanced --absorb region,year --absorb id --format json")
            .json();
    assertThat(json.at("/options/absorb"))
        .map(JsonNode::asText)
        .containsExactly("region", "year", "id");
    assertThat(json.at("/options/unbalanced/0").asText()).isEqualTo("true");
  }

  @ParameterizedTest
  @ValueSource(strings = {"text", "markdown", "latex", "html", "csv", "json"})
  void aFitWithoutALikelihoodShowsNone(String format) {
    String report =
        run(
                "fit",
                "full",
                "y ~ L(y) + x",
                "--model slm --effects two-way --iterations --format " + format)
            .output();
    assertThat(report)
        .doesNotContain("Log-likelihood", "log_likelihood", "AIC", "NaN", "maximum likelihood");
    assertThat(report)
        .contains(
            switch (format) {
              case "csv" -> "iteration_distance";
              case "json" -> "recentred_score";
              default -> "two-way effects, recentred score";
            });
  }

  @Test
  void theCommaOfATimeLagDoesNotEndAnInstrument() {
    JsonNode json =
        run(
                "fit",
                "full",
                "y ~ x",
                "--model slm --method 3sls --endogenous x --instruments z,L(z,2),D(z) --format json")
            .json();
    assertThat(json.at("/options/instruments"))
        .map(JsonNode::asText)
        .containsExactly("z", "L(z,2)", "D(z)");
    assertThat(json.get("periods").asInt()).isEqualTo(PERIODS - 2);
  }

  @Test
  void jsonHasTheRealUnitsAndPeriods() {
    JsonNode json =
        run("fit", "gaps", "y ~ L(x)", "--model slm --unbalanced --absorb region --format json")
            .json();
    assertThat(
            Stream.of(
                    "/units", "/periods", "/observed_cells", "/absent_cells", "/absorbed/0/levels")
                .map(field -> json.at(field).asInt()))
        .containsExactly(UNITS, 4, 118, 2, 4);
  }

  @ParameterizedTest
  @ValueSource(strings = {"text", "markdown", "latex", "html", "csv"})
  void reportsNameGapsAndAbsorbedFactors(String format) {
    String report =
        run("fit", "gaps", "y ~ x", "--model slm --unbalanced --absorb region --format " + format)
            .output();
    assertThat(report.replaceAll("\\s+", " "))
        .contains(
            format.equals("csv")
                ? List.of("absent_cells,2", "absorbed_levels,,region,4")
                : List.of(
                    "absorbing region",
                    "30 units in 5 periods (148 observations, 2 unit-periods absent)",
                    "region (4 levels)"));
  }

  @Test
  void selectWarnsOfPeriodDummies() {
    assertThat(
            run("select", "full", "y ~ x + factor(year)", "--effects fixed --format json")
                .json()
                .get("warnings")
                .toString())
        .contains("--effects two-way");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "gaps; y ~ x; --effects fixed; --unbalanced",
        "once; y ~ x; --effects fixed --unbalanced; no unit has more than one observation",
        "gaps; y ~ x; --effects random --unbalanced; cannot go with gaps",
        "full; y ~ x; --effects random --absorb region; cannot go with --absorb",
        "full; y ~ L(y); --effects random; cannot go with an outcome's time lag",
        "gaps; y ~ x; --by-period --unbalanced; cannot go with gaps",
        "full; y ~ L(y); --by-period; cannot go with an outcome's time lag",
        "full; y ~ x; --by-period --effects period; its intercept is that period's effect",
        "full; y ~ x; --by-period --effects two-way; cannot go with --by-period",
        "full; y ~ L(x, 4); --effects fixed; apart from those that supply time lags",
        "full; y ~ x; --effects fixed --method 3sls --instruments L(y); is no instrument"
      })
  void refusalsGiveTheirReason(String table, String formula, String options, String reason) {
    run("fit", table, formula, "--model slm " + options).assertFailed(2, reason);
  }
}
