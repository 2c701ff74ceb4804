package org.spatialsur.internal.design;

import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.spatialsur.Effects;
import org.spatialsur.InputException;
import org.spatialsur.internal.data.Cells;
import org.spatialsur.internal.data.Column;
import org.spatialsur.internal.data.Levels;
import org.spatialsur.internal.data.TableData;
import org.spatialsur.internal.message.Listing;
import org.spatialsur.internal.message.Names;
import org.spatialsur.internal.message.Option;

/** Some rows of a table, in the design's order, and the values of expressions in them. */
final class ModelFrame {
  static final int MOST_LEVELS = 1000;

  /** An amount with a unit, a currency or separators, which nobody means as a category. */
  private static final Pattern AMOUNT =
      Pattern.compile(
          "[-+−(]?\\p{Sc}?\\h?[-+−]?[.,]?\\d[\\d.,'’\\h]*+([eE][-+]?\\d+)?[%\\p{Sc}]?[-)]?");

  private final TableData table;
  private final int[] rows;
  private final boolean wholeTable;
  private final Map<String, double[]> gathered = new HashMap<>();

  ModelFrame(TableData table, int[] rows) {
    this.table = table;
    this.rows = rows;
    wholeTable = rows.length == table.rows() && isAscending(rows);
  }

  int size() {
    return rows.length;
  }

  /** Tells whether the table has these columns, without a missing value in these rows. */
  boolean isComplete(Collection<String> columns) {
    return table.columnNames().containsAll(columns)
        && columns.stream()
            .map(table::column)
            .allMatch(column -> IntStream.of(rows).noneMatch(column::isMissing));
  }

  /** Tells whether a term's part is a factor: asked for as one, or a column without any number. */
  boolean isFactor(Expression part) {
    if (part.kind() != Expression.Kind.COLUMN) {
      return part.calls("factor");
    }
    Column column = table.column(part.symbol());
    int word = column.firstWord();
    if (word < 0 || !column.doubt().isEmpty()) {
      return false;
    }
    if (column.firstNumber() >= 0 || holdsAmounts(column)) {
      table.numeric(
          part.symbol(),
          "Write a plain number, or leave the cell empty if it is missing. If the column holds"
              + " categories, write factor("
              + part.text()
              + ").");
    }
    return true;
  }

  /** Returns the values of a numeric expression, all finite. */
  double[] numbers(Expression node) {
    double[] values = Arithmetic.evaluate(node, rows.length, this::gather);
    requireFinite(node.text(), node.columns(), values);
    return values;
  }

  Levels levels(Expression factor) {
    Levels levels = Levels.ofFactor(cells(factor), cellRows(factor));
    int count = levels.names().size();
    if (count < 2) {
      throw new InputException(
          "The factor %s has the one value %s in the rows of %s that are fitted together. Remove it."
              .formatted(factor.text(), Cells.quote(levels.names().get(0)), table.source()));
    }
    if (count > MOST_LEVELS) {
      throw new InputException(
          ("The factor %s has %s levels in %s, and the limit is %s. Group the levels or, for an"
                  + " effect of each unit in a panel, use "
                  + Option.EFFECTS.with(Effects.FIXED)
                  + ".")
              .formatted(factor.text(), count, table.source(), MOST_LEVELS));
    }
    return levels;
  }

  /** Returns each row's level. */
  int[] codes(Expression factor, Levels levels) {
    Column cells = cells(factor);
    int[] cellRows = cellRows(factor);
    int[] codes = new int[rows.length];
    for (int i = 0; i < codes.length; i++) {
      codes[i] = levels.find(cells, cellRows[i]);
      if (codes[i] < 0) {
        throw new InputException(
            "%s, %s: %s has the level %s, which the fit has not seen. Its levels are %s."
                .formatted(
                    table.source(),
                    table.places().of(rows[i]),
                    factor.text(),
                    Cells.quote(cells.text(cellRows[i])),
                    Names.list(levels.names())));
      }
    }
    return codes;
  }

  void requireFinite(String name, Collection<String> columns, double[] values) {
    Listing bad = new Listing();
    for (int i = Cells.firstNotFinite(values); i < values.length; i++) {
      if (!Double.isFinite(values[i])) {
        int row = rows[i];
        bad.add(() -> describe(row, columns));
      }
    }
    if (!bad.isEmpty()) {
      throw new InputException(
          "%s is not a finite number in %s of %s: %s.\n%sCorrect the values, or change the term."
              .formatted(name, bad.counted("row", "rows"), table.source(), bad, domainHint(name)));
    }
  }

  private static String domainHint(String name) {
    return (name.contains("log") ? "A logarithm needs a value above zero. " : "")
        + (name.contains("sqrt(") ? "A square root needs a value of zero or more. " : "")
        + (name.contains("/") ? "A divisor must not be zero. " : "");
  }

  private String describe(int row, Collection<String> columns) {
    StringJoiner cells = new StringJoiner(", ", " (", ")").setEmptyValue("");
    columns.forEach(name -> cells.add(name + " = " + table.column(name).text(row)));
    return table.places().of(row) + cells;
  }

  private static Expression operand(Expression factor) {
    return factor.calls("factor") ? factor.first() : factor;
  }

  private Column cells(Expression factor) {
    Expression operand = operand(factor);
    return operand.kind() == Expression.Kind.COLUMN
        ? table.column(operand.symbol())
        : Column.ofNumbers(numbers(operand));
  }

  private int[] cellRows(Expression factor) {
    return operand(factor).kind() == Expression.Kind.COLUMN
        ? rows
        : IntStream.range(0, rows.length).toArray();
  }

  /** Text given through the Java API may spell its categories with digits alone. */
  private boolean holdsAmounts(Column column) {
    int looked = Math.min(rows.length, 200);
    int amounts = 0;
    for (int i = 0; i < looked; i++) {
      String text = column.text(rows[i]);
      boolean date = text.matches("\\d{1,4}\\.\\d\\d?\\.\\d{1,4}");
      amounts += AMOUNT.matcher(text).matches() && !date && !text.matches("\\d+") ? 1 : 0;
    }
    return 2 * amounts > looked;
  }

  private double[] gather(String name) {
    double[] values = gathered.get(name);
    if (values == null) {
      double[] all =
          table.numeric(name, "Write a plain number, or leave the cell empty if it is missing.");
      values = wholeTable ? all : pick(all, rows);
      gathered.put(name, values);
    }
    return values;
  }

  private static double[] pick(double[] all, int[] rows) {
    double[] values = new double[rows.length];
    for (int i = 0; i < rows.length; i++) {
      values[i] = all[rows[i]];
    }
    return values;
  }

  private static boolean isAscending(int[] rows) {
    for (int i = 1; i < rows.length; i++) {
      if (rows[i] < rows[i - 1]) {
        return false;
      }
    }
    return true;
  }
}
