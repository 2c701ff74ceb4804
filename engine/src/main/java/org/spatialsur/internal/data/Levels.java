package org.spatialsur.internal.data;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The distinct values of a factor, or a panel's periods, in order. */
public final class Levels {
  private final List<String> names;
  private final boolean numeric;
  private final double[] values;
  private final IdIndex index;

  private Levels(List<String> names, boolean numeric, double[] values) {
    this.names = List.copyOf(names);
    this.numeric = numeric;
    this.values = values;
    index = new IdIndex.OfTexts(this.names);
  }

  /** Returns the values in some rows, none of them missing: numbers ascending, words as R sorts. */
  public static Levels ofFactor(Column column, int[] rows) {
    return isNumeric(column, rows)
        ? ofNumbers(column, rows)
        : ofWords(column, rows, LevelOrder::alphabetical);
  }

  /** Returns the periods in some rows, none of them missing, from first to last. */
  static Levels ofPeriods(Column column, int[] rows) {
    return isNumeric(column, rows) && !SpelledPeriods.areIn(column, rows)
        ? ofNumbers(column, rows).named(column.calendar())
        : ofWords(column, rows, LevelOrder::chronological);
  }

  /** Returns the same levels, given the order of their names. */
  public Levels inOrder(List<String> order) {
    return order.equals(names) ? this : new Levels(order, false, new double[0]);
  }

  /** Returns the levels' names. */
  public List<String> names() {
    return names;
  }

  /** Returns the level of a cell, or a negative number if it has none of these. */
  public int find(Column column, int row) {
    double value = column.numbers()[row];
    return numeric && !Double.isNaN(value)
        ? Arrays.binarySearch(values, value + 0.0)
        : index.find(column, row);
  }

  private static boolean isNumeric(Column column, int[] rows) {
    for (int row : rows) {
      if (!(Math.abs(column.numbers()[row]) < Cells.EXACT_WHOLE)) {
        return false;
      }
    }
    return true;
  }

  private Levels named(@Nullable CodeLabels calendar) {
    return calendar == null ? this : new Levels(calendar.ofDistinct(values), true, values);
  }

  private static Levels ofNumbers(Column column, int[] rows) {
    Set<Double> distinct = new HashSet<>();
    for (int row : rows) {
      // Adding zero turns −0 into 0.
      distinct.add(column.numbers()[row] + 0.0);
    }
    double[] values = distinct.stream().mapToDouble(Double::doubleValue).sorted().toArray();
    return new Levels(Arrays.stream(values).mapToObj(Cells::print).toList(), true, values);
  }

  private static Levels ofWords(Column column, int[] rows, UnaryOperator<List<String>> order) {
    Set<String> distinct = new HashSet<>();
    for (int row : rows) {
      distinct.add(column.text(row));
    }
    return new Levels(order.apply(Spellings.merged(distinct)), false, new double[0]);
  }
}
