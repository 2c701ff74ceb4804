package org.spatialsur.internal.design;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.spatialsur.internal.data.Cells;
import org.spatialsur.internal.data.Reading;

/**
 * A node of a parsed formula.
 *
 * @param symbol the column's or function's name, the number, or the operator
 * @param text the whole node, spaced as R prints it; equal texts mean equal nodes
 * @param value a number's, or the periods of {@code L(x, 2)}; NaN for other nodes
 */
record Expression(Kind kind, String symbol, List<Expression> operands, String text, double value) {
  private Expression(Kind kind, String symbol, List<Expression> operands, String text) {
    this(kind, symbol, operands, text, Double.NaN);
  }

  /** What a node is. */
  enum Kind {
    COLUMN,
    NUMBER,
    CALL,
    GROUP,
    SIGN,
    OPERATOR
  }

  static Expression column(String name) {
    return new Expression(Kind.COLUMN, name, List.of(), isPlain(name) ? name : "`" + name + "`");
  }

  static Expression number(double value) {
    return new Expression(Kind.NUMBER, Cells.print(value), List.of(), Cells.print(value), value);
  }

  static Expression call(String function, Expression argument) {
    return new Expression(
        Kind.CALL, function, List.of(argument), function + "(" + argument.text + ")");
  }

  /** Returns {@code L(argument, periods)}. */
  static Expression timeLag(Expression argument, int periods) {
    return new Expression(
        Kind.CALL, "L", List.of(argument), "L(" + argument.text + ", " + periods + ")", periods);
  }

  static Expression group(Expression inner) {
    return new Expression(Kind.GROUP, "(", List.of(inner), "(" + inner.text + ")");
  }

  static Expression signed(String sign, Expression operand) {
    return new Expression(Kind.SIGN, sign, List.of(operand), sign + operand.text);
  }

  static Expression operator(String symbol, Expression left, Expression right) {
    String spaced = "/^:".contains(symbol) ? symbol : " " + symbol + " ";
    return new Expression(
        Kind.OPERATOR, symbol, List.of(left, right), left.text + spaced + right.text);
  }

  static boolean isNamePart(int character) {
    int type = Character.getType(character);
    return Character.isLetterOrDigit(character)
        || character == '.'
        || character == '_'
        || type == Character.NON_SPACING_MARK
        || type == Character.COMBINING_SPACING_MARK;
  }

  private static boolean isPlain(String name) {
    return !Character.isDigit(name.charAt(0))
        && !name.equals(".")
        && name.codePoints().allMatch(Expression::isNamePart);
  }

  Expression first() {
    return operands.get(0);
  }

  Expression second() {
    return operands.get(1);
  }

  boolean calls(String function) {
    return kind == Kind.CALL && symbol.equals(function);
  }

  /** Returns the table's columns that the node reads. */
  Set<String> columns() {
    Set<String> columns = new LinkedHashSet<>();
    if (kind == Kind.COLUMN) {
      columns.add(symbol);
    }
    for (Expression operand : operands) {
      columns.addAll(operand.columns());
    }
    return columns;
  }

  /** Returns how many periods a call of L goes back, and 0 for any other node. */
  int lag() {
    if (!calls("L")) {
      return 0;
    }
    return Double.isNaN(value) ? 1 : (int) value;
  }

  /** Tells whether the node itself is a time lag or a difference. */
  boolean readsEarlier() {
    return calls("L") || calls("D");
  }

  /** Returns the columns that the node reads, and how many periods back. */
  Set<Reading> readings() {
    Set<Reading> readings = new LinkedHashSet<>();
    if (kind == Kind.COLUMN) {
      readings.add(new Reading(symbol, 0));
    }
    for (Expression operand : operands) {
      for (Reading inner : operand.readings()) {
        readings.add(new Reading(inner.column(), inner.lag() + lag()));
        if (calls("D")) {
          readings.add(new Reading(inner.column(), inner.lag() + 1));
        }
      }
    }
    return readings;
  }
}
