package org.spatialsur.validation.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spatialsur.InputException;
import org.spatialsur.io.StudyFile;
import org.spatialsur.simulation.CellResult;
import org.spatialsur.simulation.Experiment;
import org.spatialsur.simulation.Figure;
import org.spatialsur.simulation.Study;
import org.spatialsur.simulation.StudyResult;

/** Experiments on effects, gaps and time lags. */
class PanelExperimentsTest {
  private static final String HEAD =
      "format-version = 1\nlayout = rook:10x10\nperiods = 5\nregressors = 1\n[a]\n";

  @TempDir private Path folder;

  @Test
  void theCorrectionRemovesNickellsBias() throws IOException {
    List<CellResult> cells =
        run(
            60,
            """
            model = sim
            equations = 1
            regressors = 0
            effects = fixed
            time-lag = 0.3
            vary bias-correction = on | off
            estimates = bias, coverage
            """);
    assertNear(figure(cells.get(0), "y1:L(y1)", "bias"), 0);
    assertThat(figure(cells.get(0), "y1:L(y1)", "coverage").value()).isGreaterThan(0.85);
    // Nickell's limit, for a stationary start and four fitted periods.
    double rho = 0.3;
    double share = 1 - (1 - Math.pow(rho, 4)) / (4 * (1 - rho));
    double nickell = -(1 + rho) / 3 * share / (1 - 2 * rho / (3 * (1 - rho)) * share);
    assertNear(figure(cells.get(1), "y1:L(y1)", "bias"), nickell);
  }

  @Test
  void almostExactDataGiveTheTrueParametersAndImpacts() throws IOException {
    List<CellResult> cells =
        run(
            2,
            """
            vary model = slm | sdm
            vary absent = 0 | 0.15
            variance = 1e-8
            effects = two-way
            absorb = 6
            lag = 0.2, 0.3
            time-lag = 0.3
            cross-time-lag = 0.1, -0.1
            space-time-lag = 0.1
            regressor-time-lag = 0.5
            estimates = rmse
            impacts = rmse
            draws = 10
            """);
    for (CellResult cell : cells) {
      assertThat(cell.failures()).isEmpty();
      assertThat(cell.figures().stream().map(Figure::subject))
          .contains("y1:L(x1_1)", "y2:W(L(y2))", "direct:y1:x1_1", "long-run-indirect:y1:x2_1");
      assertThat(cell.figures())
          .allSatisfy(f -> assertThat(f.value()).as(f.subject()).isLessThan(1e-3));
    }
  }

  @Test
  void leavingOutTrueEffectsBiasesTheFit() throws IOException {
    List<CellResult> cells =
        run(
            20,
            """
            model = sim
            absorb = 50
            vary fit-absorb = g1 | none
            estimates = bias
            """);
    assertNear(figure(cells.get(0), "y1:x1_1", "bias"), 0);
    assertThat(figure(cells.get(1), "y1:x1_1", "bias").value()).isGreaterThan(0.3);
  }

  @Test
  void threadsChangeNoFigure() throws IOException {
    Experiment experiment =
        Experiment.of(study("model = slm\nabsent = 0.2\neffects = fixed\nestimates = bias\n"))
            .withReplications(4);
    assertThat(experiment.withThreads(3).run()).isEqualTo(experiment.withThreads(1).run());
  }

  @Test
  void everyCellOfTheBuiltInStudyRunsOnASmallerMap() throws IOException {
    String text = StudyFile.builtInText("panels").replace("rook:20x20", "rook:10x11");
    Study study = StudyFile.read(Files.writeString(folder.resolve("small.study"), text)).study();
    StudyResult result = Experiment.of(study).withReplications(1).run();
    assertThat(result.tables().stream().flatMap(table -> table.cells().stream()))
        .hasSize(22)
        .allMatch(cell -> !cell.figures().isEmpty() && cell.failures().isEmpty());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "effects = fixed; time-lag = 0.2; estimates = se-bias | leave none",
        "time-lag = 0.2; fit-effects = random; estimates = bias | Set fit-effects to fixed",
        "time-lag = 0.6; estimates = bias | The system is not stable",
        "absorb = 5; fit-absorb = g2; estimates = bias | the data have no factor g2",
        "bias-correction = off; estimates = bias | the fit has no fixed effects",
        "effects = fixed; bias-correction = off; tests = spatial/* | the corrected fit alone",
        "effects = fixed; bias-correction = off; method = 3sls; estimates = bias | only maximum",
        "effects = fixed; time-lag = 0.2; method = 3sls; estimates = bias | (Nickell's bias)"
      })
  void whatCannotBeMeasuredIsRefused(String lines, String message) {
    assertThatThrownBy(() -> run(2, "model = slm\n" + lines.replace("; ", "\n")))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  private List<CellResult> run(int replications, String table) throws IOException {
    return Experiment.of(study(table)).withReplications(replications).run().tables().get(0).cells();
  }

  private Study study(String table) throws IOException {
    return StudyFile.read(Files.writeString(folder.resolve("panel.study"), HEAD + table)).study();
  }

  private static Figure figure(CellResult cell, String subject, String measure) {
    return cell.figures().stream()
        .filter(figure -> figure.subject().equals(subject) && figure.measure().equals(measure))
        .findFirst()
        .orElseThrow();
  }

  private static void assertNear(Figure figure, double expected) {
    assertThat(figure.standardError()).isLessThan(0.02);
    assertThat(figure.value()).isCloseTo(expected, within(3 * figure.standardError()));
  }
}
