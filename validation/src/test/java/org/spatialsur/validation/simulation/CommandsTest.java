package org.spatialsur.validation.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spatialsur.Model;
import org.spatialsur.Table;
import org.spatialsur.Weights;
import org.spatialsur.internal.cli.Main;
import org.spatialsur.io.Layouts;
import org.spatialsur.io.Tables;
import org.spatialsur.io.WeightsFiles;
import org.spatialsur.simulation.SimulatedData;
import org.spatialsur.simulation.Simulation;

/** Runs {@code simulate} and {@code experiment} as a user does. */
class CommandsTest {
  @TempDir private Path folder;

  private record Run(int status, String out, String err) {}

  @Test
  void theFilesHoldTheDataExactlyAndThePrintedCommandFitsThem() throws IOException {
    Run run =
        simulate(
            "--model sdm --layout points:60:3 --periods 3 --regressor-law endogenous --lag -0.3,0.4"
                + " --seed 4");
    SimulatedData expected =
        Simulation.of(Model.SDM, Layouts.points(60, 3, 4))
            .withPeriods(3)
            .withRegressorLaw("endogenous")
            .withLag(-0.3, 0.4)
            .generate(4);
    Table table = Tables.read(folder.resolve("data.csv"));
    assertThat(table.columnNames()).isEqualTo(expected.table().columnNames());
    for (String column : table.columnNames()) {
      assertThat(table.numbers(column)).containsExactly(expected.table().numbers(column));
    }
    Weights saved = WeightsFiles.read(folder.resolve("weights.gal"));
    Weights layout = Layouts.points(60, 3, 4);
    for (int unit = 0; unit < layout.units(); unit++) {
      assertThat(saved.neighbours(unit)).isEqualTo(layout.neighbours(unit));
    }
    assertThat(Files.readString(folder.resolve("truth.json")))
        .contains("\"name\": \"y1:(lag)\", \"value\": -0.3");

    String[] command =
        run.out().substring(run.out().indexOf("fit --data")).strip().split(" --formula ");

    Run fit = run(command[0], "--formula", command[1].replace("'", ""));
    assertThat(fit.status()).as(fit.err()).isZero();
    assertThat(command[0]).contains("--method 3sls --endogenous x1_1,x2_1 --instruments z1,z2");
  }

  @Test
  void nothingIsReplacedUnasked() throws IOException {
    Files.writeString(folder.resolve("truth.json"), "mine");
    assertThat(simulate("--model sem").status()).isEqualTo(2);
    assertThat(folder.resolve("truth.json")).hasContent("mine");
    assertThat(folder.resolve("data.csv")).doesNotExist();
    assertThat(simulate("--model sem --overwrite").status()).isZero();
    Run onItsInput = simulate("--overwrite --weights " + folder.resolve("weights.gal"));
    assertThat(onItsInput.status()).isEqualTo(2);
    assertThat(onItsInput.err()).contains("never overwritten");
  }

  @Test
  void weightsThatGalCannotHoldAreSavedExactly() throws IOException {
    Path dense = Files.writeString(folder.resolve("w.csv"), "0,0.25,2\n1,0,1\n0.5,3,0\n");
    assertThat(simulate("--weights " + dense).status()).isZero();
    assertThat(WeightsFiles.read(folder.resolve("weights.mtx")).weights(0))
        .containsExactly(0.25, 2);
  }

  @Test
  void oneTableOfAPublishedStudyRunsAndResumes() {
    String command =
        "experiment --study baltagi-bresson --table 9 --replications 2 --format json --checkpoint "
            + folder.resolve("kept");
    Run first = run(command);
    Run second = run(command);
    assertThat(first.out()).contains("\"published\": 0.042").doesNotContain("\"table\": \"8\"");
    assertThat(second.out()).isEqualTo(first.out());
    assertThat(second.err()).contains("finished cells: 16");
    assertThat(run("experiment --study mur-lopez --table 6").err())
        .contains("1, 2a, 2b, 3a, 3b, 4, 5a, 5b");
  }

  private Run simulate(String options) {
    return run("simulate " + options, "--save", folder.toString());
  }

  private static Run run(String words, String... more) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    String[] args =
        Stream.concat(Arrays.stream(words.split(" ")), Arrays.stream(more)).toArray(String[]::new);
    int status = Main.run(out, err, args);
    return new Run(
        status, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
  }
}
