package org.spatialsur.internal.design;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.spatialsur.Effects;
import org.spatialsur.InputException;
import org.spatialsur.Table;
import org.spatialsur.internal.data.MatchedSample;
import org.spatialsur.internal.data.Reading;
import org.spatialsur.internal.data.SampleLayout;
import org.spatialsur.internal.data.SampleRows;
import org.spatialsur.internal.data.TableData;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.internal.settings.Settings;

/** A system's equations, and all that it takes to compute them again from another table. */
final class Blueprint {
  private final SampleLayout layout;
  private final Formula formula;
  private final Observations observations;
  private final boolean byPeriod;
  private final int slices;
  private final List<Plan> plans = new ArrayList<>();
  private final List<Equation> equations = new ArrayList<>();

  /** One equation's recipes; its slice is its period if periods are equations, and otherwise 0. */
  record Plan(
      int slice,
      ColumnRecipe outcome,
      List<ColumnRecipe> regressors,
      List<ColumnRecipe> instruments) {}

  Blueprint(
      Settings settings,
      Formula formula,
      TableData table,
      MatchedSample sample,
      Observations observations,
      Remarks remarks) {
    layout = sample.layout();
    this.formula = formula;
    this.observations = observations;
    byPeriod = settings.byPeriod();
    slices = byPeriod ? layout.periods().size() : 1;
    List<ModelFrame> frames = frames(table, sample.rows());
    ModelFrame whole = slices == 1 ? frames.get(0) : new ModelFrame(table, sample.rows());
    whole.noteMissing(formula.readings(), remarks);
    Calibration calibration = new Calibration(whole);
    List<Coding> codings =
        frames.stream().map(frame -> new Coding(frame, calibration, remarks)).toList();
    List<Variables> variables = variables(frames);
    for (int g = 0; g < formula.outcomes().size(); g++) {
      RightSide side = formula.rightSides().get(g);
      // Fixed effects take the place of the intercept.
      boolean constant = side.intercept() || hasFixedEffects(settings);
      for (int slice = 0; slice < slices; slice++) {
        Plan plan =
            new Plan(
                slice,
                codings.get(slice).outcome(formula.outcomes().get(g)),
                codings.get(slice).recipes(side.terms(), constant),
                codings.get(slice).recipes(formula.instruments(), true));
        String name = plan.outcome().name();
        if (settings.byPeriod()) {
          name = (formula.outcomes().size() == 1 ? "" : name + "_") + layout.periods().get(slice);
        }
        plans.add(plan);
        equations.add(equation(name, side.intercept(), plan, variables.get(slice)));
      }
    }
  }

  List<Equation> equations() {
    return List.copyOf(equations);
  }

  /**
   * Outcomes, their time lags and instruments that the new table does not have in full keep their
   * fitted values.
   */
  List<Equation> reevaluate(Table other) {
    TableData table = TableData.of(other);
    Set<Reading> readings = formula.regressorReadings();
    Reading.columns(readings).forEach(table::column);
    List<Variables> variables = variables(frames(table, layout.rowsIn(table, readings)));
    List<Equation> result = new ArrayList<>();
    for (int g = 0; g < plans.size(); g++) {
      Plan plan = plans.get(g);
      Equation fitted = equations.get(g);
      Variables fresh = variables.get(plan.slice());
      result.add(
          new Equation(
              fitted.name(),
              fresh.canCompute(List.of(plan.outcome()))
                  ? fresh.variable(plan.outcome())
                  : fitted.response(),
              fitted.intercept(),
              regressors(plan, fresh, fitted),
              fresh.canCompute(plan.instruments())
                  ? fresh.regressors(plan.instruments())
                  : fitted.instruments()));
    }
    return List.copyOf(result);
  }

  /** Returns the recipes of all equations' regressors. */
  List<ColumnRecipe> recipes() {
    return plans.stream().flatMap(plan -> plan.regressors().stream()).toList();
  }

  Plan plan(int equation) {
    return plans.get(equation);
  }

  boolean hasPeriodEquations() {
    return byPeriod;
  }

  /** Returns each equation's regressors in later periods, as {@link Future} describes them. */
  List<List<Regressor>> laterRegressors(ModelFrame frame, Observations later, Remarks remarks) {
    LaterVariables variables =
        new LaterVariables(
            frame,
            new Variables(frame, formula.outcomeLags(), later),
            observations,
            later,
            remarks);
    return IntStream.range(0, plans.size())
        .mapToObj(
            g -> variables.regressors(plans.get(g).regressors(), equations.get(g).regressors()))
        .toList();
  }

  private static Equation equation(String name, boolean intercept, Plan plan, Variables variables) {
    Variable response = variables.variable(plan.outcome());
    List<Regressor> regressors = variables.regressors(plan.regressors());
    Set<String> names = new HashSet<>();
    for (Regressor regressor : regressors) {
      if (!names.add(regressor.name())) {
        throw new InputException(
            "Equation %s has two regressors named %s, one from the term %s. Rename a column."
                .formatted(name, regressor.name(), regressor.variable().term()));
      }
    }
    return new Equation(
        name, response, intercept, regressors, variables.regressors(plan.instruments()));
  }

  private static List<Regressor> regressors(Plan plan, Variables fresh, Equation fitted) {
    List<Regressor> regressors = new ArrayList<>();
    for (int j = 0; j < plan.regressors().size(); j++) {
      Regressor old = fitted.regressors().get(j);
      List<ColumnRecipe> recipe = List.of(plan.regressors().get(j));
      boolean kept = old.variable().outcomeLag() != null && !fresh.canCompute(recipe);
      regressors.add(kept ? old : fresh.regressors(recipe).get(0));
    }
    return List.copyOf(regressors);
  }

  static boolean hasFixedEffects(Settings settings) {
    return !settings.absorbed().isEmpty()
        || (settings.effects() != Effects.POOLED && settings.effects() != Effects.RANDOM);
  }

  private List<Variables> variables(List<ModelFrame> frames) {
    return frames.stream()
        .map(frame -> new Variables(frame, formula.outcomeLags(), observations))
        .toList();
  }

  private List<ModelFrame> frames(TableData table, SampleRows rows) {
    return IntStream.range(0, slices)
        .mapToObj(slice -> new ModelFrame(table, slices == 1 ? rows : rows.period(slice, slices)))
        .toList();
  }
}
