package org.spatialsur.internal.data;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.spatialsur.InputException;
import org.spatialsur.internal.message.Names;
import org.spatialsur.internal.message.Option;
import org.spatialsur.internal.message.Remarks;

/** A table's rows for the periods after a sample, by unit and period. */
final class LaterRows {
  private final List<String> periods;
  private final int[] rows;

  private LaterRows(List<String> periods, int[] rows) {
    this.periods = periods;
    this.rows = rows;
  }

  static LaterRows none() {
    return new LaterRows(List.of(), new int[0]);
  }

  /** Matches rows as the fit did, and passes over those up to the sample's last period. */
  static LaterRows of(History history, String time, TableData source, Remarks remarks) {
    TableData table = source.with(source.indexOf(time), likeFitted(source.column(time), history));
    int[] units = history.matching().unitsOfRows(table);
    PanelGrid.Periods own = PanelGrid.Periods.of(table, time, units);
    PanelGrid grid = new PanelGrid(table, history.matching(), units, own);
    String stray = grid.strayRows();
    if (!stray.isEmpty() && !history.dropMissing()) {
      throw new InputException(stray + "\nA forecast is for the fitted units. Remove these rows.");
    }
    if (!stray.isEmpty()) {
      remarks.warn("Left out by " + Option.DROP_MISSING + ": " + stray);
    }
    List<String> given = own.levels().names();
    List<String> later =
        later(history.periods(), given, "column " + time + " of " + table.source());
    if (later.size() < given.size()) {
      remarks.note(
          "The rows of %s up to the sample's last period were passed over; time lags read the fitted table there."
              .formatted(table.source()));
    }
    int[] places = later.stream().mapToInt(given::indexOf).toArray();
    SampleRows all = grid.rowsOf(new int[0]);
    int[] rows = new int[history.matching().ids().size() * places.length];
    Arrays.setAll(
        rows,
        cell -> all.rowOf(cell / places.length * grid.width() + places[cell % places.length]));
    return new LaterRows(later, rows);
  }

  /** Names the periods as the fitted ones are, which a few later ones may not show. */
  private static Column likeFitted(Column times, History history) {
    CodeLabels calendar = history.calendar();
    if (calendar != null) {
      return times.labels() == null ? times.withLabels(calendar) : times;
    }
    if (SpelledPeriods.areSpelled(history.layout().tablePeriods())) {
      return times.asLabels();
    }
    // A table of plain numbers was fitted, which the later one shows as dates.
    return history.periods().stream().allMatch(name -> Double.isFinite(NumberParser.decimal(name)))
        ? times.withLabels(null)
        : times;
  }

  List<String> periods() {
    return periods;
  }

  /** Returns the row of one of the first weights' units, or {@link SampleRows#NONE}. */
  int row(int unit, int period) {
    return rows[unit * periods.size() + period];
  }

  private static List<String> later(List<String> fitted, List<String> given, String place) {
    IdIndex known = new IdIndex.OfTexts(fitted);
    List<String> others = given.stream().filter(name -> known.find(name) < 0).toList();
    String last = fitted.get(fitted.size() - 1);
    if (others.isEmpty()) {
      throw new InputException(
          "No period in %s comes after %s, the sample's last.\nGive rows for the periods to forecast."
              .formatted(place, last));
    }
    if (!new PeriodSequence(fitted).hasKnownOrder()) {
      return others;
    }
    List<String> all =
        PeriodSequence.sorted(Stream.concat(fitted.stream(), others.stream()).toList());
    if (!all.subList(0, fitted.size()).equals(fitted) || !new PeriodSequence(all).hasKnownOrder()) {
      throw new InputException(
          "Not all the new periods in %s can be placed after %s, the sample's last: %s.\nGive later periods, written as the fitted ones are."
              .formatted(place, last, Names.list(others)));
    }
    return all.subList(fitted.size(), all.size());
  }
}
