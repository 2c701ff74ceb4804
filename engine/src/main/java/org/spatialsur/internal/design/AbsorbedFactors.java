package org.spatialsur.internal.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.spatialsur.InputException;
import org.spatialsur.internal.data.Column;
import org.spatialsur.internal.data.Levels;
import org.spatialsur.internal.data.MatchedSample;
import org.spatialsur.internal.data.SampleLayout;
import org.spatialsur.internal.data.TableData;
import org.spatialsur.internal.message.Option;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.internal.settings.Settings;

/** Groups the observations by the columns whose effects are absorbed. */
final class AbsorbedFactors {
  private AbsorbedFactors() {}

  /** Returns each absorbed column's values in the sample. */
  static Map<String, Levels> levels(Settings settings, TableData table, MatchedSample sample) {
    Map<String, Levels> levels = new LinkedHashMap<>();
    for (String name : settings.absorbed()) {
      levels.computeIfAbsent(name, key -> Levels.ofFactor(table.column(name), sample.rows().at(0)));
    }
    return levels;
  }

  static List<Factor> of(
      Settings settings,
      Map<String, Levels> columns,
      TableData table,
      MatchedSample sample,
      Remarks remarks) {
    List<Factor> factors = new ArrayList<>();
    for (Map.Entry<String, Levels> entry : columns.entrySet()) {
      String name = entry.getKey();
      Levels levels = entry.getValue();
      Column column = table.column(name);
      int[] rows = sample.rows().at(0);
      int[] codes = Arrays.stream(rows).map(row -> levels.find(column, row)).toArray();
      Factor factor = new Factor(name, levels.names(), codes);
      factors.add(settings.byPeriod() ? ofUnits(factor, sample.layout()) : factor);
      checkMembers(factors.get(factors.size() - 1), remarks);
    }
    return List.copyOf(factors);
  }

  /** When each period is an equation, all equations share one grouping of the units. */
  private static Factor ofUnits(Factor factor, SampleLayout layout) {
    int periods = layout.periods().size();
    int[] codes = factor.codes();
    for (int k = 0; k < codes.length; k++) {
      if (codes[k] != codes[k - k % periods]) {
        throw new InputException(
            "With %s an absorbed column must be constant within each unit, but %s changes in unit %s.\nWrite factor(%s) in the formula, or remove %s."
                .formatted(
                    Option.BY_PERIOD,
                    factor.name(),
                    layout.units().get(k / periods),
                    Expression.column(factor.name()).text(),
                    Option.BY_PERIOD));
      }
    }
    return new Factor(
        factor.name(),
        factor.levels(),
        IntStream.range(0, codes.length / periods).map(unit -> codes[unit * periods]).toArray());
  }

  private static void checkMembers(Factor factor, Remarks remarks) {
    int[] members = new int[factor.levels().size()];
    for (int code : factor.codes()) {
      members[code]++;
    }
    long single = Arrays.stream(members).filter(count -> count == 1).count();
    if (single == members.length) {
      throw new InputException(
          "%s has another value in every observation, so its effects would leave nothing to fit.\nAbsorb a column that groups the observations."
              .formatted(Option.ABSORB.with(factor.name())));
    }
    if (single > 0) {
      remarks.note(
          "Of the %s levels of %s, %s a single observation, which its effect fits exactly."
              .formatted(members.length, factor.name(), single == 1 ? "1 has" : single + " have"));
    }
  }
}
