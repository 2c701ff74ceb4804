package org.spatialsur.validation.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spatialsur.CovarianceType;
import org.spatialsur.Fit;
import org.spatialsur.LogDetMethod;
import org.spatialsur.Model;
import org.spatialsur.SpatialSur;
import org.spatialsur.Weights;
import org.spatialsur.io.StudyFile;
import org.spatialsur.simulation.CellResult;
import org.spatialsur.simulation.Experiment;
import org.spatialsur.simulation.SimulatedData;
import org.spatialsur.simulation.Simulation;
import org.spatialsur.simulation.Study;

/**
 * The likelihood's robust intervals and its warning of bias, on simulated errors of unequal
 * variance.
 */
class RobustLikelihoodTest {
  private static final String STUDY =
      """
      format-version = 1
      layout = rook:20x20
      equations = 1
      regressors = 1
      error-law = chi-squared:3
      variance-by = regressor
      estimates = coverage
      model = slm
      periods = 3
      effects = two-way
      serial-correlation = 0.5
      [a]
      vary vcov = classical | robust
      """;

  @TempDir private Path folder;

  @Test
  void robustIntervalsCoverWhereClassicalOnesDoNot() throws IOException {
    Study study = StudyFile.read(Files.writeString(folder.resolve("my.study"), STUDY)).study();
    List<CellResult> cells =
        Experiment.of(study).withReplications(300).run().tables().get(0).cells();
    assertThat(cells.get(0).figure("y1:x1_1", "coverage").value()).isLessThan(0.9);
    // Three standard errors of a coverage of 95% in 300 replications.
    assertThat(cells.get(1).figures())
        .filteredOn(figure -> figure.subject().startsWith("y1:"))
        .isNotEmpty()
        .allSatisfy(figure -> assertThat(figure.value()).isCloseTo(0.95, within(0.038)));
  }

  @Test
  void equalVariancesSeldomGiveTheWarning() {
    Simulation equal = errorModel(400);
    assertThat(IntStream.range(0, 60).filter(seed -> warning(fit(equal, seed)).isPresent()).count())
        .isLessThan(2);
  }

  @Test
  void variancesThatFollowTheNeighboursGiveItWithTheSizeOfTheBias() {
    // On this map the bias is ten standard errors, so one sample shows it.
    Fit fit = fit(errorModel(50_000).withVarianceBy("neighbours:2"), 0);
    assertThat(warning(fit).orElseThrow()).contains("y1:(error) is too high", "GMM");
    assertThat(statedBias(fit))
        .isCloseTo(fit.parameter("y1:(error)").estimate() - 0.5, withinPercentage(30));
  }

  @Test
  void probesStateTheBiasThatExactDiagonalsDo() {
    SimulatedData data = errorModel(1500).withVarianceBy("neighbours:2").generate(1);
    SpatialSur robust = data.estimator().withCovariance(CovarianceType.ROBUST);
    double exact = statedBias(robust.withLogDeterminant(LogDetMethod.EXACT).fit(data.data()));
    assertThat(statedBias(robust.fit(data.data()))).isCloseTo(exact, withinPercentage(10));
  }

  private static double statedBias(Fit fit) {
    return Double.parseDouble(
        warning(fit).orElseThrow().replaceAll(".* by about (\\S+), .*", "$1"));
  }

  /** Links the units of a ring to the next, and the first of every ten to the other nine. */
  private static Simulation errorModel(int units) {
    List<int[]> links = new ArrayList<>();
    for (int i = 0; i < units; i++) {
      links.add(new int[] {i, (i + 1) % units});
      if (i % 10 > 1) {
        links.add(new int[] {i, i - i % 10});
      }
    }
    int[] from =
        Stream.of(0, 1).flatMapToInt(end -> links.stream().mapToInt(link -> link[end])).toArray();
    int[] to =
        Stream.of(1, 0).flatMapToInt(end -> links.stream().mapToInt(link -> link[end])).toArray();
    double[] ones = DoubleStream.generate(() -> 1).limit(from.length).toArray();
    Weights weights =
        Weights.ofLinks(
            "hubs", IntStream.range(0, units).mapToObj(i -> "u" + i).toList(), from, to, ones);
    return Simulation.of(Model.SEM, weights)
        .withEquations(1)
        .withError(0.5)
        .withErrorLaw("chi-squared:3");
  }

  private static Fit fit(Simulation simulation, int seed) {
    SimulatedData data = simulation.generate(seed);
    return data.estimator().withCovariance(CovarianceType.ROBUST).fit(data.data());
  }

  private static Optional<String> warning(Fit fit) {
    return fit.run().warnings().stream()
        .filter(warning -> warning.startsWith("Unequal variances bias"))
        .findFirst();
  }
}
