package org.spatialsur.validation.oracle;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.spatialsur.Effects;
import org.spatialsur.ErrorProcess;
import org.spatialsur.Fit;
import org.spatialsur.Model;
import org.spatialsur.Parameter;
import org.spatialsur.SpatialData;
import org.spatialsur.SpatialSur;
import org.spatialsur.Table;
import org.spatialsur.TestFamily;
import org.spatialsur.TestReport;
import org.spatialsur.Weights;
import org.spatialsur.internal.compute.ComputeEngine;
import org.spatialsur.internal.cpu.CpuEngineProvider;
import org.spatialsur.internal.data.DataSettings;
import org.spatialsur.internal.design.Designs;
import org.spatialsur.internal.model.OperatorCache;
import org.spatialsur.internal.settings.Settings;
import org.spatialsur.internal.workspace.Workspace;

/**
 * Data drawn from a scenario. A variable is an N×T matrix.
 *
 * @param maps the W of the lag, of the errors and of the Durbin terms, each by equation
 */
record Sample(Scenario scenario, List<List<TestMap>> maps, Map<String, SimpleMatrix> variables) {
  static Sample draw(Scenario scenario) {
    Random random = random(scenario.seed);
    Map<Integer, TestMap> distinct = new HashMap<>();
    List<List<TestMap>> maps =
        IntStream.range(0, 3)
            .mapToObj(
                role ->
                    IntStream.range(0, scenario.equations)
                        .mapToObj(
                            g ->
                                distinct.computeIfAbsent(
                                    switch (scenario.sharing) {
                                      case ONE_W -> 0;
                                      case W_PER_EQUATION -> g;
                                      case W_PER_TERM -> g + 3 * role;
                                    },
                                    key ->
                                        new TestMap(
                                            scenario.kind.next(key),
                                            scenario.units,
                                            scenario.normalization,
                                            random)))
                        .toList())
            .toList();
    Map<String, SimpleMatrix> variables = new LinkedHashMap<>();
    for (String name : List.of("x1", "x2", "x3", "z")) {
      // Regressors have a mean and a lasting unit component, as real ones do.
      variables.put(
          name,
          Dense.gaussian(scenario.units, scenario.periods, random)
              .plus(1.5)
              .plus(
                  Dense.gaussian(scenario.units, 1, random)
                      .mult(SimpleMatrix.filled(1, scenario.periods, 0.7))));
    }
    return new Sample(scenario, maps, variables).redrawn(random);
  }

  /** Scrambles the seed, since neighbouring seeds of {@link Random} start alike. */
  static Random random(long seed) {
    return new Random(new SplittableRandom(seed).nextLong());
  }

  TestMap lagMap(int g) {
    return maps.get(0).get(g);
  }

  TestMap errorMap(int g) {
    return maps.get(1).get(g);
  }

  TestMap durbinMap(int g) {
    return maps.get(2).get(g);
  }

  /** Returns the true parameters, in the order in which a fit lists them. */
  Values truth() {
    Map<String, Double> values = new LinkedHashMap<>();
    int equations = scenario.equations;
    for (int g = 0; g < equations; g++) {
      if (scenario.effects != Effects.FIXED) {
        values.put(Values.name(g, Parameter.INTERCEPT), 1.0 - g);
      }
      for (String x : scenario.regressors(g)) {
        values.put(Values.name(g, x), x.equals("z") ? -1 + 0.3 * g : 1.5 + 0.5 * g);
      }
      for (String x : scenario.model.hasDurbin() ? scenario.regressors(g) : List.<String>of()) {
        values.put(Values.name(g, "W(" + x + ")"), 0.8 / durbinMap(g).radius());
      }
    }
    for (int g = 0; g < equations && scenario.model.hasLag(); g++) {
      values.put(Values.name(g, Parameter.LAG), (0.5 - 0.35 * g) / lagMap(g).radius());
    }
    for (int g = 0; g < equations && scenario.model.hasError(); g++) {
      // A moving average that nearly cancels the lag would leave both barely identified.
      double sign = scenario.process == ErrorProcess.SMA ? -1 : 1;
      values.put(Values.name(g, Parameter.ERROR), sign * (0.35 * g - 0.3) / errorMap(g).radius());
    }
    Values.putElements(
        values, Values.SIGMA, equations, (g, h) -> g.equals(h) ? 1 + 0.5 * g : 0.5 - 0.7 * h);
    if (scenario.effects == Effects.RANDOM) {
      Values.putElements(
          values, Values.EFFECTS, equations, (g, h) -> g.equals(h) ? 3 - 0.5 * g : -0.6);
    }
    values.putAll(scenario.overrides);
    return new Values(values);
  }

  /** Returns new outcomes for the same maps and regressors. */
  Sample redrawn(Random random) {
    Values truth = truth();
    int units = scenario.units;
    SimpleMatrix noise =
        correlated(
            units * scenario.periods, truth.matrix(Values.SIGMA, scenario.equations), random);
    SimpleMatrix effects =
        correlated(units, truth.matrix(Values.EFFECTS, scenario.equations), random);
    Sample sample = this;
    for (int g = 0; g < scenario.equations; g++) {
      SimpleMatrix e =
          new SimpleMatrix(units, scenario.periods, false, noise.getColumn(g).getDDRM().getData())
              .plus(effects.getColumn(g).mult(SimpleMatrix.ones(1, scenario.periods)));
      SimpleMatrix u =
          scenario.process == ErrorProcess.SMA
              ? e.plus(truth.error(g), errorMap(g).times(e))
              : errorMap(g).spread(truth.error(g), e);
      if (scenario.effects == Effects.FIXED) {
        u =
            u.plus(
                variable("z").mult(SimpleMatrix.filled(scenario.periods, scenario.periods, 0.4)));
      }
      sample =
          sample.with(
              Values.equation(g), lagMap(g).spread(truth.lag(g), systematic(g, truth).plus(u)));
    }
    return sample;
  }

  private static SimpleMatrix correlated(int rows, SimpleMatrix covariance, Random random) {
    SimpleMatrix root = covariance.elementMaxAbs() == 0 ? covariance : Dense.cholesky(covariance);
    return Dense.gaussian(rows, root.getNumRows(), random).mult(root.transpose());
  }

  SimpleMatrix variable(String name) {
    return Objects.requireNonNull(variables.get(name), name);
  }

  SimpleMatrix outcome(int g) {
    return variable(Values.equation(g));
  }

  /** Returns the values of the intercept, of a regressor or of its lag. */
  SimpleMatrix term(int g, String term) {
    if (term.equals(Parameter.INTERCEPT)) {
      return SimpleMatrix.ones(scenario.units, scenario.periods);
    }
    return term.startsWith("W(")
        ? durbinMap(g).times(variable(term.substring(2, term.length() - 1)))
        : variable(term);
  }

  /** Returns Xβ. */
  SimpleMatrix systematic(int g, Values values) {
    SimpleMatrix sum = new SimpleMatrix(scenario.units, scenario.periods);
    for (String term : values.terms(g)) {
      sum = sum.plus(values.get(Values.name(g, term)), term(g, term));
    }
    return sum;
  }

  /** Returns {@code y − lag·Wy − Xβ}. */
  SimpleMatrix remainder(int g, Values values) {
    return outcome(g)
        .plus(-values.lag(g), lagMap(g).times(outcome(g)))
        .minus(systematic(g, values));
  }

  /** Returns B⁻¹, which turns innovations into disturbances. */
  SimpleMatrix colouring(int g, Values values) {
    return scenario.process == ErrorProcess.SMA
        ? errorMap(g).filter(-values.error(g))
        : errorMap(g).filter(values.error(g)).invert();
  }

  Sample with(String name, SimpleMatrix values) {
    Map<String, SimpleMatrix> changed = new LinkedHashMap<>(variables);
    changed.put(name, values);
    return new Sample(scenario, maps, changed);
  }

  Table table() {
    return table(IntStream.range(0, scenario.units * scenario.periods).toArray());
  }

  /** Returns the table with its rows, numbered period by period, in the given order. */
  Table table(int[] rows) {
    int units = scenario.units;
    Table table =
        Table.named("sample")
            .withText("id", Arrays.stream(rows).mapToObj(row -> TestMap.id(row % units)).toList())
            .withNumbers(
                "t", Arrays.stream(rows).map(row -> 1 + row / units).asDoubleStream().toArray());
    for (Map.Entry<String, SimpleMatrix> variable : variables.entrySet()) {
      table =
          table.withNumbers(
              variable.getKey(),
              Arrays.stream(rows)
                  .mapToDouble(row -> variable.getValue().get(row % units, row / units))
                  .toArray());
    }
    return table;
  }

  SpatialData data() {
    return data(scenario.model);
  }

  /** Returns the data with the weights that a model has a use for. */
  SpatialData data(Model model) {
    return data(model, table(), role -> role.stream().map(TestMap::weights).toList());
  }

  SpatialData data(Model model, Table table, Function<List<TestMap>, List<Weights>> weights) {
    boolean own = scenario.sharing == Scenario.Sharing.W_PER_TERM;
    SpatialData data =
        SpatialData.of(
                table,
                weights.apply(
                    scenario.sharing == Scenario.Sharing.ONE_W ? List.of(lagMap(0)) : maps.get(0)))
            .withErrorWeights(own && model.hasError() ? weights.apply(maps.get(1)) : List.of())
            .withDurbinWeights(own && model.hasDurbin() ? weights.apply(maps.get(2)) : List.of())
            .withId("id")
            .withNormalization(scenario.normalization);
    return scenario.periods > 1 ? data.withTime("t") : data;
  }

  SpatialSur specification() {
    return specification(scenario.model, scenario.formula());
  }

  SpatialSur specification(Model model, String formula) {
    return SpatialSur.model(model, formula)
        .withEffects(scenario.effects)
        .withErrorProcess(model.hasError() ? scenario.process : ErrorProcess.SAR)
        .withThreads(1);
  }

  Fit fit() {
    return fit(scenario.model);
  }

  Fit fit(Model model) {
    return specification(model, scenario.formula()).fit(data(model));
  }

  /** Runs a family of tests, which choose their models themselves. */
  TestReport test(TestFamily family) {
    return SpatialSur.formula(scenario.formula())
        .withErrorProcess(scenario.process)
        .withThreads(1)
        .withEffects(family == TestFamily.PANEL ? Effects.POOLED : scenario.effects)
        .test(family, data(family == TestFamily.NESTED ? Model.GNM : Model.SARAR));
  }

  /**
   * Works in one workspace, whose analyses share their moments, and the cache's log-determinants.
   */
  <T> T inWorkspace(OperatorCache cache, Function<Workspace, T> job) {
    Settings settings =
        Settings.of(Model.SIM, scenario.formula())
            .with(
                draft -> {
                  draft.effects = scenario.effects;
                  draft.errorProcess = scenario.process;
                  draft.threads = 1;
                });
    List<List<Weights>> weights =
        maps.stream().map(role -> role.stream().map(TestMap::weights).toList()).toList();
    DataSettings data =
        new DataSettings(
            table(),
            weights.get(0),
            weights.get(1),
            weights.get(2),
            "id",
            scenario.periods > 1 ? "t" : null,
            scenario.normalization,
            false);
    try (ComputeEngine engine = new CpuEngineProvider().open(1)) {
      return job.apply(Workspace.open(settings, Designs.build(settings, data), engine, cache));
    }
  }
}
