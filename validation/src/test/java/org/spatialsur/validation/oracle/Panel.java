package org.spatialsur.validation.oracle;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.spatialsur.ErrorProcess;
import org.spatialsur.Fit;
import org.spatialsur.LogDetMethod;
import org.spatialsur.Model;
import org.spatialsur.Parameter;
import org.spatialsur.SpatialData;
import org.spatialsur.SpatialSur;
import org.spatialsur.Table;

/**
 * Data drawn from a panel scenario, in which an absent cell's outcomes are NaN. The factors to
 * absorb are {@code region}, of four units each; {@code division}, of two regions; {@code shift},
 * which varies freely; and {@code club}, which does too and has a level with a single member.
 */
record Panel(PanelScenario scenario, Sample sample, Stack stack) {
  static Panel draw(PanelScenario scenario) {
    Scenario base = scenario.base;
    Random random = Sample.random(-base.seed);
    int last = base.periods - 1;
    Function<BiFunction<Integer, Integer, Integer>, SimpleMatrix> factor =
        level -> Dense.of(base.units, base.periods, (i, t) -> (double) level.apply(i, t));
    Sample sample =
        base.sample()
            .with("region", factor.apply((i, t) -> i / 4))
            .with("division", factor.apply((i, t) -> i / 8))
            .with("shift", factor.apply((i, t) -> random.nextInt(3)))
            .with("club", factor.apply((i, t) -> i == 5 && t == last ? 9 : random.nextInt(2)));
    if (scenario.weighting != PanelScenario.Weighting.NONE) {
      SimpleMatrix logs = Dense.gaussian(base.units, base.periods, Sample.random(base.seed + 99));
      boolean steady = scenario.weighting == PanelScenario.Weighting.BY_UNIT;
      sample =
          sample.with(
              Stack.WEIGHT,
              Dense.of(
                  base.units,
                  base.periods,
                  (i, t) -> 2 * Math.exp(0.7 * logs.get(i, steady ? 0 : t))));
    }
    // With gaps the first unit is seen only once, and no unit is never seen.
    SimpleMatrix absent =
        Dense.of(
            base.units,
            base.periods,
            (i, t) ->
                scenario.absentShare > 0
                        && t != i % base.periods
                        && (i == 0 || random.nextDouble() < scenario.absentShare)
                    ? Double.NaN
                    : 0);
    for (String name : sample.variables().keySet()) {
      sample = sample.with(name, sample.variable(name).plus(absent));
    }
    Panel panel = of(scenario, sample);
    panel.drawOutcomes(random);
    return panel;
  }

  private static Panel of(PanelScenario scenario, Sample sample) {
    List<String> terms =
        IntStream.range(0, scenario.base.equations)
            .boxed()
            .flatMap(g -> scenario.terms(g).stream())
            .toList();
    return new Panel(
        scenario,
        sample,
        new Stack(
            sample.variables(),
            terms,
            (role, g) -> sample.maps().get(role.ordinal()).get(g).raw(),
            scenario.base.normalization));
  }

  /** Returns the same panel with other values of a variable. */
  Panel with(String name, SimpleMatrix values) {
    return of(scenario, sample.with(name, values));
  }

  /** Returns the true parameters, and no others. */
  Values truth() {
    Values ofBase = sample.truth();
    Map<String, Double> values = new LinkedHashMap<>(ofBase.byName());
    for (int g = 0; g < scenario.base.equations; g++) {
      if (!scenario.factors().isEmpty()) {
        values.remove(Values.name(g, Parameter.INTERCEPT));
      }
      for (String term : scenario.terms(g)) {
        double size = term.startsWith("W(") ? -0.15 / sample.durbinMap(g).radius() : 0.15;
        values.putIfAbsent(
            Values.name(g, term),
            term.equals("L(" + Values.equation(g) + ")") ? scenario.persistence : size);
      }
    }
    return new Values(values);
  }

  /** Overwrites the observations' outcomes period by period; other cells stay initial values. */
  private void drawOutcomes(Random random) {
    Scenario base = scenario.base;
    Values truth = truth();
    SimpleMatrix root = Dense.cholesky(truth.matrix(Values.SIGMA, base.equations)).transpose();
    Map<List<Object>, Double> effects = new HashMap<>();
    for (int t = 0; t < base.periods; t++) {
      List<Stack.Cell> cells = stack.cells(t);
      SimpleMatrix identity = SimpleMatrix.identity(cells.size());
      SimpleMatrix noise = Dense.gaussian(cells.size(), base.equations, random).mult(root);
      if (scenario.weighting != PanelScenario.Weighting.NONE) {
        noise =
            noise.elementDiv(
                stack
                    .values(Stack.WEIGHT, cells)
                    .elementPower(0.5)
                    .mult(SimpleMatrix.ones(1, base.equations)));
      }
      for (int g = 0; g < base.equations && !cells.isEmpty(); g++) {
        SimpleMatrix w = stack.weights(Stack.Role.ERROR, g, t).scale(truth.error(g));
        SimpleMatrix sum =
            base.process == ErrorProcess.SMA
                ? identity.plus(w).mult(noise.getColumn(g))
                : identity.minus(w).solve(noise.getColumn(g));
        for (String term : truth.terms(g)) {
          SimpleMatrix x = stack.values(Stack.inner(term), cells);
          sum =
              sum.plus(
                  truth.get(Values.name(g, term)),
                  term.startsWith("W(") ? stack.weights(Stack.Role.DURBIN, g, t).mult(x) : x);
        }
        for (String factor : scenario.factors()) {
          SimpleMatrix levels = stack.values(factor, cells);
          for (int i = 0; i < cells.size(); i++) {
            List<Object> level = List.of(g, factor, levels.get(i));
            sum.set(i, sum.get(i) + effects.computeIfAbsent(level, key -> random.nextGaussian()));
          }
        }
        SimpleMatrix y =
            identity.plus(-truth.lag(g), stack.weights(Stack.Role.LAG, g, t)).solve(sum);
        for (int i = 0; i < cells.size(); i++) {
          sample.outcome(g).set(cells.get(i).unit(), t, y.get(i));
        }
      }
    }
  }

  DenseScore recentredScore() {
    return score(true);
  }

  DenseScore score(boolean corrected) {
    Scenario base = scenario.base;
    return new DenseScore(stack, base.equations, base.process, scenario.factors(), corrected);
  }

  TransformedLikelihood likelihood() {
    Scenario base = scenario.base;
    return new TransformedLikelihood(stack, base.equations, base.process, scenario.factors());
  }

  /**
   * Tells whether removing the dummies leaves a model of the same form: each W of the model keeps
   * them in their span, and with an outcome's time lag no dummy reaches over several periods.
   */
  boolean hasLikelihood(Model model) {
    List<SimpleMatrix> dummies = stack.dummies(scenario.factors());
    List<SimpleMatrix> images = new ArrayList<>(dummies);
    for (SimpleMatrix dummy : dummies) {
      for (int g = 0; g < scenario.base.equations; g++) {
        if (model.hasLag()) {
          images.add(stack.weights(Stack.Role.LAG, g).mult(dummy));
        }
        if (model.hasError()) {
          images.add(stack.weights(Stack.Role.ERROR, g).mult(dummy));
        }
      }
    }
    // Weights that change over time give each period its own W, as gaps do.
    boolean apart =
        scenario.weighting == PanelScenario.Weighting.BY_CELL
            && scenario.factors().contains("id")
            && images.size() > dummies.size();
    return !apart
        && Dense.independent(images).size() == dummies.size()
        && (!scenario.isDynamic() || scenario.factors().stream().allMatch("t"::equals));
  }

  /** Returns what a model's fit solves: its likelihood's score, or else the recentred one. */
  EstimatingEquations equations(Model model, Values values) {
    return hasLikelihood(model)
        ? EstimatingEquations.of(likelihood().derivatives(values))
        : recentredScore().at(values);
  }

  /** Returns the rows that are present, numbered period by period. */
  int[] rows() {
    SimpleMatrix y = Dense.vec(sample.outcome(0));
    return IntStream.range(0, y.getNumRows()).filter(row -> !Double.isNaN(y.get(row))).toArray();
  }

  SpatialData data() {
    return data(scenario.base.model, sample.table(rows()));
  }

  /** Returns a table with the weights that a model has a use for. */
  SpatialData data(Model model, Table table) {
    boolean durbin = model.hasDurbin() || scenario.lags == PanelScenario.Lags.NEIGHBOURS;
    SpatialData data =
        sample.data(
            Model.with(model.hasLag(), model.hasError(), durbin),
            table,
            role -> role.stream().map(TestMap::weights).toList());
    return scenario.absentShare > 0 ? data.unbalanced() : data;
  }

  SpatialSur specification() {
    return specification(scenario.base.model);
  }

  SpatialSur specification(Model model) {
    SpatialSur specification =
        sample.specification(model, scenario.formula()).withLogDeterminant(LogDetMethod.EXACT);
    if (scenario.weighting != PanelScenario.Weighting.NONE) {
      specification = specification.withObservationWeights(Stack.WEIGHT);
    }
    return specification.withAbsorbed(scenario.absorbed.toArray(String[]::new));
  }

  Fit fit() {
    return specification().fit(data());
  }
}
