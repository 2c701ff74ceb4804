package org.spatialsur.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One command fits under several W, and each column is the fit that its W gives alone. */
class RivalWeightsTest {
  private static final String POINTS = " --id id --coordinates lon,lat";

  @TempDir Path folder;
  private Sids sids;

  @BeforeEach
  void saveTheDemo() {
    sids = new Sids(folder);
  }

  /** Runs without the demo's weights file; an at sign stands for the folder. */
  private Outcome run(String command) {
    List<String> words = new ArrayList<>();
    for (String word : command.split(" ", -1)) {
      words.add(word.replace("@", folder + "/"));
    }
    if (!words.contains("--data")) {
      words.addAll(List.of("--data", sids.table().toString()));
    }
    if (!words.contains("--formula") && !words.contains("weights")) {
      words.addAll(List.of("--formula", DemoFiles.FORMULA));
    }
    return Outcome.of(words.toArray(String[]::new));
  }

  private static List<String> labels(JsonNode comparison) {
    return comparison.get("fits").valueStream().map(fit -> fit.get("label").asText()).toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--vcov classical",
        "--method gmm",
        "--method 3sls --vcov cluster --cluster deaths74"
      })
  void eachColumnIsTheFitOfItsWeightsAlone(String options) {
    String command =
        "impacts --model slm --draws 50 --formula sids74~nonwhite74 --format json " + options;
    JsonNode all =
        run(command + POINTS + " --weights @sids.gal --knn 4,6 --distance-band 80").json();
    assertThat(labels(all)).containsExactly("sids.gal", "knn 4", "knn 6", "band 80");
    List<String> alone =
        List.of(
            " --id id --weights @sids.gal",
            POINTS + " --knn 4",
            POINTS + " --knn 6",
            POINTS + " --distance-band 80");
    for (int i = 0; i < alone.size(); i++) {
      JsonNode own = run(command + alone.get(i)).json();
      for (String field :
          List.of("parameters", "covariance", "vcov", "impacts", "tests", "notes")) {
        assertThat(all.get("fits").get(i).get(field))
            .as(field)
            .isNotNull()
            .isEqualTo(own.get(field));
      }
    }
  }

  @Test
  void modelsAndWeightsAreCrossedAndRanked() {
    String command = "fit --model slm,sem --knn 3..4" + POINTS;
    JsonNode json = run(command + " --format json").json();
    assertThat(labels(json))
        .containsExactly("slm (knn 3)", "sem (knn 3)", "slm (knn 4)", "sem (knn 4)");
    List<Double> aic =
        json.get("fits").valueStream().map(fit -> fit.get("aic").asDouble()).toList();
    double lowest = aic.stream().mapToDouble(value -> value).min().orElseThrow();
    String best = labels(json).get(aic.indexOf(lowest));
    assertThat(json.get("lowest_aic").valueStream().map(JsonNode::asText)).containsExactly(best);
    assertThat(run(command).output()).contains("Lowest AIC: " + best + ".", "ΔBIC");

    List<String> csv = run(command + " --format csv").output().lines().toList();
    assertThat(csv.get(0)).endsWith("p_value,lower,upper,weights");
    String[] row =
        csv.stream()
            .filter(line -> line.matches("sem,statistic,,delta_aic,.*,knn 4"))
            .findFirst()
            .orElseThrow()
            .split(",", -1);
    assertThat(Double.parseDouble(row[4])).isCloseTo(aic.get(3) - lowest, within(1e-10));
  }

  @Test
  void filesOfOneNameAreToldApartByTheirFolders() throws IOException {
    run("weights --knn 5 --save @five.gal" + POINTS).output();
    Files.copy(
        folder.resolve("five.gal"), Files.createDirectory(folder.resolve("b")).resolve("sids.gal"));
    assertThat(
            labels(
                run("fit --model slm --format json --compare-weights @sids.gal,@five.gal @b/sids.gal")
                    .json()))
        .containsExactly(
            folder.getFileName().resolve("sids.gal").toString(),
            "five.gal",
            Path.of("b", "sids.gal").toString());
    run("fit --compare-weights @sids.gal @five.gal --overwrite --format csv --output @five.gal")
        .assertFailed(2, "is an input");
  }

  @Test
  void aTableOnStandardInputServesEveryColumn() throws IOException {
    InputStream before = System.in;
    try {
      System.setIn(new ByteArrayInputStream(Files.readAllBytes(sids.table())));
      assertThat(labels(run("fit --data - --model slm --knn 4..6 --format json" + POINTS).json()))
          .hasSize(3);
    } finally {
      System.setIn(before);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"text", "markdown", "latex", "html", "csv", "json"})
  void aFailureIsNamedAndTheOthersArePrinted(String format) {
    Outcome outcome =
        run("impacts --draws 50 --model slm --knn 4,200,6 --format " + format + POINTS);
    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.err()).contains("error: 1 of 3 fits failed.", "knn 200: --knn is 200");
    assertThat(outcome.out())
        .contains("knn 4", "knn 6", "knn 200", "has 100 units")
        .containsIgnoringCase("indirect")
        .doesNotContain("NaN");
  }

  @Test
  void aMistakeOfAllColumnsIsToldOnceAndBlamesNone() {
    Outcome outcome = run("fit --model slm --knn 4,6 --formula sids74~absent" + POINTS);
    outcome.assertFailed(2, "absent");
    assertThat(outcome.err()).doesNotContain("knn");
  }

  @Test
  void underOneWAFailedModelIsNamedAndNothingIsPrinted() {
    sids.run("fit --model sim,sarar --max-iterations 1 --tolerance 1e-12 --no-standard-errors")
        .assertFailed(3, "sarar: ", "--max-iterations");
  }

  @Test
  void fitsOfOtherUnitsAreNotRanked() throws IOException {
    List<String> rows = new ArrayList<>(Files.readAllLines(sids.table()));
    Files.write(folder.resolve("fewer.csv"), rows.subList(0, 99));
    run("weights --data @fewer.csv --knn 5 --save @fewer.gal" + POINTS).output();
    String command =
        "fit --model slm --id id --drop-missing --compare-weights @sids.gal @fewer.gal";
    Outcome outcome = run(command + " --format json");
    assertThat(outcome.json().get("lowest_aic")).isEmpty();
    assertThat(outcome.err())
        .contains(
            "do not share the same observations",
            "fewer.gal: 98 observations",
            "warning: fewer.gal: Left out");
    assertThat(run(command).output()).contains("not ranked").doesNotContain("ΔAIC");

    rows.subList(1, 3).clear();
    Files.write(folder.resolve("others.csv"), rows);
    run("weights --data @others.csv --knn 5 --save @others.gal" + POINTS).output();
    Outcome asMany = run(command.replace("@sids.gal", "@others.gal") + " --format json");
    assertThat(asMany.json().get("lowest_aic")).isEmpty();
    assertThat(asMany.err()).contains("do not share the same observations");

    // Units of a W that the table lacks change no observation.
    Outcome same = run(command + " --data @fewer.csv --format json");
    assertThat(same.json().get("lowest_aic")).hasSize(1);
    assertThat(same.err()).doesNotContain("do not share");
  }

  @Test
  void aPanelsTableHasItsLongRunAndItsObservations() throws IOException {
    Outcome.of(
            "simulate",
            "--layout=rook:6x6",
            "--periods=6",
            "--regressors=1",
            "--lag=0.2",
            "--time-lag=0.4",
            "--save=" + folder)
        .output();
    Outcome.of("simulate", "--layout=queen:6x6", "--save=" + folder.resolve("queen")).output();
    Files.copy(folder.resolve("queen/weights.gal"), folder.resolve("queen.gal"));
    String command =
        "impacts --data @data.csv --id id --time time --formula y1~x1_1+L(y1) --model slm --draws 50 --horizon 1 --compare-weights @weights.gal @queen.gal --format ";
    JsonNode fits = run(command + "json").json().get("fits");
    String page = run(command + "markdown").output();
    String longRun = page.substring(page.indexOf("## Impacts in the long run"));
    String[] totals =
        longRun
            .substring(longRun.indexOf("| Total |"))
            .lines()
            .toList()
            .get(1)
            .replace("\\*", "")
            .split("\\|", -1);
    for (int i = 0; i < 2; i++) {
      assertThat(Double.parseDouble(totals[i + 2]))
          .isCloseTo(fits.get(i).at("/long_run_impacts/0/total/estimate").asDouble(), within(5e-4));
    }
    assertThat(page)
        .contains("| Observations | 180 | 180 |", "| Largest root |", "Impacts period by period: ");
  }

  @Test
  void theLatexOfManyColumnsFitsItsPages() throws IOException {
    String pdflatex = Outcome.tool("pdflatex").toString();
    run("impacts --model slm,sdm --draws 50 --weights @sids.gal --knn 4,6 --output @t.tex" + POINTS)
        .output();
    // Paths of this run are too long for the list of inputs, which is no table of the paper.
    String source = Files.readString(folder.resolve("t.tex"));
    Files.writeString(
        folder.resolve("t.tex"),
        source.substring(0, source.indexOf("\\subsection*{Notes}")) + "\\spatialsurend");
    assertThat(Outcome.ofProcess(folder, Map.of(), pdflatex, "-halt-on-error", "t").output())
        .contains("t.pdf")
        .doesNotContain("Overfull");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          predict --knn 4,6; one W at a time
          impacts --by-unit --knn 4,6; one W at a time
          fit --unit-effects --knn 4,6; one W at a time
          test --knn 4,6; test works on one W
          select --distance-band 50,80; select works on one W
          weights --knn 4..6; weights works on one W
          fit --knn 4,6 --format geojson; GeoJSON needs
          fit --knn 4 --distance-band 80; --compare-weights
          fit --knn 4 --compare-weights; at least two
          fit --knn 4 --weights @sids.gal --compare-weights @./sids.gal; Name each once
          fit --knn 4,6 --error-weights @absent.gal; absent.gal
          """)
  void whatCannotBeComparedIsRefused(String command, String message) {
    run(command + POINTS).assertFailed(2, message);
  }
}
