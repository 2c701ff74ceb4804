package org.spatialsur.internal.design;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.spatialsur.InputException;
import org.spatialsur.internal.message.OptionKey;

/** Expands the operators of a right side into its terms. */
final class TermExpander {
  static final int MOST_TERMS = 2000;

  private final OptionKey option;
  private final Map<String, Integer> firstMention = new HashMap<>();
  private boolean intercept = true;

  private TermExpander(OptionKey option) {
    this.option = option;
  }

  static RightSide expand(OptionKey option, Expression side) {
    TermExpander expander = new TermExpander(option);
    List<Term> terms = new ArrayList<>();
    for (Term term : expander.sum(side, true)) {
      List<Expression> parts = new ArrayList<>(term.parts());
      parts.sort(
          Comparator.comparingInt(part -> expander.firstMention.getOrDefault(part.text(), 0)));
      terms.add(new Term(List.copyOf(parts), term.lagged()));
    }
    terms.sort(Comparator.comparingInt(term -> term.parts().size()));
    return new RightSide(expander.intercept, List.copyOf(terms));
  }

  /** Expands a chain of + and −, which at the outer level may also set the intercept. */
  private List<Term> sum(Expression chain, boolean outer) {
    List<Expression> links = new ArrayList<>();
    Expression start = chain;
    for (; isSum(start); start = start.first()) {
      links.add(start);
    }
    Map<String, Term> terms = new LinkedHashMap<>();
    include(terms, start, true, outer);
    for (int i = links.size() - 1; i >= 0; i--) {
      include(terms, links.get(i).second(), links.get(i).symbol().equals("+"), outer);
    }
    return new ArrayList<>(terms.values());
  }

  private static boolean isSum(Expression node) {
    return node.kind() == Expression.Kind.OPERATOR && "+-".contains(node.symbol());
  }

  private void include(Map<String, Term> terms, Expression node, boolean add, boolean outer) {
    if (node.kind() == Expression.Kind.SIGN) {
      include(terms, node.first(), add == node.symbol().equals("+"), outer);
    } else if (outer && (node.text().equals("0") || node.text().equals("1"))) {
      intercept = add == node.text().equals("1");
    } else if (add) {
      addAll(terms, product(node, outer));
    } else {
      for (Term term : product(node, false)) {
        if (terms.remove(term.key()) == null) {
          throw error(
              ("- %s removes a term that is not there. For a difference write I(a - b), and put a"
                      + " name that has a hyphen in backticks")
                  .formatted(term.text()));
        }
      }
    }
  }

  private List<Term> product(Expression node, boolean outer) {
    return switch (node.kind()) {
      case GROUP -> isCondition(node) ? List.of(single(node)) : sum(node.first(), outer);
      case OPERATOR -> operator(node);
      case COLUMN, CALL -> node.calls("W") ? lags(node) : List.of(single(node));
      case NOT -> throw needsI(node);
      case TEXT ->
          throw error(node.text() + " is text, and not a term. Put a column's name in backticks");
      case NUMBER, SIGN, OMITTED ->
          throw error(
              ("%s is not a term. Put arithmetic inside I(...), and a column whose name is a number"
                      + " in backticks; only + 1, + 0 and - 1 set the intercept")
                  .formatted(node.text()));
    };
  }

  /** As in R, a condition in parentheses is a term. The bar of (1 | g) makes none. */
  private static boolean isCondition(Expression node) {
    if (node.kind() == Expression.Kind.GROUP || node.applies("|")) {
      return isCondition(node.first());
    }
    return node.isComparison()
        || node.applies("&")
        || node.applies("%in%")
        || node.kind() == Expression.Kind.NOT;
  }

  private Term single(Expression part) {
    // W(a + b) is two terms and log(a + b) is one, so either reading of L(a + b) could be meant.
    if (part.readsEarlier()
        && part.first().kind() == Expression.Kind.OPERATOR
        && !isCondition(part.first())) {
      throw error(
          "%1$s could be one term or several. Write %2$s(a) + %2$s(b) or %2$s(a):%2$s(b), or put arithmetic inside I(...): %2$s(I(a + b))"
              .formatted(part.text(), part.symbol()));
    }
    new ExpressionRules(option).checkPart(part);
    firstMention.putIfAbsent(part.text(), firstMention.size());
    return Term.of(part);
  }

  private List<Term> lags(Expression call) {
    List<Term> lags = new ArrayList<>();
    for (Term term : sum(call.first(), false)) {
      if (term.lagged()) {
        throw error(call.text() + " lags a lag, which is not supported. Use one W(...)");
      }
      lags.add(new Term(term.parts(), true));
    }
    return lags;
  }

  private List<Term> operator(Expression node) {
    if (node.applies("|")) {
      throw error("(" + node.text() + ") is not a term. " + OtherDialects.ofBar());
    }
    if (node.symbol().equals("^")) {
      return power(node);
    }
    if (!node.symbol().equals(":") && !node.symbol().equals("*")) {
      throw needsI(node);
    }
    List<Term> left = product(node.first(), false);
    List<Term> right = product(node.second(), false);
    Map<String, Term> terms = new LinkedHashMap<>();
    if (node.symbol().equals("*")) {
      addAll(terms, left);
      addAll(terms, right);
    }
    if (left.size() == 1 && right.size() == 1 && left.get(0).key().equals(right.get(0).key())) {
      throw error(
          "%s crosses a term with itself. For its square write I(%s^2)"
              .formatted(node.text(), left.get(0).text()));
    }
    addCrossed(terms, left, right, node);
    return new ArrayList<>(terms.values());
  }

  /** (a + b + c)^2 has all interactions up to the second order. */
  private List<Term> power(Expression node) {
    List<Term> base = product(node.first(), false);
    if (base.size() < 2 || !node.second().text().matches("[1-9]")) {
      throw needsI(node);
    }
    List<Term> result = base;
    for (int order = Integer.parseInt(node.second().text()); order > 1; order--) {
      Map<String, Term> terms = new LinkedHashMap<>();
      addCrossed(terms, base, result, node);
      result = new ArrayList<>(terms.values());
    }
    return result;
  }

  private void addCrossed(
      Map<String, Term> terms, List<Term> left, List<Term> right, Expression node) {
    if ((long) left.size() * right.size() > 50L * MOST_TERMS) {
      throw tooMany();
    }
    for (Term one : left) {
      for (Term other : right) {
        if (one.lagged() || other.lagged()) {
          throw error(
              node.text()
                  + " multiplies a spatial lag, which is not supported. The lag of a product is"
                  + " W(a:b)");
        }
        addAll(terms, List.of(one.times(other)));
      }
    }
  }

  private void addAll(Map<String, Term> terms, List<Term> more) {
    for (Term term : more) {
      terms.putIfAbsent(term.key(), term);
    }
    if (terms.size() > MOST_TERMS) {
      throw tooMany();
    }
  }

  private InputException tooMany() {
    return error("a right side expands to more than the limit of " + MOST_TERMS + " terms");
  }

  private InputException needsI(Expression node) {
    return error("arithmetic belongs inside I(...). Write I(" + node.text() + ")");
  }

  private InputException error(String problem) {
    return new InputException(option + ": " + problem + ".");
  }
}
