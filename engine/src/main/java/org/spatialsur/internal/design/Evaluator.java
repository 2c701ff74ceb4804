package org.spatialsur.internal.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.spatialsur.internal.data.TableData;

/**
 * Computes an expression for some observations, a column at a time, and so many periods back. A
 * value that is missing or undefined is NaN.
 */
final class Evaluator {
  private final FrameColumns columns;
  private final int size;

  /** Takes the observations' rows at each time lag. */
  Evaluator(TableData table, int size, IntFunction<int[]> rows) {
    columns = new FrameColumns(table, rows);
    this.size = size;
  }

  /** Tells whether the values are categories, so that a term of them is a factor. */
  boolean isText(Expression node) {
    if (node.passesOn()) {
      return isText(node.first());
    }
    if (node.calls("ifelse")) {
      return isWords(node.second()) || isWords(node.third());
    }
    return node.kind() == Expression.Kind.COLUMN
        ? columns.holdsText(node.symbol())
        : node.kind() == Expression.Kind.TEXT || node.declaresFactor();
  }

  /** A column of TRUE and FALSE is a factor as a term, but counts as 1 and 0 inside one. */
  boolean isWords(Expression node) {
    if (node.passesOn()) {
      return isWords(node.first());
    }
    return isText(node)
        && !(node.kind() == Expression.Kind.COLUMN && columns.isLogical(node.symbol()));
  }

  double[] numbers(Expression node, int lag) {
    if (node.kind() == Expression.Kind.COLUMN) {
      return columns.numbers(node.symbol(), lag);
    }
    if (node.kind() == Expression.Kind.NUMBER) {
      return each(k -> node.value());
    }
    if (node.passesOn()) {
      return numbers(node.first(), lag + node.lag());
    }
    if (node.isComparison() && comparesText(node)) {
      return TextComparison.of(node, categories(node.first(), lag), categories(node.second(), lag));
    }
    if (!Arithmetic.knows(node)) {
      return special(node, lag);
    }
    List<double[]> operands = new ArrayList<>();
    for (Expression operand : node.operands()) {
      if (operand.isGiven()) {
        operands.add(numbers(operand, lag));
      }
    }
    return Arithmetic.apply(node, operands);
  }

  /** Returns the values of any expression, whether numbers or words. */
  Categories categories(Expression node, int lag) {
    if (node.kind() == Expression.Kind.COLUMN) {
      return columns.cells(node.symbol(), lag);
    }
    if (node.kind() == Expression.Kind.TEXT) {
      return Categories.ofChoices(List.of(node.symbol()), size, k -> 0);
    }
    if (node.calls("cut")) {
      return FactorCalls.cut(node, numbers(node.first(), lag));
    }
    if (node.declaresFactor()) {
      return FactorCalls.labelled(node, categories(node.first(), lag));
    }
    if (node.passesOn()) {
      return categories(node.first(), lag + node.lag());
    }
    if (node.calls("ifelse") && isText(node)) {
      double[] test = numbers(node.first(), lag);
      Categories yes = categories(node.second(), lag);
      Categories no = categories(node.third(), lag);
      return Categories.ofWords(
          size, k -> Double.isNaN(test[k]) ? "" : (test[k] != 0 ? yes : no).text(k));
    }
    return Categories.ofNumbers(numbers(node, lag));
  }

  /** A column of text that meets a number is an error, which names its first word. */
  private boolean comparesText(Expression node) {
    Expression left = node.first();
    Expression right = node.second();
    return ExpressionRules.isText(left)
        || ExpressionRules.isText(right)
        || (isWords(left) && isWords(right));
  }

  private double[] special(Expression node, int lag) {
    Expression first = node.first();
    return switch (node.symbol()) {
      case "D" -> Arithmetic.combine("-", numbers(first, lag), numbers(first, lag + 1));
      case "ifelse" -> {
        double[] test = numbers(first, lag);
        double[] yes = numbers(node.second(), lag);
        double[] no = numbers(node.third(), lag);
        yield each(k -> Double.isNaN(test[k]) ? Double.NaN : (test[k] != 0 ? yes : no)[k]);
      }
      case "is.na" -> {
        Categories values = categories(first, lag);
        yield each(k -> values.isMissing(k) ? 1 : 0);
      }
      case "%in%" -> {
        int[] places = categories(first, lag).placesAmong(Constants.checkedValues(node.second()));
        yield each(k -> places[k] >= 0 ? 1 : 0);
      }
      default -> Calibration.apply(node, numbers(first, lag));
    };
  }

  private double[] each(IntToDoubleFunction value) {
    double[] values = new double[size];
    Arrays.setAll(values, value);
    return values;
  }
}
