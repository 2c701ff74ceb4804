package org.spatialsur.internal.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.spatialsur.InputException;
import org.spatialsur.internal.data.MatchedSample;
import org.spatialsur.internal.data.Reading;
import org.spatialsur.internal.data.SampleRows;
import org.spatialsur.internal.data.TableData;
import org.spatialsur.internal.data.UnitIds;
import org.spatialsur.internal.message.Remarks;

/**
 * Computes a fit's variables for new units by its own recipes, and joins them to the fitted values.
 */
final class NewUnitVariables {
  private final TableData table;
  private final Formula formula;
  private final WiderCells cells;

  /** One for each period if the periods are equations. */
  private final List<SampleRows> slices;

  private final IdentityHashMap<Variable, Variable> joined = new IdentityHashMap<>();

  NewUnitVariables(
      TableData table, MatchedSample sample, Formula formula, boolean byPeriod, WiderCells cells) {
    this.table = table;
    this.formula = formula;
    this.cells = cells;
    int count = byPeriod ? sample.layout().periods().size() : 1;
    slices = IntStream.range(0, count).mapToObj(t -> sample.rows().period(t, count)).toList();
  }

  Equation equation(Equation fitted, Blueprint.Plan plan, Remarks remarks) {
    SampleRows rows = slices.get(plan.slice());
    List<Regressor> fresh = variables(rows).regressors(plan.regressors());
    List<Regressor> regressors = new ArrayList<>();
    for (Regressor old : fitted.regressors()) {
      double[] values = fresh.get(regressors.size()).variable().values();
      regressors.add(
          new Regressor(
              joined.computeIfAbsent(old.variable(), variable -> join(variable, values)),
              old.lagged()));
    }
    return new Equation(
        fitted.name(),
        join(fitted.response(), outcomes(plan.outcome(), rows, remarks)),
        fitted.intercept(),
        List.copyOf(regressors),
        List.of());
  }

  List<Factor> regimes(RegimeColumn column) {
    return IntStream.range(0, slices.size())
        .mapToObj(
            t ->
                cells.join(
                    column.factors().get(t),
                    column.in(new ModelFrame(table, slices.get(t))).codes()))
        .toList();
  }

  private Variable join(Variable fitted, double[] values) {
    return fitted.withValues(cells.join(fitted.values(), values));
  }

  /** Returns the outcomes that the table has, and NaN for the others. They are only shown. */
  private double[] outcomes(ColumnRecipe recipe, SampleRows rows, Remarks remarks) {
    double[] values = new double[rows.size()];
    Arrays.fill(values, Double.NaN);
    if (!recipe.term().columns().stream().allMatch(table::has)) {
      return values;
    }
    try {
      int[] given = complete(rows, recipe.term().readings());
      double[] computed = variables(rows.select(given)).variable(recipe).values();
      IntStream.range(0, given.length).forEach(k -> values[given[k]] = computed[k]);
    } catch (InputException unusable) {
      remarks.warn(
          "The new units' own values of %s are not shown: %s"
              .formatted(recipe.name(), String.valueOf(unusable.getMessage()).replace('\n', ' ')));
    }
    return values;
  }

  private int[] complete(SampleRows rows, Collection<Reading> readings) {
    IntStream complete = IntStream.range(0, rows.size());
    for (Reading reading : readings) {
      int[] read = rows.at(reading.lag());
      IntPredicate lacking = reading.lackingIn(table);
      complete = complete.filter(k -> !lacking.test(read[k]));
    }
    return complete.toArray();
  }

  /** Only the values are used, so the observations' periods do not matter. */
  private Variables variables(SampleRows rows) {
    return new Variables(
        new ModelFrame(table, rows),
        formula.outcomeLags(),
        Observations.balanced(UnitIds.numbered(1, rows.size()), List.of("")));
  }
}
