package org.spatialsur.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spatialsur.Effects;
import org.spatialsur.InputException;
import org.spatialsur.Method;
import org.spatialsur.Model;
import org.spatialsur.ProgressListener;
import org.spatialsur.Strategy;
import org.spatialsur.simulation.CellResult;
import org.spatialsur.simulation.Checkpoint;
import org.spatialsur.simulation.Evaluation;
import org.spatialsur.simulation.Experiment;
import org.spatialsur.simulation.Simulation;
import org.spatialsur.simulation.Study;
import org.spatialsur.simulation.StudyResult;

class StudyFileTest {
  private static final String HEAD = "format-version = 1\nlayout = rook:4x4\nmodel = slm\n";

  @TempDir private Path folder;

  @Test
  void aTableHasACellForEachCombinationAndTheLastVariesFastest() throws IOException {
    Study study = read("vary lag = 0.1 | 0.2\n[a]\ncases =\nperiods\n2\n-\n[b]\nlag = 0.3\n");

    assertThat(study.tables().get(0).cells())
        .extracting(cell -> String.join(" ", cell.labels().values()))
        .containsExactly("0.1 2", "0.1 -", "0.2 2", "0.2 -");
    assertThat(study.tables().get(1).cells())
        .extracting(Study.Cell::labels)
        .containsExactly(Map.of());
  }

  @Test
  void aBarInsideParenthesesDoesNotEndAValue() throws IOException {
    Study study = read("vary wald = y1:I(a > 0 | log(b) > 0) = 0 | y1:a = 0\n");

    assertThat(study.tables().get(0).cells())
        .extracting(cell -> cell.labels().get("wald"))
        .containsExactly("y1:I(a > 0 | log(b) > 0) = 0", "y1:a = 0");
  }

  @Test
  void eachKindOfValueMeansWhatTheJavaMethodsDo() throws IOException {
    Study written =
        read(
            """
            periods = 3
            lag = −0.2 , 1e-1
            intercept = None
            effects = RANDOM
            error-law = t:4
            estimates = bias, rmse
            restrict = y1:x1_1 = 1; y1:x1_2 = 1
            strategies = gets, stge
            level = 0.1
            method = 3sls
            instruments = shared
            fit-layout = queen:4x4
            """);
    Simulation simulation =
        Simulation.of(Model.SLM, Layouts.rook(4, 4))
            .withPeriods(3)
            .withLag(-0.2, 0.1)
            .withoutIntercept()
            .withEffects(Effects.RANDOM)
            .withErrorLaw("t:4");
    Evaluation evaluation =
        Evaluation.NONE
            .withEstimates("bias", "rmse")
            .withRestrictions("y1:x1_1 = 1", "y1:x1_2 = 1")
            .withStrategies(Strategy.GETS, Strategy.STGE)
            .withLevel(0.1)
            .withMethod(Method.THREE_SLS)
            .withSharedInstruments(true)
            .withWeights(List.of(Layouts.queen(4, 4)));
    Study.Cell cell = new Study.Cell(Map.of(), simulation, evaluation, List.of());
    Study built = new Study("built", "", 1000, List.of(new Study.Part("1", "", List.of(cell))));

    assertThat(fingerprints(written)).isNotEmpty().isEqualTo(fingerprints(built));
  }

  /** Both when it is read and when it is run, although the caller here is a Java program. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      value = {
        "equations = 0 @ line 4: equations must be at least 1, but is 0.",
        "equations = two @ line 4: equations needs a whole number",
        "lag = 0.1, x @ line 4: lag needs a number such as 0.5, but has 'x'.",
        "lag = 0.1, @ line 4: '0.1,' has an empty item.",
        "error-law = t:x @ line 4: error-law 't:x': 'x' is not a number.",
        "strategies = gets, best @ line 4: strategies cannot be 'best'. Choose from [stge, gets].",
        "draws = 1 @ line 4: draws must be at least 2, but is 1.",
        "fit-modl = sem @ line 4: there is no option fit-modl. Did you mean fit-model?",
        "terms = a @ line 4: terms describes a table, which data must name.",
        "error = 0.2 @ Table 1: error is given, but model slm has no spatial errors.",
        "instruments = own @ uses none. Set method to 3sls or gmm, or leave instruments out.",
        "lag = 0.2 @ Set one of estimates, impacts, tests, wald and strategies."
      })
  void aMistakeNamesTheFilesKey(String line, String message) {
    assertThatThrownBy(() -> fingerprints(read(line)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aCheckpointOfTheFirstReleaseResumes() throws IOException {
    Study study = read("replications = 2\nequations = 1\ntests = spatial/lm-lag\n");
    Path kept =
        Files.writeString(
            folder.resolve("kept"),
            """
            {"spatialsur": "checkpoint", "format_version": 1}
            [["key","409eb46a622100c9575a132763679b08"],["figure","spatial/lm-lag","rejected",0.0,0.0,2,0]]
            """);

    // This module has no compute engine, so the cell cannot have been run again.
    StudyResult result = Experiment.of(study).run(CheckpointFile.open(kept), ProgressListener.NONE);

    assertThat(result.tables().get(0).cells().get(0).figure("spatial/lm-lag", "rejected").value())
        .isEqualTo(0.0);
  }

  private Study read(String lines) throws IOException {
    return StudyFile.read(Files.writeString(folder.resolve("my.study"), HEAD + lines)).study();
  }

  /** Plans a study without running a cell. */
  private static List<String> fingerprints(Study study) {
    List<String> asked = new ArrayList<>();
    Checkpoint full =
        new Checkpoint() {
          @Override
          public Optional<CellResult> find(String key) {
            asked.add(key);
            return Optional.of(new CellResult(Map.of(), List.of(), List.of()));
          }

          @Override
          public void save(String key, CellResult result) {
            throw new AssertionError("no cell runs");
          }
        };
    Experiment.of(study).run(full, ProgressListener.NONE);
    return asked;
  }
}
