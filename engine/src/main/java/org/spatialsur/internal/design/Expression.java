package org.spatialsur.internal.design;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.spatialsur.internal.data.Cells;
import org.spatialsur.internal.data.Reading;

/**
 * A node of a parsed formula.
 *
 * @param symbol the column's name, the function's {@link Signature} name, the number, the text
 *     without its quotes, or the operator
 * @param operands of a call, one for each parameter of its signature
 * @param text the whole node, spaced as R prints it; equal texts mean equal nodes
 * @param value a number's, the periods of {@code L(x, 2)}, or the degree of one column of {@code
 *     poly}; NaN for other nodes
 * @param constants what {@link Calibration} took from the fitted rows for this node
 */
record Expression(
    Kind kind,
    String symbol,
    List<Expression> operands,
    String text,
    double value,
    List<Double> constants) {
  /** Stands for an optional argument that was not given. */
  static final Expression OMITTED = new Expression(Kind.OMITTED, "", List.of(), "");

  static final List<String> COMPARISONS = List.of("<=", ">=", "==", "!=", "<", ">");

  /** The functions that give one number for all rows. */
  static final List<String> SUMMARIES = List.of("mean", "median", "sd", "min", "max");

  private static final List<String> TRUTHS = List.of("FALSE", "TRUE", "False", "True");

  private Expression(Kind kind, String symbol, List<Expression> operands, String text) {
    this(kind, symbol, operands, text, Double.NaN, List.of());
  }

  /** What a node is. */
  enum Kind {
    COLUMN,
    NUMBER,
    TEXT,
    OMITTED,
    CALL,
    GROUP,
    SIGN,
    NOT,
    OPERATOR
  }

  static Expression column(String name) {
    return new Expression(Kind.COLUMN, name, List.of(), isPlain(name) ? name : "`" + name + "`");
  }

  /** Returns a name without backticks: a truth value, unless a column has it; or else a column. */
  static Expression word(String name, Predicate<String> isColumn) {
    return TRUTHS.contains(name) && !isColumn.test(name)
        ? number(TRUTHS.indexOf(name) % 2).spelled(name)
        : column(name);
  }

  static Expression number(double value) {
    return new Expression(Kind.NUMBER, Cells.print(value), List.of(), Cells.print(value))
        .withValue(value);
  }

  static Expression quoted(String content) {
    String escaped = content.replace("\\", "\\\\").replace("\"", "\\\"");
    return new Expression(Kind.TEXT, content, List.of(), "\"" + escaped + "\"");
  }

  static Expression call(String function, List<Expression> operands, String text) {
    return new Expression(Kind.CALL, function, List.copyOf(operands), text);
  }

  /** Returns {@code L(argument, periods)}. */
  static Expression timeLag(Expression argument, int periods) {
    return call("L", List.of(argument), "L(" + argument.text + ", " + periods + ")")
        .withValue(periods);
  }

  static Expression group(Expression inner) {
    return new Expression(Kind.GROUP, "(", List.of(inner), "(" + inner.text + ")");
  }

  static Expression signed(String sign, Expression operand) {
    return new Expression(Kind.SIGN, sign, List.of(operand), sign + operand.text);
  }

  static Expression not(Expression operand) {
    return new Expression(Kind.NOT, "!", List.of(operand), "!" + operand.text);
  }

  /** R's || and && take single values. Here they mean what | and & do. */
  static Expression operator(String symbol, Expression left, Expression right) {
    boolean tight = List.of("/", "^", ":", "%%", "%/%").contains(symbol);
    return new Expression(
        Kind.OPERATOR,
        symbol.replace("||", "|").replace("&&", "&"),
        List.of(left, right),
        left.text + (tight ? symbol : " " + symbol + " ") + right.text);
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

  Expression spelled(String other) {
    return new Expression(kind, symbol, operands, other, value, constants);
  }

  Expression withValue(double other) {
    return new Expression(kind, symbol, operands, text, other, constants);
  }

  Expression withOperands(List<Expression> others) {
    return new Expression(kind, symbol, others, text, value, constants);
  }

  Expression mapOperands(UnaryOperator<Expression> change) {
    List<Expression> changed = new ArrayList<>();
    for (Expression operand : operands) {
      changed.add(change.apply(operand));
    }
    return withOperands(List.copyOf(changed));
  }

  Expression withConstants(List<Double> others) {
    return new Expression(kind, symbol, operands, text, value, others);
  }

  Expression first() {
    return operands.get(0);
  }

  Expression second() {
    return operands.get(1);
  }

  Expression third() {
    return operands.get(2);
  }

  boolean isGiven() {
    return kind != Kind.OMITTED;
  }

  boolean calls(String function) {
    return kind == Kind.CALL && symbol.equals(function);
  }

  boolean applies(String operator) {
    return kind == Kind.OPERATOR && symbol.equals(operator);
  }

  boolean isComparison() {
    return kind == Kind.OPERATOR && COMPARISONS.contains(symbol);
  }

  boolean isSummary() {
    return kind == Kind.CALL && SUMMARIES.contains(symbol);
  }

  /** Tells whether the node makes a factor of its first operand. */
  boolean declaresFactor() {
    return calls("factor") || calls("relevel") || calls("cut");
  }

  /** Tells whether the node is its first operand, in parentheses or some periods back. */
  boolean passesOn() {
    return kind == Kind.GROUP || calls("I") || calls("L");
  }

  /** Tells whether the node, or any below it, is of some sort. */
  boolean has(Predicate<Expression> sort) {
    for (Expression operand : operands) {
      if (operand.has(sort)) {
        return true;
      }
    }
    return sort.test(this);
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
    } else if (MissingCells.areHandledBy(this)) {
      columns().forEach(column -> readings.add(new Reading(column, 0, new MissingCells(this))));
      return readings;
    }
    for (Expression operand : operands) {
      for (Reading inner : operand.readings()) {
        readings.add(inner.earlier(lag()));
        if (calls("D")) {
          readings.add(inner.earlier(1));
        }
      }
    }
    return readings;
  }

  // Spelled out, since linking a record's own at first use slows every short command.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Expression that
        && kind == that.kind
        && symbol.equals(that.symbol)
        && operands.equals(that.operands)
        && text.equals(that.text)
        && Double.compare(value, that.value) == 0
        && constants.equals(that.constants);
  }

  @Override
  public int hashCode() {
    return Objects.hash(kind, symbol, operands, text, value, constants);
  }
}
