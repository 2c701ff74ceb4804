package org.spatialsur.internal.design;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The operators and functions that work on numbers, row by row. Where a step is not finite, neither
 * is the result, unless the other operand decides it.
 */
final class Arithmetic {
  /** No double has digits further from its point. */
  private static final int MOST_DIGITS = 330;

  private Arithmetic() {}

  /** Tells whether a node is one of them. */
  static boolean knows(Expression node) {
    return !node.operands().isEmpty()
        && (function(node.symbol()) != null || operator(node.symbol()) != null);
  }

  /** Applies a node to the values of its given operands. */
  static double[] apply(Expression node, List<double[]> operands) {
    double[] result = operands.get(0);
    if (operands.size() == 1) {
      DoubleUnaryOperator function = Objects.requireNonNull(function(node.symbol()));
      return node.kind() == Expression.Kind.SIGN
          ? Arrays.stream(result).map(function).toArray()
          : map(result, function);
    }
    for (double[] next : operands.subList(1, operands.size())) {
      result = combine(node.symbol(), result, next);
    }
    return result;
  }

  static double[] combine(String symbol, double[] left, double[] right) {
    DoubleBinaryOperator operator = Objects.requireNonNull(operator(symbol));
    boolean decides = List.of("&", "|", "pmin", "pmax").contains(symbol);
    double[] result = new double[left.length];
    for (int i = 0; i < result.length; i++) {
      boolean known = decides || (Double.isFinite(left[i]) && Double.isFinite(right[i]));
      result[i] = known ? operator.applyAsDouble(left[i], right[i]) : Double.NaN;
    }
    return result;
  }

  static double[] map(double[] values, DoubleUnaryOperator function) {
    double[] result = new double[values.length];
    for (int i = 0; i < result.length; i++) {
      result[i] = Double.isFinite(values[i]) ? function.applyAsDouble(values[i]) : values[i];
    }
    return result;
  }

  private static @Nullable DoubleBinaryOperator operator(String symbol) {
    return switch (symbol) {
      case "+" -> (a, b) -> a + b;
      case "-" -> (a, b) -> a - b;
      case "*" -> (a, b) -> a * b;
      case "/" -> (a, b) -> a / b;
      case "^" -> Math::pow;
      case "%%" -> Arithmetic::modulo;
      case "%/%" -> (a, b) -> Math.rint((a - modulo(a, b)) / b);
      case "<" -> (a, b) -> a < b ? 1 : 0;
      case ">" -> (a, b) -> a > b ? 1 : 0;
      case "<=" -> (a, b) -> a <= b ? 1 : 0;
      case ">=" -> (a, b) -> a >= b ? 1 : 0;
      case "==" -> (a, b) -> a == b ? 1 : 0;
      case "!=" -> (a, b) -> a != b ? 1 : 0;
      case "&" -> (a, b) -> a == 0 || b == 0 ? 0 : truth(a) * truth(b);
      case "|" -> (a, b) -> truth(a) == 1 || truth(b) == 1 ? 1 : truth(a) + truth(b);
      case "pmin" -> Math::min;
      case "pmax" -> Math::max;
      case "log" -> Arithmetic::log;
      case "round" -> Arithmetic::round;
      default -> null;
    };
  }

  private static @Nullable DoubleUnaryOperator function(String name) {
    return switch (name) {
      case "+", "(", "as.numeric" -> x -> x;
      case "-" -> x -> -x;
      case "!" -> x -> 1 - truth(x);
      case "log" -> Math::log;
      case "log2" -> x -> Math.log(x) / Math.log(2);
      case "log10" -> Math::log10;
      case "log1p" -> Math::log1p;
      case "exp" -> Math::exp;
      case "expm1" -> Math::expm1;
      case "sqrt" -> Math::sqrt;
      case "abs" -> Math::abs;
      case "sign" -> Math::signum;
      case "floor" -> Math::floor;
      case "ceiling" -> Math::ceil;
      case "round" -> Math::rint;
      case "as.integer" -> x -> x < 0 ? Math.ceil(x) : Math.floor(x);
      case "sin" -> Math::sin;
      case "cos" -> Math::cos;
      case "tan" -> Math::tan;
      case "tanh" -> Math::tanh;
      case "asinh" -> Arithmetic::asinh;
      case "qlogis" -> p -> Math.log(p / (1 - p));
      default -> null;
    };
  }

  /** Any number but zero is true, and NaN is unknown. */
  private static double truth(double x) {
    return Math.abs(Math.signum(x));
  }

  /** Has the divisor's sign, as in R and Python. */
  private static double modulo(double a, double b) {
    double rest = a % b;
    return rest != 0 && (rest < 0) != (b < 0) ? rest + b : rest;
  }

  /** The floor of log(1000, 10) must be 3. */
  private static double log(double x, double base) {
    if (base <= 0) {
      return Double.NaN;
    }
    return base == 10 ? Math.log10(x) : Math.log(x) / Math.log(base);
  }

  private static double round(double x, double digits) {
    int scale = (int) Math.max(-MOST_DIGITS, Math.min(MOST_DIGITS, Math.floor(digits + 0.5)));
    return new BigDecimal(x).setScale(scale, RoundingMode.HALF_EVEN).doubleValue();
  }

  /** ln(x + √(1 + x²)), arranged to keep its digits near zero and for negative x. */
  private static double asinh(double x) {
    double size = Math.abs(x);
    return Math.copySign(Math.log1p(size + size * (size / (1 + Math.hypot(1, size)))), x);
  }
}
