package org.spatialsur.internal.design;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.spatialsur.InputException;
import org.spatialsur.internal.data.Levels;
import org.spatialsur.internal.message.Listing;
import org.spatialsur.internal.message.Remarks;

/** Turns terms into recipes for columns, with R's treatment contrasts for factors. */
final class Coding {
  static final int MOST_COLUMNS = 5000;

  private final ModelFrame frame;
  private final Calibration calibration;
  private final Remarks remarks;
  private final Map<String, Optional<Levels>> factors = new HashMap<>();

  Coding(ModelFrame frame, Calibration calibration, Remarks remarks) {
    this.frame = frame;
    this.calibration = calibration;
    this.remarks = remarks;
  }

  ColumnRecipe outcome(Expression outcome) {
    return new ColumnRecipe(
        Term.of(outcome), List.of(new ColumnRecipe.Part(calibration.of(outcome), null, 0)));
  }

  /** Without an intercept, the first factor that would lose its base level keeps it. */
  List<ColumnRecipe> recipes(List<Term> terms, boolean intercept) {
    List<ColumnRecipe> recipes = new ArrayList<>();
    boolean spansConstant = intercept;
    // The dummies of a term share the observations, so together they hold one column's values.
    long full = 0;
    for (int t = 0; t < terms.size(); t++) {
      Term term = terms.get(t);
      List<ColumnRecipe> products = List.of(new ColumnRecipe(term, List.of()));
      long numeric = 1;
      for (Expression written : term.parts()) {
        Expression part = calibration.of(written);
        Levels levels = levels(part).orElse(null);
        List<ColumnRecipe.Part> choices = new ArrayList<>();
        if (levels == null) {
          choices.addAll(numericColumns(part));
          numeric *= choices.size();
        } else {
          boolean contrast = hasMargin(terms.subList(0, t), term, part);
          if (!spansConstant && !term.lagged() && term.parts().size() == 1) {
            contrast = false;
            spansConstant = true;
          }
          for (int level = contrast ? 1 : 0; level < levels.names().size(); level++) {
            choices.add(new ColumnRecipe.Part(part, levels, level));
          }
        }
        requireRoom(term, recipes.size() + (long) products.size() * choices.size(), full + numeric);
        products = cross(products, choices);
      }
      recipes.addAll(products);
      full += numeric;
    }
    return List.copyOf(recipes);
  }

  private static List<ColumnRecipe.Part> numericColumns(Expression part) {
    Expression core = Operand.of(part).core();
    if (!core.calls("poly")) {
      return List.of(new ColumnRecipe.Part(part, null, 0));
    }
    int highest = Calibration.degree(core);
    return IntStream.rangeClosed(1, highest)
        .mapToObj(
            degree ->
                new ColumnRecipe.Part(ofDegree(part, degree), null, highest == 1 ? 0 : degree))
        .toList();
  }

  private static Expression ofDegree(Expression node, int degree) {
    return node.calls("poly")
        ? node.withValue(degree)
        : node.mapOperands(inner -> ofDegree(inner, degree));
  }

  /** A factor loses its base level if the term without it is already in the model. */
  private static boolean hasMargin(List<Term> earlier, Term term, Expression factor) {
    Set<String> rest = term.partTexts();
    rest.remove(factor.text());
    return rest.isEmpty()
        || earlier.stream()
            .anyMatch(
                other -> other.lagged() == term.lagged() && other.partTexts().containsAll(rest));
  }

  /** The first part's levels vary fastest. */
  private static List<ColumnRecipe> cross(
      List<ColumnRecipe> products, List<ColumnRecipe.Part> choices) {
    List<ColumnRecipe> crossed = new ArrayList<>();
    for (ColumnRecipe.Part choice : choices) {
      for (ColumnRecipe product : products) {
        crossed.add(product.times(choice));
      }
    }
    return crossed;
  }

  private Optional<Levels> levels(Expression part) {
    Optional<Levels> known = factors.get(part.text());
    if (known == null) {
      known = frame.isFactor(part) ? Optional.of(frame.levels(part, remarks)) : Optional.empty();
      factors.put(part.text(), known);
      Operand operand = Operand.of(part);
      if (known.isPresent() && !operand.core().declaresFactor()) {
        List<String> names = known.get().names();
        remarks.note(
            "%s holds text, and is a factor with %s, of which %s is the first."
                .formatted(
                    operand.isColumn() ? "Column " + operand.core().symbol() : part.text(),
                    Listing.counted(names.size(), "level", "levels"),
                    names.get(0)));
      }
    }
    return known;
  }

  private void requireRoom(Term term, long columns, long full) {
    if (columns > MOST_COLUMNS) {
      throw new InputException(
          "With %s an equation has more than the limit of %s regressors. Use fewer levels or terms."
              .formatted(term.text(), MOST_COLUMNS));
    }
    if (full * frame.size() * Double.BYTES > Runtime.getRuntime().maxMemory()) {
      throw new InputException(
          ("With %s an equation has %s regressors of %s values each, which do not fit in memory."
                  + " Use fewer levels or terms, or give Java a larger heap with -Xmx.")
              .formatted(term.text(), columns, frame.size()));
    }
  }
}
