package org.spatialsur.internal.data;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spatialsur.InputException;
import org.spatialsur.internal.Memory;
import org.spatialsur.internal.message.Option;
import org.spatialsur.internal.message.Remarks;

/**
 * A fitted panel's last periods, followed by the periods to forecast. Their values come from a
 * table of later rows as far as that goes, and from then on each unit keeps its last ones.
 */
public final class ExtendedPanel {
  private static final int LONGEST_HORIZON = 10_000;

  private final History history;
  private final String time;
  private final @Nullable TableData later;
  private final int[] units;

  /** How many fitted periods come first. */
  private final int past;

  /** How many periods after those the later table gives. */
  private final int given;

  private final List<String> periods;
  private final int width;
  private final NextPeriods next;

  /**
   * The row of each cell, at {@code unit·width + period}, in the table that its values come from.
   */
  private final int[] rows;

  /**
   * Extends a panel.
   *
   * @param horizon how many periods to add; 0 for all those of {@code later}
   * @param longestLag how far the model's time lags reach
   */
  public ExtendedPanel(
      History history, @Nullable TableData later, int horizon, int longestLag, Remarks remarks) {
    this.history = history;
    this.later = later;
    time = timeColumn(history, later, horizon);
    LaterRows laterRows =
        later == null ? LaterRows.none() : LaterRows.of(history, time, later, remarks);
    int ahead = horizon == 0 ? laterRows.periods().size() : horizon;
    units = history.layout().keptUnits();
    past = Math.max(1, longestLag);
    given = Math.min(ahead, laterRows.periods().size());
    width = past + ahead;
    requireRoom();
    List<String> known =
        Stream.concat(history.periods().stream(), laterRows.periods().stream().limit(given))
            .toList();
    next = NextPeriods.after(known, ahead - given, history, time, later);
    periods =
        Stream.concat(laterRows.periods().stream().limit(given), next.names().stream()).toList();
    if (later != null && longestLag > 0) {
      new PeriodSequence(known)
          .warnOfUnevenSteps(
              "column " + time + " of " + history.table().source() + " and " + later.source(),
              remarks);
    }
    if (given < laterRows.periods().size()) {
      remarks.note(
          "The periods after %s are beyond the horizon, and were passed over."
              .formatted(periods.get(ahead - 1)));
    }
    rows = new int[units.length * width];
    Arrays.setAll(rows, cell -> sourceRow(units[cell / width], cell % width - past, laterRows));
  }

  /** Returns the names of the periods to forecast. */
  public List<String> periods() {
    return periods;
  }

  /** Returns the last period whose values are not held from an earlier one. */
  public String lastGivenPeriod() {
    return given > 0 ? periods.get(given - 1) : history.periods().get(history.periods().size() - 1);
  }

  /** Tells whether the later table gives any values of a column. */
  public boolean isGiven(String column) {
    return later != null && later.has(column);
  }

  /** Tells whether some periods lie beyond the later table. */
  public boolean holdsValues() {
    return given < periods.size();
  }

  /** Tells whether the column of periods has a real value in every period to forecast. */
  public boolean knowsTimes() {
    return next.named() || !holdsValues();
  }

  /** Returns the cell of a fitted unit in a period to forecast; −1 is the sample's last period. */
  public int cell(int unit, int period) {
    return unit * width + past + period;
  }

  public boolean hasRow(int cell) {
    return rows[cell] != SampleRows.NONE;
  }

  /** Returns some cells as observations of {@link #table}. */
  public SampleRows observations(int[] cells) {
    return new SampleRows(IntStream.range(0, rows.length).toArray(), cells);
  }

  /** Returns the model's columns with a row for each cell; a cell without a row is missing. */
  public TableData table() {
    TableData fitted = history.table();
    TableData source = later == null ? fitted : later;
    int[] lines = new int[rows.length];
    Arrays.setAll(
        lines,
        cell -> hasRow(cell) ? (isLater(cell) ? source : fitted).places().number(rows[cell]) : 0);
    return new TableData(
        source.source(),
        fitted.columnNames(),
        fitted.columnNames().stream().map(this::column).toList(),
        new Places(source.places().word(), 0, lines),
        List.of(),
        List.of());
  }

  /** Returns the table and the place from which a cell's value of a column comes. */
  public String place(String column, int cell) {
    return (later != null && isLater(cell) ? later : history.table()).cell(column, rows[cell]);
  }

  private int sourceRow(int unit, int period, LaterRows laterRows) {
    if (period < 0) {
      return history.row(unit, -1 - period);
    }
    if (given > 0) {
      return laterRows.row(unit, Math.min(period, given - 1));
    }
    return history.layout().isInLastPeriod(unit) ? history.row(unit, 0) : SampleRows.NONE;
  }

  private boolean isLater(int cell) {
    return given > 0 && cell % width >= past;
  }

  private Column column(String name) {
    Column fitted = history.table().column(name);
    Column fresh = later != null && isGiven(name) ? later.column(name) : null;
    double[] numbers = new double[rows.length];
    Arrays.fill(numbers, Double.NaN);
    @Nullable String[] texts = new String[rows.length];
    for (int cell = 0; cell < rows.length; cell++) {
      int period = cell % width - past;
      if (hasRow(cell) && name.equals(time) && period >= given) {
        // Time goes on while the other columns stand still.
        numbers[cell] = next.numbers().get(period - given);
        // A bare +1 would be read as the period 1.
        texts[cell] = next.named() ? periods.get(period) : "period " + periods.get(period);
      } else if (hasRow(cell)) {
        boolean fromLater = isLater(cell) && fresh != null;
        Column from = fresh != null && fromLater ? fresh : fitted;
        int row = isLater(cell) && !fromLater ? lastRow(units[cell / width]) : rows[cell];
        numbers[cell] = from.numbers()[row];
        texts[cell] = from.isPlainNumber(row) ? null : from.text(row);
      }
    }
    return new Column(numbers, null, texts, fresh == null ? "" : fresh.doubt());
  }

  /** Each fitted unit has a row in some period. */
  private int lastRow(int unit) {
    int back = 0;
    while (history.row(unit, back) == SampleRows.NONE) {
      back++;
    }
    return history.row(unit, back);
  }

  private void requireRoom() {
    double cells = (double) units.length * width;
    if (cells > Integer.MAX_VALUE - 8) {
      throw new InputException(
          "The forecast has more than 2 billion unit-periods. Forecast fewer periods.");
    }
    // A number and a text for each column, the regressor made from it, and the cell's indexes.
    Memory.require(
        cells * (20.0 * history.table().columns().size() + 20),
        "This forecast",
        "forecast fewer periods");
  }

  private static String timeColumn(History history, @Nullable TableData later, int horizon) {
    String time = history.time();
    if (time == null) {
      throw new InputException(
          "A forecast needs a panel. Name its column of periods with " + Option.TIME + ".");
    }
    if (horizon < (later == null ? 1 : 0) || horizon > LONGEST_HORIZON) {
      throw new InputException(
          "A forecast goes from 1 to %s periods ahead, but got %s."
              .formatted(LONGEST_HORIZON, horizon));
    }
    return time;
  }
}
