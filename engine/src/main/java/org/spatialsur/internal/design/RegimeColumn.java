package org.spatialsur.internal.design;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.spatialsur.Table;
import org.spatialsur.internal.data.Cells;
import org.spatialsur.internal.data.Levels;
import org.spatialsur.internal.data.MatchedSample;
import org.spatialsur.internal.data.Reading;
import org.spatialsur.internal.data.SampleLayout;
import org.spatialsur.internal.data.SampleRows;
import org.spatialsur.internal.data.TableData;
import org.spatialsur.internal.message.Option;
import org.spatialsur.internal.message.Refusals;

/**
 * The column whose levels are the regimes.
 *
 * @param factors each observation's regime: one for each period if the periods are equations
 */
record RegimeColumn(String name, Levels levels, SampleLayout layout, List<Factor> factors) {
  private static final int MOST_REGIMES = 100;

  static RegimeColumn of(String name, TableData table, MatchedSample sample, boolean byPeriod) {
    Levels levels = Levels.ofFactor(table.column(name), sample.rows().at(0));
    int count = levels.names().size();
    Refusals.refuseIf(
        count < 2,
        "%s has the one value %s in the rows of %s that are fitted, so there are no regimes to compare."
            .formatted(
                Option.REGIMES.with(name), Cells.quote(levels.names().get(0)), table.source()),
        "Name a column with two or more values.");
    Refusals.refuseIf(
        count > MOST_REGIMES,
        "%s has %s values in %s, and the limit is %s regimes."
            .formatted(Option.REGIMES.with(name), count, table.source(), MOST_REGIMES),
        "Group the values in a new column. For an intercept of each value, use "
            + Option.ABSORB
            + ".");
    int slices = byPeriod ? sample.layout().periods().size() : 1;
    return new RegimeColumn(
        name, levels, sample.layout(), read(name, levels, table, sample.rows(), slices));
  }

  Factor ofEquation(int g) {
    return factors.get(g % factors.size());
  }

  /**
   * Returns the regimes of the fitted observations in another table; as fitted if it lacks the
   * column.
   */
  RegimeColumn in(Table other) {
    TableData table = TableData.of(other);
    if (!table.has(name)) {
      return this;
    }
    SampleRows rows = layout.rowsIn(table, Set.of(new Reading(name, 0)));
    return new RegimeColumn(name, levels, layout, read(name, levels, table, rows, factors.size()));
  }

  /** Returns the regimes of other observations. */
  Factor in(ModelFrame frame) {
    return read(name, levels, frame);
  }

  private static List<Factor> read(
      String name, Levels levels, TableData table, SampleRows rows, int slices) {
    return IntStream.range(0, slices)
        .mapToObj(
            slice ->
                read(
                    name,
                    levels,
                    new ModelFrame(table, slices == 1 ? rows : rows.period(slice, slices))))
        .toList();
  }

  private static Factor read(String name, Levels levels, ModelFrame frame) {
    return new Factor(name, levels.names(), frame.codes(Expression.column(name), levels));
  }
}
