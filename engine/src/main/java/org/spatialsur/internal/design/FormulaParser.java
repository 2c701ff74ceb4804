package org.spatialsur.internal.design;

import java.util.ArrayList;
import java.util.List;
import org.spatialsur.InputException;
import org.spatialsur.internal.data.Cells;
import org.spatialsur.internal.data.NumberParser;
import org.spatialsur.internal.message.OptionKey;

/** Reads the syntax of a formula, with R's precedence of operators. */
final class FormulaParser {
  static final int MOST_NESTING = 50;
  static final int MOST_OPERATORS = 1000;
  static final int LONGEST = 50_000;
  static final int LONGEST_LAG = 1000;

  /** From the loosest to the tightest; a sign and ^ bind tighter still. */
  private static final List<List<String>> OPERATORS =
      List.of(
          List.of("<=", ">=", "==", "!=", "<", ">"),
          List.of("+", "-"),
          List.of("*", "/"),
          List.of(":"));

  private static final int SHOWN_AROUND = 30;

  private final OptionKey option;
  private final String text;
  private int at;
  private int nesting;
  private int operators;

  FormulaParser(OptionKey option, String text) {
    this.option = option;
    this.text = text;
    if (text.length() > LONGEST) {
      throw new InputException(option + " is longer than the limit of " + LONGEST + " characters.");
    }
  }

  /** Reads expressions that are separated by bars. */
  List<Expression> sides() {
    List<Expression> sides = new ArrayList<>();
    do {
      operators = 0;
      sides.add(binary(0));
    } while (accept("|"));
    return sides;
  }

  void expectTilde() {
    if (!accept("~")) {
      throw at == text.length()
          ? error("there is no ~. Write the outcomes, ~ and the regressors: y1 | y2 ~ a + b | c")
          : unexpected();
    }
  }

  void expectEnd() {
    skipSpaces();
    if (at < text.length()) {
      throw unexpected();
    }
  }

  private Expression binary(int level) {
    if (level == OPERATORS.size()) {
      return signed();
    }
    Expression left = binary(level + 1);
    for (String symbol = operator(level); !symbol.isEmpty(); symbol = operator(level)) {
      left = Expression.operator(symbol, left, binary(level + 1));
    }
    return left;
  }

  private String operator(int level) {
    for (String symbol : OPERATORS.get(level)) {
      if (accept(symbol)) {
        if (++operators > MOST_OPERATORS) {
          throw error("one side has more than the limit of " + MOST_OPERATORS + " operators");
        }
        return symbol;
      }
    }
    return "";
  }

  private Expression signed() {
    if (nesting++ > MOST_NESTING) {
      throw error("it is nested deeper than the limit of " + MOST_NESTING + " levels");
    }
    Expression result;
    if (accept("-")) {
      result = Expression.signed("-", signed());
    } else if (accept("+")) {
      result = Expression.signed("+", signed());
    } else {
      Expression base = primary();
      result = accept("^") || accept("**") ? Expression.operator("^", base, signed()) : base;
    }
    nesting--;
    return result;
  }

  private Expression primary() {
    if (accept("(")) {
      return Expression.group(closed(at - 1, binary(0)));
    }
    if (accept("`")) {
      return quotedName();
    }
    int end = NumberParser.endOfNumber(text, at);
    if (end > at) {
      double value = NumberParser.decimal(text.substring(at, end));
      at = end;
      return Expression.number(value);
    }
    int start = at;
    while (at < text.length() && Expression.isNamePart(text.codePointAt(at))) {
      at += Character.charCount(text.codePointAt(at));
    }
    String name = text.substring(start, at);
    if (name.isEmpty()) {
      throw at == text.length() || "~|)*/:^".indexOf(text.charAt(at)) >= 0
          ? error("a column or term is missing here")
          : unexpected();
    }
    if (name.equals(".")) {
      at = start;
      throw error("a dot does not stand for the other columns. List the regressors");
    }
    return accept("(") ? call(name) : Expression.column(name);
  }

  private Expression call(String function) {
    int opening = at - 1;
    Expression argument = binary(0);
    if (function.equals("L") && accept(",")) {
      return closed(opening, Expression.timeLag(argument, periods()));
    }
    if (function.equals("D") && text.startsWith(",", at)) {
      throw error("D takes one argument. Write D(D(x)) for a second difference, or I(x - L(x, 2))");
    }
    return closed(opening, Expression.call(function, argument));
  }

  private int periods() {
    skipSpaces();
    int start = at;
    double periods = binary(0).value();
    if (!(periods >= 1 && periods <= LONGEST_LAG && Cells.isWhole(periods))
        || !Character.isDigit(text.charAt(start))) {
      at = start;
      throw error(
          "a time lag is a whole number of periods from 1 to %s. Give each lag its own term: L(x) + L(x, 2)"
              .formatted(LONGEST_LAG));
    }
    return (int) periods;
  }

  private Expression closed(int opening, Expression inner) {
    if (accept(")")) {
      return inner;
    }
    if (at == text.length() || "~|".indexOf(text.charAt(at)) >= 0) {
      at = opening;
      throw error("this parenthesis is not closed. Add the )");
    }
    throw unexpected();
  }

  private Expression quotedName() {
    int end = text.indexOf('`', at);
    if (end <= at) {
      at--;
      throw error("backticks must enclose a column's name, as in `odd name`");
    }
    String name = text.substring(at, end);
    at = end + 1;
    return Expression.column(name);
  }

  private boolean accept(String symbol) {
    skipSpaces();
    // A minus sign pasted from a paper is a minus.
    boolean found = text.startsWith(symbol, at) || (symbol.equals("-") && text.startsWith("−", at));
    at += found ? symbol.length() : 0;
    return found;
  }

  private void skipSpaces() {
    while (at < text.length()
        && (Character.isWhitespace(text.charAt(at)) || Character.isSpaceChar(text.charAt(at)))) {
      at++;
    }
  }

  private InputException unexpected() {
    return error(
        switch (text.charAt(at)) {
          case ')' -> "this parenthesis was never opened. Remove it";
          case '~' -> "a ~ is out of place. Write all equations around one: y1 | y2 ~ a + b | c";
          case '=' -> "= is not an operator here. Write y ~ a + b";
          case ',' ->
              "a comma is out of place. Join terms with +; a function takes one argument, but for L(x, 2)";
          default ->
              Cells.quote(Character.toString(text.codePointAt(at)))
                  + " is out of place. Join terms with +, and put a name that has spaces or signs,"
                  + " or starts with a digit, in backticks: `odd name`";
        });
  }

  private InputException error(String problem) {
    int from = Math.max(0, at - SHOWN_AROUND);
    String shown = text.substring(from, Math.min(text.length(), at + SHOWN_AROUND));
    return new InputException(
        "%s, at character %s: %s.\n  %s\n  %s^"
            .formatted(
                option,
                at + 1,
                problem,
                shown.replaceAll("\\p{Cntrl}", " "),
                " ".repeat(at - from)));
  }
}
