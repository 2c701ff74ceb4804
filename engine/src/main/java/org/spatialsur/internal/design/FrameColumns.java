package org.spatialsur.internal.design;

import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.spatialsur.internal.data.Column;
import org.spatialsur.internal.data.Reading;
import org.spatialsur.internal.data.SampleRows;
import org.spatialsur.internal.data.TableData;

/** A table's columns in the rows of some observations, and what kind of values each holds. */
final class FrameColumns {
  static final String PLAIN_NUMBER =
      "Write a plain number, or leave the cell empty if it is missing.";

  /** An amount with a unit, a currency or separators, which nobody means as a category. */
  private static final Pattern AMOUNT =
      Pattern.compile(
          "[-+−(]?\\p{Sc}?\\h?[-+−]?[.,]?\\d[\\d.,'’\\h]*+([eE][-+]?\\d+)?[%\\p{Sc}]?[-)]?");

  private static final int LOOKED_AT = 200;

  private final TableData table;
  private final IntFunction<int[]> rows;
  private final Map<Reading, double[]> gathered = new HashMap<>();
  private final Map<String, Boolean> texts = new HashMap<>();
  private final Map<Integer, Boolean> wholeTable = new HashMap<>();

  FrameColumns(TableData table, IntFunction<int[]> rows) {
    this.table = table;
    this.rows = rows;
  }

  /** Tells whether a column has words, and nothing that was meant as a number. */
  boolean holdsText(String name) {
    Column column = table.column(name);
    return texts.computeIfAbsent(
        name,
        key ->
            column.firstWord() >= 0
                && column.doubt().isEmpty()
                && column.firstNumber() < 0
                && !holdsAmounts(column));
  }

  /** Tells whether a column has only TRUE and FALSE, in any case. */
  boolean isLogical(String name) {
    Column column = table.column(name);
    return column.firstWord() >= 0
        && IntStream.range(0, column.size())
            .allMatch(row -> !Double.isNaN(truth(column, row)) || column.isMissing(row));
  }

  Categories cells(String name, int lag) {
    return new Categories(table.column(name), rows.apply(lag));
  }

  /** Returns shared values; a word is an error. */
  double[] numbers(String name, int lag) {
    return gathered.computeIfAbsent(new Reading(name, lag), key -> pick(all(name), lag));
  }

  private double[] all(String name) {
    Column column = table.column(name);
    return isLogical(name)
        ? IntStream.range(0, column.size()).mapToDouble(row -> truth(column, row)).toArray()
        : table.numeric(name, PLAIN_NUMBER);
  }

  private static double truth(Column column, int row) {
    String text = column.text(row);
    if (text.equalsIgnoreCase("true")) {
      return 1;
    }
    return text.equalsIgnoreCase("false") ? 0 : Double.NaN;
  }

  /** Text given through the Java API may spell its categories with digits alone. */
  private static boolean holdsAmounts(Column column) {
    int[] words =
        IntStream.range(0, column.size()).filter(column::isWord).limit(LOOKED_AT).toArray();
    int amounts = 0;
    for (int row : words) {
      String text = column.text(row);
      boolean date = text.matches("\\d{1,4}\\.\\d\\d?\\.\\d{1,4}");
      amounts += AMOUNT.matcher(text).matches() && !date && !text.matches("\\d+") ? 1 : 0;
    }
    return 2 * amounts > words.length;
  }

  private double[] pick(double[] all, int lag) {
    boolean whole = wholeTable.computeIfAbsent(lag, key -> isWholeTable(rows.apply(lag)));
    return whole ? all : pick(all, rows.apply(lag));
  }

  private static double[] pick(double[] all, int[] rows) {
    double[] values = new double[rows.length];
    for (int i = 0; i < rows.length; i++) {
      values[i] = rows[i] == SampleRows.NONE ? Double.NaN : all[rows[i]];
    }
    return values;
  }

  private boolean isWholeTable(int[] rows) {
    for (int i = 0; i < rows.length; i++) {
      if (rows[i] != i) {
        return false;
      }
    }
    return rows.length == table.rows();
  }
}
