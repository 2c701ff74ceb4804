package org.spatialsur.internal.data;

import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * A column whose value each observation needs.
 *
 * @param lag how many periods before the observation's own
 * @param excuse set if some rows can do without the value
 */
public record Reading(String column, int lag, @Nullable Excuse excuse) {
  /** Makes one that no row can do without. */
  public Reading(String column, int lag) {
    this(column, lag, null);
  }

  /** A term that may have a value although a cell is missing, as ifelse(is.na(x), 0, x) has. */
  public interface Excuse {
    /** Tells in which of a table's rows the term has a value. */
    IntPredicate rowsIn(TableData table);
  }

  /** Tells which of a table's rows lack a value that they need. This may pass over the table. */
  public IntPredicate lackingIn(TableData table) {
    Column cells = table.column(column);
    if (excuse == null || Cells.firstNotFinite(cells.numbers()) == cells.size()) {
      return cells::isMissing;
    }
    IntPredicate excused = excuse.rowsIn(table);
    return row -> cells.isMissing(row) && !excused.test(row);
  }

  /** Returns the same, so many periods further back. */
  public Reading earlier(int periods) {
    return new Reading(column, lag + periods, excuse);
  }

  /** Returns how many first periods can only supply time lags. */
  public static int longestLag(Collection<Reading> readings) {
    return readings.stream().mapToInt(Reading::lag).max().orElse(0);
  }

  /** Returns the columns, each once. */
  public static Set<String> columns(Collection<Reading> readings) {
    Set<String> columns = new LinkedHashSet<>();
    readings.forEach(reading -> columns.add(reading.column));
    return columns;
  }

  // Spelled out, since linking a record's own at first use slows every short command.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Reading that
        && column.equals(that.column)
        && lag == that.lag
        && Objects.equals(excuse, that.excuse);
  }

  @Override
  public int hashCode() {
    return Objects.hash(column, lag, excuse);
  }
}
