package org.spatialsur.validation.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spatialsur.InputException;
import org.spatialsur.io.StudyFile;
import org.spatialsur.simulation.CellResult;
import org.spatialsur.simulation.Experiment;
import org.spatialsur.simulation.Figure;
import org.spatialsur.simulation.StudyResult;

/** Experiments on covariances, observation weights and regimes. */
class RobustExperimentsTest {
  private static final String HEAD =
      "format-version = 1\nlayout = rook:15x15\nmodel = sim\nequations = 1\nregressors = 1\n[a]\n";

  @TempDir private Path folder;

  @Test
  void everyCellOfTheBuiltInStudyRuns() {
    StudyResult result =
        Experiment.of(StudyFile.builtIn("robust").study()).withReplications(1).run();
    assertThat(result.tables().stream().flatMap(table -> table.cells().stream()))
        .isNotEmpty()
        .allSatisfy(
            cell -> {
              assertThat(cell.failures()).as("%s", cell.labels()).isEmpty();
              assertThat(cell.figures()).isNotEmpty();
            });
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "vcov = robust",
        "vcov = cluster\ncluster = zone",
        "vcov = hac\nhac-distance = 2",
        "observation-weights = precision"
      })
  void eachRemedyRestoresTheCoverageOfASlope(String remedy) throws IOException {
    String data = "variance-by = regressor\nzones = 75\nestimates = coverage\n";
    assertThat(figure(run(200, data), "y1:x1_1", "coverage")).isLessThan(0.89);
    assertThat(figure(run(200, data + remedy), "y1:x1_1", "coverage")).isBetween(0.9, 0.99);
  }

  @Test
  void eachRegimeIsComparedWithTheCommonTruth() throws IOException {
    CellResult cell =
        run(
            2,
            "model = slx\nvariance = 1e-10\nzones = 2\nregimes = zone\nestimates = rmse\ntests = fit/chow");
    assertThat(cell.figures())
        .extracting(Figure::subject)
        .contains("y1:W(x1_1[2])", "y1:(Intercept)[1]", "fit/chow");
    assertThat(cell.figures())
        .filteredOn(figure -> figure.measure().equals("rmse"))
        .allMatch(figure -> figure.value() < 1e-3);
  }

  @Test
  void testsUnderRestrictionsKeepTheirSize() throws IOException {
    CellResult cell =
        run(600, "equations = 2\nrestrict = equal(lag); equal(error)\ntests = spatial/lm-sarar");
    assertThat(figure(cell, "spatial/lm-sarar", "rejected")).isBetween(0.025, 0.075);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "vcov = cluster | needs cluster",
        "cluster = zone | the covariance is classical",
        "vcov = hac | needs hac-distance",
        "common-terms = x1_1 | there are no regimes",
        "zones = 2;regimes = zone;impacts = bias | those of the whole map",
        "vcov = robust;estimates = se-bias | without restrict, regimes",
        "model = slm;zones = 50;vcov = cluster;cluster = zone | does not hold for slm",
        "periods = 2;effects = random;variance-by = regressor;observation-weights = precision | change over time"
      })
  void optionsThatCannotApplyAreRefused(String lines, String message) {
    assertThatThrownBy(() -> run(2, "wald = y1:x1_1 = 1\n" + lines.replace(';', '\n')))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  private CellResult run(int replications, String lines) throws IOException {
    Path file = Files.writeString(folder.resolve("trial.study"), HEAD + lines + "\n");
    return Experiment.of(StudyFile.read(file).study())
        .withReplications(replications)
        .run()
        .tables()
        .get(0)
        .cells()
        .get(0);
  }

  private static double figure(CellResult cell, String subject, String measure) {
    return cell.figures().stream()
        .filter(one -> one.subject().equals(subject) && one.measure().equals(measure))
        .findFirst()
        .orElseThrow()
        .value();
  }
}
