package org.spatialsur.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Stata's labels and dates, and files in legacy encodings, give the fit of the plain numbers. */
class StataCommandsTest {
  private static final int UNITS = 12;
  private static final int PERIODS = 3;
  private static final List<String> NONE = List.of();
  private static final String PLAIN = "%9.0g";

  @TempDir Path folder;

  private static StataFile panel(int release, List<String> ids, String format, double... time) {
    return new StataFile(release, UNITS * PERIODS)
        .with("id", PLAIN, row -> row % UNITS + 1, ids)
        .with("t", format, row -> time[0] + time[1] * Math.floorDiv(row, UNITS), NONE)
        .with("y", PLAIN, row -> Math.sin(row * row), NONE)
        .with("x", PLAIN, row -> Math.cos(3 * row * row), NONE);
  }

  private static StataFile panel(List<String> ids) {
    return panel(118, ids, PLAIN, 1, 1);
  }

  /** Writes a ring of units. */
  private void weights(IntFunction<String> ids) throws IOException {
    StringBuilder gal = new StringBuilder(UNITS + "\n");
    for (int unit = 0; unit < UNITS; unit++) {
      gal.append(
          "%s 2\n%s %s\n"
              .formatted(
                  ids.apply(unit),
                  ids.apply((unit + 1) % UNITS),
                  ids.apply((unit + UNITS - 1) % UNITS)));
    }
    Files.writeString(folder.resolve("w.gal"), gal, UTF_8);
  }

  private void numberedWeights() throws IOException {
    weights(unit -> Integer.toString(unit + 1));
  }

  private Outcome run(byte[] table, String command, String formula, String... more)
      throws IOException {
    String data = Files.write(folder.resolve("data"), table).toString();
    String weights = folder.resolve("w.gal").toString();
    return Outcome.of(
        Stream.of(
                List.of(command, "--data", data, "--weights", weights, "--id", "id", "--time", "t"),
                List.of("--model", "slm", "--formula", formula),
                List.of(more))
            .flatMap(List::stream)
            .toArray(String[]::new));
  }

  private Outcome fit(StataFile table) throws IOException {
    return run(table.bytes(), "fit", "y ~ x + t", "--format", "json");
  }

  private JsonNode plainFit() throws IOException {
    numberedWeights();
    JsonNode parameters = fit(panel(NONE)).json().get("parameters");
    assertThat(parameters).isNotEmpty();
    return parameters;
  }

  private static List<String> names(IntFunction<String> name) {
    return IntStream.range(0, UNITS).mapToObj(name).toList();
  }

  @ParameterizedTest
  @ValueSource(ints = {120, 121})
  void aliasVariablesAreLeftOut(int release) throws IOException {
    JsonNode expected = plainFit();
    StataFile table = panel(release, NONE, PLAIN, 1, 1).withAlias("far");
    Outcome outcome = fit(table.with("last", PLAIN, row -> row, NONE));
    assertThat(outcome.json().get("parameters")).isEqualTo(expected);
    assertThat(outcome.out()).contains("alias variables", "values: far.");
  }

  @Test
  void idsAreTheCodesOrTheLabelsAsTheWeightsHaveThem() throws IOException {
    JsonNode expected = plainFit();
    List<String> towns = names(unit -> "Ö" + (char) ('z' - unit));
    assertThat(fit(panel(towns)).json().get("parameters")).isEqualTo(expected);
    weights(towns::get);
    Outcome byLabels = fit(panel(towns));
    assertThat(byLabels.json().get("parameters")).isEqualTo(expected);
    assertThat(byLabels.out()).contains("rows were matched by those");
    fit(panel(names(unit -> "other" + unit))).assertFailed(2, "1 with the value label \"other0\"");
  }

  @Test
  void labelsThatAreTheCodesOfOtherUnitsDrawAWarning() throws IOException {
    numberedWeights();
    assertThat(fit(panel(names(unit -> Integer.toString(UNITS - unit)))).output())
        .contains("Both the codes and the value labels");
    assertThat(fit(panel(names(unit -> Integer.toString(unit + 1)))).output())
        .doesNotContain("Both the codes");
  }

  @Test
  void encodedMonthsOutOfOrderDrawAWarning() throws IOException {
    numberedWeights();
    StataFile table =
        new StataFile(118, UNITS * PERIODS)
            .with("id", PLAIN, row -> row % UNITS + 1, NONE)
            .with(
                "t",
                PLAIN,
                row -> Math.floorDiv(row, UNITS) + 1,
                List.of("Feb 2020", "Jan 2020", "Mar 2020"))
            .with("y", PLAIN, Math::sin, NONE)
            .with("x", PLAIN, Math::sqrt, NONE);
    assertThat(fit(table).output()).contains("not in the order of time: Feb 2020, Jan 2020");
  }

  @ParameterizedTest
  @CsvSource({
    "%tm, 718, 1, 2019m11 2019m12 2020m1, 2020m2",
    "%-tmMon_CCYY, -2, 1, 1959m11 1959m12 1960m1, 1960m2",
    "%tq, 238, 1, 2019q3 2019q4 2020q1, 2020q2",
    "%th, 119, 1, 2019h2 2020h1 2020h2, 2021h1",
    "%tw, 3169, 1, 2020w50 2020w51 2020w52, 2021w1",
    "%ty, 2018, 1, 2018 2019 2020, 2021",
    "%tcDDmonCCYY, 1893456000000, 86400000, 2020-01-01 2020-01-02 2020-01-03, 2020-01-04",
    "%tc, 1893477600000, 3600000, 2020-01-01T06:00 2020-01-01T07:00 2020-01-01T08:00, 2020-01-01T09:00:00",
    "%tC, 1893456027000, 86400000, 2020-01-01 2020-01-02 2020-01-03, 2020-01-04"
  })
  void countsOfTimeNamePeriodsAndStayNumbers(
      String format, double first, double step, String periods, String next) throws IOException {
    numberedWeights();
    byte[] dated = panel(118, NONE, format, first, step).bytes();
    assertThat(run(dated, "fit", "y ~ x", "--by-period").output())
        .containsSubsequence(periods.split(" ", -1));
    assertThat(run(dated, "fit", "y ~ L(x)").output()).doesNotContain("unevenly");
    String[] forecast = {"--horizon", "1", "--format", "csv"};
    String trend = "y ~ x + I((t - %s) / %s)".formatted("(" + (long) first + ")", (long) step);
    String counted =
        run(panel(118, NONE, PLAIN, first, step).bytes(), "predict", trend, forecast).output();
    assertThat(run(dated, "predict", trend, forecast).output())
        .contains("," + next + ",")
        .isEqualTo(counted.replace("," + (long) (first + 3 * step) + ",", "," + next + ","));
  }

  @Test
  void laterRowsMayCountTheMonths() throws IOException {
    numberedWeights();
    StringBuilder later = new StringBuilder("id,t,x\n");
    IntStream.rangeClosed(1, UNITS).forEach(id -> later.append(id).append(",721,0.5\n"));
    String file = Files.writeString(folder.resolve("later.csv"), later, UTF_8).toString();
    byte[] dated = panel(118, NONE, "%tm", 718, 1).bytes();
    String[] forecast = {"--horizon", "2", "--new-data", file, "--format", "csv"};
    assertThat(run(dated, "predict", "y ~ x + t", forecast).output())
        .contains(",2020m2,", ",2020m3,");
  }

  @Test
  void aLegacyTableBesideWeightsInUtf8NeedsOnlyItsEncoding() throws IOException {
    List<String> towns = names(unit -> "市" + "东南西北中上下左右前后里".charAt(unit));
    weights(towns::get);
    StringBuilder csv = new StringBuilder("id,t,房价,y,x\n");
    for (int row = 0; row < UNITS; row++) {
      csv.append("%s,1,%s,%2$s,%s\n".formatted(towns.get(row), Math.sin(row * row), row));
    }
    byte[] table = csv.toString().getBytes(Charset.forName("GBK"));
    run(table, "fit", "房价 ~ x").assertFailed(2, "has no column 房价", "--encoding");
    run(table, "fit", "y ~ x").assertFailed(2, "No row matches", "--encoding");
    assertThat(run(table, "fit", "房价 ~ x", "--encoding", "GBK").output())
        .contains("w.gal is valid UTF-8");
  }
}
