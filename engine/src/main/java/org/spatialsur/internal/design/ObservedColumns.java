package org.spatialsur.internal.design;

import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.spatialsur.InputException;
import org.spatialsur.internal.data.Column;
import org.spatialsur.internal.data.Levels;
import org.spatialsur.internal.data.MatchedSample;
import org.spatialsur.internal.data.TableData;
import org.spatialsur.internal.message.Option;

/**
 * Reads an option's column for each observation.
 *
 * @param byPeriod whether each period is an equation, so that an observation is a whole unit
 */
record ObservedColumns(TableData table, MatchedSample sample, boolean byPeriod) {
  Factor factor(Option option, String name) {
    Column column = table.column(name);
    int[] rows = sample.rows().at(0);
    Levels levels = Levels.ofFactor(column, rows);
    IntUnaryOperator code = row -> levels.find(column, row);
    return new Factor(
        name, levels.names(), rows(option, name, code::applyAsInt).map(code).toArray());
  }

  double[] numbers(Option option, String name) {
    double[] all = table.numeric(name, option + " needs a plain number in each row.");
    return rows(option, name, row -> all[row]).mapToDouble(row -> all[row]).toArray();
  }

  private IntStream rows(Option option, String name, IntToDoubleFunction value) {
    int[] rows = sample.rows().at(0);
    int periods = byPeriod ? sample.layout().periods().size() : 1;
    for (int k = 0; periods > 1 && k < rows.length; k++) {
      if (value.applyAsDouble(rows[k]) != value.applyAsDouble(rows[k - k % periods])) {
        throw new InputException(
            "With %s the column of %s must be constant within each unit, but %s changes in unit %s (%s, %s).\nUse a column that describes the units, or remove one of the two options."
                .formatted(
                    Option.BY_PERIOD,
                    option,
                    name,
                    sample.layout().units().get(k / periods),
                    table.source(),
                    table.places().of(rows[k])));
      }
    }
    return IntStream.range(0, rows.length / periods).map(k -> rows[k * periods]);
  }
}
