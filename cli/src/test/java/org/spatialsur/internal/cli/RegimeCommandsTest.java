package org.spatialsur.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The options of regimes reach the library, and their results reach every report. */
class RegimeCommandsTest {
  @TempDir static Path folder;

  @BeforeAll
  static void simulate() {
    Outcome.of(
            "simulate",
            "--layout",
            "rook:8x8",
            "--periods",
            "5",
            "--zones",
            "2",
            "--save",
            folder.toString())
        .output();
  }

  private static Outcome run(String words) {
    Stream<String> inputs =
        Stream.of(
            "--data",
            folder.resolve("data.csv").toString(),
            "--weights",
            folder.resolve("weights.gal").toString(),
            "--id",
            "id",
            "--time",
            "time",
            "--model",
            "slm",
            "--formula",
            "y1 | y2 ~ x1_1 + L(x1_2, 2) | x2_1");
    return Outcome.of(Stream.concat(Stream.of(words.split(" ")), inputs).toArray(String[]::new));
  }

  @Test
  void commonTermsKeepOneCoefficient() {
    JsonNode fit =
        run("fit --regimes zone --common-terms L(x1_2,2),x2_1 --format json --wald y1:x1_1[1]=y1:x1_1[2]")
            .json();
    assertThat(fit.get("parameters").findValuesAsText("name"))
        .contains("y1:x1_1[2]", "y1:L(x1_2, 2)", "y2:x2_1", "y2:(Intercept)[1]");
    assertThat(fit.get("tests").findValuesAsText("name"))
        .contains("chow", "chow:y2", "chow:y1:x1_1", "wald")
        .doesNotContain("chow:y2:x2_1");
  }

  @ParameterizedTest
  @ValueSource(strings = {"text", "markdown", "latex", "html", "csv", "json"})
  void everyFormatShowsSpatialRegimes(String format) {
    assertThat(
            run("impacts --regimes zone --spatial-regimes --draws 20 --format " + format).output())
        .contains("chow:y1:(lag)")
        .doesNotContain("NaN", "There is no");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "predict:384",
        "predict --horizon 1:128",
        "impacts --by-unit --draws 20:192",
        "fit --effects fixed --unit-effects:128",
        "fit --effects two-way --all-effects:140"
      })
  void resultsByUnitHaveARowOnlyInTheUnitsRegime(String commandAndRows) {
    String[] parts = commandAndRows.split(":", 2);
    assertThat(run(parts[0] + " --regimes zone --spatial-regimes --format csv").output().lines())
        .hasSize(1 + Integer.parseInt(parts[1]));
  }

  @Test
  void optionsThatNeedOrExcludeEachOtherAreRefused() {
    run("fit --spatial-regimes").assertFailed(2, "--spatial-regimes needs regimes");
    run("fit --common-terms x1_1").assertFailed(2, "--common-terms needs regimes");
    run("fit --regimes zone --spatial-regimes --common-terms x1_1")
        .assertFailed(2, "cannot go with");
  }
}
