package org.spatialsur.internal.design;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.spatialsur.internal.data.Cells;

/** Reads the arguments that are the same for all rows: switches, numbers, and lists of values. */
final class Constants {
  static final int MOST_VALUES = 10_000;

  private Constants() {}

  /** Tells whether a node's operands after the first are all constants. */
  static boolean followFirstOperand(Expression node) {
    return node.applies("%in%")
        || node.declaresFactor()
        || node.isSummary()
        || node.calls("scale")
        || node.calls("poly");
  }

  /**
   * Reads TRUE, T and Inf in a call's constant arguments, and NA in the branches of ifelse.
   * Anywhere else these may be names of columns.
   */
  static Expression inPlace(Expression call) {
    List<Expression> operands = new ArrayList<>(call.operands());
    for (int place = 1; place < operands.size(); place++) {
      Expression operand = operands.get(place);
      if (followFirstOperand(call)) {
        operands.set(place, withWords(operand));
      } else if (call.calls("ifelse") && operand.text().matches("NA(_real_|_character_)?|np.nan")) {
        operands.set(place, Expression.number(Double.NaN).spelled(operand.text()));
      }
    }
    return call.withOperands(List.copyOf(operands));
  }

  private static Expression withWords(Expression node) {
    if (node.text().equals("Inf")) {
      return Expression.number(Double.POSITIVE_INFINITY);
    }
    return truth(node)
        .map(truth -> Expression.number(truth ? 1 : 0).spelled(node.text()))
        .orElseGet(() -> node.mapOperands(Constants::withWords));
  }

  /** Reads TRUE or FALSE. */
  static Optional<Boolean> truth(Expression node) {
    return switch (node.text()) {
      case "TRUE", "True", "T" -> Optional.of(true);
      case "FALSE", "False", "F" -> Optional.of(false);
      default -> Optional.empty();
    };
  }

  /** Reads a number, or arithmetic on numbers such as -1/2 and exp(1). */
  static OptionalDouble number(Expression node) {
    if (node.kind() == Expression.Kind.NUMBER) {
      return OptionalDouble.of(node.value());
    }
    List<Expression> given = node.operands().stream().filter(Expression::isGiven).toList();
    List<double[]> operands = new ArrayList<>();
    for (Expression operand : given) {
      number(operand).ifPresent(value -> operands.add(new double[] {value}));
    }
    return operands.size() == given.size() && Arithmetic.knows(node)
        ? OptionalDouble.of(Arithmetic.apply(node, operands)[0])
        : OptionalDouble.empty();
  }

  /** Reads one value, a range such as 2008:2010, or c(...) of these, as cells would spell them. */
  static Optional<List<String>> values(Expression node) {
    if (node.calls("c")) {
      List<String> all = new ArrayList<>();
      for (Expression operand : node.operands()) {
        Optional<List<String>> some = values(operand);
        if (some.isEmpty() || all.size() + some.get().size() > MOST_VALUES) {
          return Optional.empty();
        }
        all.addAll(some.get());
      }
      return Optional.of(all);
    }
    if (node.applies(":")) {
      return range(
          number(node.first()).orElse(Double.NaN), number(node.second()).orElse(Double.NaN));
    }
    if (node.kind() == Expression.Kind.TEXT) {
      return Optional.of(List.of(node.symbol()));
    }
    if (node.kind() == Expression.Kind.NUMBER && truth(node).isPresent()) {
      return Optional.of(List.of(node.value() == 1 ? "TRUE" : "FALSE"));
    }
    double number = number(node).orElse(Double.NaN);
    return Double.isNaN(number) ? Optional.empty() : Optional.of(List.of(Cells.print(number)));
  }

  /** Returns the values of an argument that {@link ExpressionRules} has let pass. */
  static List<String> checkedValues(Expression node) {
    return values(node).orElseThrow();
  }

  private static Optional<List<String>> range(double from, double to) {
    if (!(Cells.isWhole(from) && Cells.isWhole(to) && Math.abs(to - from) < MOST_VALUES)) {
      return Optional.empty();
    }
    List<String> values = new ArrayList<>();
    for (int step = 0; step <= Math.abs(to - from); step++) {
      values.add(Cells.print(from + Math.signum(to - from) * step));
    }
    return Optional.of(values);
  }
}
