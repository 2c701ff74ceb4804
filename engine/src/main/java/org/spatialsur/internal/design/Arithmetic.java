package org.spatialsur.internal.design;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.spatialsur.InputException;
import org.spatialsur.internal.data.Reading;
import org.spatialsur.internal.message.OptionKey;

/** Computes the numeric expressions of a formula, a column at a time. */
final class Arithmetic {
  private static final List<String> FUNCTIONS =
      List.of(
          "I", "log", "log2", "log10", "log1p", "exp", "sqrt", "abs", "sin", "cos", "asinh", "L",
          "D");

  /** Each one doubles the work. */
  private static final int MOST_DIFFERENCES = 5;

  private Arithmetic() {}

  /** Refuses what is not a number for each row. */
  static void check(OptionKey option, Expression node) {
    if (node.calls("D") && differences(node) > MOST_DIFFERENCES) {
      throw new InputException(
          "%s: %s has D(...) nested deeper than the limit of %s."
              .formatted(option, node.text(), MOST_DIFFERENCES));
    }
    if (node.readsEarlier() && node.columns().isEmpty()) {
      throw new InputException("%s: %s has no column.".formatted(option, node.text()));
    }
    if (node.calls("W") || node.calls("factor")) {
      throw new InputException(
          "%s: %s must be a term of a right side, and not inside a function or on the left.%s"
              .formatted(
                  option,
                  node.text(),
                  node.calls("W")
                      ? " The lag of log(x) is W(log(x)), and that of L(x) is W(L(x))."
                      : ""));
    }
    if (node.kind() == Expression.Kind.CALL && !FUNCTIONS.contains(node.symbol())) {
      throw new InputException(
          "%s: there is no function %s. The functions are %s, factor and W."
              .formatted(option, node.symbol(), String.join(", ", FUNCTIONS)));
    }
    if (node.kind() == Expression.Kind.OPERATOR && node.symbol().equals(":")) {
      throw new InputException(
          "%s: %s is inside a function, where a product is written with *."
              .formatted(option, node.text()));
    }
    for (Expression operand : node.operands()) {
      check(option, operand);
    }
  }

  /**
   * Returns a node's values some periods back. Where a step is not finite, neither is the result.
   */
  static double[] evaluate(
      Expression node, int lag, int size, Function<Reading, double[]> columns) {
    if (node.kind() == Expression.Kind.COLUMN) {
      return columns.apply(new Reading(node.symbol(), lag));
    }
    if (node.kind() == Expression.Kind.NUMBER) {
      double[] constant = new double[size];
      Arrays.fill(constant, node.value());
      return constant;
    }
    double[] first = evaluate(node.first(), lag + node.lag(), size, columns);
    if (node.kind() == Expression.Kind.OPERATOR) {
      return combine(first, evaluate(node.second(), lag, size, columns), operator(node.symbol()));
    }
    if (node.calls("D")) {
      return combine(first, evaluate(node.first(), lag + 1, size, columns), operator("-"));
    }
    if (node.kind() == Expression.Kind.GROUP
        || node.calls("I")
        || node.calls("L")
        || node.symbol().equals("+")) {
      return first;
    }
    DoubleUnaryOperator function = function(node.symbol());
    double[] result = new double[size];
    for (int i = 0; i < size; i++) {
      result[i] = Double.isFinite(first[i]) ? function.applyAsDouble(first[i]) : first[i];
    }
    return result;
  }

  private static int differences(Expression node) {
    int deepest = 0;
    for (Expression operand : node.operands()) {
      deepest = Math.max(deepest, differences(operand));
    }
    return deepest + (node.calls("D") ? 1 : 0);
  }

  private static double[] combine(double[] left, double[] right, DoubleBinaryOperator operator) {
    double[] result = new double[left.length];
    for (int i = 0; i < result.length; i++) {
      boolean finite = Double.isFinite(left[i]) && Double.isFinite(right[i]);
      result[i] = finite ? operator.applyAsDouble(left[i], right[i]) : Double.NaN;
    }
    return result;
  }

  private static DoubleBinaryOperator operator(String symbol) {
    return switch (symbol) {
      case "+" -> (a, b) -> a + b;
      case "-" -> (a, b) -> a - b;
      case "*" -> (a, b) -> a * b;
      case "/" -> (a, b) -> a / b;
      case "^" -> Math::pow;
      case "<" -> (a, b) -> a < b ? 1 : 0;
      case ">" -> (a, b) -> a > b ? 1 : 0;
      case "<=" -> (a, b) -> a <= b ? 1 : 0;
      case ">=" -> (a, b) -> a >= b ? 1 : 0;
      case "==" -> (a, b) -> a == b ? 1 : 0;
      case "!=" -> (a, b) -> a != b ? 1 : 0;
      default -> throw new IllegalArgumentException(symbol);
    };
  }

  private static DoubleUnaryOperator function(String name) {
    return switch (name) {
      case "-" -> x -> -x;
      case "log" -> Math::log;
      case "log2" -> x -> Math.log(x) / Math.log(2);
      case "log10" -> Math::log10;
      case "log1p" -> Math::log1p;
      case "exp" -> Math::exp;
      case "sqrt" -> Math::sqrt;
      case "abs" -> Math::abs;
      case "sin" -> Math::sin;
      case "cos" -> Math::cos;
      case "asinh" -> Arithmetic::asinh;
      default -> throw new IllegalArgumentException(name);
    };
  }

  /** ln(x + √(1 + x²)), arranged to keep its digits near zero and for negative x. */
  private static double asinh(double x) {
    double size = Math.abs(x);
    return Math.copySign(Math.log1p(size + size * (size / (1 + Math.hypot(1, size)))), x);
  }
}
