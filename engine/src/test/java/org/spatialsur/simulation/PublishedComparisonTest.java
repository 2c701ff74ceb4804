package org.spatialsur.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.spatialsur.Model;
import org.spatialsur.internal.simulation.SmallMaps;

class PublishedComparisonTest {
  private static final double NONE = Double.NaN;

  @Test
  void aDifferenceHasTheNoiseOfBothStudies() {
    Figure bias = new Figure("b", "bias", 0.3, 0.1, 100, 0, NONE, NONE);
    Figure power = new Figure("lm", "rejected", 1, 0, 100, 0, NONE, NONE);
    Study.Cell cell =
        new Study.Cell(
            Map.of(),
            Simulation.of(Model.SIM, SmallMaps.weights(SmallMaps.line(3))),
            Evaluation.NONE,
            List.of(
                new Study.Published("b", "bias", 0.1, 25),
                new Study.Published("lm", "rejected", 0.5, 25),
                new Study.Published("c", "rmse", 2, 25)));

    CellResult compared = PublishedComparison.compare(result(bias, power), cell, 100);

    // A quarter of the replications have twice the standard error; the pooled share is 0.9.
    assertThat(compared.figure("b", "bias").differenceError())
        .isCloseTo(Math.hypot(0.1, 0.2), within(1e-12));
    assertThat(compared.figure("lm", "rejected").differenceError())
        .isCloseTo(Math.sqrt(0.9 * 0.1 * (0.01 + 0.04)), within(1e-12));
    assertThat(compared.figure("c", "rmse"))
        .isEqualTo(new Figure("c", "rmse", NONE, NONE, 0, 100, 2, NONE));
  }

  @Test
  void correctChoicesAreAveragedOverCellsAndIgnoreDurbinTerms() {
    List<CellResult> cells =
        List.of(
            result(chose("slm", 0.8, 0.03), chose("sem", 0.2, 0.03)),
            result(chose("slm", 0.4, 0.04), chose("sem", 0.6, 0.04)));

    List<Figure> averages =
        PublishedComparison.correctChoices(cells, List.of(Model.SDM, Model.SEM));

    assertThat(averages).extracting(Figure::subject).containsExactly("gets");
    assertThat(averages.get(0).value()).isCloseTo(0.7, within(1e-12));
    assertThat(averages.get(0).standardError()).isCloseTo(0.025, within(1e-12));
  }

  private static Figure chose(String model, double share, double error) {
    return new Figure("gets", "chose-" + model, share, error, 100, 0, NONE, NONE);
  }

  private static CellResult result(Figure... figures) {
    return new CellResult(Map.of(), List.of(figures), List.of());
  }
}
