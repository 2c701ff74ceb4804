package org.spatialsur.internal.design;

import java.util.ArrayList;
import java.util.List;
import org.spatialsur.InputException;
import org.spatialsur.internal.message.Names;
import org.spatialsur.internal.message.OptionKey;

/** Reads restrictions and Wald hypotheses. */
public final class Hypotheses {
  private static final String EQUAL = "equal(";

  private Hypotheses() {}

  /**
   * Parses statements about the parameters {@code equations[i]:terms[i]}. Chains such as {@code A =
   * B = C} and the short form {@code equal(TERM)} give several hypotheses.
   *
   * @param option the option that gave the statements
   */
  public static List<LinearHypothesis> parse(
      OptionKey option, List<String> statements, List<String> equations, List<String> terms) {
    List<String> names = new ArrayList<>();
    for (int i = 0; i < terms.size(); i++) {
      names.add(equations.get(i) + ":" + terms.get(i));
    }
    List<LinearHypothesis> hypotheses = new ArrayList<>();
    for (String statement : statements) {
      String text = statement.strip();
      String compact = HypothesisParser.compact(text);
      if (compact.startsWith(EQUAL) && compact.endsWith(")")) {
        String term = text.substring(text.indexOf('(') + 1, text.lastIndexOf(')')).strip();
        hypotheses.addAll(equal(option + " '" + text + "'", term, names, terms));
      } else {
        hypotheses.addAll(new HypothesisParser(option, text, names).chain());
      }
    }
    return List.copyOf(hypotheses);
  }

  private static List<LinearHypothesis> equal(
      String place, String term, List<String> names, List<String> terms) {
    List<Integer> found = withTerm(term, terms);
    if (found.isEmpty()) {
      // equal(lag) is short for equal((lag)).
      found = withTerm("(" + term + ")", terms);
    }
    if (found.isEmpty()) {
      throw new InputException(
          place + ": no equation has the term " + term + "." + Names.suggestion(term, terms));
    }
    int first = found.get(0);
    if (found.size() == 1) {
      throw new InputException(
          "%s: only %s has this term, and it takes two equations to compare."
              .formatted(place, names.get(first)));
    }
    List<LinearHypothesis> hypotheses = new ArrayList<>();
    for (int other : found.subList(1, found.size())) {
      double[] weights = new double[names.size()];
      weights[first] = 1;
      weights[other] = -1;
      hypotheses.add(new LinearHypothesis(names.get(first) + " = " + names.get(other), weights, 0));
    }
    return hypotheses;
  }

  private static List<Integer> withTerm(String term, List<String> terms) {
    List<Integer> exact = new ArrayList<>();
    List<Integer> alike = new ArrayList<>();
    String compact = HypothesisParser.compact(term);
    for (int i = 0; i < terms.size(); i++) {
      if (terms.get(i).equals(term)) {
        exact.add(i);
      } else if (HypothesisParser.compact(terms.get(i)).equals(compact)) {
        alike.add(i);
      }
    }
    return exact.isEmpty() ? alike : exact;
  }
}
