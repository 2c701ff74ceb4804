package org.spatialsur.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The long run, the path and the largest root reach every report. */
class ImpactsOverTimeTest {
  private static final String FORMULA = "y1|y2~x1_1+L(y1)|x2_1+L(y2)+L(y1)";

  @TempDir Path folder;

  @BeforeEach
  void simulate() {
    Outcome.of(
            "simulate",
            "--layout=rook:6x6",
            "--periods=6",
            "--regressors=1",
            "--lag=0.2",
            "--time-lag=0.4",
            "--save=" + folder)
        .output();
  }

  private Outcome run(String formula, String words) {
    return Outcome.of(
        Stream.concat(
                Stream.of(words.split(" ")),
                Stream.of(
                    "--data=" + folder.resolve("data.csv"),
                    "--weights=" + folder.resolve("weights.gal"),
                    "--id=id",
                    "--time=time",
                    "--model=slm",
                    "--formula=" + formula))
            .toArray(String[]::new));
  }

  @Test
  void jsonHoldsTheClosedFormsOfRowsThatSumToOne() {
    JsonNode json = run(FORMULA, "impacts --draws 200 --horizon 2 --format json").json();
    Map<String, Double> value = new HashMap<>();
    json.get("parameters")
        .forEach(p -> value.put(p.get("name").asText(), p.get("estimate").asDouble()));
    ToDoubleFunction<String> of = name -> Objects.requireNonNull(value.get(name));
    double first = 1 - of.applyAsDouble("y1:(lag)");
    double second = 1 - of.applyAsDouble("y2:(lag)");
    double own = of.applyAsDouble("y1:L(y1)");
    double other = of.applyAsDouble("y2:L(y2)");
    double beta = of.applyAsDouble("y1:x1_1");
    double cross = of.applyAsDouble("y2:L(y1)");

    assertThat(json.get("largest_root").asDouble())
        .isCloseTo(Math.max(own / first, other / second), within(1e-9));
    assertThat(json.get("stable").asBoolean()).isTrue();
    assertThat(json.get("impacts")).hasSize(2);
    assertThat(json.get("long_run_impacts")).hasSize(3);
    assertThat(json.get("long_run_impact_sums")).hasSize(2);
    assertThat(json.at("/long_run_impacts/2/variable").asText()).isEqualTo("x1_1");
    assertThat(json.at("/long_run_impacts/2/total/estimate").asDouble())
        .isCloseTo(beta / (first - own) * cross / (second - other), within(1e-9));
    assertThat(json.get("path_impacts")).hasSize(9);
    assertThat(json.at("/path_impacts/5/horizon").asInt()).isEqualTo(1);
    assertThat(json.at("/path_impacts/5/total/estimate").asDouble())
        .isCloseTo(beta / first * cross / second, within(1e-9));
    assertThat(run(FORMULA, "fit --format json").json().get("largest_root"))
        .isEqualTo(json.get("largest_root"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"text", "markdown", "latex", "html"})
  void pagesShowAllThree(String format) {
    String page = run(FORMULA, "impacts --draws 50 --horizon 2 --format " + format).output();
    assertThat(page)
        .contains("system is stable", "in the same period", "in the long run", "period by period");
    assertThat(page.contains("<polygon")).isEqualTo(format.equals("html"));
  }

  @Test
  void csvNamesTheTimeInTheKind() {
    assertThat(run(FORMULA, "impacts --draws 50 --horizon 2 --format csv").output())
        .contains(",long_run_total,y2,x1_1,", ",path_2_direct,y1,x1_1,", ",largest_root,");
    assertThat(run(FORMULA, "impacts --horizon 2 --by-unit --format csv").err())
        .contains("one table");
  }

  @Test
  void withoutStandardErrorsThePathHasNoBand() {
    assertThat(run(FORMULA, "impacts --no-standard-errors --horizon 2 --format html").output())
        .contains("period by period")
        .doesNotContain("<polygon", "NaN");
  }

  @Test
  void aFlagListsPeriodDummies() {
    String formula = "y1~x1_1+factor(time)";
    JsonNode brief = run(formula, "impacts --draws 50 --format json").json();
    assertThat(brief.get("impacts")).hasSize(1);
    assertThat(brief.get("notes").toString()).contains("--period-dummies");
    assertThat(
            run(formula, "impacts --draws 50 --period-dummies --format json").json().get("impacts"))
        .hasSize(6);
  }
}
