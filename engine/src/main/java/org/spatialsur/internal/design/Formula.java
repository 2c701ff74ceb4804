package org.spatialsur.internal.design;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.spatialsur.InputException;
import org.spatialsur.Model;
import org.spatialsur.internal.data.Reading;
import org.spatialsur.internal.data.TableData;
import org.spatialsur.internal.message.Option;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.internal.settings.Settings;

/**
 * A system as the user wrote it, before it meets a table.
 *
 * @param rightSides one for each outcome
 */
record Formula(List<Expression> outcomes, List<RightSide> rightSides, List<Term> instruments) {

  /** Reads the terms without a table, for questions about their form. */
  static Formula of(Settings settings) {
    return of(settings, name -> true);
  }

  static Formula of(Settings settings, Predicate<String> isColumn) {
    FormulaParser parser = new FormulaParser(Option.FORMULA, settings.formula(), isColumn);
    List<Expression> outcomes = parser.sides();
    parser.expectTilde();
    List<Expression> sides = parser.sides();
    parser.expectEnd();
    if (sides.size() != 1 && sides.size() != outcomes.size()) {
      throw error(
          ("there are %s right sides for %s on the left. Give one right side for all equations, or"
                  + " one for each: y1 | y2 ~ a + b | c%s")
              .formatted(
                  sides.size(),
                  outcomes.size(),
                  sides.size() > outcomes.size() ? ".\n" + OtherDialects.ofBar() : ""));
    }
    List<RightSide> rightSides = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    for (int g = 0; g < outcomes.size(); g++) {
      Expression outcome = outcomes.get(g);
      checkOutcome(outcome, seen);
      RightSide side =
          g < sides.size() ? TermExpander.expand(Option.FORMULA, sides.get(g)) : rightSides.get(0);
      checkNotOwnRegressor(outcome, side);
      rightSides.add(side);
    }
    OutcomeLags lags = new OutcomeLags(outcomes);
    rightSides.forEach(side -> side.terms().forEach(term -> lags.check(Option.FORMULA, term)));
    List<Term> outside = instrumentTerms(settings.instruments(), isColumn);
    outside.forEach(term -> lags.check(Option.INSTRUMENTS, term));
    return new Formula(List.copyOf(outcomes), List.copyOf(rightSides), outside);
  }

  /** Returns all that the system reads. */
  Set<Reading> readings() {
    Set<Reading> readings = new LinkedHashSet<>();
    outcomes.forEach(outcome -> readings.addAll(outcome.readings()));
    allTerms().forEach(term -> readings.addAll(term.readings()));
    return readings;
  }

  /** Returns what the regressors read, apart from the time lags of outcomes. */
  Set<Reading> regressorReadings() {
    Set<Reading> readings = new LinkedHashSet<>();
    terms()
        .filter(term -> outcomeLags().of(term) == null)
        .forEach(term -> readings.addAll(term.readings()));
    return readings;
  }

  /** Returns the terms of all the right sides. */
  Stream<Term> terms() {
    return rightSides.stream().flatMap(side -> side.terms().stream());
  }

  /** Returns the terms of all the right sides, and the instruments. */
  Stream<Term> allTerms() {
    return Stream.concat(terms(), instruments.stream());
  }

  /** Refuses the names and the texts that the fitted table does not have. */
  void checkAgainst(TableData table, Remarks remarks) {
    Map<String, Expression> all = new LinkedHashMap<>();
    outcomes.forEach(outcome -> all.put(outcome.text(), outcome));
    allTerms().forEach(term -> term.parts().forEach(part -> all.put(part.text(), part)));
    for (Expression expression : all.values()) {
      TableChecks.requireColumns(expression, table);
      TableChecks.checkTexts(expression, table, remarks);
    }
  }

  OutcomeLags outcomeLags() {
    return new OutcomeLags(outcomes);
  }

  boolean hasLaggedTerms() {
    return allTerms().anyMatch(Term::lagged);
  }

  private static List<Term> instrumentTerms(List<String> instruments, Predicate<String> isColumn) {
    Map<String, Term> terms = new LinkedHashMap<>();
    for (String text : instruments) {
      FormulaParser parser = new FormulaParser(Option.INSTRUMENTS, text, isColumn);
      List<Expression> sides = parser.sides();
      parser.expectEnd();
      List<Term> expanded = TermExpander.expand(Option.INSTRUMENTS, sides.get(0)).terms();
      if (sides.size() > 1 || expanded.isEmpty()) {
        throw new InputException(
            Option.INSTRUMENTS
                + " takes terms that serve all equations, as in z1,log(z2), but got "
                + text
                + ".");
      }
      expanded.forEach(term -> terms.putIfAbsent(term.key(), term));
    }
    return List.copyOf(terms.values());
  }

  private static void checkOutcome(Expression outcome, Set<String> seen) {
    if (outcome.columns().isEmpty()) {
      throw error(
          "the left side %s has no column. Put a column whose name is a number in backticks"
              .formatted(outcome.text()));
    }
    if (outcome.kind() != Expression.Kind.COLUMN && outcome.kind() != Expression.Kind.CALL) {
      throw error(
          ("the left side %s is not one outcome. Separate outcomes with |, and put arithmetic"
                  + " inside I(...)")
              .formatted(outcome.text()));
    }
    new ExpressionRules(Option.FORMULA).checkNumber(outcome);
    if (!seen.add(outcome.text())) {
      throw error(outcome.text() + " is on the left twice. Give each equation its own outcome");
    }
  }

  private static void checkNotOwnRegressor(Expression outcome, RightSide side) {
    Set<String> columns = outcome.columns();
    for (Term term : side.terms()) {
      for (Expression part : term.parts()) {
        boolean current = part.readings().stream().anyMatch(reading -> reading.lag() == 0);
        if (part.text().equals(outcome.text())
            || (current && columns.size() == 1 && part.columns().equals(columns))) {
          throw error(
              "the outcome %s is on its own right side, in %s. %s"
                  .formatted(
                      outcome.text(),
                      term.lagged() ? "W(" + term.text() + ")" : term.text(),
                      term.lagged()
                          ? "For its spatial lag, remove the term and use "
                              + Option.MODEL.with(Model.SLM)
                              + ", sdm, sarar"
                              + " or gnm"
                          : "Remove the term, or give each equation its own right side with |"));
        }
      }
    }
  }

  private static InputException error(String problem) {
    return new InputException(Option.FORMULA + ": " + problem + ".");
  }
}
