package org.spatialsur.internal.simulation.generator;

import static org.spatialsur.internal.simulation.generator.SimulationOptions.ABSENT;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.ABSORB;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.EQUATIONS;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.NORMALIZE;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.TERMS;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.TIME_LAG;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.WEIGHTS;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.spatialsur.InputException;
import org.spatialsur.Model;
import org.spatialsur.Table;
import org.spatialsur.Weights;
import org.spatialsur.internal.data.DataSettings;
import org.spatialsur.internal.design.Design;
import org.spatialsur.internal.design.Designs;
import org.spatialsur.internal.design.Observations;
import org.spatialsur.internal.design.WrittenSides;
import org.spatialsur.internal.message.Refusals;
import org.spatialsur.internal.settings.Settings;
import org.spatialsur.internal.simulation.options.GivenOptions;

/**
 * Regressors that the user gives.
 *
 * @param terms the right side of a formula
 * @param id the column of unit ids, if one was named
 * @param time the column of periods, for a panel
 */
public record RegressorTable(
    Table table, String terms, @Nullable String id, @Nullable String time) {
  /**
   * Evaluates the terms as a fit would. The first response holds the table's row of each unit and
   * period, which tells where the simulated outcomes belong.
   */
  Design design(GivenOptions options) {
    if (terms.strip().startsWith("~") || WrittenSides.of(TERMS, terms).beforeTilde()) {
      throw new InputException(
          TERMS
              + " is the right side of a formula, such as 'a + b | c', but is '"
              + terms
              + "'. The outcomes are always y1, y2 and so on.");
    }
    int sides = sides().size();
    int equations = sides > 1 ? options.get(EQUATIONS, sides) : options.get(EQUATIONS);
    List<String> outcomes =
        IntStream.range(0, equations).mapToObj(SimulatedDesign::outcome).toList();
    double[] rows = IntStream.range(0, table.rows()).asDoubleStream().toArray();
    Table numbered = table;
    for (String column : AbsorbedFactor.columns(options.get(ABSORB))) {
      requireNew(column, "factor");
    }
    for (String outcome : outcomes) {
      requireNew(outcome, "outcome");
      numbered =
          numbered.withNumbers(
              outcome, outcome.equals(outcomes.get(0)) ? rows : new double[rows.length]);
    }
    String formula = String.join(" | ", outcomes) + " ~ " + terms;
    List<Weights> first = options.get(WEIGHTS).subList(0, 1);
    Design design =
        Designs.build(
            Settings.of(Model.SIM, formula),
            DataSettings.of(numbered, first)
                .with(
                    draft -> {
                      draft.id = id;
                      draft.time = time;
                      draft.normalization = options.get(NORMALIZE);
                      // So that gaps are refused below, with a remedy that a simulation has.
                      draft.unbalanced = time != null;
                    }));
    check(options, design, first.get(0).units());
    return design;
  }

  private void check(GivenOptions options, Design design, int units) {
    Observations observations = design.observations();
    Refusals.refuseIf(
        !observations.isBalanced() || observations.units().size() < units,
        table.source()
            + " lacks rows: a simulation needs every unit of the weights in every period.",
        "Add the rows. To leave cells out at random, set " + ABSENT + ".");
    Refusals.refuseIf(
        design.isDynamic(),
        TERMS + " has the time lag of an outcome, which is no column of " + table.source() + ".",
        "Remove the term, and set " + TIME_LAG + ".");
    if (observations.size() < table.rows()) {
      TrueTimeLags.anyGiven(options)
          .ifPresent(
              option ->
                  IgnoredOptions.refuse(
                      true,
                      option,
                      TERMS + " has time lags too",
                      "Add those to the table as columns"));
    }
  }

  /** Returns the terms of each equation, or those that all share. */
  List<String> sides() {
    return WrittenSides.of(TERMS, terms).texts();
  }

  private void requireNew(String column, String kind) {
    if (table.columnNames().contains(column)) {
      throw new InputException(
          "%s already has a column %s, which is the name of a simulated %s. Rename or remove it."
              .formatted(table.source(), column, kind));
    }
  }
}
