package org.spatialsur.internal.design;

import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.spatialsur.Effects;
import org.spatialsur.InputException;
import org.spatialsur.internal.data.Cells;
import org.spatialsur.internal.data.Column;
import org.spatialsur.internal.data.Levels;
import org.spatialsur.internal.data.Reading;
import org.spatialsur.internal.data.SampleRows;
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
  private final SampleRows sample;
  private final Map<Integer, int[]> rowsByLag = new HashMap<>();
  private final Map<Reading, double[]> gathered = new HashMap<>();

  ModelFrame(TableData table, SampleRows sample) {
    this.table = table;
    this.sample = sample;
  }

  int size() {
    return sample.size();
  }

  /** Tells whether the table has all these values, for every observation. */
  boolean isComplete(Collection<Reading> readings) {
    return table.columnNames().containsAll(Reading.columns(readings))
        && readings.stream().allMatch(this::isComplete);
  }

  private boolean isComplete(Reading reading) {
    Column column = table.column(reading.column());
    return IntStream.of(rows(reading.lag()))
        .noneMatch(row -> row == SampleRows.NONE || column.isMissing(row));
  }

  /** Tells whether a term's part is a factor: asked for as one, or a column without any number. */
  boolean isFactor(Expression part) {
    Operand operand = Operand.of(part);
    if (operand.declaredFactor() || !operand.isColumn()) {
      return operand.declaredFactor();
    }
    Column column = table.column(operand.core().symbol());
    int word = column.firstWord();
    if (word < 0 || !column.doubt().isEmpty()) {
      return false;
    }
    if (column.firstNumber() >= 0 || holdsAmounts(column, rows(operand.lag()))) {
      table.numeric(
          operand.core().symbol(),
          "Write a plain number, or leave the cell empty if it is missing. If the column holds"
              + " categories, write factor("
              + part.text()
              + ").");
    }
    return true;
  }

  /** Returns the values of a numeric expression, all finite. */
  double[] numbers(Expression node) {
    double[] values = Arithmetic.evaluate(node, 0, size(), this::gather);
    requireFinite(node.text(), node.readings(), values);
    return values;
  }

  /** Returns the values of a numeric expression in some observations, and NaN in the others. */
  double[] numbers(Expression node, IntPredicate wanted) {
    double[] all = Arithmetic.evaluate(node, 0, size(), this::gather);
    double[] values = new double[all.length];
    Arrays.setAll(values, k -> wanted.test(k) ? all[k] : 0);
    requireFinite(node.text(), node.readings(), values);
    Arrays.setAll(values, k -> wanted.test(k) ? all[k] : Double.NaN);
    return values;
  }

  /** Tells whether every observation has one of the levels of a recipe's part. */
  boolean knowsLevels(ColumnRecipe.Part part) {
    Levels levels = part.levels();
    if (levels == null) {
      return true;
    }
    Column cells = cells(part.expression());
    return IntStream.of(cellRows(part.expression())).allMatch(row -> levels.find(cells, row) >= 0);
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
          ("The factor %s has %s levels in %s, and the limit is %s. Group the levels, or absorb their effects with "
                  + Option.ABSORB
                  + ", which has no limit. For an effect of each unit in a panel, use "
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
    int[] codes = new int[size()];
    for (int i = 0; i < codes.length; i++) {
      codes[i] = levels.find(cells, cellRows[i]);
      if (codes[i] < 0) {
        throw new InputException(
            "%s, %s: %s has the level %s, which the fit has not seen. Its levels are %s."
                .formatted(
                    table.source(),
                    table.places().of(rows(Operand.of(factor).lag())[i]),
                    factor.text(),
                    Cells.quote(cells.text(cellRows[i])),
                    Names.list(levels.names())));
      }
    }
    return codes;
  }

  void requireFinite(String name, Collection<Reading> readings, double[] values) {
    Listing bad = new Listing();
    for (int i = Cells.firstNotFinite(values); i < values.length; i++) {
      if (!Double.isFinite(values[i])) {
        int observation = i;
        bad.add(() -> describe(observation, readings));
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

  private String describe(int observation, Collection<Reading> readings) {
    StringJoiner cells = new StringJoiner(", ", " (", ")").setEmptyValue("");
    for (Reading reading : readings) {
      int row = rows(reading.lag())[observation];
      cells.add(
          reading.column()
              + " = "
              + table.column(reading.column()).text(row)
              + (reading.lag() == 0 ? "" : " in " + table.places().of(row)));
    }
    return table.places().of(rows(0)[observation]) + cells;
  }

  private Column cells(Expression factor) {
    Operand operand = Operand.of(factor);
    if (operand.isColumn()) {
      return table.column(operand.core().symbol());
    }
    double[] values = Arithmetic.evaluate(operand.core(), operand.lag(), size(), this::gather);
    requireFinite(operand.core().text(), factor.readings(), values);
    return Column.ofNumbers(values);
  }

  private int[] cellRows(Expression factor) {
    Operand operand = Operand.of(factor);
    return operand.isColumn() ? rows(operand.lag()) : IntStream.range(0, size()).toArray();
  }

  private int[] rows(int lag) {
    return rowsByLag.computeIfAbsent(lag, sample::at);
  }

  /** Text given through the Java API may spell its categories with digits alone. */
  private static boolean holdsAmounts(Column column, int[] rows) {
    int looked = Math.min(rows.length, 200);
    int amounts = 0;
    for (int i = 0; i < looked; i++) {
      String text = column.text(rows[i]);
      boolean date = text.matches("\\d{1,4}\\.\\d\\d?\\.\\d{1,4}");
      amounts += AMOUNT.matcher(text).matches() && !date && !text.matches("\\d+") ? 1 : 0;
    }
    return 2 * amounts > looked;
  }

  private double[] gather(Reading reading) {
    double[] values = gathered.get(reading);
    if (values == null) {
      double[] all =
          table.numeric(
              reading.column(), "Write a plain number, or leave the cell empty if it is missing.");
      int[] rows = rows(reading.lag());
      values = rows.length == all.length && isWholeTable(rows) ? all : pick(all, rows);
      gathered.put(reading, values);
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

  private static boolean isWholeTable(int[] rows) {
    for (int i = 0; i < rows.length; i++) {
      if (rows[i] != i) {
        return false;
      }
    }
    return true;
  }
}
