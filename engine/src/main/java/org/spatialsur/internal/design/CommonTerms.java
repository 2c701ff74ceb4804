package org.spatialsur.internal.design;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.spatialsur.InputException;
import org.spatialsur.Parameter;
import org.spatialsur.internal.message.Names;
import org.spatialsur.internal.message.Option;
import org.spatialsur.internal.message.Refusals;

/**
 * Finds the variables whose coefficients all regimes share. A variable goes together with its
 * spatial lag, its time lags and its differences, since its impacts add them up.
 */
final class CommonTerms {
  private CommonTerms() {}

  /** Returns their {@link Variable#source}s, and the intercept's name if that is common. */
  static Set<String> of(List<String> texts, List<ColumnRecipe> recipes) {
    Set<String> sources = new HashSet<>();
    List<Term> named = new ArrayList<>();
    for (String text : texts) {
      if (text.strip().equals(Parameter.INTERCEPT) || text.strip().equals("1")) {
        sources.add(Parameter.INTERCEPT);
      } else {
        named.addAll(parse(text));
      }
    }
    named.forEach(term -> sources.addAll(sourcesOf(term, named, recipes)));
    return sources;
  }

  private static List<Term> parse(String text) {
    FormulaParser parser = new FormulaParser(Option.COMMON_TERMS, text);
    List<Expression> sides = parser.sides();
    parser.expectEnd();
    List<Term> terms = TermExpander.expand(Option.COMMON_TERMS, sides.get(0)).terms();
    Refusals.refuseIf(
        sides.size() > 1 || terms.isEmpty(),
        Option.COMMON_TERMS + " takes terms that serve all equations, but got " + text + ".",
        "Write them as in x1,log(x2).");
    return terms;
  }

  private static Set<String> sourcesOf(Term term, List<Term> named, List<ColumnRecipe> recipes) {
    Set<String> sources =
        recipes.stream()
            .filter(recipe -> recipe.term().key().equals(term.key()) || isSourceOf(term, recipe))
            .map(CommonTerms::source)
            .collect(Collectors.toSet());
    if (sources.isEmpty()) {
      List<String> known = recipes.stream().map(recipe -> recipe.term().text()).toList();
      throw new InputException(
          "%s names %s, which is not a term of the formula.%s\nList terms of the formula, or %s. A term's spatial lag goes with it."
              .formatted(
                  Option.COMMON_TERMS,
                  written(term),
                  Names.suggestion(term.text(), known),
                  Parameter.INTERCEPT));
    }
    for (ColumnRecipe other : recipes) {
      Refusals.refuseIf(
          sources.contains(source(other))
              && named.stream()
                  .noneMatch(one -> one.key().equals(other.term().key()) || isSourceOf(one, other)),
          "%s names %s but not %s. A variable's impacts add up its lags, so all of them are common or none is."
              .formatted(Option.COMMON_TERMS, written(term), written(other.term())),
          "Name both, or make the one coefficient equal in all regimes with "
              + Option.RESTRICT
              + ".");
    }
    return sources;
  }

  /** Tells whether a column is the term, but for lags and differences. */
  private static boolean isSourceOf(Term term, ColumnRecipe recipe) {
    boolean plain =
        !term.lagged() && term.readings().stream().allMatch(reading -> reading.lag() == 0);
    return plain
        && (recipe.term().partTexts().equals(term.partTexts())
            || source(recipe).equals(term.text()));
  }

  private static String source(ColumnRecipe recipe) {
    TimeShift shift = TimeShift.of(recipe);
    return shift == null ? recipe.name() : shift.source();
  }

  private static String written(Term term) {
    return term.lagged() ? "W(" + term.text() + ")" : term.text();
  }
}
