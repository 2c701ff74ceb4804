package org.spatialsur.validation.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.spatialsur.Effects;
import org.spatialsur.ErrorProcess;
import org.spatialsur.Fit;
import org.spatialsur.InputException;
import org.spatialsur.Model;
import org.spatialsur.Parameter;
import org.spatialsur.Table;
import org.spatialsur.Weights;
import org.spatialsur.io.Layouts;
import org.spatialsur.simulation.SimulatedData;
import org.spatialsur.simulation.Simulation;

class SimulationTest {
  private static final Weights SMALL = Layouts.queen(6, 7);

  @ParameterizedTest
  @CsvSource({
    "queen:6x7, 3, SAR, POOLED",
    "ring:30:2, 2, SMA, RANDOM",
    "points:200:4, 2, SAR, RANDOM",
    "points:50000:4, 1, SAR, POOLED"
  })
  void theDataSolveTheModelsEquation(
      String layout, int periods, ErrorProcess process, Effects effects) {
    Weights w = Layouts.parse(layout, 3);
    Function<Model, Simulation> base =
        model ->
            Simulation.of(model, w)
                .withPeriods(periods)
                .withEffects(effects)
                .withCoefficients(2, -1);
    // One seed gives every model the same innovations, which the plain model lays bare.
    Table plain = base.apply(Model.SIM).generate(5).table();
    Table spatial =
        base.apply(Model.GNM)
            .withLag(0.2, 0.9)
            .withError(0.7, -0.6)
            .withErrorProcess(process)
            .withDurbin(0, 0, 0.25, 0)
            .generate(5)
            .table();

    double[] mean =
        plus(plus(constant(plain.rows()), 2, plain.numbers("x2_1")), -1, plain.numbers("x2_2"));
    double[] innovations = plus(plain.numbers("y2"), -1, mean);
    double[] y = spatial.numbers("y2");
    double[] u =
        plus(plus(plus(y, -0.9, lag(w, y)), -1, mean), -0.25, lag(w, plain.numbers("x2_1")));
    double[] gap =
        process == ErrorProcess.SAR
            ? plus(plus(u, 0.6, lag(w, u)), -1, innovations)
            : plus(u, -1, plus(innovations, -0.6, lag(w, innovations)));
    assertThat(Arrays.stream(gap).map(Math::abs).max().orElseThrow()).isLessThan(1e-8);
  }

  @ParameterizedTest
  @EnumSource(Model.class)
  void aFitFindsEveryTrueParameterUnderItsName(Model model) {
    for (Effects effects : Effects.values()) {
      SimulatedData sample =
          Simulation.of(model, SMALL)
              .withPeriods(12)
              .withEffects(effects)
              .withCoefficients(3, -2)
              .generate(1);
      Fit fit = sample.estimator().fit(sample.data());
      assertThat(fit.parameters().stream().map(Parameter::name))
          .containsExactlyElementsOf(sample.parameters().keySet());
      sample.parameters().forEach((name, truth) -> assertNear(fit.parameter(name), truth));
    }
  }

  @Test
  void fixedEffectsMisleadAPooledFit() {
    SimulatedData sample =
        Simulation.of(Model.SIM, Layouts.rook(20, 20))
            .withPeriods(3)
            .withEffects(Effects.FIXED)
            .generate(1);
    Parameter pooled =
        sample.estimator().withEffects(Effects.POOLED).fit(sample.data()).parameter("y1:x1_1");
    assertThat(pooled.estimate()).isGreaterThan(1 + 4 * pooled.standardError());
  }

  @Test
  void aSeedRepeatsTheDataAndAnotherChangesThem() {
    Simulation simulation = Simulation.of(Model.SARAR, SMALL);
    double[] first = simulation.generate(9).table().numbers("y1");
    assertThat(simulation.generate(9).table().numbers("y1")).containsExactly(first);
    assertThat(simulation.generate(10).table().numbers("y1")).doesNotContain(first);
  }

  @Test
  void outcomesGoToTheRightRowsOfAUsersTable() {
    List<Integer> rows = new ArrayList<>(IntStream.range(0, 3 * SMALL.units()).boxed().toList());
    Collections.shuffle(rows, new Random(1));
    Table table =
        Table.named("mine")
            .withText("unit", rows.stream().map(r -> SMALL.ids().get(r / 3)).toList())
            .withNumbers("year", rows.stream().mapToDouble(r -> 2000 + r % 3).toArray())
            .withNumbers("size", new Random(2).doubles(rows.size(), 1, 9).toArray());
    SimulatedData sample =
        Simulation.of(Model.SDM, SMALL)
            .withTable(table, "log(size) + factor(year) | size", "unit", "year")
            .withVariance(1e-4)
            .generate(1);
    Fit fit = sample.estimator().fit(sample.data());
    assertThat(sample.table().text("unit")).isEqualTo(table.text("unit"));
    assertThat(fit.parameters().stream().map(Parameter::name))
        .containsExactlyElementsOf(sample.parameters().keySet());
    sample
        .parameters()
        .forEach(
            (name, truth) ->
                assertThat(fit.parameter(name).estimate()).isCloseTo(truth, within(0.05)));
  }

  @Test
  void otherWeightsAreMatchedById() {
    double[][] path = {{0, 1, 0}, {1, 0, 1}, {0, 1, 0}};
    double[][] reordered = {{0, 1, 1}, {1, 0, 0}, {1, 0, 0}};
    Simulation simulation =
        Simulation.of(Model.SEM, Weights.ofDense("a", List.of("p", "q", "r"), path));
    Weights same = Weights.ofDense("b", List.of("q", "r", "p"), reordered);
    assertThat(simulation.withErrorWeights(List.of(same)).generate(1).table().numbers("y1"))
        .containsExactly(simulation.generate(1).table().numbers("y1"), within(1e-10));
  }

  @Test
  void impossibleParametersAreNamed() {
    Simulation sarar = Simulation.of(Model.SARAR, Layouts.rook(5, 5));
    refuses(
        sarar.withLag(0.5, 1),
        "y2:(lag) is 1.0, but with these weights it must lie strictly between -1");
    refuses(sarar.withError(-1).withErrorProcess(ErrorProcess.SMA), "y1:(error) is -1.0");
    refuses(sarar.withLag(0.1, 0.2, 0.3), "withLag() has 3 values");
    refuses(sarar.withEquations(3).withCorrelation(-0.6), "not positive definite");
    refuses(sarar.withCorrelation(1), "strictly between -1 and 1");
    refuses(sarar.withVariance(0), "withVariance() must be positive");
    refuses(sarar.withEffects(Effects.RANDOM), "need a panel");
    refuses(sarar.withEffectsVariance(1), "there are no effects");
    refuses(sarar.withDurbin(1), "has no W(x) terms");
    refuses(sarar.withErrorWeights(List.of(SMALL)), "42 units against 25");
    refuses(sarar.withCoefficients(1e308), "overflow");
    refuses(Simulation.of(Model.SEM, SMALL).withLag(0.2), "model sem has no lag. Choose sarar");
    assertThatThrownBy(() -> sarar.withErrorLaw("t:2")).hasMessageContaining("must exceed 2");
    assertThatThrownBy(() -> sarar.withErrorLaw("cauchy")).hasMessageContaining("lognormal");
    assertThatThrownBy(() -> sarar.withLag(Double.NaN)).hasMessageContaining("finite");
  }

  private static void refuses(Simulation simulation, String message) {
    assertThatThrownBy(() -> simulation.generate(1))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  private static void assertNear(Parameter parameter, double truth) {
    // Any estimate is near the truth if its standard error is large enough.
    assertThat(parameter.standardError()).as(parameter.name()).isLessThan(0.5);
    assertThat(parameter.estimate())
        .as(parameter.name())
        .isCloseTo(truth, within(4 * parameter.standardError()));
  }

  private static double[] constant(int rows) {
    return IntStream.range(0, rows).mapToDouble(i -> 1).toArray();
  }

  private static double[] plus(double[] a, double factor, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> a[i] + factor * b[i]).toArray();
  }

  /** The mean over neighbours, period by period. */
  private static double[] lag(Weights w, double[] x) {
    int periods = x.length / w.units();
    return IntStream.range(0, x.length)
        .mapToDouble(
            row ->
                Arrays.stream(w.neighbours(row / periods))
                    .mapToDouble(j -> x[j * periods + row % periods])
                    .average()
                    .orElse(0))
        .toArray();
  }
}
