package org.spatialsur.internal.design;

import java.util.Arrays;
import java.util.List;
import org.spatialsur.InputException;
import org.spatialsur.internal.data.Cells;
import org.spatialsur.internal.message.OptionKey;

/** Refuses the expressions that no table could give a meaning. */
final class ExpressionRules {
  /** Each one doubles the work. */
  private static final int MOST_DIFFERENCES = 5;

  private static final int HIGHEST_DEGREE = 20;

  private final OptionKey option;

  ExpressionRules(OptionKey option) {
    this.option = option;
  }

  /** Tells whether a node is text or a factor in any table. */
  static boolean isText(Expression node) {
    if (node.calls("ifelse")) {
      return isText(node.second()) || isText(node.third());
    }
    return node.passesOn()
        ? isText(node.first())
        : node.kind() == Expression.Kind.TEXT || node.declaresFactor();
  }

  /** Checks a part of a term, which may be a factor or a polynomial. */
  void checkPart(Expression part) {
    Expression core = Operand.of(part).core();
    if (core.calls("poly")) {
      double degree = core.second().isGiven() ? Constants.number(core.second()).orElse(0) : 1;
      require(
          Cells.isWhole(degree) && degree >= 1 && degree <= HIGHEST_DEGREE,
          core,
          "needs one variable and a whole degree from 1 to %s, as in poly(x, 2)."
              .formatted(HIGHEST_DEGREE));
      requireSwitch(core, core.third());
      checkNumber(core.first());
    } else {
      check(part);
    }
  }

  /** Refuses what is not a number for each row. */
  void checkNumber(Expression node) {
    require(
        node.kind() != Expression.Kind.TEXT,
        node,
        "is text, where a number is needed. Compare a column with it, as in I(g == \"a\") or I(g %in% c(\"a\", \"b\")). A column's name goes in backticks.");
    require(
        !isText(node),
        node,
        "must be a term of a right side, and not inside arithmetic or on the left. For the dummy of one level write I(g == \"a\").");
    check(node);
  }

  private void check(Expression node) {
    require(
        !node.calls("W") && !node.calls("poly"),
        node,
        "must be a term of a right side, and not inside a function or on the left."
            + (node.calls("W")
                ? " The lag of log(x) is W(log(x)), and that of L(x) is W(L(x))."
                : ""));
    require(!node.calls("c"), node, "is a list of values. Write I(g %in% c(\"a\", \"b\")).");
    require(!node.applies(":"), node, "is inside a function, where a product is written with *.");
    if (node.readsEarlier()) {
      require(!node.columns().isEmpty(), node, "has no column.");
      require(
          differences(node) <= MOST_DIFFERENCES,
          node,
          "has D(...) nested deeper than the limit of " + MOST_DIFFERENCES + ".");
    }
    if (node.applies("&") || node.applies("|")) {
      require(
          Constants.number(node.second()).isEmpty(),
          node,
          "joins a condition with a number. Write x == 1 | x == 2, or x %in% c(1, 2).");
    }
    require(
        !node.calls("is.na") || !node.has(Expression::readsEarlier),
        node,
        "cannot see a missing time lag. Put L outermost, as in L(is.na(x)).");
    checkConstants(node);
    List<Expression> operands = node.operands();
    int varying = Constants.followFirstOperand(node) ? 1 : operands.size();
    for (int place = 0; place < varying; place++) {
      if (takesText(node, place)) {
        check(operands.get(place));
      } else {
        checkNumber(operands.get(place));
      }
    }
  }

  private static boolean takesText(Expression node, int place) {
    return node.passesOn()
        || node.isComparison()
        || node.applies("%in%")
        || node.calls("is.na")
        || node.calls("factor")
        || node.calls("relevel")
        || (node.calls("ifelse") && place > 0);
  }

  private void checkConstants(Expression node) {
    if (node.applies("%in%")) {
      values(node, node.second());
    } else if (node.calls("relevel")) {
      require(values(node, node.second()) == 1, node, "needs one level, as in ref = \"b\".");
    } else if (node.calls("factor")) {
      requireLabels(node, node.second().isGiven() ? values(node, node.second()) : 0);
    } else if (node.calls("cut")) {
      checkCut(node);
    } else if (node.calls("scale")) {
      for (Expression argument : List.of(node.second(), node.third())) {
        require(
            isSwitch(argument) || Constants.number(argument).isPresent(),
            node,
            "takes TRUE, FALSE or a number for center and scale. For others write I((x - median(x)) / sd(x)).");
      }
    } else if (node.isSummary()) {
      require(
          isSwitch(node.second()),
          node,
          "takes one variable, and gives one number for all rows. To compare within a row, write pmin(a, b) or pmax(a, b).");
    }
  }

  private void checkCut(Expression node) {
    int count = values(node, node.second());
    require(
        count > 2
            && Arrays.stream(FactorCalls.breaks(node))
                    .filter(x -> !Double.isNaN(x))
                    .distinct()
                    .count()
                == count,
        node,
        "needs three or more different numbers as breaks, as in cut(x, c(-Inf, 0, 10, Inf)).");
    requireLabels(node, count - 1);
    node.operands().subList(3, 5).forEach(argument -> requireSwitch(node, argument));
  }

  private void requireLabels(Expression node, int levels) {
    require(
        !node.third().isGiven() || values(node, node.third()) == levels,
        node,
        "needs its levels listed, and a label for each.");
  }

  /** Returns how many values an argument lists. */
  private int values(Expression node, Expression argument) {
    int count = Constants.values(argument).map(List::size).orElse(0);
    require(
        count > 0,
        node,
        "needs up to %s values in place of %s: texts in quotes or numbers, as in c(\"a\", \"b\") or 2008:2010."
            .formatted(Constants.MOST_VALUES, argument.text()));
    return count;
  }

  private void requireSwitch(Expression node, Expression argument) {
    require(isSwitch(argument), node, "needs TRUE or FALSE in place of " + argument.text() + ".");
  }

  private static boolean isSwitch(Expression argument) {
    return !argument.isGiven() || Constants.truth(argument).isPresent();
  }

  private static int differences(Expression node) {
    int deepest = 0;
    for (Expression operand : node.operands()) {
      deepest = Math.max(deepest, differences(operand));
    }
    return deepest + (node.calls("D") ? 1 : 0);
  }

  private void require(boolean holds, Expression node, String problem) {
    if (!holds) {
      throw new InputException(option + ": " + node.text() + " " + problem);
    }
  }
}
