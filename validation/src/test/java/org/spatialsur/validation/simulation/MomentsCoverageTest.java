package org.spatialsur.validation.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spatialsur.io.StudyFile;
import org.spatialsur.simulation.CellResult;
import org.spatialsur.simulation.Experiment;
import org.spatialsur.simulation.Figure;
import org.spatialsur.simulation.Study;

/**
 * Intervals of GMM and GS3SLS under skewed errors at 400 units; GMM's have unequal variances too.
 */
class MomentsCoverageTest {
  private static final String STUDY =
      """
      format-version = 1
      layout = rook:20x20
      equations = 2
      error-law = chi-squared:3
      estimates = coverage
      [coverage]
      cases =
        model method variance-by lag error
        sem   gmm    regressor   -   0.4
        sarar gmm    regressor   0.4 0.4
        sarar 3sls   -           0.4 0.4
      """;

  private static final int REPLICATIONS = 300;

  /** The Monte Carlo standard error of one coverage. */
  private static final double NOISE = Math.sqrt(0.95 * 0.05 / REPLICATIONS);

  @Test
  void theyCoverAsOftenAsTheySay(@TempDir Path folder) throws IOException {
    Study study = StudyFile.read(Files.writeString(folder.resolve("moments.study"), STUDY)).study();
    for (CellResult cell :
        Experiment.of(study).withReplications(REPLICATIONS).run().tables().get(0).cells()) {
      assertThat(cell.failures()).isEmpty();
      List<Figure> figures =
          cell.figures().stream().filter(figure -> figure.subject().matches("y\\d:.*")).toList();
      assertThat(figures).extracting(Figure::subject).contains("y1:x1_1", "y2:(error)");
      assertThat(figures)
          .allSatisfy(
              figure ->
                  assertThat(figure.value())
                      .as(figure.subject())
                      .isBetween(0.93 - 3 * NOISE, 0.97 + 2 * NOISE));
      assertThat(figures.stream().mapToDouble(Figure::value).average().orElseThrow())
          .isBetween(0.93 - NOISE, 0.97);
    }
  }
}
