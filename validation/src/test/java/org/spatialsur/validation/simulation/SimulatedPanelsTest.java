package org.spatialsur.validation.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.spatialsur.Effects;
import org.spatialsur.Fit;
import org.spatialsur.InputException;
import org.spatialsur.Model;
import org.spatialsur.Parameter;
import org.spatialsur.Table;
import org.spatialsur.Weights;
import org.spatialsur.io.Layouts;
import org.spatialsur.simulation.SimulatedData;
import org.spatialsur.simulation.Simulation;

/** Simulated effects, gaps and time lags, against the model's equations written out densely. */
class SimulatedPanelsTest {
  private static final int UNITS = 30;
  private static final int PERIODS = 6;

  /** Asymmetric, with unequal weights and an island. */
  private static final double[][] LINKS = links();

  private static final Weights W = Weights.ofDense("map", LINKS);

  @ParameterizedTest
  @EnumSource(Model.class)
  void theDataSolveTheModelsEquations(Model model) {
    for (Effects effects : List.of(Effects.POOLED, Effects.PERIOD, Effects.TWO_WAY)) {
      // One seed gives every model the same effects and innovations, which the plain one lays bare.
      Function<Model, Simulation> base =
          m -> panel(m).withEffects(effects).withAbsorbed("4", "3:unit").withCoefficients(2, -1);
      Table plain = base.apply(Model.SIM).generate(5).table();
      Table innovations =
          panel(Model.SIM).withoutIntercept().withCoefficients(0).generate(5).table();
      for (double absent : new double[] {0, 0.15}) {
        Simulation gappy = base.apply(model).withAbsent(absent);
        assertSolves(gappy.generate(5), plain, innovations, List.of());
        Simulation dynamic =
            gappy.withTimeLag(0.3, 0.2).withCrossTimeLag(0.05, -0.1).withSpaceTimeLag(-0.1, 0.1);
        assertSolves(dynamic.generate(5), plain, innovations, List.of(1));
        assertSolves(
            dynamic
                .withSecondTimeLag(-0.1)
                .withRegressorTimeLag(0.7, 0.2)
                .withInitial(3)
                .generate(5),
            plain,
            innovations,
            List.of(1, 2));
        assertSolves(gappy.withSecondTimeLag(0.2).generate(5), plain, innovations, List.of(2));
      }
    }
  }

  @Test
  void effectsAreConstantInTheirGroupsAndFollowTheFirstRegressor() {
    Simulation simulation =
        Simulation.of(Model.SIM, Layouts.rook(10, 10))
            .withPeriods(100)
            .withCoefficients(0)
            .withVariance(1e-20);
    Map<String, Simulation> byColumn =
        Map.of(
            "time", simulation.withEffects(Effects.PERIOD), "g1", simulation.withAbsorbed("100"));
    byColumn.forEach(
        (column, each) -> {
          Table table = each.generate(2).table();
          double[] groups = table.numbers(column);
          double[] y = table.numbers("y1");
          double[] x = table.numbers("x1_1");
          Map<Double, Double> first = new HashMap<>();
          double covariance = 0;
          for (int row = 0; row < y.length; row++) {
            first.putIfAbsent(groups[row], y[row]);
            assertThat(y[row]).isCloseTo(first.get(groups[row]), within(1e-8));
            covariance += x[row] * y[row] / y.length;
          }
          assertThat(first).hasSize(100);
          // Its expectation is 1, and its standard deviation about 0.17.
          assertThat(covariance).isBetween(0.4, 1.6);
        });
  }

  @Test
  void theShareIsAbsentAndEveryUnitStaysInItsGroup() {
    Table table = panel(Model.SLM).withAbsent(0.5).withAbsorbed("7:unit").generate(3).table();
    assertThat(table.rows()).isEqualTo(UNITS * PERIODS / 2);
    Set<List<Double>> pairs = new HashSet<>();
    for (int row = 0; row < table.rows(); row++) {
      pairs.add(List.of(table.numbers("id")[row], table.numbers("g1")[row]));
    }
    assertThat(pairs).hasSize(UNITS);
    assertThat(Arrays.stream(table.numbers("g1")).distinct()).hasSize(7);
  }

  @Test
  void aBurnInReachesTheStationaryVariance() {
    Simulation simulation =
        Simulation.of(Model.SIM, Layouts.rook(100, 100))
            .withPeriods(2)
            .withRegressors(0)
            .withoutIntercept()
            .withTimeLag(0.8);
    assertThat(firstPeriodsMeanSquare(simulation)).isCloseTo(1 / (1 - 0.64), withinPercentage(5));
    assertThat(firstPeriodsMeanSquare(simulation.withBurnIn(0))).isCloseTo(1, withinPercentage(5));
    assertThat(firstPeriodsMeanSquare(simulation.withInitial(3))).isCloseTo(9, within(1e-9));
  }

  @Test
  void theFitsOptionsNameAllThatWasSimulated() {
    SimulatedData sample =
        panel(Model.SDM)
            .withEquations(1)
            .withRegressors(1)
            .withEffects(Effects.TWO_WAY)
            .withAbsorbed("3", "4")
            .withAbsent(0.1)
            .withTimeLag(0.2)
            .generate(1);
    assertThat(sample.fitOptions())
        .containsEntry("effects", "two-way")
        .containsEntry("absorb", "g1,g2")
        .containsEntry("unbalanced", "")
        .containsEntry("formula", "y1 ~ x1_1 + W(x1_1) + L(y1)");
  }

  @Test
  void aUsersTableIsFittedWithItsGapsFactorsAndTimeLags() {
    Table own = panel(Model.SIM).generate(1).table();
    Table regressors =
        Table.named("mine")
            .withNumbers("id", own.numbers("id"))
            .withNumbers("t", own.numbers("time"))
            .withNumbers("a", own.numbers("x1_1"))
            .withNumbers("b|c", own.numbers("x1_2"));
    Simulation base =
        Simulation.of(Model.SLM, W)
            .withVariance(1e-8)
            .withEffects(Effects.FIXED)
            .withAbsorbed("3")
            .withAbsent(0.1);
    for (Simulation simulation :
        List.of(
            base.withTable(regressors, "a + W(a) | `b|c` - 1", "id", "t")
                .withTimeLag(0.2)
                .withSecondTimeLag(0.1),
            base.withTable(regressors, "a + L(a)", "id", "t"))) {
      SimulatedData sample = simulation.generate(2);
      Fit fit = sample.estimator().fit(sample.data());
      assertThat(fit.parameters().stream().map(Parameter::name))
          .containsExactlyElementsOf(sample.parameters().keySet());
      sample
          .parameters()
          .forEach(
              (name, truth) ->
                  assertThat(fit.parameter(name).estimate())
                      .as(name)
                      .isCloseTo(truth, within(1e-3)));
    }
  }

  @Test
  void whatCannotBeMadeOrFittedIsRefused() {
    Simulation slm = panel(Model.SLM);
    refuses(slm.withPeriods(1).withAbsent(0.1), "withAbsent() needs a panel");
    refuses(slm.withAbsent(0.9), "each unit keeps one of its 6 periods");
    refuses(slm.withAbsent(0.8).withTimeLag(0.1), "leaves no unit with a neighbour in period");
    refuses(slm.withPeriods(1).withTimeLag(0.1), "Set withPeriods() to 2 or more");
    refuses(slm.withPeriods(2).withEffects(Effects.FIXED).withTimeLag(0.1), "to 3 or more");
    refuses(slm.withAbsorbed("31:unit"), "there are only 30 units");
    refuses(slm.withAbsorbed("3").withIntercept(2), "fixed effects absorb it");
    refuses(slm.withEffects(Effects.RANDOM).withTimeLag(0.1), "random effects cannot be fitted");
    refuses(slm.withEquations(1).withCrossTimeLag(0.1), "there is no other equation");
    refuses(slm.withCrossTimeLag(0.1, 0.1, 0.1), "withCrossTimeLag() has 3 values");
    Simulation lattice = Simulation.of(Model.SLM, Layouts.rook(5, 5)).withPeriods(3);
    refuses(lattice.withLag(0.3).withTimeLag(0.7), "not stable");
    refuses(lattice.withTimeLag(0.3).withCrossTimeLag(0.25), "not stable");
    refuses(slm.withBurnIn(5), "no outcome depends on an earlier one");
    refuses(slm.withTimeLag(0.1).withBurnIn(5).withInitial(0), "sets the first period");
    assertThatThrownBy(() -> slm.withAbsorbed("5:row")).hasMessageContaining("or 20:unit");
    assertThatThrownBy(() -> slm.withAbsent(1)).hasMessageContaining("at least 0 and below 1");

    Table own = slm.generate(1).table();
    Table regressors =
        Table.named("mine")
            .withNumbers("id", own.numbers("id"))
            .withNumbers("t", own.numbers("time"))
            .withNumbers("a", own.numbers("x1_1"));
    Simulation fresh = Simulation.of(Model.SLM, W);
    refuses(fresh.withTable(regressors, "a + L(y1)", "id", "t"), "set withTimeLag()");
    refuses(fresh.withTable(regressors, "L(a)", "id", "t").withTimeLag(0.1), "has time lags too");
    Table gappy = slm.withAbsent(0.1).generate(1).table();
    Table fewer =
        Table.named("mine")
            .withNumbers("id", gappy.numbers("id"))
            .withNumbers("t", gappy.numbers("time"));
    refuses(fresh.withTable(fewer, "1", "id", "t"), "every unit of the weights in every period");
  }

  /** Checks each row of the second equation that has its lags, from the named parameters alone. */
  private static void assertSolves(
      SimulatedData sample, Table plain, Table innovations, List<Integer> reaches) {
    Table table = sample.table();
    Map<String, Double> truth = sample.parameters();
    for (int t = reaches.stream().max(Integer::compare).orElse(0); t < PERIODS; t++) {
      int period = t;
      int[] units =
          IntStream.range(0, UNITS)
              .filter(i -> row(table, i, period) >= 0)
              .filter(i -> reaches.stream().allMatch(k -> row(table, i, period - k) >= 0))
              .toArray();
      SimpleMatrix w = among(units);
      SimpleMatrix e = values(innovations, "y2", units, t);
      SimpleMatrix effects =
          values(plain, "y2", units, t)
              .minus(e)
              .plus(-2, values(plain, "x2_1", units, t))
              .plus(values(plain, "x2_2", units, t));
      SimpleMatrix u = values(table, "y2", units, t).minus(effects);
      for (Map.Entry<String, Double> parameter : truth.entrySet()) {
        String term = parameter.getKey().replace("(lag)", "W(y2)");
        if (term.startsWith("y2:") && !term.equals("y2:(error)")) {
          u = u.plus(-parameter.getValue(), term(table, term.substring(3), units, t, w));
        }
      }
      SimpleMatrix gap = u.plus(-truth.getOrDefault("y2:(error)", 0.0), w.mult(u)).minus(e);
      assertThat(gap.elementMaxAbs()).as("%s in period %s", sample.formula(), t).isLessThan(1e-9);
    }
  }

  private static SimpleMatrix term(Table table, String term, int[] units, int t, SimpleMatrix w) {
    if (!term.endsWith(")")) {
      return values(table, term, units, t);
    }
    String inner = term.substring(2, term.length() - 1);
    return term.startsWith("W(")
        ? w.mult(term(table, inner, units, t, w))
        : values(table, inner.replace(", 2", ""), units, t - (inner.endsWith(", 2") ? 2 : 1));
  }

  private static SimpleMatrix among(int[] units) {
    SimpleMatrix w = new SimpleMatrix(units.length, units.length);
    for (int a = 0; a < units.length; a++) {
      double[] links = LINKS[units[a]];
      double sum = Arrays.stream(units).mapToDouble(j -> links[j]).sum();
      for (int b = 0; b < units.length && sum > 0; b++) {
        w.set(a, b, links[units[b]] / sum);
      }
    }
    return w;
  }

  private static SimpleMatrix values(Table table, String column, int[] units, int period) {
    double[] all = table.numbers(column);
    return new SimpleMatrix(
        Arrays.stream(units).mapToDouble(i -> all[row(table, i, period)]).toArray());
  }

  private static int row(Table table, int unit, int period) {
    double[] ids = table.numbers("id");
    double[] times = table.numbers("time");
    return IntStream.range(0, ids.length)
        .filter(row -> ids[row] == unit + 1 && times[row] == period + 1)
        .findFirst()
        .orElse(-1);
  }

  private static double firstPeriodsMeanSquare(Simulation simulation) {
    double[] y = simulation.generate(4).table().numbers("y1");
    return IntStream.range(0, y.length / 2)
        .mapToDouble(i -> y[2 * i] * y[2 * i])
        .average()
        .orElseThrow();
  }

  private static Simulation panel(Model model) {
    return Simulation.of(model, W).withPeriods(PERIODS);
  }

  private static double[][] links() {
    double[][] links = new double[UNITS][UNITS];
    for (int i = 1; i < UNITS; i++) {
      links[i][(i + 1) % UNITS] = 1;
      links[i][(i + 4) % UNITS] = 1 + i % 3;
      links[i][i - 1] = 0.5;
    }
    return links;
  }

  private static void refuses(Simulation simulation, String message) {
    assertThatThrownBy(() -> simulation.generate(1))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }
}
