package org.spatialsur.internal.design;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.spatialsur.InputException;
import org.spatialsur.internal.data.Column;
import org.spatialsur.internal.data.Levels;
import org.spatialsur.internal.data.MatchedSample;
import org.spatialsur.internal.data.TableData;
import org.spatialsur.internal.message.Listing;
import org.spatialsur.internal.message.Option;
import org.spatialsur.internal.message.Refusals;

/**
 * Reads an option's column for each observation.
 *
 * @param byPeriod whether each period is an equation, so that an observation is a whole unit
 */
record ObservedColumns(TableData table, MatchedSample sample, boolean byPeriod) {
  private static final double WIDEST_RATIO = 1e12;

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

  /** Returns observation weights, which must be above zero and within reach of the arithmetic. */
  double[] weights(String name) {
    double[] all =
        table.numeric(name, Option.OBSERVATION_WEIGHTS + " needs a plain number in each row.");
    Listing bad = new Listing();
    Arrays.stream(sample.rows().at(0))
        .filter(row -> !(all[row] > 0 && Double.isFinite(all[row])))
        .sorted()
        .forEach(row -> bad.add(() -> describe(name, row)));
    Refusals.refuseIf(
        !bad.isEmpty(),
        "%s needs finite weights above zero, but %s has others in %s of %s: %s."
            .formatted(
                Option.OBSERVATION_WEIGHTS, name, bad.counted("row", "rows"), table.source(), bad),
        "Correct them. To leave a unit out, empty its cell and pass " + Option.DROP_MISSING + ".");
    Comparator<Integer> byWeight = Comparator.comparingDouble(row -> all[row]);
    int least = Arrays.stream(sample.rows().at(0)).boxed().min(byWeight).orElseThrow();
    int most = Arrays.stream(sample.rows().at(0)).boxed().max(byWeight).orElseThrow();
    Refusals.refuseIf(
        all[most] / all[least] > WIDEST_RATIO,
        "The weights in %s differ by more than a factor of 10¹², which is beyond the accuracy of the fit: %s and %s."
            .formatted(table.source(), describe(name, least), describe(name, most)),
        "Check these values, or leave out the units that hardly count.");
    return numbers(Option.OBSERVATION_WEIGHTS, name);
  }

  private String describe(String name, int row) {
    return "%s (%s = %s)".formatted(table.places().of(row), name, table.column(name).text(row));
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
