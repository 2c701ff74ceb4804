package org.spatialsur.internal.design;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.spatialsur.internal.data.Cells;
import org.spatialsur.internal.message.OptionKey;

/** Reads the syntax of a formula, with R's precedence of operators. */
final class FormulaParser {
  static final int MOST_NESTING = 50;
  static final int MOST_OPERATORS = 1000;
  static final int LONGEST_LAG = 1000;

  /** From the loosest to the tightest; a sign and ^ bind tighter still. */
  private static final List<List<String>> OPERATORS =
      List.of(
          List.of("||", "|"),
          List.of("&&", "&"),
          Expression.COMPARISONS,
          List.of("+", "-"),
          List.of("*", "/"),
          List.of("%in%", "%%", "%/%"),
          List.of(":"));

  /** Only inside parentheses does a bar mean "or". Outside, it ends a side. */
  private static final int INSIDE = 0;

  private static final int SIDE = 1;
  private static final int COMPARISON = 2;

  private final FormulaText text;
  private final Predicate<String> isColumn;
  private int nesting;
  private int operators;

  /** Reads without a table, and so takes TRUE for a column wherever it could be one. */
  FormulaParser(OptionKey option, String text) {
    this(option, text, name -> true);
  }

  FormulaParser(OptionKey option, String text, Predicate<String> isColumn) {
    this.isColumn = isColumn;
    this.text = new FormulaText(option, text);
  }

  /** Reads expressions that are separated by bars. */
  List<Expression> sides() {
    List<Expression> sides = new ArrayList<>();
    do {
      sides.add(side());
    } while (acceptBar());
    return sides;
  }

  Expression side() {
    operators = 0;
    return binary(SIDE);
  }

  boolean acceptBar() {
    return text.accept("|");
  }

  int place() {
    return text.place();
  }

  void expectTilde() {
    if (!text.accept("~")) {
      throw text.atEnd()
          ? text.error(
              "there is no ~. Write the outcomes, ~ and the regressors: y1 | y2 ~ a + b | c")
          : text.unexpected();
    }
  }

  void expectEnd() {
    if (!text.atEnd()) {
      throw text.unexpected();
    }
  }

  private Expression binary(int level) {
    if (level == OPERATORS.size()) {
      return signed();
    }
    Expression left = binary(level + 1);
    for (String symbol = operator(level); !symbol.isEmpty(); symbol = operator(level)) {
      left = Expression.operator(symbol, left, binary(level + 1));
      if (level == COMPARISON) {
        return chained(left);
      }
    }
    return left;
  }

  /**
   * A second comparison bounds the middle, as on paper. It never compares the first one's truth.
   */
  private Expression chained(Expression first) {
    int place = text.place();
    String symbol = operator(COMPARISON);
    if (symbol.isEmpty()) {
      return first;
    }
    Expression second = Expression.operator(symbol, first.second(), binary(COMPARISON + 1));
    Expression both = Expression.operator("&", first, second);
    char direction = symbol.charAt(0);
    // The middle is computed twice, so chains inside it would double the work with each level.
    if ("<>".indexOf(direction) < 0
        || first.symbol().charAt(0) != direction
        || first.second().has(Expression::isComparison)
        || text.comesOneOf("<>=!")) {
      throw text.error(
          place,
          "comparisons can be chained only as in a < x <= b. Join others with &: " + both.text());
    }
    return both.spelled(first.text() + " " + symbol + " " + second.second().text());
  }

  private String operator(int level) {
    for (String symbol : OPERATORS.get(level)) {
      if (text.accept(symbol)) {
        if (++operators > MOST_OPERATORS) {
          throw text.error("one side has more than the limit of " + MOST_OPERATORS + " operators");
        }
        return symbol;
      }
    }
    return "";
  }

  private Expression signed() {
    if (nesting++ > MOST_NESTING) {
      throw text.error("it is nested deeper than the limit of " + MOST_NESTING + " levels");
    }
    Expression result;
    if (text.accept("-")) {
      result = Expression.signed("-", signed());
    } else if (text.accept("+")) {
      result = Expression.signed("+", signed());
    } else if (text.accept("!")) {
      result = Expression.not(binary(COMPARISON));
    } else {
      Expression base = primary();
      boolean power = text.accept("^") || text.accept("**");
      result = power ? Expression.operator("^", base, signed()) : base;
    }
    nesting--;
    return result;
  }

  private Expression primary() {
    int start = text.place();
    if (text.accept("(")) {
      return Expression.group(closed(start, binary(INSIDE)));
    }
    if (text.accept("`")) {
      return Expression.column(text.quotedName());
    }
    if (text.comesOneOf(FormulaText.DOUBLE_QUOTES + FormulaText.SINGLE_QUOTES)) {
      return Expression.quoted(text.quotedText());
    }
    double number = text.number();
    if (!Double.isNaN(number)) {
      return Expression.number(number);
    }
    String name = text.name();
    if (name.isEmpty()) {
      throw text.atEnd() || text.comesOneOf("~|&)*/:^")
          ? text.error("a column or term is missing here")
          : text.unexpected();
    }
    if (name.equals(".")) {
      throw text.error(start, "a dot does not stand for the other columns. List the regressors");
    }
    return text.comesOneOf("(") ? call(start, name) : Expression.word(name, isColumn);
  }

  private Expression call(int start, String name) {
    Signature signature =
        Signature.of(name).orElseThrow(() -> text.error(start, Signature.unknown(name)));
    int opening = text.place();
    text.accept("(");
    List<Signature.Argument> arguments = new ArrayList<>();
    do {
      if (name.equals("L") && arguments.size() == 1) {
        return closed(opening, Expression.timeLag(arguments.get(0).value(), periods()));
      }
      int place = text.place();
      String label = text.argumentName();
      if (!label.isEmpty() && !signature.takes(label)) {
        throw text.error(place, signature.noArgument(name, label));
      }
      arguments.add(new Signature.Argument(label, binary(INSIDE)));
    } while (text.accept(","));
    close(opening);
    return signature.call(name, arguments, problem -> text.error(start, problem));
  }

  private int periods() {
    int start = text.place();
    boolean digit = text.comesOneOf("0123456789");
    double periods = binary(INSIDE).value();
    if (!(digit && periods >= 1 && periods <= LONGEST_LAG && Cells.isWhole(periods))) {
      throw text.error(
          start,
          "a time lag is a whole number of periods from 1 to %s. Give each lag its own term: L(x) + L(x, 2)"
              .formatted(LONGEST_LAG));
    }
    return (int) periods;
  }

  private Expression closed(int opening, Expression inner) {
    close(opening);
    return inner;
  }

  private void close(int opening) {
    if (!text.accept(")")) {
      throw text.atEnd() || text.comesOneOf("~")
          ? text.error(opening, "this parenthesis is not closed. Add the )")
          : text.unexpected();
    }
  }
}
