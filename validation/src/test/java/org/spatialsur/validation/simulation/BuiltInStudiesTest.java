package org.spatialsur.validation.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.statistics.distribution.HypergeometricDistribution;
import org.apache.commons.statistics.distribution.TDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spatialsur.io.StudyFile;
import org.spatialsur.simulation.CellResult;
import org.spatialsur.simulation.Experiment;
import org.spatialsur.simulation.Figure;
import org.spatialsur.simulation.Study;
import org.spatialsur.simulation.StudyResult;
import org.spatialsur.simulation.StudyResult.TableResult;
import org.spatialsur.validation.peers.KnownDifferences;

/** Small seeded slices of the studies that the documentation reports in full. */
class BuiltInStudiesTest {
  private static final int REPLICATIONS = 50;

  /** How often a sound study fails each kind of comparison, over all its figures. */
  private static final double FALSE_ALARM = 0.01;

  /** A figure that is known to differ must meet our full run's instead. */
  @ParameterizedTest
  @CsvSource({"mur-lopez, 1344", "baltagi-bresson, 1101"})
  void everyCellRunsAndMeetsItsPublishedFigures(String name, int count) throws IOException {
    Study study = KnownDifferences.substitutedIn(StudyFile.builtIn(name).study());
    // The full run has seed 1, and this one must be independent of it.
    StudyResult result = Experiment.of(study).withReplications(REPLICATIONS).withSeed(2).run();
    Map<String, Figure> compared = new LinkedHashMap<>();
    Map<String, List<Figure>> columns = new LinkedHashMap<>();
    for (TableResult table : result.tables()) {
      assertComplete(table, REPLICATIONS);
      for (CellResult cell : table.cells()) {
        for (Figure figure : cell.figures()) {
          if (!Double.isNaN(figure.published())) {
            String column = table.name() + " " + figure.subject() + " " + figure.measure();
            compared.put(column + " " + cell.labels(), figure);
            columns.computeIfAbsent(column, key -> new ArrayList<>()).add(figure);
          }
        }
      }
    }
    assertThat(compared)
        .hasSize(count)
        .allSatisfy(
            (place, figure) ->
                assertThat(pValue(figure, study.replications()))
                    .as("%s: %s", place, figure)
                    .isGreaterThan(FALSE_ALARM / count));
    // A shift too small to see in one cell shows in the sum over a table's cells.
    assertThat(columns)
        .allSatisfy(
            (column, figures) ->
                assertThat(pValueOfSum(figures))
                    .as(column)
                    .isGreaterThan(FALSE_ALARM / columns.size()));
  }

  @Test
  void everyCellOfTheCalibrationRuns() {
    assertThat(run(StudyFile.builtIn("calibration").study(), 1).tables())
        .isNotEmpty()
        .allSatisfy(table -> assertComplete(table, 1));
  }

  @Test
  void stgeChoosesAsWellAsMurAndLopezReport() {
    List<Figure> averages = run(only("mur-lopez", "1"), 40).tables().get(0).averages();
    // The paper's text gives these averages, which checks the figures copied from its table.
    assertThat(averages.get(0).published()).isCloseTo(0.813, within(0.0005));
    assertThat(averages.get(1).published()).isCloseTo(0.777, within(0.0005));
    assertThat(averages.get(0).z()).isBetween(-3.0, 3.0);
  }

  @Test
  void intervalsCoverAndTestsKeepTheirSizeForAllEffects() {
    int replications = 200;
    TableResult table = run(only("calibration", "slm"), replications).tables().get(0);
    assertThat(table.cells()).hasSize(3).allMatch(cell -> cell.failures().isEmpty());
    double error = Math.sqrt(0.05 * 0.95 / replications);
    for (Figure figure : figures(table)) {
      double nominal = figure.measure().equals("coverage") ? 0.95 : 0.05;
      assertThat(figure.value()).as(figure.subject()).isCloseTo(nominal, within(4 * error));
    }
    assertThat(mean(table, "coverage")).isBetween(0.935, 0.965);
    assertThat(mean(table, "rejected")).isBetween(0.035, 0.065);
  }

  private static void assertComplete(TableResult table, int replications) {
    for (CellResult cell : table.cells()) {
      assertThat(cell.figures())
          .as("table %s, %s", table.name(), cell.labels())
          .isNotEmpty()
          .allMatch(figure -> figure.replications() == replications, "rests on every replication");
    }
  }

  /** Shares near 0 or 1 are far from normal, so they get Fisher's exact test. */
  private static double pValue(Figure figure, int theirCount) {
    if (!figure.measure().matches("rejected|chose-.*")) {
      return twoSided(figure.z());
    }
    int ours = (int) Math.round(figure.value() * REPLICATIONS);
    int theirs = (int) Math.round(figure.published() * theirCount);
    HypergeometricDistribution share =
        HypergeometricDistribution.of(REPLICATIONS + theirCount, ours + theirs, REPLICATIONS);
    return 2 * Math.min(share.cumulativeProbability(ours), share.survivalProbability(ours - 1));
  }

  private static double pValueOfSum(List<Figure> figures) {
    double gap = figures.stream().mapToDouble(f -> f.value() - f.published()).sum();
    double variance = figures.stream().mapToDouble(f -> Math.pow(f.differenceError(), 2)).sum();
    return twoSided(gap == 0 ? 0 : gap / Math.sqrt(variance));
  }

  private static double twoSided(double z) {
    return 2 * TDistribution.of(REPLICATIONS - 1).survivalProbability(Math.abs(z));
  }

  private static double mean(TableResult table, String measure) {
    return figures(table).stream()
        .filter(f -> f.measure().equals(measure))
        .mapToDouble(Figure::value)
        .average()
        .orElseThrow();
  }

  private static List<Figure> figures(TableResult table) {
    return table.cells().stream().flatMap(cell -> cell.figures().stream()).toList();
  }

  private static Study only(String study, String table) {
    return StudyFile.builtIn(study).study().only(List.of(table));
  }

  private static StudyResult run(Study study, int replications) {
    return Experiment.of(study).withReplications(replications).run();
  }
}
