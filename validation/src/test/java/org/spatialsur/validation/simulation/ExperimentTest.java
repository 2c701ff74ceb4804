package org.spatialsur.validation.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spatialsur.InputException;
import org.spatialsur.ProgressListener;
import org.spatialsur.io.CheckpointFile;
import org.spatialsur.io.Report;
import org.spatialsur.io.ReportFormat;
import org.spatialsur.io.StudyFile;
import org.spatialsur.simulation.CellResult;
import org.spatialsur.simulation.Experiment;
import org.spatialsur.simulation.Figure;
import org.spatialsur.simulation.Study;
import org.spatialsur.simulation.StudyResult;

class ExperimentTest {
  private static final String HEAD = "format-version = 1\nlayout = rook:5x5\nperiods = 2\n";
  private static final String MIXED =
      HEAD
          + """
          replications = 24
          [a]
          vary model = slm | sem
          estimates = bias, coverage, quantile-rmse
          impacts = coverage
          draws = 50
          [b]
          model = sarar
          tests = spatial/*
          strategies = stge, gets
          """;

  @TempDir private Path folder;

  @Test
  void threadsAndOtherTablesChangeNoByte() throws IOException {
    Study study = study(MIXED);
    StudyResult all = Experiment.of(study).withThreads(1).run();
    assertThat(csv(Experiment.of(study).withThreads(3).run())).isEqualTo(csv(all));
    assertThat(csv(Experiment.of(study).withSeed(2).run())).isNotEqualTo(csv(all));
    assertThat(Experiment.of(study.only(List.of("b"))).run().tables())
        .containsExactly(all.tables().get(1));
  }

  @Test
  void anInterruptedStudyResumesWithTheCellsThatItLacks() throws IOException {
    Experiment experiment = Experiment.of(study(MIXED)).withThreads(1);
    Path file = folder.resolve("cells");
    assertThatThrownBy(() -> experiment.run(CheckpointFile.open(file), new Counter(30)))
        .isInstanceOf(CancellationException.class);
    Files.writeString(file, Files.readString(file) + "[[\"key\",\"cut short\"],[\"fig");

    Counter resumed = new Counter(Long.MAX_VALUE);
    CheckpointFile kept = CheckpointFile.open(file);
    assertThat(kept.damagedLines()).isEqualTo(1);
    assertThat(csv(experiment.run(kept, resumed))).isEqualTo(csv(experiment.run()));
    assertThat(resumed.done).isEqualTo(2 * 24);

    Counter edited = new Counter(Long.MAX_VALUE);
    Experiment.of(study(MIXED + "lag = 0.1\n")).run(CheckpointFile.open(file), edited);
    assertThat(edited.done).isEqualTo(24);
  }

  @Test
  void anotherFileIsNeverTakenForACheckpoint() throws IOException {
    Path file = Files.writeString(folder.resolve("thesis.txt"), "Chapter 1");
    assertThatThrownBy(() -> CheckpointFile.open(file)).hasMessageContaining("not a checkpoint");
    assertThat(file).hasContent("Chapter 1");
  }

  @Test
  void figuresMatchTheExactLawOfASampleMean() throws IOException {
    String text =
        HEAD
            + "model = sim\nequations = 1\nregressors = 0\nvariance = 50\nreplications = 2000\n"
            + "estimates = bias, rmse, median-bias, quantile-rmse, se-bias\n";
    CellResult cell = Experiment.of(study(text)).run().tables().get(0).cells().get(0);
    // The intercept's error is standard normal; the factors are the statistics' asymptotic spreads.
    assertFigure(cell.figure("y1:(Intercept)", "bias"), 0, 1);
    assertFigure(cell.figure("y1:(Intercept)", "rmse"), 1, Math.sqrt(0.5));
    assertFigure(cell.figure("y1:(Intercept)", "median-bias"), 0, Math.sqrt(Math.PI / 2));
    assertFigure(cell.figure("y1:(Intercept)", "quantile-rmse"), 1, 1.166);
    assertFigure(cell.figure("sigma:y1:y1", "bias"), -1, Math.sqrt(2 * 49));
    // The estimated standard error is √(χ²(49) / 50), whose median is 0.9832.
    assertFigure(cell.figure("y1:(Intercept)", "se-bias"), -0.0168, 0.125);
  }

  @Test
  void failedFitsAreCountedAndShown() throws IOException {
    // With three counts and no regressor, all are equal now and then, which leaves no variance.
    String text =
        "format-version = 1\nlayout = ring:3:1\nmodel = sim\nequations = 1\nregressors = 0\n"
            + "error-law = multinomial\nestimates = bias\nreplications = 300\n";
    StudyResult result = Experiment.of(study(text)).run();
    CellResult cell = result.tables().get(0).cells().get(0);
    Figure bias = cell.figure("y1:(Intercept)", "bias");
    assertThat(bias.failed()).isBetween(3, 25).isEqualTo(300 - bias.replications());
    assertThat(cell.failures())
        .singleElement()
        .extracting(CellResult.Failure::count)
        .isEqualTo(bias.failed());
    assertThat(Report.of(result).render(ReportFormat.TEXT)).contains(bias.failed() + " times");
    assertThat(csv(result)).contains(",failures," + bias.failed());
    assertThat(Report.of(result).warnings()).hasSize(1);
  }

  @Test
  void aPublishedShareIsComparedWithBothStudiesNoise() throws IOException {
    String text =
        HEAD
            + "model = slm\nlag = 0.9\ncoefficients = 9\nreplications = 20\ntests = spatial/lm-lag\n"
            + "published-replications = 80\npublished =\nsubject rejected\nspatial/lm-lag 0.5\n";
    Figure power = Experiment.of(study(text)).run().tables().get(0).cells().get(0).figures().get(0);
    assertThat(power.value()).isEqualTo(1);
    assertThat(power.z())
        .isCloseTo(0.5 / Math.sqrt(0.6 * 0.4 * (1 / 20.0 + 1 / 80.0)), within(1e-12));
    assertThat(power.differs()).isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      value = {
        "lagg = 0.5 @ line 5: there is no option lagg. Did you mean lag?",
        "lag = half @ line 5: lag needs a number",
        "periods = 3 @ line 5: periods was set before",
        "vary periods = 2 | 3 @ periods is both set and varied",
        "vary lag = 0.1 | 0.1 @ twice",
        "estimates = bais @ line 5: estimates has no measure 'bais'",
        "lag 0.5 @ line 5: expected 'name = value'",
        "cases =;lag variance;0.1 @ line 7: the row has 1 values",
        "vary lag = 0.1;published =;lag subject bias;0.2 y1:(lag) 0 @ line 8: the table has no cell",
        "weights = w.gal @ layout is set too",
        "lag = 0.5 @ Nothing is measured",
        "tests = spatial/lm-lagg @ There is no test spatial/lm-lagg",
        "estimates = bias;vary lag = 0.5 | 1.5 @ cell {lag=1.5}: y1:(lag) is 1.5"
      })
  void aMistakeInAStudyIsPlaced(String lines, String message) {
    assertThatThrownBy(
            () -> Experiment.of(study(HEAD + "model = slm\n" + lines.replace(';', '\n'))).run())
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aStudyFileMayComeFromWindows() throws IOException {
    String expected = csv(Experiment.of(study(MIXED)).withReplications(2).run());
    Path file = folder.resolve("windows.study");
    for (var charset : List.of(StandardCharsets.UTF_8, StandardCharsets.UTF_16LE)) {
      Files.writeString(file, "\uFEFF" + MIXED.replace("\n", " \r\n"), charset);
      assertThat(csv(Experiment.of(StudyFile.read(file).study()).withReplications(2).run()))
          .isEqualTo(expected);
    }
  }

  private static void assertFigure(Figure figure, double value, double spread) {
    double error = spread / Math.sqrt(figure.replications());
    assertThat(figure.value()).isCloseTo(value, within(3.5 * error));
    assertThat(figure.standardError()).isBetween(0.7 * error, 1.3 * error);
  }

  private Study study(String text) throws IOException {
    return StudyFile.read(Files.writeString(folder.resolve("my.study"), text)).study();
  }

  private static String csv(StudyResult result) {
    return Report.of(result).render(ReportFormat.CSV);
  }

  private static final class Counter implements ProgressListener {
    private final long limit;
    private long done;

    Counter(long limit) {
      this.limit = limit;
    }

    @Override
    public void progress(String stage, long count, long total) {
      done = count;
    }

    @Override
    public boolean isCancelled() {
      return done >= limit;
    }
  }
}
