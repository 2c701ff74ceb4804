package org.spatialsur.internal.design;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.spatialsur.Effects;
import org.spatialsur.InputException;
import org.spatialsur.Table;
import org.spatialsur.internal.data.MatchedSample;
import org.spatialsur.internal.data.SampleLayout;
import org.spatialsur.internal.data.TableData;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.internal.settings.Settings;

/** A system's equations, and all that it takes to compute them again from another table. */
final class Blueprint {
  private final SampleLayout layout;
  private final Set<String> regressorColumns;
  private final int slices;
  private final List<Plan> plans = new ArrayList<>();
  private final List<Equation> equations = new ArrayList<>();

  /** One equation's recipes; its slice is its period if periods are equations, and otherwise 0. */
  private record Plan(
      int slice,
      ColumnRecipe outcome,
      List<ColumnRecipe> regressors,
      List<ColumnRecipe> instruments) {}

  Blueprint(
      Settings settings, Formula formula, TableData table, MatchedSample sample, Remarks remarks) {
    layout = sample.layout();
    regressorColumns = formula.regressorColumns();
    slices = settings.byPeriod() ? layout.periods().size() : 1;
    List<ModelFrame> frames = frames(table, sample.rows());
    List<Coding> codings = frames.stream().map(frame -> new Coding(frame, remarks)).toList();
    List<Variables> variables = frames.stream().map(Variables::new).toList();
    for (int g = 0; g < formula.outcomes().size(); g++) {
      RightSide side = formula.rightSides().get(g);
      // Unit effects take the place of the intercept.
      boolean constant = side.intercept() || settings.effects() == Effects.FIXED;
      for (int slice = 0; slice < slices; slice++) {
        Plan plan =
            new Plan(
                slice,
                ColumnRecipe.ofOutcome(formula.outcomes().get(g)),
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

  /** Outcomes and instruments that the new table does not have in full keep their fitted values. */
  List<Equation> reevaluate(Table other) {
    TableData table = TableData.of(other);
    regressorColumns.forEach(table::column);
    List<Variables> variables =
        frames(table, layout.rowsIn(table, regressorColumns)).stream().map(Variables::new).toList();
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
              fresh.regressors(plan.regressors()),
              fresh.canCompute(plan.instruments())
                  ? fresh.regressors(plan.instruments())
                  : fitted.instruments()));
    }
    return List.copyOf(result);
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

  private List<ModelFrame> frames(TableData table, int[] rows) {
    if (slices == 1) {
      return List.of(new ModelFrame(table, rows));
    }
    List<ModelFrame> frames = new ArrayList<>();
    for (int slice = 0; slice < slices; slice++) {
      int[] own = new int[rows.length / slices];
      for (int unit = 0; unit < own.length; unit++) {
        own[unit] = rows[unit * slices + slice];
      }
      frames.add(new ModelFrame(table, own));
    }
    return frames;
  }
}
